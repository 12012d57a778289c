import { gzipSync } from "node:zlib";
import { Schematic } from "pailkit";
import { expect, test } from "vitest";
import { HUT, spongeFile, spongeNbt } from "../support/schematics.js";
import { startServer } from "../support/server.js";

test.each([1, 2, 3])("version %i imports with its block states", async (version) => {
  const world = (await startServer()).server.defaultWorld;
  const schematic = await Schematic.load(spongeFile(version, HUT));
  expect(schematic).toMatchObject({ width: 3, height: 2, length: 2, unknownBlocks: [] });
  world.paste(schematic, { x: -1, y: 63, z: 15 });

  const at = (x: number, y: number, z: number) =>
    String(world.getBlock({ x: x - 1, y: y + 63, z: z + 15 }));
  expect([at(0, 0, 0), at(1, 0, 0), at(2, 1, 1)]).toEqual(["stone", "air", "stone"]);
  expect(at(2, 0, 0)).toBe("oak_stairs[facing=east,half=top,shape=straight,waterlogged=true]");
  expect(at(0, 0, 1)).toBe("repeater[delay=3,facing=south,locked=false,powered=false]");
  expect(at(0, 1, 0)).toBe("oak_log[axis=z]");
  expect(at(3, 0, 0)).toBe("grass_block[snowy=false]");
  expect(schematic.getBlock({ x: 0, y: 1, z: 0 }).type).toBe("oak_log");
});

test("air can be skipped, and what does not fit changes nothing", async () => {
  const world = (await startServer()).server.defaultWorld;
  const schematic = await Schematic.load(spongeNbt(3, HUT));
  expect(() => world.paste(schematic, { x: 0, y: 319, z: 0 })).toThrow("not 320");
  expect(world.highestBlockY(0, 0)).toBe(63);
  world.paste(schematic, { x: 0, y: 63, z: 0 }, { ignoreAir: true });
  expect([0, 1].map((x) => world.getBlock({ x, y: 63, z: 0 }).type)).toEqual([
    "stone",
    "grass_block",
  ]);
});

test("blocks of other game versions are renamed, trimmed or listed", async () => {
  const palette = {
    "minecraft:grass": 0,
    "minecraft:cauldron[level=0]": 1,
    "create:cog[axis=x]": 2,
  };
  const schematic = await Schematic.load(
    spongeFile(2, { size: [3, 1, 1], palette, blocks: [0, 1, 2] }),
  );
  const types = [0, 1, 2].map((x) => schematic.getBlock({ x, y: 0, z: 0 }).type);
  expect(types).toEqual(["short_grass", "cauldron", "air"]);
  expect(schematic.unknownBlocks).toEqual(["create:cog[axis=x]"]);
});

test.each([
  ["text", Buffer.from("hello"), "it is not an NBT file"],
  ["a cut archive", spongeFile(3, HUT).subarray(0, 60), "it is damaged"],
  ["cut NBT", gzipSync(spongeNbt(3, HUT).subarray(0, 60)), "it is cut short"],
  ["version 4", spongeFile(4, HUT), "only 1 to 3"],
  ["a huge size", spongeFile(2, { ...HUT, size: [-1, -1, -1] }), "has data for fewer"],
  ["a small size", spongeFile(2, { ...HUT, size: [1, 1, 1] }), "has data for more"],
  [
    "a stray number",
    spongeFile(3, { ...HUT, palette: { stone: 1 } }),
    "block 0, which its palette lacks",
  ],
  ["endless nesting", Buffer.alloc(30_000, Uint8Array.of(10, 0, 0)), "too many tags"],
])("%s is refused with the reason", async (_name, bytes, reason) => {
  await expect(Schematic.load(bytes)).rejects.toMatchObject({
    name: "SchematicError",
    message: expect.stringContaining(reason),
  });
});
