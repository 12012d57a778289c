import { BlockBreakEvent, BlockPlaceEvent, ItemStack, PlayerInteractEvent } from "pailkit";
import { expect, test, vi } from "vitest";
import { startServer } from "../support/server.js";

const GROUND = { x: 2, y: 63, z: 0 };
const ABOVE = { x: 2, y: 64, z: 0 };

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const robin = await server.join("Robin");
  await server.tick(4);
  const sent = vi.spyOn(robin.client.world, "changeBlocks");
  const corrections = () =>
    sent.mock.calls.flatMap(([{ changes }]) => changes.map(({ y, block }) => `${y} ${block.type}`));
  const { inventory, world } = robin.player;
  return { server, plugin, robin, inventory, world, corrections };
}

test("survival gets what it breaks and uses up what it places, and others see both", async () => {
  const { server, robin, inventory } = await setUp();
  const sam = await server.join("Sam");
  await server.tick();
  await robin.breakBlock(GROUND);
  expect(String(inventory.heldItem)).toBe("1 x grass_block");
  await robin.useBlock({ x: 3, y: 63, z: 0 }, "up");
  expect(inventory.heldItem).toBeNull();
  await server.tick();
  const seen = [GROUND, { x: 3, y: 64, z: 0 }].map((at) => sam.world.getBlock(at)?.type);
  expect(seen).toEqual(["air", "grass_block"]);
});

test("creative keeps its stack, gets no drops, and alone breaks bedrock", async () => {
  const { robin, inventory, world } = await setUp();
  world.setBlock(GROUND, "bedrock");
  await robin.breakBlock(GROUND);
  expect(world.getBlock(GROUND).type).toBe("bedrock");
  robin.player.gameMode = "creative";
  inventory.heldItem = new ItemStack("stone");
  await robin.useBlock(GROUND, "up");
  await robin.breakBlock(GROUND);
  expect([world.getBlock(GROUND).type, world.getBlock(ABOVE).type]).toEqual(["air", "stone"]);
  expect(inventory.getContents().filter(Boolean).map(String)).toEqual(["1 x stone"]);
});

test.each(Object.entries({ BlockBreakEvent, BlockPlaceEvent, PlayerInteractEvent }))(
  "a cancelled %s is undone on the client",
  async (_name, type) => {
    const { plugin, robin, inventory, world, corrections } = await setUp();
    plugin.on(type as typeof BlockBreakEvent, (event) => event.cancel());
    inventory.heldItem = new ItemStack("stone", 2);
    await (type === BlockBreakEvent ? robin.breakBlock(GROUND) : robin.useBlock(GROUND, "up"));
    expect(corrections()).toEqual([
      "63 grass_block",
      ...(type === BlockBreakEvent ? [] : ["64 air"]),
    ]);
    expect([world.getBlock(GROUND).type, world.getBlock(ABOVE).type]).toEqual([
      "grass_block",
      "air",
    ]);
    expect(inventory.getContents().filter(Boolean).map(String)).toEqual(["2 x stone"]);
  },
);

test("what is out of reach, out of bounds or not allowed reaches no plugin", async () => {
  const { server, plugin, robin, inventory, world, corrections } = await setUp();
  const heard = vi.fn();
  for (const type of [BlockBreakEvent, BlockPlaceEvent])
    plugin.on(type as typeof BlockBreakEvent, heard);
  inventory.heldItem = new ItemStack("stone");
  await robin.breakBlock({ x: 7, y: 63, z: 0 });
  await robin.useBlock({ x: 7, y: 63, z: 0 }, "up");
  await robin.useBlock({ x: 2, y: 66, z: 0 }, "up");
  await robin.useBlock({ x: 0, y: 63, z: 0 }, "up");
  for (const gameMode of ["adventure", "spectator"] as const) {
    robin.player.gameMode = gameMode;
    await robin.breakBlock(GROUND);
    await robin.useBlock(GROUND, "up");
  }
  robin.player.gameMode = "survival";
  world.bounds = { minX: -1, minZ: -1, maxX: 1, maxZ: 1 };
  await server.tick(4);
  await robin.breakBlock(GROUND);
  await robin.useBlock({ x: 1, y: 63, z: 0 }, "east");
  expect(heard).not.toHaveBeenCalled();
  expect(corrections()).toHaveLength(16);
});

test("a client is told nothing of a block that it was not sent", async () => {
  const { robin, corrections } = await setUp();
  for (const x of [5000, 2 ** 32, 1e15]) await robin.send({ type: "break_block", x, y: 63, z: 0 });
  await robin.breakBlock({ x: 0, y: 999, z: 0 });
  expect(corrections()).toEqual([]);
});

test("a player is in the way of a block, unless that would give a hidden one away", async () => {
  const { server, robin, inventory, world } = await setUp();
  const sam = await server.join("Sam");
  sam.player.teleport({ x: 2.5, y: 64, z: 0.5 });
  inventory.heldItem = new ItemStack("stone");
  await robin.useBlock(GROUND, "up");
  expect(world.getBlock(ABOVE).type).toBe("air");
  robin.player.hidePlayer(sam.player);
  await robin.useBlock(GROUND, "up");
  expect(world.getBlock(ABOVE).type).toBe("stone");
});

test("clicks tell the block, the face and the item, also in adventure mode", async () => {
  const { plugin, robin, inventory } = await setUp();
  const heard: unknown[] = [];
  plugin.on(PlayerInteractEvent, ({ action, block, position, face, item }) =>
    heard.push([action, block?.type, position?.x, face, item?.type]),
  );
  robin.player.gameMode = "adventure";
  inventory.heldItem = new ItemStack("compass");
  await robin.hitBlock(GROUND, "up");
  await robin.useBlock(GROUND, "north");
  await robin.useItem();
  expect(heard).toEqual([
    ["left_click_block", "grass_block", 2, "up", "compass"],
    ["right_click_block", "grass_block", 2, "north", "compass"],
    ["right_click_air", undefined, undefined, null, "compass"],
  ]);
});

test("handlers choose the drops and the block", async () => {
  const { plugin, robin, inventory, world } = await setUp();
  plugin.on(BlockBreakEvent, (event) => (event.drops = [new ItemStack("sand", 3)]));
  plugin.on(BlockPlaceEvent, (event) => (event.block = "glass"));
  await robin.breakBlock(GROUND);
  await robin.useBlock({ ...GROUND, y: 62 }, "up");
  expect([world.getBlock(GROUND).type, String(inventory.heldItem)]).toEqual(["glass", "2 x sand"]);
});

test.each([
  ["oak_stairs", "up", { facing: "east", half: "bottom" }],
  ["furnace", "up", { facing: "west" }],
  ["oak_log", "north", { axis: "z" }],
  ["oak_slab", "down", { type: "top" }],
] as const)("%s placed on the %s face is turned", async (item, face, states) => {
  const { plugin, robin, inventory, world } = await setUp();
  const placed: unknown[] = [];
  plugin.on(BlockPlaceEvent, ({ block }) => placed.push(block.states));
  world.setBlock({ x: 2, y: 66, z: 0 }, "stone");
  await robin.move({ x: 0.5, y: 64, z: 0.5, yaw: -90 });
  inventory.heldItem = new ItemStack(item);
  await robin.useBlock({ x: 2, y: 66, z: 0 }, face);
  expect(placed).toMatchObject([states]);
});

test("a test player's placeBlock puts the held block at the position given", async () => {
  const { robin, inventory, world } = await setUp();
  inventory.addItem(new ItemStack("stone"));
  await robin.placeBlock(ABOVE);
  expect(world.getBlock(ABOVE).type).toBe("stone");
});
