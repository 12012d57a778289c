import minecraftData from "minecraft-data";
import { Block } from "pailkit";
import { expect, test } from "vitest";
import { bodyAt, shapeOf, sweep } from "../../dist/protocol/shapes.js";
import { startServer } from "../support/server.js";

async function setUp() {
  const server = await startServer();
  return { server, robin: await server.join("Robin"), world: server.server.defaultWorld };
}

test("every block state has the shape that minecraft-data gives it", () => {
  const { blocksArray, blockCollisionShapes } = minecraftData("26.1");
  const text = (boxes) => boxes.map((box) => box.map((at) => at.toFixed(4))).join();
  const wrong = [];
  for (const { name, states, minStateId, maxStateId } of blocksArray) {
    const ids = blockCollisionShapes.blocks[name];
    for (let index = 0; index <= maxStateId - minStateId; index++) {
      let rest = index;
      const values = states.toReversed().map(({ name, values = [true, false], num_values }) => {
        const value = values[rest % num_values];
        rest = Math.floor(rest / num_values);
        return [name, value];
      });
      const block = Block.of(name, Object.fromEntries(values));
      const expected = blockCollisionShapes.shapes[Array.isArray(ids) ? ids[index] : ids];
      if (text(shapeOf(block)) !== text(expected)) wrong.push(String(block));
    }
  }
  expect(wrong).toEqual([]);
});

test("a swept body stops at the first shape, however fast it goes", () => {
  const blocks = (x, y) => Block.of(y === 0 ? "oak_fence" : x === 40 ? "glass_pane" : "air");
  const body = bodyAt({ x: 0.5, y: 50, z: 0.5 }, 0.6, 1.8);
  const { x, y, z } = sweep(blocks, body, { x: 90, y: -90, z: 0 });
  expect([y, z]).toEqual([-48.5, 0]);
  expect(x).toBeCloseTo(40 + 7 / 16 - 0.8);
});

test("a ray meets real shapes: over a slab, through a flower, and into the top of a fence", async () => {
  const { world } = await setUp();
  world.setBlock({ x: 3, y: 64, z: 2 }, "stone_slab");
  world.setBlock({ x: 3, y: 64, z: 3 }, "poppy");
  world.setBlock({ x: 3, y: 64, z: 5 }, "oak_fence");
  const along = (y) => world.rayTrace({ x: 3.5, y, z: 0.5 }, 30);
  expect(along(64.4)).toMatchObject({
    distance: 1.5,
    face: "north",
    block: { type: "stone_slab" },
  });
  expect(along(64.6)).toMatchObject({ distance: 4.875, entity: null, location: { z: 5.375 } });
  expect(along(65.4).position).toMatchObject({ x: 3, y: 64, z: 5 });
  expect(along(65.6)).toBeNull();
  expect(world.rayTrace({ x: 3.5, y: 64.6, z: 0.5 }, 4.8)).toBeNull();
  expect(world.rayTrace({ x: -3.5, y: 70, z: -9, pitch: 90 }, 30)).toMatchObject({
    distance: 6,
    face: "up",
  });
  expect(() => world.rayTrace({ x: 0, y: 70, z: 0 }, Infinity)).toThrow("from 0 to 1024");
});

test("a ray from a player's eyes meets the nearest other entity, unless a block is first", async () => {
  const { world, robin } = await setUp();
  const [far, near] = [8.5, 4.5].map((z) => world.spawn("villager", { x: 0.5, y: 64, z }));
  const trace = (options?) => world.rayTrace(robin.player.eyeLocation, 30, options);
  expect(trace().entity).toBe(near);
  expect(trace().distance).toBeCloseTo(3.7);
  expect(trace({ entities: (entity) => entity !== near }).entity).toBe(far);
  expect(trace({ entities: false })).toBeNull();
  world.setBlock({ x: 0, y: 65, z: 2 }, "stone");
  expect(trace().block.type).toBe("stone");
  expect(trace({ blocks: false }).entity).toBe(near);
});
