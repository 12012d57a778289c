import fc from "fast-check";
import minecraftData from "minecraft-data";
import { Block, Location } from "pailkit";
import { describe, expect, test } from "vitest";
import { VERSIONS } from "../java/strict/version.js";
import { BLOCK_TYPES } from "#internal/minecraft/blocks/types.js";
import { startServer } from "../support/server.js";

describe("Block", () => {
  test("every spelling gives the one object, with typed states", () => {
    const stairs = Block.of("oak_stairs[facing=east]");
    expect(Block.of("Minecraft:Oak_Stairs[ facing = east, waterlogged=false ]")).toBe(stairs);
    expect(Block.of({ type: "oak_stairs", states: { facing: "east" } })).toBe(stairs);
    expect(Block.of("oak_stairs").with({ facing: "east" })).toBe(stairs);
    expect(Block.of(String(stairs))).toBe(stairs);
    expect(Block.of(JSON.parse(JSON.stringify(stairs)))).toBe(stairs);
    expect(Block.of("repeater", { delay: "3" }).states).toEqual({
      delay: 3,
      facing: "north",
      locked: false,
      powered: false,
    });
  });

  test.each([
    ["stoen", 'There is no block "stoen". Did you mean "stone"?'],
    ["stone[facing=east]", 'stone has no state "facing". It has: none.'],
    ["oak_log[axis=w]", '"axis" of oak_log cannot be "w". It can be: x, y, z.'],
    ["oak_log[__proto__=x]", 'oak_log has no state "__proto__"'],
    ["oak_log[axis", "is not a block"],
    [undefined, "A block must be an id"],
  ])("%s is refused with the reason", (text, message) => {
    expect(() => Block.of(text!)).toThrow(message);
  });

  test("state ids are the game's", () => {
    const { states } = VERSIONS[777];
    expect([BLOCK_TYPES.size, states.length]).toEqual([1286, 35_723]);
    expect(states.filter((state, id) => Block.of(state).stateId !== id)).toEqual([]);
  });

  test("a block of 26.1 has the default state that it had there", () => {
    const { blocksArray } = minecraftData("26.1");
    expect(blocksArray.map(({ name }) => String(Block.of(name)))).toEqual(
      blocksArray.map(({ defaultState }) => VERSIONS[775].state(defaultState)),
    );
  });
});

describe("a world's blocks", () => {
  test("the default world is flat, with grass at 63 and the spawn above it", async () => {
    const world = (await startServer()).server.defaultWorld;
    const types = [-65, -64, 0, 62, 63, 64, 320].map(
      (y) => world.getBlock({ x: -7.5, y, z: 9e6 }).type,
    );
    expect(types).toEqual(["air", "bedrock", "stone", "dirt", "grass_block", "air", "air"]);
    expect(world.spawnLocation).toMatchObject({ x: 0.5, y: 64, z: 0.5 });
    expect(world.highestBlockY(100, -100)).toBe(63);
  });

  test("a change touches one block of one chunk", async () => {
    const world = (await startServer()).server.defaultWorld;
    world.setBlock({ x: -0.5, y: 63.9, z: -0.5 }, "minecraft:gold_block");
    expect(world.getBlock({ x: -1, y: 63, z: -1 }).type).toBe("gold_block");
    expect(world.getBlock({ x: 15, y: 63, z: 15 }).type).toBe("grass_block");
  });

  test("bad positions are refused by name", async () => {
    const world = (await startServer()).server.defaultWorld;
    expect(() => world.setBlock({ x: 0, y: 320, z: 0 }, "stone")).toThrow("from y = -64 to 319");
    expect(() => world.getBlock({ x: NaN, y: 0, z: 0 })).toThrow("x must be a finite number");
    expect(() => world.getBlock({ x: 0, y: 0, z: 1e9 })).toThrow("worlds end at");
    expect(() => world.fill({ x: 0, y: 0, z: 0 }, { x: 1e5, y: 0, z: 1e5 }, "air")).toThrow(
      "chunks",
    );
  });

  test("blocks read back as they were set, through every palette size and repacking", async () => {
    const server = await startServer();
    const ids = [...BLOCK_TYPES.keys()];
    const point = fc.record({
      x: fc.integer({ min: -2, max: 15 }),
      y: fc.integer({ min: 48, max: 65 }),
      z: fc.integer({ min: 0, max: 15 }),
    });
    const edits = fc.array(fc.tuple(point, fc.nat(2000)), { maxLength: 900, size: "max" });
    const property = fc.asyncProperty(
      edits,
      fc.constantFrom(2, 5, 40, 1100),
      async (list, variety) => {
        const world = await server.server.worlds.create("scratch", { stored: false });
        const model = new Map<string, string>();
        for (const [at, number] of list) {
          world.setBlock(at, ids[number % variety]);
          model.set(JSON.stringify(at), ids[number % variety]);
        }
        const copy = await server.server.worlds.create("copy", { template: world });
        for (const each of [world, copy]) {
          const read = [...model.keys()].map((at) => each.getBlock(JSON.parse(at)).type);
          expect(read).toEqual([...model.values()]);
          await server.server.worlds.delete(each);
        }
      },
    );
    await fc.assert(property, { numRuns: 40, seed: 1 });
  });

  test("one block can be changed more often than a palette has room for", async () => {
    const world = (await startServer()).server.defaultWorld;
    const at = { x: 1, y: 63, z: 1 };
    for (const { id, states } of BLOCK_TYPES.values()) {
      for (const { name, values } of states) {
        for (const value of values) world.setBlock(at, Block.of(id, { [name]: value }));
      }
    }
    world.setBlock(at, "sand");
    expect([world.getBlock(at).type, world.getBlock({ ...at, x: 2 }).type]).toEqual([
      "sand",
      "grass_block",
    ]);
  });

  test("fill takes both corners, in any order, and nothing else", async () => {
    const world = (await startServer()).server.defaultWorld;
    world.fill({ x: 20, y: 100, z: 17 }, { x: -17, y: 79, z: -1 }, "glass");
    for (const x of [-18, -17, 0, 20, 21]) {
      for (const y of [78, 79, 80, 95, 96, 100, 101]) {
        for (const z of [-2, -1, 8, 17, 18]) {
          const isInside = x >= -17 && x <= 20 && y >= 79 && y <= 100 && z >= -1 && z <= 17;
          expect(world.getBlock({ x, y, z }).type).toBe(isInside ? "glass" : "air");
        }
      }
    }
  });
});

test("a Location is an immutable, finite value", async () => {
  const { server } = await startServer();
  const here = new Location(server.defaultWorld, 1, 2, 3, 270, 120);
  expect(here.toJSON()).toEqual({ world: "world", x: 1, y: 2, z: 3, yaw: -90, pitch: 90 });
  expect(() => Object.assign(here, { x: 5 })).toThrow(TypeError);
  expect(() => here.add(Infinity, 0, 0)).toThrow("x must be a finite number");
  expect(here.add({ y: 4 }).add(3, 0, 0).distanceTo(here)).toBe(5);
  expect(here.distanceTo(here.with({ world: await server.worlds.create("other") }))).toBe(Infinity);
  const { direction } = here.facing({ x: -2, y: 6, z: 3 });
  expect([direction.x, direction.y, direction.z].map((n) => Math.round(n * 10))).toEqual([
    -6, 8, 0,
  ]);
});
