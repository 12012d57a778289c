import { join } from "node:path";
import { Color, colorize, hexColor, stripColors, translate } from "pailkit";
import { expect, test } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

async function setUp() {
  const folder = tempFolder({
    ...pluginFiles(
      "Words",
      'import { ServerPlugin } from "pailkit"; export default class extends ServerPlugin {}',
    ),
    "plugins/Words/lang/en.yml": 'paid: "§a{0} paid {1}!"\nonly: English',
    "plugins/Words/lang/pt.yml": 'paid: "{0} pagou {1}"',
    "plugins/Words/lang/pt_br.yml": 'paid: "{1} de {0}"',
  });
  return startServer({ plugins: [join(folder, "plugins/Words")] });
}

test("a broadcast is translated for each reader, by locale, language, then English", async () => {
  const server = await setUp();
  const readers = [];
  for (const locale of ["pt-BR", "pt_PT", "fi", "../nonsense"]) {
    readers.push(await server.join(`Reader${readers.length}`, { locale }));
  }
  server.server.broadcast(translate("paid", "Sam", 5));
  expect(readers.map(({ messages }) => messages.at(-1))).toEqual([
    "5 de Sam",
    "Sam pagou 5",
    "Sam paid 5!",
    "Sam paid 5!",
  ]);
  readers[0].player.sendMessage([translate("only"), " ", translate("no.such.key")]);
  expect(readers[0].messages.at(-1)).toBe("English no.such.key");
});

test("a value stays text, and its colour ends with it", async () => {
  const robin = await (await setUp()).join("Robin");
  robin.player.sendMessage(translate("paid", "{1}", `${Color.GOLD}5`));
  expect(robin.messages.at(-1)).toBe("{1} paid 5!");
  expect(robin.texts.at(-1).text).toMatch(/§65§r§a!$/);
});

test("rich text keeps its actions, and has a plain form beside them", async () => {
  const robin = await (await setUp()).join("Robin");
  const click = { action: "run_command", value: "/yes" } as const;
  robin.player.sendMessage(["Go? ", { text: "Yes", click, hover: translate("only") }]);
  expect(robin.texts.at(-1)).toEqual({
    kind: "chat",
    text: "Go? Yes",
    spans: [{ text: "Go? " }, { text: "Yes", click, hover: "English" }],
  });
  expect(() => robin.player.sendMessage({} as never)).toThrow(/A Text is/);
});

test("titles, tips, popups and toasts", async () => {
  const robin = await (await setUp()).join("Robin");
  robin.clear();
  robin.player.sendTitle("Big", translate("only"), { stay: 5 });
  robin.player.sendTip("Tip");
  robin.player.sendPopup("Popup");
  robin.player.sendToast("Toast", "Body");
  expect(robin.texts).toEqual([
    { kind: "title", text: "Big", subtitle: "English", fadeIn: 10, stay: 5, fadeOut: 20 },
    { kind: "tip", text: "Tip" },
    { kind: "popup", text: "Popup" },
    { kind: "toast", text: "Toast", body: "Body" },
  ]);
  await robin.quit();
  robin.player.sendTip("Too late");
  expect(robin.tips).toEqual(["Tip"]);
});

test("colour helpers", () => {
  expect(hexColor("#FF8800")).toBe("§x§f§f§8§8§0§0");
  expect(() => hexColor("orange")).toThrow("#rrggbb");
  expect(colorize("&aA & B")).toBe("§aA & B");
  expect(stripColors(`${hexColor("#ff8800")}a${Color.BOLD}b§`)).toBe("ab");
});
