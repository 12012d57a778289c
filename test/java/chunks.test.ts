import { ChunkFramer } from "#internal/gateways/java/chunks/chunks.js";
import fc from "fast-check";
import { Block, type World } from "pailkit";
import { expect, onTestFinished, test, vi } from "vitest";
import type { StrictClient } from "./strict/client.js";
import { startJava, stateId } from "./support.js";

const at = (x: number, y: number, z: number) => ({ x, y, z });
const [WORLD_SURFACE, MOTION_BLOCKING, NO_LEAVES] = [1, 4, 5];

/** Joins, and waits for the chunks around the spawn. */
async function look(build: (world: World) => void = () => {}) {
  const started = await startJava({}, { settings: { world: { viewDistance: 3 } } });
  build(started.world);
  const client = await started.join("Robin");
  await client.until(() => client.game.chunks.size >= 49);
  return { ...started, client };
}

const light = ({ game }: StrictClient, x: number, y: number, z: number) => {
  const chunk = game.chunkAt(x, z)!;
  return { sky: chunk.skyLight(x, y, z), block: chunk.blockLight(x, y, z) };
};

test("a flat chunk has its blocks, counts, heightmaps and daylight", async () => {
  const { client } = await look();
  const chunk = client.game.chunkAt(-1, -1)!;
  expect([63, 64].map((y) => chunk.state(-1, y, -1))).toEqual([stateId("grass_block"), 0]);
  expect(chunk.sections.slice(7, 9)).toMatchObject([{ blocks: 4096, fluids: 0 }, { blocks: 0 }]);
  for (const type of [WORLD_SURFACE, MOTION_BLOCKING, NO_LEAVES]) {
    expect(chunk.heightmaps.get(type)).toEqual(Array(256).fill(128));
  }
  expect([63, 64, 319].map((y) => chunk.skyLight(-1, y, -1))).toEqual([0, 15, 15]);
});

test("fluids are counted, heightmaps differ, and a chest has its block entity", async () => {
  const { client } = await look((world) => {
    world.setBlock(at(3, 64, 2), "water");
    world.setBlock(at(4, 64, 2), "oak_slab[waterlogged=true]");
    world.setBlock(at(5, 64, 2), "poppy");
    world.setBlock(at(6, 70, 2), "oak_leaves");
    world.setBlock(at(7, 64, 2), "chest");
  });
  const chunk = client.game.chunkAt(0, 0)!;
  expect(chunk.sections[8]).toMatchObject({ blocks: 5, fluids: 2 });
  const heights = (type: number) => chunk.heightmaps.get(type)!.slice(2 * 16 + 3, 2 * 16 + 7);
  expect(heights(WORLD_SURFACE)).toEqual([129, 129, 129, 135]);
  expect(heights(MOTION_BLOCKING)).toEqual([129, 129, 128, 135]);
  expect(heights(NO_LEAVES)).toEqual([129, 129, 128, 128]);
  expect(chunk.blockEntities).toEqual([
    { x: 7, y: 64, z: 2, type: 1, typeName: "chest", data: null },
  ]);
});

test.each([2, 16, 17, 100, 256, 257, 1000])("a section of %i kinds of block", async (kinds) => {
  const blocks = Array.from({ length: kinds - 1 }, (_, i) => {
    const sides = ["none", "side", "up"];
    const [east, north, south, west] = [1, 3, 9, 27].map(
      (place) => sides[Math.floor(i / place) % 3],
    );
    return Block.of("redstone_wire", { east, north, south, west, power: Math.floor(i / 81) });
  });
  const place = (i: number) => [-16 + (i % 16), 80 + (i >> 8), (i >> 4) % 16] as const;
  const { client } = await look((world) =>
    blocks.forEach((block, i) => world.setBlock(at(...place(i)), block)),
  );
  expect(blocks.map((_, i) => client.game.stateAt(...place(i)))).toEqual(blocks.map(stateId));
  expect(client.game.stateAt(-1, 95, 15)).toBe(0);
});

test("light fades under a roof and around a lamp, across the borders of chunks", async () => {
  const { client } = await look((world) => {
    world.fill(at(12, 67, -30), at(50, 67, 30), "stone");
    world.setBlock(at(31, 64, 0), "torch");
    world.setBlock(at(-20, 64, 0), "redstone_lamp[lit=true]");
    world.setBlock(at(-20, 64, 30), "campfire[lit=false]");
  });
  expect([11, 12, 15, 16, 25, 26].map((x) => light(client, x, 64, 0).sky)).toEqual([
    15, 14, 11, 10, 1, 0,
  ]);
  expect([31, 32, 44, 45].map((x) => light(client, x, 64, 0).block)).toEqual([14, 13, 1, 0]);
  expect(light(client, 31, 66, -1).block).toBe(11);
  expect(light(client, 31, 68, 0)).toEqual({ sky: 15, block: 0 });
  expect([0, 30].map((z) => light(client, -20, 65, z).block)).toEqual([14, 0]);
});

test("light is what spreading it a block at a time gives, among random blocks", async () => {
  const KINDS = { stone: [15, 0], water: [1, 0], glass: [0, 0], glowstone: [15, 15], air: [0, 0] };
  const [LOW, HIGH, REACH] = [58, 84, 31];
  const corner = fc.record({
    x: fc.integer({ min: -12, max: 18 }),
    y: fc.integer({ min: 60, max: 78 }),
    z: fc.integer({ min: -12, max: 18 }),
  });
  const boxes = fc.sample(
    fc.tuple(
      corner,
      fc.nat(9),
      fc.nat(2),
      fc.nat(9),
      fc.constantFrom("stone", ...Object.keys(KINDS)),
    ),
    { seed: 1, numRuns: 120 },
  );
  const { client, world } = await look((world) => {
    for (const [from, dx, dy, dz, type] of boxes) {
      world.fill(
        from,
        type === "glowstone" ? from : at(from.x + dx, from.y + dy, from.z + dz),
        type,
      );
    }
  });

  type Cell = { x: number; y: number; z: number; opacity: number; sky: number; block: number };
  const cells = new Map<string, Cell>();
  for (let x = -16; x <= REACH; x++) {
    for (let z = -16; z <= REACH; z++) {
      for (let y = HIGH, open = true; y >= LOW; y--) {
        const [opacity, block] = KINDS[world.getBlock(at(x, y, z)).type] ?? KINDS.stone;
        open &&= opacity === 0;
        cells.set(`${x} ${y} ${z}`, { x, y, z, opacity, sky: open ? 15 : 0, block });
      }
    }
  }
  const sides = [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
    [0, 0, 1],
    [0, 0, -1],
  ];
  const linked = Array.from(cells.values(), (cell) => {
    const around = sides.map(([x, y, z]) => cells.get(`${cell.x + x} ${cell.y + y} ${cell.z + z}`));
    return [cell, around.filter((other) => other !== undefined)] as const;
  });
  for (let round = 0; round < 15; round++) {
    for (const [cell, around] of linked) {
      for (const other of around) {
        cell.sky = Math.max(cell.sky, other.sky - Math.max(1, cell.opacity));
        cell.block = Math.max(cell.block, other.block - Math.max(1, cell.opacity));
      }
    }
  }
  const middle = [...cells.values()].filter(({ x, z }) => x >> 4 === 0 && z >> 4 === 0);
  const wrong = middle.filter(({ x, y, z, sky, block }) => {
    const sent = light(client, x, y, z);
    return sent.sky !== sky || sent.block !== block;
  });
  expect(wrong.slice(0, 3)).toEqual([]);
  expect(new Set(middle.map(({ sky }) => sky)).size).toBeGreaterThan(8);
  expect(new Set(middle.map(({ block }) => block)).size).toBe(16);
});

test("a later player gets the blocks and the light as they are by then", async () => {
  const { client, world, join } = await look();
  world.setBlock(at(-1, 64, 0), "glowstone");
  world.fill(at(-18, -2, -18), at(-17, 1, -18), "gold_block");
  await client.until(() => client.game.stateAt(-1, 64, 0) === stateId("glowstone"));
  expect(client.all("section_blocks_update").flatMap(({ changes }) => changes)).toHaveLength(8);
  expect([-2, 1].map((y) => client.game.stateAt(-17, y, -18))).toEqual(
    Array(2).fill(stateId("gold_block")),
  );
  expect(light(await join("Sam"), 0, 64, 0).block).toBe(14);
});

test("chunks that wait for their light arrive as they are by then, or not at all if left behind", async () => {
  const { server, client, world } = await look();
  // Each chunk now seems to take a whole tick.
  const now = performance.now.bind(performance);
  const { chunk } = ChunkFramer.prototype;
  let spent = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now() + spent);
  vi.spyOn(ChunkFramer.prototype, "chunk").mockImplementation(function (
    this: ChunkFramer,
    ...args
  ) {
    spent += 50;
    return chunk.apply(this, args);
  });
  onTestFinished(() => void vi.restoreAllMocks());

  client.player.teleport(at(1000, 64, 0));
  await server.tick(3);
  expect(spent).toBe(3 * 50);
  client.player.teleport(at(2000, 64, 0));
  await server.tick(3);
  world.setBlock(at(2048, 64, 48), "stone");
  const corner = await client.until(() => client.game.chunkAt(2048, 48));
  expect(corner.state(2048, 64, 48)).toBe(stateId("stone"));
  expect(client.all("level_chunk_with_light").filter(({ x }) => x > 50 && x < 70)).toHaveLength(3);
});

test("an island in the void is lit from below too", async () => {
  const { plugin, client } = await look();
  const world = await plugin.server.worlds.create("void", { generator: "void", stored: false });
  world.fill(at(0, 63, 0), at(4, 63, 4), "stone");
  client.player.teleport({ world, x: 2, y: 64, z: 2 });
  await client.next("respawn");
  await client.spawned();
  expect([64, 62, -64].map((y) => light(client, 2, y, 2).sky)).toEqual([15, 12, 12]);
});
