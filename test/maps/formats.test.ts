import { gzipSync } from "node:zlib";
import { Schematic } from "pailkit";
import { expect, test } from "vitest";
import {
  bytes,
  ints,
  mcEdit,
  nbtFile,
  packed,
  short,
  spongeRow,
  state,
  toNbt,
} from "../support/maps.js";

const row = (schematic: Schematic, y = 0, z = 0) =>
  Array.from({ length: schematic.width }, (_, x) => schematic.getBlock({ x, y, z }).type);

test("Sponge 1 has tile entities and the names of 1.13", async () => {
  const TileEntities = [{ Pos: ints([1, 0, 0]), Id: "minecraft:sign", Text1: '{"text":"Hi"}' }];
  const more = { Version: 1, DataVersion: undefined, BlockEntities: undefined, TileEntities };
  const schematic = await Schematic.load(
    spongeRow(0, ["stone_slab[type=top]", "sign[rotation=3]"], {}, more),
  );
  expect(row(schematic)).toEqual(["smooth_stone_slab", "oak_sign"]);
  expect(schematic.getBlockData({ x: 1, y: 0, z: 0 })?.sign?.front).toEqual(["Hi", "", "", ""]);
  expect(schematic.report).toMatchObject({ format: "Sponge schematic 1", blocks: 2, signs: 1 });
});

test("a missing version and stray bytes at the end do no harm, but a wrong checksum does", async () => {
  const file = spongeRow(0, ["stone"], {}, { Version: undefined });
  expect(row(await Schematic.load(Buffer.concat([file, Buffer.from("stray")])))).toEqual(["stone"]);
  file[file.length - 6] ^= 1;
  await expect(Schematic.load(file)).rejects.toThrow("it is damaged");
});

test("MCEdit is indexed by x, z, y, and counts what a mod added", async () => {
  const layers = [
    ["1 35:14", "1:3 5:2"],
    [". 20", "1 ."],
  ];
  const more = {
    WEOffsetX: -1,
    WEOffsetY: -2,
    WEOffsetZ: 0,
    AddBlocks: bytes([0, 0, 0, 1]),
    Entities: [{ id: "ItemFrame" }],
  };
  const schematic = await Schematic.load(mcEdit(layers, more));
  expect([row(schematic), row(schematic, 0, 1), row(schematic, 1), row(schematic, 1, 1)]).toEqual([
    ["stone", "red_wool"],
    ["diorite", "birch_planks"],
    ["air", "glass"],
    ["air", "air"],
  ]);
  expect(schematic.origin).toEqual({ x: 1, y: 2, z: 0 });
  expect(schematic.unknownBlocks).toEqual(["id 257"]);
  expect(schematic.report).toMatchObject({
    replaced: { "the unknown block id 257, by air": 1 },
    leftOut: { "item_frame entities": 1 },
  });
});

test("Schematica's own numbering is followed", async () => {
  const SchematicaMapping = { "minecraft:glass": short(1), "chisel:marble": short(4) };
  const schematic = await Schematic.load(mcEdit([["1 4"]], { SchematicaMapping }));
  expect(row(schematic)).toEqual(["glass", "air"]);
  expect(schematic.unknownBlocks).toEqual(["chisel:marble"]);
});

test("Litematica joins its regions, whose sizes may be negative and whose numbers span longs", async () => {
  const palette = ["air", "stone", "dirt", "sand", "chest"];
  const places = Array.from({ length: 30 }, (_, index) => (index % 4) + 1);
  const Items = [{ Slot: 2, id: "minecraft:apple", Count: 3 }];
  const Regions = {
    long: {
      Position: { x: 9, y: 0, z: 0 },
      Size: { x: -30, y: 1, z: 1 },
      BlockStatePalette: palette.map(state),
      BlockStates: packed(places, 3, true),
      TileEntities: [{ x: 3, y: 0, z: 0, Items }],
    },
    dot: {
      Position: { x: 0, y: 2, z: 0 },
      Size: { x: 1, y: 1, z: 1 },
      BlockStatePalette: ["air", "glass"].map(state),
      BlockStates: packed([1], 2, true),
    },
  };
  const schematic = await Schematic.load(
    nbtFile({ Version: 6, MinecraftDataVersion: 3465, Regions }),
  );
  expect(schematic).toMatchObject({
    width: 30,
    height: 3,
    length: 1,
    origin: { x: 20, y: 0, z: 0 },
  });
  expect(row(schematic)).toEqual(places.map((place) => palette[place]));
  expect(row(schematic, 2).slice(19, 22)).toEqual(["structure_void", "glass", "structure_void"]);
  expect(String(schematic.getBlockData({ x: 3, y: 0, z: 0 })?.items?.[2])).toBe("3 x apple");
  expect(schematic.report).toMatchObject({ format: "Litematica 6", version: "1.20.1", blocks: 31 });
});

test("a structure is sparse, and may be uncompressed", async () => {
  const root = {
    DataVersion: 4790,
    size: [3, 1, 1],
    palettes: [["air", "oak_sign"].map(state), ["air", "stone"].map(state)],
    blocks: [
      { pos: [0, 0, 0], state: 0 },
      { pos: [2, 0, 0], state: 1, nbt: { back_text: { messages: ["Back", "", "", ""] } } },
    ],
  };
  const schematic = await Schematic.load(toNbt(root));
  expect(row(schematic)).toEqual(["air", "structure_void", "oak_sign"]);
  expect(schematic.getBlockData({ x: 2, y: 0, z: 0 })?.sign?.back[0]).toBe("Back");
  expect(schematic.getBlockData({ x: 9, y: 0, z: 0 })).toBeNull();
});

test.each([
  ["stone[variant=smooth_granite]", "polished_granite"],
  ["wool[color=silver]", "light_gray_wool"],
  ["planks[variant=dark_oak]", "dark_oak_planks"],
  ["log[axis=x,variant=birch]", "birch_log[axis=x]"],
  ["stone_slab[half=top,variant=brick]", "brick_slab[type=top,waterlogged=false]"],
  ["double_wooden_slab[variant=spruce]", "spruce_slab[type=double,waterlogged=false]"],
  ["torch[facing=west]", "wall_torch[facing=west]"],
  ["torch[facing=up]", "torch"],
  ["grass[snowy=false]", "grass_block[snowy=false]"],
  [
    "stone_stairs[facing=south,half=top]",
    "cobblestone_stairs[facing=south,half=top,shape=straight,waterlogged=false]",
  ],
])("a structure of 1.12 has %s for %s", async (old, today) => {
  const root = {
    DataVersion: 1343,
    size: [1, 1, 1],
    palette: [state(old)],
    blocks: [{ pos: [0, 0, 0], state: 0 }],
  };
  expect(String((await Schematic.load(nbtFile(root))).getBlock({ x: 0, y: 0, z: 0 }))).toBe(today);
});

test.each([
  ["an empty file", Buffer.alloc(0), "it is empty"],
  ["a web page", Buffer.from("<!DOCTYPE html><p>Not found"), "it is a web page"],
  ["a RAR", Buffer.from("Rar!\x1a\x07\0"), "RAR archive. Unpack it"],
  ["a tar.gz", gzipSync(Buffer.from("ustar".padStart(262, "w"))), "tar archive"],
  [
    "a Bedrock structure",
    toNbt({ format_version: 1, size: [1, 1, 1] }, "little"),
    "Bedrock Edition",
  ],
  ["a level.dat", nbtFile({ Data: { LevelName: "A" } }), "Give the folder"],
  ["a player's file", nbtFile({ Health: 20 }), "holds no blocks"],
  [
    "a huge structure",
    nbtFile({ size: [9000, 9000, 9000], blocks: [], palette: [] }),
    "the limit is 268435456",
  ],
  [
    "a wide structure",
    nbtFile({ size: [9000, 1, 9000], blocks: [], palette: [] }),
    "an area of 65536 chunks",
  ],
  ["a list that claims too much", Buffer.from("0a00000900000a7fffffff00", "hex"), "cut short"],
])("%s is told what it is", async (_name, file, reason) => {
  await expect(Schematic.load(file)).rejects.toThrow(reason);
});
