import {
  BlockBreakEvent,
  ExplosionEvent,
  InventoryClickEvent,
  InventoryCloseEvent,
  InventoryOpenEvent,
  ItemStack,
  PlayerDropItemEvent,
  PlayerInteractEvent,
  type World,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/server.js";

const AT = { x: 2, y: 64, z: 0 };
const MIDDLE = { x: 2.5, y: 64.5, z: 0.5 };

const inChest = (world: World) =>
  (world.getBlockData(AT)?.items ?? []).reduce((sum, each) => sum + (each?.amount ?? 0), 0);
const onGround = (world: World) =>
  world.entities.reduce(
    (sum, each) => sum + (each.item?.type === "diamond" ? each.item.amount : 0),
    0,
  );

/** Robin stands by a chest of 5 diamonds in `here`. One of `here` and `there` is isolated. */
async function setUp(isolated: boolean, itemDrops = false) {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const { worlds } = server.server;
  const rules = { containers: true, itemDrops };
  const here = await worlds.create("here", { stored: false, isolated, rules });
  const there = await worlds.create("there", { stored: false, isolated: !isolated, rules });
  here.setBlock(AT, "chest");
  here.setBlockData(AT, { items: [new ItemStack("diamond", 5)] });
  const robin = await server.join("Robin");
  robin.player.teleport(here.spawnLocation);
  await server.tick();
  const cross = () => void robin.player.teleport(there.spawnLocation);
  const held = async () => {
    await server.tick();
    await robin.closeWindow();
    return robin.player.inventory.count("diamond");
  };
  return { server, plugin, here, there, robin, cross, held };
}

describe.each([
  ["out of", true],
  ["into", false],
])("a player who is sent %s an isolated world", (_way, isolated) => {
  test.each([
    ["interact", PlayerInteractEvent, "shift"],
    ["open", InventoryOpenEvent, "shift"],
    ["shift click", InventoryClickEvent, "shift"],
    ["left click", InventoryClickEvent, "left"],
    ["drop click", InventoryClickEvent, "drop"],
    ["drop", PlayerDropItemEvent, "drop"],
  ] as const)("by a handler of the %s takes nothing from a chest", async (_name, event, click) => {
    const { plugin, here, there, robin, cross, held } = await setUp(isolated, true);
    plugin.on(event as typeof InventoryClickEvent, cross);
    await robin.useBlock(AT);
    if (robin.menu) await robin.click(0, click);
    expect(robin.player.world).toBe(there);
    expect([await held(), onGround(there), inChest(here) + onGround(here)]).toEqual([0, 0, 5]);
  });

  test("leaves what is on the cursor on the chest's side", async () => {
    const { plugin, here, robin, cross, held } = await setUp(isolated);
    await robin.useBlock(AT);
    await robin.click(0);
    plugin.on(InventoryCloseEvent, cross);
    await robin.closeWindow();
    expect(await held()).toBe(0);
    robin.player.teleport(here.spawnLocation);
    expect(robin.player.inventory.count("diamond")).toBe(isolated ? 0 : 5);
  });

  test.each([true, false])("while breaking a chest loses none (itemDrops: %s)", async (drops) => {
    const { plugin, here, there, robin, cross, held } = await setUp(isolated, drops);
    plugin.on(BlockBreakEvent, cross);
    await robin.breakBlock(AT);
    expect([await held(), onGround(there), inChest(here) + onGround(here)]).toEqual([0, 0, 5]);
  });
});

test.each(["survival", "creative"] as const)(
  "under itemDrops, a chest that is broken in %s leaves its items once",
  async (gameMode) => {
    const { server, here, robin } = await setUp(true, true);
    const sam = await server.join("Sam");
    sam.player.teleport(here.spawnLocation);
    await server.tick();
    await sam.useBlock(AT);
    robin.player.gameMode = gameMode;
    await robin.breakBlock(AT);
    if (sam.menu) await sam.click(0, "shift");
    const carried = [robin, sam].map(({ player }) => player.inventory.count("diamond"));
    expect([carried, onGround(here), inChest(here)]).toEqual([[0, 0], 5, 0]);
  },
);

test("under itemDrops, an explosion during a click leaves the chest's items once", async () => {
  const { plugin, here, robin, held } = await setUp(true, true);
  robin.player.gameMode = "creative";
  await robin.useBlock(AT);
  plugin.on(InventoryClickEvent, () => void here.explode(MIDDLE, 3));
  await robin.click(0, "shift");
  expect([onGround(here), inChest(here), await held()]).toEqual([5, 0, 0]);
});

test("where items cannot fall, an explosion spares a chest that holds some, unless a plugin adds it", async () => {
  const { plugin, here } = await setUp(false);
  here.setBlock({ ...AT, y: 65 }, "barrel");
  here.explode(MIDDLE, 4);
  expect([inChest(here), here.getBlock({ ...AT, y: 65 }).type]).toEqual([5, "air"]);
  plugin.on(ExplosionEvent, ({ blocks, location }) => void blocks.push(location.with(AT)));
  here.explode(MIDDLE, 4);
  expect(here.getBlock(AT).type).toBe("air");
});
