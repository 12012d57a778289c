import {
  InventoryClickEvent,
  InventoryCloseEvent,
  ItemStack,
  PlayerInteractEvent,
  type World,
} from "pailkit";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

const AT = { x: 2, y: 64, z: 0 };
const GEMS = new ItemStack("diamond", 5);

async function setUp(block = "chest") {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const world = server.server.defaultWorld;
  world.rules = { containers: true };
  world.setBlock(AT, block);
  world.setBlockData(AT, { items: [GEMS] });
  const robin = await server.join("Robin");
  return { server, plugin, world, robin, inventory: robin.player.inventory };
}

test("a chest opens only under its rule, and not for a cancelled click or past a held block", async () => {
  const { plugin, world, robin, inventory } = await setUp();
  world.rules = {};
  await robin.useBlock(AT);
  expect(robin.menu).toBeNull();

  world.rules = { containers: true };
  inventory.addItem(new ItemStack("stone", 2));
  await robin.send({ type: "sneak", sneaking: true });
  await robin.useBlock(AT, "east");
  expect([robin.menu, inventory.count("stone")]).toEqual([null, 1]);
  await robin.send({ type: "sneak", sneaking: false });
  await robin.useBlock(AT);
  expect([robin.menu?.title, inventory.count("stone")]).toEqual(["Chest", 1]);

  await robin.closeWindow();
  plugin.on(PlayerInteractEvent, (event) => event.cancel());
  await robin.useBlock(AT);
  expect(robin.menu).toBeNull();
});

test("two viewers and a plugin share the block's items", async () => {
  const { server, plugin, world, robin, inventory } = await setUp("barrel");
  const sam = await server.join("Sam");
  await Promise.all([robin.useBlock(AT), sam.useBlock(AT)]);
  await robin.click(0, "shift");
  expect([world.getBlockData(AT), sam.menu?.slots[0], inventory.count("diamond")]).toEqual([
    null,
    null,
    5,
  ]);

  world.setBlockData(AT, { items: [null, new ItemStack("apple", 2)] });
  await server.settle();
  await sam.click("apple", "right");
  expect(world.getBlockData(AT)?.items?.[1]).toEqual(new ItemStack("apple", 1));

  plugin.on(InventoryCloseEvent, ({ menu }) => menu.inventory.setItem(0, GEMS));
  await robin.closeWindow();
  expect(world.getBlockData(AT)?.items?.[0]).toEqual(GEMS);
});

test("another chest takes the place of an open one, but not of a menu that the click opened", async () => {
  const { plugin, world, robin } = await setUp();
  world.setBlock({ ...AT, z: 2 }, "barrel");
  await robin.useBlock(AT);
  await robin.useBlock({ ...AT, z: 2 });
  expect(robin.menu?.title).toBe("Barrel");
  const shop = plugin.menus.create("hopper", { title: "Shop" });
  plugin.on(PlayerInteractEvent, ({ player }) => shop.open(player));
  await robin.useBlock(AT);
  expect(robin.menu?.title).toBe("Shop");
});

test("the halves of a large chest are one window, whichever is clicked", async () => {
  const { server, world, robin } = await setUp("chest[facing=north,type=left]");
  const east = { ...AT, x: 3 };
  world.setBlock(east, "chest[facing=north,type=right]");
  await robin.useBlock(AT);
  expect(robin.menu).toMatchObject({ size: 54, title: "Large Chest" });
  await robin.click(27);
  await robin.click(3);
  expect([world.getBlockData(AT), world.getBlockData(east)?.items?.[3]]).toEqual([null, GEMS]);
  const sam = await server.join("Sam");
  await sam.useBlock(east);
  expect(server.log.join()).not.toContain("WARN");
  expect(sam.menu?.slots[3]).toEqual({ type: "diamond", amount: 5 });
});

test.each<[string, (world: World) => unknown, number]>([
  ["replaced", (world) => world.setBlock(AT, "stone"), 0],
  ["filled over", (world) => world.fill({ x: 0, y: 64, z: 0 }, { x: 15, y: 79, z: 15 }, "air"), 0],
  ["shut by the rule", (world) => (world.rules = {}), 5],
])("a chest that is %s during a click gives nothing, and closes", async (_name, change, left) => {
  const { server, plugin, world, robin, inventory } = await setUp();
  await robin.useBlock(AT);
  plugin.on(InventoryClickEvent, () => void change(world));
  await robin.click(0, "shift");
  await server.tick();
  expect([robin.menu, inventory.count("diamond")]).toEqual([null, 0]);
  expect(world.getBlockData(AT)?.items?.[0]?.amount ?? 0).toBe(left);
});

test("whoever breaks an open chest gets its items, and its viewer can neither take nor put", async () => {
  const { server, robin, inventory } = await setUp();
  inventory.addItem(new ItemStack("apple"));
  await robin.useBlock(AT);
  const sam = await server.join("Sam");
  await sam.breakBlock(AT);
  await robin.click(0, "shift");
  await robin.click("apple", "shift");
  expect(["diamond", "chest"].map((type) => sam.player.inventory.count(type))).toEqual([5, 1]);
  expect([inventory.count("diamond"), inventory.count("apple")]).toEqual([0, 1]);
});

test("a window closes when its viewer is far away, or its world goes", async () => {
  const { server, world, robin } = await setUp();
  await robin.useBlock(AT);
  robin.player.teleport({ x: 30, y: 64, z: 0 });
  await server.tick();
  expect(robin.menu).toBeNull();
  const copy = await server.server.worlds.create("copy", { template: world });
  robin.player.teleport(copy.spawnLocation);
  await robin.useBlock(AT);
  expect(robin.menu).not.toBeNull();
  await server.server.worlds.delete(copy);
  expect(robin.menu).toBeNull();
});
