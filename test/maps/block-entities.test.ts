import { gunzipSync } from "node:zlib";
import { Schematic } from "pailkit";
import { expect, test } from "vitest";
import { byte, mcEdit, short, spongeRow } from "../support/maps.js";

const FIRST = { x: 0, y: 0, z: 0 };

async function load(version: number, block: string, entity: object) {
  const schematic = await Schematic.load(
    version === 0
      ? mcEdit([[block]], { TileEntities: [{ ...entity, ...FIRST }] })
      : spongeRow(version, [block], { 0: entity }),
  );
  return { ...schematic.getBlockData(FIRST), leftOut: schematic.report.leftOut };
}

const texts = (...lines: string[]) =>
  Object.fromEntries(lines.map((line, at) => [`Text${at + 1}`, line]));
const front = (...messages: unknown[]) => ({ front_text: { messages } });

test.each([
  ["plain text", 0, texts("[Shop]", "12", "§aGo", "[1]"), ["[Shop]", "12", "§aGo", "[1]"]],
  ["1.8's JSON", 0, texts('"A"', "null", '{"extra":["B"],"text":""}', ""), ["A", "", "B", ""]],
  [
    "styled JSON",
    2586,
    texts(
      '{"text":"A","color":"red","extra":[{"text":"B","bold":true},"C"]}',
      '["",{"text":"D","italic":true},"E"]',
    ),
    ["§cA§c§lB§cC", "§oD§rE", "", ""],
  ],
  [
    "two sides",
    3465,
    front('{"text":"A","color":"#FF8800"}', '""', '"b"', '""'),
    ["§x§f§f§8§8§0§0A", "", "b", ""],
  ],
  ["NBT strings", 4790, front('"Quoted"', "{x}", "", "null"), ['"Quoted"', "{x}", "", "null"]],
  [
    "a mixed NBT list",
    4790,
    front({ text: "A", bold: byte(1) }, { "": "B" }, { "": "" }, { "": "" }),
    ["§lA", "B", "", ""],
  ],
  ["FastAsyncWorldEdit's JSON", 4556, front('""', '"Hello"', '""', '""'), ["", "Hello", "", ""]],
])("a sign is read from %s", async (_era, version, entity, lines) => {
  const { sign } = await load(version, version === 0 ? "63" : "oak_sign", entity);
  expect(sign).toEqual({ front: lines, back: ["", "", "", ""] });
});

test("a sign keeps its dye, glow and wax, and its commands are counted", async () => {
  const click = '{"text":"Go","clickEvent":{"action":"run_command","value":"/go"}}';
  const old = await load(2975, "oak_wall_sign", {
    Text1: click,
    Color: "red",
    GlowingText: byte(1),
  });
  expect(old).toMatchObject({
    sign: { frontColor: "red", frontGlows: true },
    leftOut: { "click commands of signs": 1 },
  });
  const back_text = { messages: ['"B"'], color: "lime", has_glowing_text: byte(1) };
  const { sign } = await load(3700, "oak_hanging_sign", { back_text, is_waxed: byte(1) });
  expect(sign).toMatchObject({
    back: ["B", "", "", ""],
    backColor: "lime",
    backGlows: true,
    waxed: true,
  });
});

test("an emoji is read as Java writes it", async () => {
  const file = gunzipSync(spongeRow(4790, ["oak_sign"], { 0: front("é######") }));
  Buffer.from("eda0bdedb880", "hex").copy(file, file.indexOf("######"));
  expect((await Schematic.load(file)).getBlockData(FIRST)?.sign?.front[0]).toBe("é😀");
});

test.each([
  [0, "144:1", { SkullType: 3, Owner: { Properties: { textures: [{ Value: "abc" }] } } }],
  [2586, "player_wall_head", { SkullOwner: { Properties: { textures: [{ Value: "abc" }] } } }],
  [4556, "player_head", { profile: { properties: [{ name: '"textures"', value: '"abc"' }] } }],
])("a head of version %i has its skin", async (version, block, entity) => {
  expect((await load(version, block, entity)).skin).toEqual({ textures: "abc" });
});

test.each([
  [
    0,
    "177:2",
    {
      Patterns: [
        { Pattern: "cre", Color: 1 },
        { Pattern: "ts", Color: 15 },
      ],
    },
  ],
  [
    2586,
    "blue_banner",
    {
      Patterns: [
        { Pattern: "cre", Color: 14 },
        { Pattern: "ts", Color: 0 },
      ],
    },
  ],
  [
    3953,
    "blue_banner",
    {
      patterns: [
        { pattern: "minecraft:creeper", color: "red" },
        { pattern: "stripe_top", color: "white" },
      ],
    },
  ],
])("a banner of version %i has its patterns", async (version, block, entity) => {
  expect((await load(version, block, entity)).banner).toEqual([
    { pattern: "creeper", color: "red" },
    { pattern: "stripe_top", color: "white" },
  ]);
});

test.each([
  [
    0,
    {
      id: short(351),
      Damage: short(1),
      Count: byte(5),
      tag: { display: { Name: "§cInk", Lore: ["Old"] } },
    },
  ],
  [
    0,
    {
      id: "minecraft:dye",
      Damage: short(1),
      Count: byte(5),
      tag: { display: { Name: "§cInk", Lore: ["Old"] } },
    },
  ],
  [
    1631,
    {
      id: "minecraft:rose_red",
      Count: byte(5),
      tag: { display: { Name: '{"text":"Ink","color":"red"}', Lore: ["Old"] } },
    },
  ],
  [
    3953,
    {
      id: "minecraft:red_dye",
      count: 5,
      components: { "minecraft:custom_name": '"§cInk"', "minecraft:lore": ['"Old"'] },
    },
  ],
  [
    4790,
    {
      id: "minecraft:red_dye",
      count: 5,
      components: {
        "minecraft:custom_name": { text: "Ink", color: "red" },
        "minecraft:lore": ["Old"],
      },
    },
  ],
])("a chest of version %i has its items", async (version, item) => {
  const Items = [
    { ...item, Slot: byte(26) },
    { id: "mod:gear", Slot: byte(0) },
  ];
  const { items, leftOut } = await load(version, version === 0 ? "54:2" : "chest", {
    Items,
    LootTable: "a:b",
  });
  expect(items!.map((each) => each?.toJSON() ?? null)).toEqual([
    ...Array(26).fill(null),
    { type: "red_dye", amount: 5, name: "§cInk", lore: ["Old"] },
  ]);
  expect(leftOut).toEqual({
    "stacks of the unknown item mod:gear": 1,
    "loot tables of containers": 1,
  });
});

const SHARP = { enchantments: { sharpness: 2 }, damage: 7, unbreakable: true };
const SPEED = { potion: [{ type: "speed", level: 2, ticks: 1800 }] };

test.each([
  [
    0,
    {
      id: short(276),
      Damage: short(7),
      tag: { ench: [{ id: short(16), lvl: short(2) }], Unbreakable: byte(1) },
    },
    SHARP,
  ],
  [
    2586,
    {
      id: "diamond_sword",
      tag: { Damage: 7, Enchantments: [{ id: "minecraft:sharpness", lvl: 2 }], Unbreakable: 1 },
    },
    SHARP,
  ],
  [
    3953,
    {
      id: "diamond_sword",
      components: {
        damage: 7,
        enchantments: { levels: { "minecraft:sharpness": 2 } },
        unbreakable: {},
      },
    },
    SHARP,
  ],
  [0, { id: short(373), Damage: short(16418) }, { type: "splash_potion", ...SPEED }],
  [2586, { id: "potion", tag: { Potion: "minecraft:strong_swiftness" } }, SPEED],
  [
    1343,
    { id: "potion", tag: { CustomPotionEffects: [{ Id: 1, Amplifier: 1, Duration: 1800 }] } },
    SPEED,
  ],
  [
    4790,
    {
      id: "potion",
      components: { "minecraft:potion_contents": { potion: "minecraft:strong_swiftness" } },
    },
    SPEED,
  ],
  [
    2586,
    {
      id: "leather_boots",
      tag: { display: { color: 0xff8800 }, HideFlags: 66, Enchantments: [{}] },
    },
    { color: "#ff8800", hide: ["attributes", "color"], glint: true },
  ],
  [
    2586,
    { id: "player_head", tag: { SkullOwner: { Properties: { textures: [{ Value: "abc" }] } } } },
    { skin: { textures: "abc" } },
  ],
])("an item of version %i keeps its components: %j", async (version, item, json) => {
  const { items, leftOut } = await load(version, version === 0 ? "54:2" : "chest", {
    Items: [item],
  });
  expect([items![0]!.toJSON(), leftOut]).toEqual([
    { type: expect.any(String), amount: 1, ...json },
    {},
  ]);
});

test("a component that Pailkit lacks is counted, and the item stays", async () => {
  const Items = [{ id: "written_book", tag: { pages: ["Once"] } }];
  const { items, leftOut } = await load(2586, "chest", { Items });
  expect([String(items![0]), leftOut]).toEqual(["1 x written_book", { '"pages" of items': 1 }]);
});
