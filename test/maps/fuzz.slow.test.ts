import { join } from "node:path";
import { deflateSync, gunzipSync, gzipSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { Schematic } from "pailkit";
import { expect, test } from "vitest";
import { tempFolder, writeFiles } from "../support/folder.js";
import { FUZZ, FUZZ_TIMEOUT } from "../support/fuzz.js";
import {
  byte,
  bytes,
  lobby,
  lz4,
  mcEdit,
  nbtFile,
  oldChunk,
  packed,
  region,
  short,
  spongeRow,
  state,
  toNbt,
  zip,
} from "../support/maps.js";
import { startServer } from "../support/server.js";

const AT = { x: 0, y: 0, z: 0 };
const Items = [
  {
    Slot: byte(1),
    id: short(35),
    Damage: short(3),
    Count: byte(2),
    tag: { display: { Name: "A", Lore: ["B"] } },
  },
];
const ENTITIES = [
  { Items },
  { Text1: '{"text":"A","extra":["B"]}' },
  { Base: 1, Patterns: [{ Pattern: "cre", Color: 1 }] },
  { SkullType: 3, Rot: 2 },
];
const TileEntities = ENTITIES.map((each, x) => ({ ...each, ...AT, x }));
const NAMES = ["chest", "oak_sign[rotation=1]", "red_banner", "player_head"];
const REGION = {
  Position: AT,
  Size: { x: -4, y: 1, z: 1 },
  BlockStatePalette: NAMES.map(state),
  BlockStates: packed([0, 1, 2, 3], 2),
  TileEntities,
};
const SCHEMATICS = [
  mcEdit(
    [
      ["54:2 63 176 144:1", "64 85 53 139"],
      ["55 140 25 26", "64:8 . . ."],
    ],
    { TileEntities, AddBlocks: bytes([0]) },
  ),
  spongeRow(2586, NAMES, ENTITIES, { BiomePalette: { desert: 0 }, BiomeData: bytes([0, 0, 0, 0]) }),
  nbtFile({ Version: 6, MinecraftDataVersion: 3465, Regions: { a: REGION } }),
  ...[1343, 4790].map((DataVersion) => {
    const blocks = ENTITIES.map((nbt, x) => ({ pos: [x, 0, 0], state: x, nbt }));
    return nbtFile({
      DataVersion,
      size: [4, 1, 1],
      palette: [...NAMES, "anvil[damage=1]"].map(state),
      blocks,
    });
  }),
].map((file) => gunzipSync(file));
const LOBBY = lobby()["region/r.0.0.mca"];
const CHUNKS = [
  inflateSync(LOBBY.subarray(8192 + 5)),
  toNbt(
    oldChunk(
      { "0 0 0": [54, 2], "1 0 0": [63], "2 0 0": [85] },
      { TileEntities: TileEntities.map((each) => ({ ...each, y: 64 })) },
    ),
  ),
];

/** Changes a few bytes, mostly among those that are not part of a long run. */
function damaged(originals: Buffer[]) {
  const value = fc.oneof(fc.nat(255), fc.nat(12), fc.constantFrom(0x7f, 0x80, 0xff));
  const changes = fc.array(fc.tuple(fc.nat(), value), { minLength: 1, maxLength: 3 });
  const spots = originals.map((file) =>
    [...file.keys()].filter((at) =>
      file.subarray(Math.max(at - 5, 0), at + 1).some((each) => each !== file[at]),
    ),
  );
  return fc.tuple(fc.nat(originals.length - 1), changes).map(([which, edits]) => {
    const copy = Buffer.from(originals[which]);
    for (const [at, to] of edits) copy[spots[which][at % spots[which].length]] = to;
    return copy;
  });
}

/** What the engine says when a reader trips. */
const TRIPPED =
  /Cannot read prop|is not (a function|iterable)|out of range|Invalid (typed )?array|call stack|undefined|NaN/;

test(
  "a damaged schematic of any format is pasted whole or refused with a reason",
  { timeout: FUZZ_TIMEOUT },
  async () => {
    const world = (await startServer()).server.defaultWorld;
    const outcomes = new Set<string>();
    const property = fc.asyncProperty(damaged(SCHEMATICS), async (file) => {
      const result = await Schematic.load(file).catch((error: Error) => error);
      outcomes.add(result.constructor.name);
      if (result instanceof Error) expect(result.message).toMatch(/schematic: (its? |")/);
      if (result instanceof Error) expect(result.message).not.toMatch(TRIPPED);
      else if (result.height * result.width * result.length < 256)
        world.paste(result, { x: 0, y: 0, z: 0 });
    });
    await fc.assert(property, FUZZ);
    expect([...outcomes].sort()).toEqual(["Schematic", "SchematicError"]);
  },
);

test(
  "damaged chunks, regions and zips are read, skipped or refused with a reason",
  { timeout: FUZZ_TIMEOUT },
  async () => {
    const { server, log } = await startServer();
    const folder = tempFolder();
    const regions = fc.oneof(
      damaged(CHUNKS).map((nbt) => region({ 0: [3, nbt] })),
      damaged(CHUNKS.map(lz4)).map((data) => region({ 0: [4, data] })),
      damaged([LOBBY]),
    );
    const zips = fc.oneof(
      { weight: 4, arbitrary: regions.map((file) => zip({ "region/r.0.0.mca": file })) },
      damaged([zip(lobby())]),
    );
    const outcomes = new Set<string>();
    const property = fc.asyncProperty(zips, async (file) => {
      writeFiles(folder, { map: file });
      const from = log.length;
      const error = await server.worlds
        .create("a", { map: join(folder, "map"), stored: false })
        .then(
          () => null,
          (cause: Error) => cause,
        );
      outcomes.add(error?.name ?? "read");
      if (error) expect(error.message).toMatch(/map: its? /);
      expect(error?.message ?? log.slice(from).join()).not.toMatch(TRIPPED);
      expect(await server.worlds.delete("a")).toBe(!error);
    });
    await fc.assert(property, { ...FUZZ, numRuns: FUZZ.numRuns / 4 });
    expect([...outcomes].sort()).toEqual(["SetupError", "read"]);
  },
);

test("files that unpack to far too much are refused", async () => {
  const member = gzipSync(Buffer.alloc(2 ** 24));
  await expect(Schematic.load(Buffer.concat(Array(64).fill(member)))).rejects.toThrow(
    "over 256 MB unpacked",
  );
  const bomb = deflateSync(Buffer.alloc(33 * 2 ** 20));
  const file = region(
    Object.fromEntries(Array.from({ length: 100 }, (_, slot) => [slot, [2, bomb]])),
  );
  const { server } = await startServer({ directory: tempFolder({ "map/region/r.0.0.mca": file }) });
  await expect(server.worlds.create("a", { map: "map" })).rejects.toThrow("far larger unpacked");
});
