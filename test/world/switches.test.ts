import { BLOCK_TYPES } from "#internal/minecraft/blocks/types.js";
import { PlayerInteractEvent, PlayerStepOnEvent } from "pailkit";
import { expect, test } from "vitest";
import { PROTOCOLS } from "../java/strict/version.js";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const AT = { x: 2, y: 64, z: 0 };
const ABOVE = { ...AT, y: 65 };
const ON = { x: 2.5, y: 64, z: 0.5 };
const OFF = { x: 0.5, y: 64, z: 0.5 };

async function setUp(interactiveBlocks = true) {
  const server = await startServer({ settings: { world: { viewDistance: 1 } } });
  const plugin = await server.addPlugin();
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
  const { world } = robin.player;
  world.rules = { interactiveBlocks };
  const steps: string[] = [];
  plugin.on(PlayerStepOnEvent, ({ block, position }) => steps.push(`${block.type} ${position.x}`));
  return {
    server,
    plugin,
    robin,
    sam,
    world,
    steps,
    states: (at = AT) => world.getBlock(at).states,
  };
}

test.each([
  ["oak_door", "open", "block.wooden_door.open", "block.wooden_door.close"],
  ["waxed_copper_door", "open", "block.copper_door.open", "block.copper_door.close"],
  [
    "warped_trapdoor",
    "open",
    "block.nether_wood_trapdoor.open",
    "block.nether_wood_trapdoor.close",
  ],
  ["birch_fence_gate", "open", "block.fence_gate.open", "block.fence_gate.close"],
  ["lever", "powered", "block.lever.click", "block.lever.click"],
])(
  "%s moves to and fro with its sounds, also in adventure mode",
  async (type, state, ...sounds) => {
    const { robin, sam, world, states } = await setUp();
    robin.player.gameMode = "adventure";
    world.setBlock(AT, type);
    for (const expected of [true, false]) {
      await robin.useBlock(AT);
      expect(states()[state]).toBe(expected);
    }
    expect([robin.sounds, sam.sounds]).toEqual([sounds, sounds]);
  },
);

test.each([true, false])("with the rule %s, what moves by hand is all but iron", async (isOn) => {
  const { robin, world, states } = await setUp(isOn);
  for (const type of [...BLOCK_TYPES.keys()].filter((id) =>
    /door$|_gate$|_button$|^lever$/.test(id),
  )) {
    world.setBlock(AT, type);
    await robin.useBlock(AT);
    expect(states().open ?? states().powered, type).toBe(isOn && !type.startsWith("iron"));
  }
  expect(robin.sounds.length > 0).toBe(isOn);
});

test("both halves of a door move, unless a plugin cancels; a hidden player is not heard", async () => {
  const { plugin, robin, sam, world, states } = await setUp();
  world.setBlock(AT, "oak_door");
  world.setBlock(ABOVE, "oak_door[half=upper]");
  sam.player.hidePlayer(robin.player);
  await robin.useBlock(ABOVE);
  plugin.on(PlayerInteractEvent, (event) => event.cancel());
  await robin.useBlock(AT);
  expect([states().open, states(ABOVE).open, sam.sounds]).toEqual([true, true, []]);
});

test("a gate swings away from the player", async () => {
  const { robin, world, states } = await setUp();
  world.setBlock(AT, "oak_fence_gate[facing=west]");
  await robin.move({ ...OFF, yaw: -90 });
  await robin.useBlock(AT);
  expect(states()).toMatchObject({ facing: "east", open: true });
});

test.each([
  ["stone_button", 20],
  ["oak_button", 30],
])("%s comes back after %i ticks, however often it is pressed", async (type, ticks) => {
  const { server, robin, world, states } = await setUp();
  world.setBlock(AT, type);
  await robin.useBlock(AT);
  await server.tick(ticks - 1);
  await robin.useBlock(AT);
  expect(states().powered).toBe(true);
  await server.tick();
  expect([states().powered, robin.sounds.length]).toEqual([false, 2]);
});

test("a button is not saved pressed when its world is unloaded", async () => {
  const { plugin, robin } = await setUp();
  const { worlds } = plugin.server;
  const plots = await worlds.create("plots", { rules: { interactiveBlocks: true } });
  plots.setBlock(AT, "oak_button");
  robin.player.teleport(plots.spawnLocation);
  await robin.useBlock(AT);
  expect(plots.getBlock(AT).states.powered).toBe(true);
  await worlds.unload(plots);
  expect((await worlds.create("plots")).getBlock(AT).states.powered).toBe(false);
});

test.each([
  ["stone_pressure_plate", "powered", true],
  ["light_weighted_pressure_plate", "power", true],
  ["tripwire", "powered", true],
  ["stone_pressure_plate", "powered", false],
])("%s is stepped on once, and is %s meanwhile if the rule is %s", async (type, state, isOn) => {
  const { server, robin, world, steps, states } = await setUp(isOn);
  world.setBlock(AT, type);
  await robin.move({ ...ON, y: 64.6 });
  expect(steps).toEqual([]);
  await robin.move(ON);
  await robin.move({ ...ON, x: 2.7 });
  await server.tick(45);
  expect([steps, Boolean(states()[state])]).toEqual([[`${type} 2`], isOn]);
  await robin.move(OFF);
  await server.tick(20);
  expect([Boolean(states()[state]), robin.sounds.length]).toEqual([false, isOn ? 2 : 0]);
  await robin.move(ON);
  expect(steps).toHaveLength(2);
});

test("a cancelled step presses nothing, a teleport pad works each time, and a spectator is not felt", async () => {
  const { plugin, robin, world, steps, states } = await setUp();
  world.setBlock(AT, "oak_pressure_plate");
  plugin.on(PlayerStepOnEvent, (event) => (event.cancelled = event.player.teleport(OFF)));
  await robin.move(ON);
  await robin.move(ON);
  robin.player.gameMode = "spectator";
  await robin.move(ON);
  expect([steps.length, states().powered]).toEqual([2, false]);
});

test.each(PROTOCOLS)(
  "protocol %i: a door opens for all, and its opener's game has made the sound",
  async (version) => {
    const { server, world, join } = await startJava();
    world.rules = { interactiveBlocks: true };
    world.setBlock(AT, "oak_door");
    world.setBlock(ABOVE, "oak_door[half=upper]");
    const clients = [await join("Robin", { version }), await join("Sam", { version })];
    clients[0].useOn(AT);
    await clients[0].roundTrip();
    await server.tick();
    for (const client of clients) {
      await client.roundTrip();
      expect(client.game.blockAt(2, 65, 0)).toContain("open=true");
    }
    expect(
      clients.map(({ packets }) => packets.filter(({ name }) => name === "sound").length),
    ).toEqual([0, 1]);
  },
);
