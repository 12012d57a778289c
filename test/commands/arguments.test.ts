import { Args, Block, command, CommandError, type ArgumentType } from "pailkit";
import { describe, expect, test } from "vitest";
import { reply, setUp, withType } from "./support.js";

enum Size {
  Small,
  Large,
}

const ID = "123e4567-e89b-12d3-a456-426614174000";

interface Cases {
  type: ArgumentType<unknown>;
  accepts: Record<string, unknown>;
  refuses: Record<string, string>;
  completes: Record<string, string[]>;
}

const TYPES: Record<string, Cases> = {
  bool: {
    type: Args.bool(),
    accepts: { true: true, FALSE: false, on: true, no: false },
    refuses: { maybe: "true or false", constructor: "true or false" },
    completes: { "": ["false", "true"], T: ["true"] },
  },
  int: {
    type: Args.int({ min: -5, max: 10 }),
    accepts: { "-5": -5, "+10": 10, "-0": 0, "007": 7 },
    refuses: { "11": "from -5 to 10", "-6": '"-6"', "1.5": "whole", "0x1": "whole", "5x": '"5x"' },
    completes: { "": [] },
  },
  "int, unbounded": {
    type: Args.int(),
    accepts: { "9007199254740991": Number.MAX_SAFE_INTEGER },
    refuses: { "9007199254740993": "whole number", "1e3": "whole number" },
    completes: { "1": [] },
  },
  long: {
    type: Args.long({ min: 0 }),
    accepts: { "9223372036854775807": 2n ** 63n - 1n, "+0": 0n },
    refuses: { "9223372036854775808": "whole number", "-1": "at least 0", "1.0": "whole" },
    completes: { "": [] },
  },
  float: {
    type: Args.float({ max: 2 }),
    accepts: { "1.5": 1.5, ".5": 0.5, "-3": -3 },
    refuses: {
      "2.1": "at most 2",
      NaN: "number",
      "-Infinity": "number",
      [`-${"9".repeat(400)}`]: "…",
    },
    completes: { "": [] },
  },
  word: {
    type: Args.word(),
    accepts: { größe: "größe", "a/b:c": "a/b:c", '"x': '"x', "  padded\u3000": "padded" },
    refuses: { "a b": 'Too many arguments: "b"', "": "Missing <value>" },
    completes: { "": [] },
  },
  string: {
    type: Args.string().suggests(["my home", "mine"]),
    accepts: {
      "it's": "it's",
      '"a  b"': "a  b",
      "'a \"b\"'": 'a "b"',
      '""': "",
      '"say \\"hi\\" \\\\"': 'say "hi" \\',
      '"C:\\dir"': "C:\\dir",
    },
    refuses: { '"open': 'closing " is missing', '"a"b': "phrase in quotes" },
    completes: { m: ['"my home"', "mine"], '"my h': ['"my home"'] },
  },
  message: {
    type: Args.message().suggests(["hello"]),
    accepts: { "  so  \"it's ok  ": "so  \"it's ok" },
    refuses: { "  ": "Missing <value>" },
    completes: { "well he": ["hello"] },
  },
  words: {
    type: Args.words().suggests(["red", "green"]),
    accepts: { 'a   "b c" "" d\'e "f': ["a", "b c", "", "d'e", '"f'] },
    refuses: { "": "one or more words" },
    completes: { "red ": ["green", "red"], "red g": ["green"] },
  },
  enum: {
    type: Args.enum(["Easy", "hard"]),
    accepts: { easy: "Easy", HARD: "hard" },
    refuses: { eas: "one of easy, hard" },
    completes: { "": ["easy", "hard"], H: ["hard"] },
  },
  "enum, of a TypeScript enum": {
    type: Args.enum(Size),
    accepts: { small: Size.Small, Large: Size.Large },
    refuses: { "0": "one of small, large," },
    completes: { "": ["large", "small"] },
  },
  color: {
    type: Args.color(),
    accepts: {
      RED: { name: "red", hex: "#ff5555", code: "§c" },
      "#FF8800": { name: null, hex: "#ff8800", code: "§x§f§f§8§8§0§0" },
    },
    refuses: { pink: "a colour", "#f80": "a colour" },
    completes: { dark_g: ["dark_gray", "dark_green"] },
  },
  duration: {
    type: Args.duration({ min: 1 }),
    accepts: { "20t": 20, "5s": 100, "2d": 3_456_000, "1H30m": 108_000, "0.5s": 10 },
    refuses: {
      "5": "a duration",
      s: "a duration",
      "-5s": "a duration",
      "0s": "at least 1t",
      "5y": "5y",
    },
    completes: { "5": ["5d", "5h", "5m", "5s", "5t", "5w"], "": [] },
  },
  uuid: {
    type: Args.uuid(),
    accepts: { [ID.toUpperCase()]: ID },
    refuses: { [ID.slice(1)]: "a UUID" },
    completes: { z: [] },
  },
  json: {
    type: Args.json(),
    accepts: { '{"a": [1, "} x"]}': { a: [1, "} x"] }, '"a b"': "a b", null: null, "-1.5": -1.5 },
    refuses: { "{a: 1}": "JSON", "[1, 2": "bracket is missing", "1e999": "JSON" },
    completes: { "{": [] },
  },
  namespacedId: {
    type: Args.namespacedId("shop").suggests(["shop:sword"]),
    accepts: { Sword: "shop:sword", "a.b:c/d": "a.b:c/d" },
    refuses: { "a:b:c": "an id", "a:": "an id" },
    completes: { sh: ["shop:sword"] },
  },
  item: {
    type: Args.item(),
    accepts: { diamond: "diamond", "minecraft:EMERALD": "emerald" },
    refuses: { diamnd: 'Did you mean "diamond"?', air: "not an item", __proto__x: "Unknown item" },
    completes: {
      diamond_sw: ["diamond_sword"],
      "minecraft:diamond_sw": ["minecraft:diamond_sword"],
    },
  },
  block: {
    type: Args.block(),
    accepts: {
      "minecraft:Stone": Block.of("stone"),
      "oak_stairs[facing=east, half=top]": Block.of("oak_stairs", { facing: "east", half: "top" }),
    },
    refuses: {
      ston: 'Did you mean "stone"?',
      "stone[lit=true]": 'no state "lit"',
      "oak_stairs[half=left]": "top, bottom",
      "stone[": "bracket is missing",
    },
    completes: {
      oak_stai: ["oak_stairs"],
      "oak_stairs[h": ["oak_stairs[half="],
      "oak_stairs[facing=east, half=": ["half=bottom", "half=top"],
    },
  },
  entityType: {
    type: Args.entityType(),
    accepts: { "minecraft:Villager": "villager" },
    refuses: { vilager: 'Did you mean "villager"?' },
    completes: { villa: ["villager"] },
  },
  group: {
    type: Args.group({ item: Args.item(), on: Args.bool() }),
    accepts: { "stone   true": { item: "stone", on: true } },
    refuses: { stone: "then true or false", "stone 5": '"stone 5"' },
    completes: { diamond_sw: ["diamond_sword"], "stone ": ["false", "true"], "stone  t": ["true"] },
  },
  repeat: {
    type: Args.repeat(Args.group({ size: Args.enum(Size), count: Args.int() }), { min: 1, max: 2 }),
    accepts: {
      "small 1 large 2 ": [
        { size: Size.Small, count: 1 },
        { size: Size.Large, count: 2 },
      ],
    },
    refuses: { "small 1 large": "1 to 2 of", "small 1 small 2 small 3": "1 to 2 of" },
    completes: { "small 1 l": ["large"], "small 1 large 2 ": [] },
  },
  custom: {
    type: Args.custom({
      expected: "a percentage",
      parse: (reader) => Number(/^(\d+)%$/.exec(reader.readWord())?.[1] ?? reader.refuse()) / 100,
      suggest: () => ["50%"],
    }),
    accepts: { "25%": 0.25 },
    refuses: { "25": 'Expected a percentage, but got "25".' },
    completes: { "5": ["50%"] },
  },
};

test.each(Object.entries(TYPES))("%s accepts, refuses and completes", async (_name, cases) => {
  const { parse, complete } = await withType(cases.type);
  for (const [text, value] of Object.entries(cases.accepts)) {
    expect(await parse(text), text).toEqual(value);
  }
  for (const [text, message] of Object.entries(cases.refuses)) {
    await expect(parse(text), text).rejects.toThrow(message);
  }
  for (const [text, suggestions] of Object.entries(cases.completes)) {
    expect(await complete(text), text).toEqual(suggestions);
  }
});

describe("every type", () => {
  test("maps and filters, at once or later", async () => {
    const { parse } = await withType(
      Args.int()
        .filter(
          (n) => n % 2 === 0,
          (n) => `${n} is odd.`,
        )
        .map(async (n) => n / 2)
        .filter(async (n) => n !== 0)
        .map((n) => {
          if (n > 5) throw new CommandError("Too far.");
          return `#${n}`;
        }),
    );
    expect(await parse("4")).toBe("#2");
    await expect(parse("3")).rejects.toThrow("Invalid <value>: 3 is odd.");
    await expect(parse("0")).rejects.toThrow("Invalid <value>: That value is not allowed here.");
    await expect(parse("12")).rejects.toThrow("Invalid <value>: Too far.");
  });

  test("takes a default, which is mapped too", async () => {
    expect(
      await (
        await withType(
          Args.int()
            .default(2)
            .map((n) => n * 3),
        )
      ).parse(""),
    ).toBe(6);
    const { parse } = await withType(Args.word().defaultFrom(async ({ sender }) => sender.name));
    expect([await parse(""), await parse("Sam")]).toEqual(["Robin", "Sam"]);
  });

  test("takes a custom error", async () => {
    const sync = await withType(Args.int().error("Count it."));
    await expect(sync.parse("x")).rejects.toThrow("Invalid <value>: Count it.");
    const later = await withType(Args.offlinePlayer().error((input) => `Who is ${input}?`));
    await expect(later.parse("Nobody")).rejects.toThrow("Invalid <value>: Who is Nobody?");
  });

  test("takes async suggestions, which see the earlier arguments", async () => {
    const home = Args.word().suggests(async ({ args, sender }, partial) => [
      { text: `${partial}-${(args.owner as { name: string }).name}`, tooltip: sender.name },
      "unrelated",
    ]);
    const { server, plugin, robin } = await setUp(
      command("visit")
        .argument("owner", Args.offlinePlayer())
        .argument("home", home)
        .executes(reply("")),
    );
    await (await server.join("Sam")).quit();
    expect(await plugin.commands.complete(robin.player, "/visit  sam  h")).toEqual({
      start: 13,
      suggestions: [{ text: "h-Sam", tooltip: "Robin" }],
      usage: ["/visit <owner> <home>"],
    });
  });

  test("leaves the line to another overload when it refuses later", async () => {
    const { server, robin } = await setUp(
      command("seen")
        .argument(
          "player",
          Args.offlinePlayer().map((p) => p.name),
        )
        .executes(reply("player")),
      command("seen").argument("word", Args.word()).executes(reply("word")),
    );
    await (await server.join("Sam")).quit();
    expect(await robin.command("seen sam")).toEqual(["player Sam"]);
    expect(await robin.command("seen nobody")).toEqual(["word nobody"]);
  });

  test("is its plugin's fault when it throws", async () => {
    const fault = new Error("broken type");
    const fail = (): never => {
      throw fault;
    };
    const { server, run, complete } = await withType(Args.word().map(fail).suggests(fail));
    const errors = await server.collectErrors(async () => {
      expect(await run("t x")).toEqual({ status: "error", ok: false, error: fault });
      expect(await complete("")).toEqual([]);
    });
    expect(errors).toEqual([fault, fault]);
  });
});

test("a type that could never match is refused when it is made", () => {
  expect(() => Args.int({ min: 2, max: 1 })).toThrow("holds no number");
  expect(() => Args.enum([])).toThrow("at least one choice");
  expect(() => Args.repeat(Args.message())).toThrow("rest of the line");
});
