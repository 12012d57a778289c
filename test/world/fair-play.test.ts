import { digTicks } from "#internal/minecraft/blocks/digging.js";
import { BLOCK_TYPES } from "#internal/minecraft/blocks/types.js";
import { BlockPlaceEvent, ItemStack } from "pailkit";
import { describe, expect, test } from "vitest";
import { PROTOCOLS } from "../java/strict/version.js";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const START = { x: 0.5, y: 64, z: 0.5 };
const WALL = [
  { x: 2, y: 64, z: -4 },
  { x: 2, y: 67, z: 4 },
] as const;
const STONE = { x: 2, y: 65, z: 0 };

async function setUp(fairPlay = true) {
  const server = await startServer({ settings: { world: { viewDistance: 1 } } });
  const robin = await server.join("Robin");
  const { world } = robin.player;
  world.rules = { fairPlay };
  await server.tick(3);
  /** Makes one move in each tick, until one is refused. */
  const play = async (ticks: number, at: (tick: number) => object) => {
    for (let tick = 1; tick <= ticks && robin.refusals.length === 0; tick++) {
      await robin.move({ ...START, ...at(tick) });
      await server.tick();
    }
  };
  return { server, robin, player: robin.player, world, play };
}

describe.each([true, false])("with fairPlay %s", (isOn) => {
  const refused = (...reasons: string[]) => (isOn ? reasons : []);

  test.each([
    ["stone", 0.2],
    ["stone", 3],
    ["glass_pane[north=true,south=true]", 1.2],
    ["oak_door[facing=east]", 0.25],
  ])("walking through %s in steps of %d", async (block, step) => {
    const { robin, player, world, play } = await setUp(isOn);
    world.fill(...WALL, block);
    await play(3 / step, (tick) => ({ x: START.x + tick * step }));
    expect(robin.refusals).toEqual(refused("move: through a block"));
    expect(player.location.x < 2.5).toBe(isOn);
  });

  test("sinking through the floor, and walking under a block at head height", async () => {
    const { robin, player, world } = await setUp(isOn);
    world.setBlock({ x: 1, y: 65, z: 0 }, "stone");
    player.teleport(START);
    await robin.move({ ...START, y: 62 });
    await robin.move({ ...START, x: 1.5 });
    expect(robin.refusals).toEqual(refused("move: through a block", "move: through a block"));
  });

  test.each([
    ["staying up after a jump", () => ({ y: 65 })],
    ["staying just above the ground", () => ({ y: 64.4 })],
    ["rising", (tick) => ({ y: 64 + tick / 5 })],
    ["leaping", () => ({ y: 67 })],
    ["gliding", (tick) => ({ x: tick / 5, y: 65.2 })],
  ])("%s", async (_name, at) => {
    const { robin, player, play } = await setUp(isOn);
    await play(30, at);
    expect(robin.refusals).toEqual(refused("move: hovering"));
    expect(player.location.y === 64).toBe(isOn);
  });

  test("hitting and using what is behind a wall", async () => {
    const { server, robin, world } = await setUp(isOn);
    const pig = world.spawn("pig", { x: 3.5, y: 64, z: 0.5 }, { health: 10 });
    const chest = { x: 3, y: 64, z: 1 };
    world.fill(...WALL, "glass");
    world.setBlock(chest, "chest");
    await robin.attack(pig);
    await robin.useBlock(chest);
    expect(robin.refusals).toEqual(
      refused("attack: through a block", "use_block: through a block"),
    );
    expect(pig.health).toBe(isOn ? 10 : 9);
    world.fill({ ...WALL[0], y: 65 }, WALL[1], "air");
    world.setBlock({ x: 2, y: 64, z: 0 }, "oak_fence[north=true,south=true]");
    await server.tick(10);
    await robin.attack(pig);
    expect(pig.health).toBe(isOn ? 9 : 8);
  });

  test("digging stone by hand in a third of its time, and with no start", async () => {
    const { server, robin, world } = await setUp(isOn);
    world.setBlock(STONE, "stone");
    await robin.breakBlock({ x: 1, y: 63, z: 0 });
    await robin.hitBlock(STONE);
    await server.tick(50);
    await robin.breakBlock(STONE);
    expect(robin.refusals).toEqual(refused("break_block: too fast", "break_block: too fast"));
    expect(world.getBlock(STONE).type).toBe(isOn ? "stone" : "air");
  });

  test("a client that does not time its digging asks the server to wait", async () => {
    const { server, robin, world } = await setUp(isOn);
    world.setBlock(STONE, "dirt");
    await robin.hitBlock(STONE);
    await robin.send({ type: "break_block", ...STONE, wait: true });
    await server.tick(14);
    expect(world.getBlock(STONE).type).toBe(isOn ? "dirt" : "air");
    await server.tick();
    expect([world.getBlock(STONE).type, robin.refusals]).toEqual(["air", []]);
  });
});

// In seconds, by the formula of Minestom's BlockBreakCalculation. But a tool of too low a tier keeps its
// speed, as in the game's item data.
test.each([
  ["stone", "", 0, 0, 7.5],
  ["stone", "wooden_pickaxe", 0, 0, 1.15],
  ["stone", "diamond_pickaxe", 5, 2, 0],
  ["obsidian", "diamond_pickaxe", 0, 0, 9.4],
  ["obsidian", "iron_pickaxe", 0, 0, 41.7],
  ["oak_log", "", 0, 0, 3],
  ["white_wool", "shears", 0, 0, 0.25],
  ["cobweb", "iron_sword", 0, 0, 0.4],
])(
  "%s with '%s', efficiency %i and haste %i takes %d s",
  (block, tool, efficiency, haste, seconds) => {
    expect(digTicks(BLOCK_TYPES.get(block), tool, efficiency, haste) / 20).toBe(seconds);
  },
);

test("whoever may fly can hover, and a spectator goes through walls", async () => {
  const { robin, player, world, play } = await setUp();
  world.fill(...WALL, "stone");
  player.allowFlight = true;
  await play(30, () => ({ y: 67 }));
  player.gameMode = "spectator";
  await play(10, (tick) => ({ x: tick / 2, y: 65 }));
  expect(robin.refusals).toEqual([]);
});

test("one who was pushed, or whose floor went, does not stay up for good", async () => {
  for (const cause of ["push", "floor"]) {
    const { robin, player, world, play } = await setUp();
    await robin.move(START);
    if (cause === "push") player.velocity = { x: 0, y: 1, z: 0 };
    else world.fill({ x: -3, y: 50, z: -3 }, { x: 3, y: 63, z: 3 }, "air");
    await play(15, (tick) => ({ x: tick / 50, y: cause === "push" ? 68 : 64 }));
    expect(robin.refusals).toEqual([]);
    await play(60, (tick) => ({ x: tick / 50, y: cause === "push" ? 68 : 64 }));
    expect(robin.refusals).toEqual(["move: hovering"]);
  }
});

test("a swimmer crawls through a gap, and a builder stands on a block that was cancelled", async () => {
  const { server, robin, player, world, play } = await setUp();
  world.setBlock(START, "water");
  world.fill({ x: 1, y: 65, z: 0 }, { x: 4, y: 65, z: 0 }, "stone");
  await play(30, (tick) => ({ x: 0.5 + tick / 6 }));
  (await server.addPlugin()).on(BlockPlaceEvent, (event) => event.cancel());
  player.teleport({ ...START, z: 5.5 });
  player.inventory.heldItem = new ItemStack("stone");
  await robin.move({ ...START, y: 65.2, z: 5.5 });
  await robin.placeBlock({ ...START, z: 5 });
  for (const y of [65, 65.42, 66.2]) await robin.move({ ...START, y, z: 5.5 });
  expect(robin.refusals).toEqual([]);
});

test("a hit lands on one who has only just gone round a corner", async () => {
  const { server, robin, world } = await setUp();
  world.fill({ ...WALL[0], z: -1 }, { ...WALL[1], z: 0 }, "stone");
  const pig = world.spawn("pig", { x: 3.5, y: 64, z: 2.5 }, { health: 10 });
  for (const z of [1.5, 0.5, 0]) pig.teleport({ x: 3.5, y: 64, z });
  await robin.attack(pig);
  await server.tick(21);
  await robin.attack(pig);
  expect([pig.health, robin.refusals]).toEqual([9, ["attack: through a block"]]);
});

describe.each(PROTOCOLS)("protocol %i", (version) => {
  test("a walk into a wall is put back, and a dig counts by the client's ticks after a stall", async () => {
    const { server, world, join } = await startJava();
    world.fill(...WALL, "oak_planks");
    world.rules = { fairPlay: true };
    const client = await join("Robin", { version });
    client.move(3.5, 64, 0.5);
    await client.until(() => client.game.teleports.length === 2);
    expect(client.player.location.x).toBe(0.5);
    const dig = async (at, ticks: number) => {
      client.dig("start", at);
      for (let tick = 0; tick < ticks; tick++) client.endTick();
      client.dig("finish", at);
      await client.roundTrip();
      return world.getBlock(at).type;
    };
    await server.tick(60);
    expect([await dig(STONE, 0), await dig(STONE, 60)]).toEqual(["oak_planks", "air"]);
  });
});
