import { parseFormatting, type ResolvedText } from "#internal/protocol/formatting.js";
import fc from "fast-check";
import { Color, legacyText, markup, stripColors, translate, type Text } from "pailkit";
import { TestServer, type TestPlayer } from "pailkit/testing";
import { afterAll, beforeAll, expect, test } from "vitest";

let server: TestServer;
let robin: TestPlayer;
beforeAll(async () => {
  server = await TestServer.start();
  robin = await server.join("Robin");
});
afterAll(() => server.stop());

function received(text: Text): ResolvedText {
  robin.player.sendMessage(text);
  return robin.texts.at(-1)!;
}

/** What a player sees, as `[text color format…]` for each stretch that has a style. */
function seen(text: Text) {
  const { spans, text: whole } = received(text);
  const stretches: [string, string][] = [];
  for (const { text, click, hover } of spans ?? [{ text: whole }]) {
    for (const { text: part, color, ...formats } of parseFormatting(text)) {
      const style = [
        color?.slice(1),
        ...Object.keys(formats).sort(),
        click && `${click.action}=${click.value}`,
        hover && `hover=${hover}`,
      ]
        .filter(Boolean)
        .join(" ");
      if (stretches.at(-1)?.[1] === style) stretches.at(-1)![0] += part;
      else stretches.push([part, style]);
    }
  }
  return stretches.map(([part, style]) => (style ? `[${part}|${style}]` : part)).join("");
}

const colors = (template: string) =>
  parseFormatting(received(markup(template)).text).flatMap(({ text, color }) =>
    [...text].map(() => color?.slice(1)),
  );

// The rules are those of MiniMessage's documentation, and the colours are the game's.
test.each([
  [
    "<gold>Hi <bold>{name}</bold>, &aplay &#ff8800now",
    "[Hi |ffaa00][Sam|ffaa00 bold][, |ffaa00][play |55ff55][now|ff8800]",
  ],
  ["<yellow>a<blue>b</blue>c", "[a|ffff55][b|5555ff][c|ffff55]"],
  ["<RED>a</red>b<grey>c<#00FF00>d", "[a|ff5555]b[c|aaaaaa][d|00ff00]"],
  ["<color:yellow>a<c:#123456>b</c>c</color:yellow>d", "[a|ffff55][b|123456][c|ffff55]d"],
  [
    "<u>a<b><em>b</b>c<st><obf>d",
    "[a|underlined][b|bold italic underlined][c|underlined][d|obfuscated strikethrough underlined]",
  ],
  ["<bold>a<!bold>b</!bold>c<b:false>d", "[a|bold]b[c|bold]d"],
  ["<bold>a<red>b", "[a|bold][b|ff5555 bold]"],
  ["<yellow><bold><click:run_command:/a>a<reset>b</reset>", "[a|ffff55 bold run_command=/a]b"],
  ["a<red/>b<newline>c<br/>d", "ab\nc\nd"],
  [
    "<click:open_url:https://example.com/?a=1&b=2>a</click>b",
    "[a|open_url=https://example.com/?a=1&b=2]b",
  ],
  ["<click:copy_to_clipboard:one two>a", "[a|copy=one two]"],
  ["<click:suggest_command:'/msg {name} '>a", "[a|suggest_command=/msg Sam ]"],
  [String.raw`<hover:show_text:"<red>a:\"b\"<br><name>">c</hover>d`, '[c|hover=§ca:"b"\nSam]d'],
  ["<hover:show_item:diamond_sword:1>a", "[a|hover=Diamond Sword]"],
  ["<font:uniform>a</font><insert:x>b</insert>", "ab"],
  ["Press <red><key:key.jump>", "Press [Space|ff5555]"],
  ["<red><lang:block.minecraft.diamond_block>!", "[Diamond Block!|ff5555]"],
  ["<lang_or:none:'got {0}':'<blue>1'>", "got [1|5555ff]"],
  [String.raw`\<red>a \\<red>b \&a \n`, String.raw`<red>a \[b &a \n|ff5555]`],
  // Codes are as in Bukkit: a colour ends the formats before it.
  ["&l&Ca&lb&rc & d&z", "[a|ff5555][b|ff5555 bold]c & d&z"],
  ["&x&f&f&8&8&0&0a§9b", "[a|ff8800][b|5555ff]"],
  ["<bold>&aa</bold>b", "[a|55ff55 bold]b"],
  ["<name> {other} <other>", "Sam {other} <other>"],
])("%s", (template, expected) => {
  expect(seen(markup(template, { name: "Sam" }))).toBe(expected);
});

test.each([
  "<",
  "a < b > c",
  "<>",
  "<red",
  "</red>",
  "<3 it's so",
  "<nope>a</nope>",
  "<#12345>",
  "<color>",
  "<!italic:true>",
  "<color:nope>",
  "<gradient:red>",
  "<gradient:red:blue:2>",
  "<rainbow:x>",
  "<pride:nothing>",
  "<pride:red>",
  "<click:run_command>",
  "<click:explode:now>",
  "<hover:show_txt:'<red>a'>",
  "<constructor>{constructor}{__proto__}",
  "&#12345",
])("the broken %s shows as text", (template) => {
  expect(seen(markup(template))).toBe(template);
});

test("a pride tag is a gradient through its flag's colours", () => {
  expect(colors("<pride>123456").join(" ")).toBe("e50000 ff8d00 ffee00 028121 004cff 770088");
  expect(colors("<pride:BI>123</pride>")).toEqual(["d60270", "9b4f96", "0038a8"]);
  expect(colors("<pride:0.2>123456")[0]).toBe("ff8d00");
});

test("gradients, rainbows and transitions have Adventure's colours", () => {
  const bars = "|".repeat(24);
  const some = (template: string) =>
    [0, 1, 2, 12, 23].map((at) => colors(template + bars)[at]).join(" ");
  expect(some("<gradient>")).toBe("ffffff f4f4f4 e9e9e9 7a7a7a 000000");
  expect(some("<gradient:#5e4fa2:#f79459>")).toBe("5e4fa2 65529f 6b559c ae737c f79459");
  expect(some("<gradient:green:blue:0.7>")).toBe("5588cc 5581d3 5579db 557bd9 55cc88");
  expect(some("<rainbow>")).toBe("ff0000 ff3f00 ff7f00 00ffff ff003f");
  expect(some("<rainbow:!>")).toBe("ff003f ff007f ff00bf 00ffbf ff0000");
  expect(some("<rainbow:2>")).toBe("cbff00 8cff00 4cff00 3200ff fff200");
  expect(colors("<gradient:green:blue:1.0>😀😀😀")).toEqual(["5555ff", "55aaaa", "55ff55"]);
  expect(colors("<gradient:red:blue>a")).toEqual(["ff5555"]);
  // An inner colour wins, and still takes up its part of the gradient.
  expect(colors("<gradient>abcd<green>12345</green>efgh").slice(3, 10)).toEqual([
    "bfbfbf",
    ...Array(5).fill("55ff55"),
    "404040",
  ]);
  const phases = [-1, 0, 0.5, 1].map((phase) => colors(`<transition:white:black:${phase}>a`)[0]);
  expect(phases).toEqual(["000000", "ffffff", "808080", "000000"]);
});

const fragments = fc
  .array(
    fc.constantFrom(
      ..."<>/:'\"\\&#{}%!ac ",
      "<red>",
      "</red>",
      "<b>",
      "<gradient>",
      "</gradient>",
      "<rainbow:-3>",
      "<reset>",
      "<click:run_command:/op>",
      "<hover:show_text:'",
      "<lang:",
      "&c",
      "{v}",
      "<v>",
      "😀",
    ),
    { maxLength: 12 },
  )
  .map((parts) => parts.join(""));

test("a value is plain text wherever it stands, and no template throws", () => {
  fc.assert(
    fc.property(fragments, fragments, (template, value) => {
      const wrapped = `\u0001${value}\u0002`;
      expect(seen(markup("&a{v}<click:run_command:'/x <v>'>b", { v: wrapped }))).toBe(
        `[${wrapped}|55ff55][b|55ff55 run_command=/x ${wrapped}]`,
      );
      const plain = (v: string) => stripColors(received(markup(template, { v })).text);
      expect(plain(value)).toBe(plain("\0").replaceAll("\0", () => value));
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(seen(markup("&{a}{b}{a}", { a: "c", b: "§4x§" }))).toBe("&cxc");
});

test("a value that is rich text keeps its own style, within the template's", () => {
  const values = { rank: markup("<red>VIP</red>+"), name: [`${Color.GOLD}Sam`], n: 0, none: null };
  expect(seen(markup("<b>{rank} {name}</b> {n}{none}", values))).toBe(
    "[VIP|ff5555][+ |bold][Sam|ffaa00] 0",
  );
});

test("legacyText gives one string, for an item's name", () => {
  expect(legacyText(markup(["<red>A</red> b", "&l<click:run_command:/a>c"]))).toBe("§cA§r b\n§lc");
  expect(legacyText(markup("&c[Admin] &7"))).toBe("§c[Admin] §7");
  expect(legacyText(["a ", translate("some.key")])).toBe("a some.key");
});
