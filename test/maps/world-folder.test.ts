import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { DYE_COLORS } from "../../src/protocol/block-data.js";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import {
  byte,
  bytes,
  chunk,
  ints,
  lobby,
  lz4,
  nbtFile,
  oldChunk,
  packed,
  region,
  section,
  SIGN,
  spongeRow,
  state,
  toNbt,
  zip,
} from "../support/maps.js";
import { startServer } from "../support/server.js";

async function load(files: Record<string, string | Uint8Array>, path = "") {
  const { server, log } = await startServer();
  const world = await server.worlds.create("map", { map: join(tempFolder(files), path) });
  const typeAt = (x: number, y: number, z: number) => world.getBlock({ x, y, z }).type;
  return { world, typeAt, summary: log.join("\n") };
}

const SEVENTEEN = ["stone", ...DYE_COLORS.map((color) => `${color}_wool`)];
const filled = (type: string) => chunk([section(4, [type])]);

test("palettes of 1, 2 and 17 entries are read; light alone and unfinished chunks are skipped", async () => {
  const sections = [
    { Y: byte(-5), SkyLight: bytes(Array(2048).fill(255)) },
    section(-4, ["bedrock"]),
    section(0, ["dirt", "sand"], (index) => index % 2),
    section(1, SEVENTEEN, (index) => index % 17),
    { Y: byte(2), SkyLight: bytes(Array(2048).fill(255)) },
    section(20, ["glass"]),
  ];
  const unfinished = chunk([section(0, ["stone"])], { Status: "minecraft:carvers" });
  const { typeAt, summary } = await load({
    "region/r.-1.0.mca": region({ 31: chunk(sections), 30: unfinished }),
  });
  expect([typeAt(-16, -64, 0), typeAt(-16, 0, 0), typeAt(-15, 0, 0), typeAt(-16, 32, 0)]).toEqual([
    "bedrock",
    "dirt",
    "sand",
    "air",
  ]);
  const read = Array.from({ length: 4096 }, (_, at) =>
    typeAt((at % 16) - 16, 16 + (at >> 8), (at >> 4) % 16),
  );
  expect(read).toEqual(read.map((_, at) => SEVENTEEN[at % 17]));
  expect(typeAt(-17, 0, 0)).toBe("air");
  expect(summary).toContain("It has 12,288 blocks");
  expect(summary).toContain(
    "blocks below y = -64 or above 319 (4,096); chunks that the game had not finished (1)",
  );
});

test("one world may mix every layout, each with its biomes", async () => {
  const places = Array.from({ length: 4096 }, (_, index) => index % 17);
  const named = (DataVersion: number, spanning: boolean, Biomes: object) => {
    const Sections = [
      { Y: byte(4), Palette: SEVENTEEN.map(state), BlockStates: packed(places, 5, spanning) },
    ];
    return { DataVersion, Level: { Status: "full", Sections, Biomes } };
  };
  const biomes = {
    palette: ["minecraft:jungle", "pack:moon"],
    data: packed([1, ...Array(63).fill(0)], 1),
  };
  const { world, typeAt, summary } = await load({
    "region/r.0.0.mca": region({
      0: oldChunk({ "15 15 15": [35, 14] }, { Biomes: bytes(Array(256).fill(134)) }),
      1: named(1631, true, ints(Array.from({ length: 256 }, (_, at) => (at % 16 < 8 ? 2 : 3)))),
      2: named(2586, false, ints(Array.from({ length: 1024 }, (_, at) => (at < 17 * 16 ? 4 : 12)))),
      3: chunk([section(4, SEVENTEEN, (index) => index % 17, { biomes })]),
    }),
  });
  expect([15, 31, 47, 63].map((x) => typeAt(x, 79, 15))).toEqual(Array(4).fill("red_wool"));
  const points = [
    [0, 64],
    [16, 64],
    [24, 0],
    [32, 67],
    [32, 68],
    [48, 64],
    [52, 64],
  ];
  expect(points.map(([x, y]) => world.getBiome({ x, y, z: 0 }))).toEqual([
    "swamp",
    "desert",
    "windswept_hills",
    "forest",
    "snowy_plains",
    "plains",
    "jungle",
  ]);
  expect(summary).toContain("Minecraft 1.12 or older, 1.13.2, 1.16.5, 1.21,");
  expect(summary).toContain("the unknown biome pack:moon, by plains (1)");
});

test("a palette of 26.3 has bare names and other fields", async () => {
  const palette = [
    { "": "minecraft:stone" },
    { id: "minecraft:oak_log", properties: { axis: "x" } },
  ];
  const data = packed(
    Array.from({ length: 4096 }, (_, index) => index % 2),
    4,
  );
  const sections = [
    { Y: byte(0), block_states: { palette, data } },
    { Y: byte(1), block_states: { palette: ["minecraft:dirt"] } },
  ];
  const { world, typeAt } = await load({
    "region/r.0.0.mca": region({ 0: chunk(sections, { DataVersion: 5023 }) }),
  });
  expect([typeAt(0, 0, 0), String(world.getBlock({ x: 1, y: 0, z: 0 })), typeAt(0, 16, 0)]).toEqual(
    ["stone", "oak_log[axis=x]", "dirt"],
  );
});

test("old fences join across the borders of chunks and regions", async () => {
  const { world } = await load({
    "region/r.-1.0.mca": region({ 31: oldChunk({ "15 0 0": [85] }) }),
    "region/r.0.0.mca": region({ 0: oldChunk({ "0 0 0": [85], "5 0 5": [1] }) }),
  });
  expect(world.getBlock({ x: -1, y: 64, z: 0 }).states).toMatchObject({ east: true, west: false });
  expect(world.getBlock({ x: 0, y: 64, z: 0 }).states).toMatchObject({ east: false, west: true });
});

test("every compression is read, and a damaged chunk is skipped and named", async () => {
  const { typeAt, summary } = await load({
    "region/r.0.0.mca": region({
      0: [1, gzipSync(toNbt(filled("stone")))],
      1: [3, toNbt(filled("dirt"))],
      2: [4, lz4(toNbt(chunk([section(4, ["sand", "clay"], (index) => Number(index > 3000))])))],
      3: [130, Buffer.alloc(0)],
      4: [130, Buffer.alloc(0)],
      5: [2, Buffer.from("garbage")],
      6: [127, Buffer.from("custom")],
      7: chunk([{ Y: byte(4), block_states: { palette: ["stone", "dirt"].map(state) } }]),
    }),
    "region/c.3.0.mcc": deflateSync(toNbt(filled("glass"))),
    "region/r.1.0.mca": "cut",
    "region/r.2.0.mca": "",
  });
  expect([0, 16, 32, 48, 64, 80, 96, 112].map((x) => typeAt(x, 79, 0))).toEqual([
    "stone",
    "dirt",
    "clay",
    "glass",
    "air",
    "air",
    "air",
    "air",
  ]);
  expect(typeAt(32, 64, 0)).toBe("sand");
  expect(summary).toContain(
    "Damaged and skipped (5): chunk 4, 0 in region/r.0.0.mca: its file c.4.0.mcc is missing; chunk 5, 0",
  );
  expect(summary).toContain("all of region/r.1.0.mca: it is cut short");
});

test.each([
  ["a folder", lobby(), ""],
  ["a folder around it", lobby("Download/My Lobby/"), ""],
  ["a zip", { "a.zip": zip(lobby()) }, "a.zip"],
  ["a zip by another name, deep", { a: zip({ ...lobby("x/y/Ünï/"), ...lobby("__MACOSX/") }) }, "a"],
  [
    "a server's folder",
    {
      ...lobby("world/"),
      "world_nether/DIM-1/region/r.0.0.mca": region({ 2: filled("netherrack") }),
    },
    "",
  ],
])("a world is found in %s, with its coordinates and spawn", async (_name, files, path) => {
  const { world, typeAt } = await load(files, path);
  expect(world.spawnLocation).toMatchObject({ x: 34.5, y: 81, z: 3.5, yaw: 12.5 });
  expect(world.getBlockData(SIGN)?.sign).toEqual({
    front: ["Shop", "", "", ""],
    back: ["", "Exit", "", ""],
    frontColor: "blue",
  });
  expect([typeAt(32, 80, 0), typeAt(31, 80, 0), typeAt(0, 63, 0)]).toEqual(["stone", "air", "air"]);
});

test("the layout of 26.1 is read, and its entities and other dimensions are counted", async () => {
  const { world, summary } = await load({
    "level.dat": nbtFile({ Data: { spawn: { pos: ints([3, 80, 4]), yaw: 90.5, pitch: 0.5 } } }),
    "dimensions/minecraft/overworld/region/r.0.0.mca": region({ 0: filled("stone") }),
    "dimensions/minecraft/overworld/entities/r.0.0.mca": region({
      0: { Entities: [{ id: "minecraft:cow" }] },
    }),
    "dimensions/minecraft/the_end/region/r.0.0.mca": region({ 0: filled("end_stone") }),
  });
  expect(world.spawnLocation).toMatchObject({ x: 3.5, y: 80, z: 4.5, yaw: 90.5, pitch: 0.5 });
  expect(summary).toContain(
    "Left out: cow entities (1); the other world or dimension the_end (1).",
  );
});

test.each([
  ["in the air", [5, 200, 5], [5.5, 80, 5.5]],
  ["in the rock", [5, 66, 5], [5.5, 80, 5.5]],
  ["over the void", [-900, 4, 7], [0.5, 80, 7.5]],
  ["missing", null, [0.5, 80, 0.5]],
])("a spawn that is %s moves to where a player can stand", async (_name, saved, [x, y, z]) => {
  const level = saved && {
    "level.dat": nbtFile({ Data: { SpawnX: saved[0], SpawnY: saved[1], SpawnZ: saved[2] } }),
  };
  const { world, summary } = await load({
    ...level,
    "region/r.0.0.mca": region({ 0: filled("stone") }),
  });
  expect(world.spawnLocation).toMatchObject({ x, y, z });
  expect(summary).toContain(`The spawn is at ${x}, ${y}, ${z} (the map`);
});

test("a map of water gets a block to stand on, and a zip may hold one schematic", async () => {
  const { world, summary } = await load(
    { "a.zip": zip({ "sea/sea.schem": spongeRow(3953, ["water"]) }) },
    "a.zip",
  );
  expect(world.getBlock(world.spawnLocation.add(0, -1, 0)).type).toBe("glass");
  expect(summary).toContain("nothing to stand on");
});

const BEDROCK = { "level.dat": "x", "levelname.txt": "Hub", "db/CURRENT": "MANIFEST-000002" };

test.each([
  ["a Bedrock folder", BEDROCK, "", "Bedrock Edition. Convert it"],
  ["a .mcworld", { a: zip(BEDROCK) }, "a", "Bedrock Edition. Convert it"],
  ["two worlds", { ...lobby("a/"), ...lobby("b/") }, "", "several worlds (a, b)"],
  ["a world without chunks", { "level.dat": "x" }, "", "without chunks"],
  ["a McRegion world", { "region/r.0.0.mcr": "x" }, "", "before Minecraft 1.2"],
  ["one region file", lobby(), "region/r.0.0.mca", "Give the world's folder"],
  ["nothing", {}, "gone", "no such file or folder"],
  ["only air", { "region/r.0.0.mca": region({ 0: filled("air") }) }, "", "no blocks but air"],
  ["only damage", { "region/r.0.0.mca": "cut" }, "", "no chunk that can be read"],
  ["a cut zip", { a: zip(lobby()).subarray(0, 200) }, "a", "damaged zip"],
  [
    "a zip that climbs",
    { a: zip(lobby("../")) },
    "a",
    "a path that leaves its folder (../level.dat)",
  ],
  ["a zip with a root path", { a: zip(lobby("/tmp/")) }, "a", "a path that leaves its folder"],
  ["a zip of a huge region", { a: zip(lobby(), 2 ** 30) }, "a", "over 256 MB"],
  ["a zip that understates", { a: zip(lobby(), 9000) }, "a", "too many bytes"],
])("%s is refused with the reason", async (_name, files, path, reason) => {
  await expect(load(files, path)).rejects.toThrow(reason);
});
