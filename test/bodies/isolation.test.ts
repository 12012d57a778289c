import {
  BlockBreakEvent,
  EntityDamageEvent,
  Menus,
  PlayerDeathEvent,
  WorldLoadEvent,
  WorldUnloadEvent,
} from "pailkit";
import { expect, test } from "vitest";
import { plugin as pluginWith, serverWith } from "../support/plugins.js";
import { arena, item } from "./support.js";

function stateOf({ inventory, equipment, health, maxHealth, effects, level, levelProgress, food }) {
  const stacks = [
    ...inventory.getContents(),
    inventory.cursor,
    ...inventory.overflow,
    equipment.head,
    equipment.offHand,
  ];
  const items = {};
  for (const stack of stacks)
    if (stack) items[stack.type] = (items[stack.type] ?? 0) + stack.amount;
  return { items, health, maxHealth, effects, level, levelProgress, food };
}

const FRESH = {
  items: {},
  health: 20,
  maxHealth: 20,
  effects: [],
  level: 0,
  levelProgress: 0,
  food: 20,
};

/** Robin has things of his own, and has then been given others in the isolated world. */
async function setUp() {
  const setup = await arena({ itemDrops: true }, 9, { isolated: true });
  const { player } = setup.robin;
  const home = player.returnLocation;
  player.teleport(home);
  player.inventory.give(item("dirt", 37 * 64));
  player.inventory.cursor = item("diamond", 5);
  player.equipment.head = item("glass");
  Object.assign(player, { maxHealth: 30, health: 7, level: 4, levelProgress: 0.5, food: 9 });
  player.addEffect("speed", { ticks: Infinity, level: 2 });
  const own = stateOf(player);
  player.teleport(setup.world.spawnLocation);
  expect(stateOf(player)).toEqual(FRESH);
  player.inventory.give(item("iron_sword"));
  player.equipment.offHand = item("shield");
  Object.assign(player, { health: 3, level: 99, walkSpeed: 0 });
  player.addEffect("blindness");
  return { ...setup, player, own, home };
}

test.each([
  ["a teleport", ({ player, home }) => void player.teleport(home)],
  ["the world's deletion", ({ server, world }) => void server.server.worlds.delete(world)],
  ["a quit", async ({ server, robin }) => (await robin.quit(), server.join("Robin"))],
  [
    "a stay in a second one",
    async ({ server, player, home }) => {
      player.teleport(
        (await server.server.worlds.create("next", { template: "arena" })).spawnLocation,
      );
      expect(stateOf(player)).toEqual(FRESH);
      player.teleport(home);
    },
  ],
  [
    "a death handler's teleport",
    ({ plugin, player, home, ground }) => {
      plugin.on(PlayerDeathEvent, () => void player.teleport(home));
      player.health = 0;
      expect(ground()).toEqual(["1 x iron_sword", "1 x shield"]);
    },
  ],
  [
    "a damage handler's teleport",
    ({ plugin, player, home }) => {
      plugin.on(EntityDamageEvent, () => void player.teleport(home));
      player.damage(50);
    },
  ],
  [
    "a break handler's teleport",
    async ({ plugin, robin, player, home, world }) => {
      world.rules = {};
      plugin.on(BlockBreakEvent, () => void player.teleport(home));
      await robin.breakBlock({ x: 1, y: 63, z: 0 });
    },
  ],
  [
    "a menu's teleport, with a stack lying in that menu",
    async ({ plugin, robin, player, home }) => {
      const menu = plugin.container.resolve(Menus).create("hopper", { returnItems: true });
      await menu.setListener((tx) => tx.continue()).open(player);
      await robin.click("iron_sword", "shift");
      menu.setListener((tx) => (player.teleport(home), tx.continue()));
      await robin.click("iron_sword");
      player.closeMenu();
    },
  ],
])("a player has all their own, and no more, after %s", async (_, leave) => {
  const setup = await setUp();
  const client = (await leave(setup)) ?? setup.robin;
  await setup.server.tick();
  expect(stateOf(client.player)).toEqual(setup.own);
  expect(client.world.body).toMatchObject({
    walkSpeed: 1,
    equipment: { head: { type: "glass" }, offHand: null },
  });
  expect([client.world.status.health, client.window.slots[0].type]).toEqual([7, "dirt"]);
});

test("what a menu hands back as it closes stays on the side that was left", async () => {
  const { plugin, player, home, world } = await setUp();
  player.teleport(home);
  const menu = plugin.container.resolve(Menus).create("hopper");
  await menu.onClose(() => player.inventory.give(item("emerald"))).open(player);
  player.teleport(world.spawnLocation);
  expect([stateOf(player), player.openMenu]).toEqual([FRESH, null]);
  player.teleport(home);
  expect(stateOf(player).items.emerald).toBe(1);
});

test.each(["listener", "button", "after"])(
  "a menu whose %s leads out closes before the border",
  async (by) => {
    const { server, plugin, robin, player, home, own } = await setUp();
    const menu = plugin.container.resolve(Menus).create("hopper");
    menu.onClose(() => player.inventory.give(item("emerald")));
    const leave = () => void player.teleport(home);
    if (by === "button") menu.setButton(0, item("barrier"), leave);
    else {
      menu.inventory.setItem(0, item("barrier"));
      menu.setListener((tx) =>
        by === "after" ? tx.continue().after(leave) : (leave(), tx.continue()),
      );
    }
    await menu.open(player);
    await robin.click("barrier");
    await server.tick();
    expect([stateOf(player), player.openMenu]).toEqual([own, null]);
  },
);

test("a menu that opens again when it is closed does not cross the border", async () => {
  const { plugin, player, home } = await setUp();
  const menu = plugin.container.resolve(Menus).create("hopper");
  await menu.onClose(() => void menu.open(player)).open(player);
  player.teleport(home);
  expect(player.openMenu?.title ?? null).toBeNull();
});

test("a death's drops are those of where it happened, also when read after a teleport", async () => {
  const { plugin, player, home, world } = await setUp();
  world.rules = {};
  let drops;
  plugin.on(PlayerDeathEvent, (event) => {
    player.teleport(home);
    drops = event.drops.map(String);
  });
  player.health = 0;
  expect(drops).toEqual(["1 x iron_sword", "1 x shield"]);
});

test("absorption hearts that were lost stay lost after an isolated stay or a rejoin", async () => {
  const { server, robin, world } = await arena({}, 9, { isolated: true });
  const { player } = robin;
  const home = player.returnLocation;
  home.world.rules = { consuming: true };
  player.teleport(home);
  player.addEffect("absorption", { level: 2, ticks: Infinity });
  player.damage(3);
  player.teleport(world.spawnLocation);
  player.teleport(home);
  await server.tick();
  expect.soft(robin.world.body.absorption).toBe(5);
  let client = robin;
  for (const [from, left] of [
    [home, 4],
    [world.spawnLocation, 3],
  ]) {
    client.player.damage(1);
    client.player.teleport(from);
    await client.quit();
    client = await server.join("Robin");
    await server.tick();
    expect.soft(client.world.body.absorption).toBe(left);
  }
});

test("a stored world cannot be isolated, and another throwaway one is not", async () => {
  const { server, robin } = await arena({});
  const { worlds } = server.server;
  await expect(worlds.create("kept", { isolated: true })).rejects.toThrow("Add stored: false");
  robin.player.inventory.give(item("stone"));
  robin.player.teleport(robin.player.returnLocation);
  expect(robin.player.inventory.count("stone")).toBe(1);
});

test("a world's loading and unloading are told once, while it can be used", async () => {
  const { server, plugin, world } = await arena({});
  const { worlds } = server.server;
  const told = [];
  plugin.on(WorldLoadEvent, (event) => void told.push(`load ${worlds.get(event.world.name)}`));
  plugin.on(WorldUnloadEvent, (event) => {
    told.push(`unload ${event.world} with ${event.world.players.length}`);
    void worlds.unload(event.world);
  });
  await worlds.create("other");
  await worlds.create("other");
  await worlds.delete(world);
  expect(told).toEqual(["load other", "unload arena with 2"]);
});

test("a reload gives players their own back, and takes away what the plugin dropped, launched and pointed at", async () => {
  const members = `@P.Command("play") async play(player: P.Player) {
    player.world.dropItem(new P.ItemStack("stone"), { x: 9, y: 64, z: 9 });
    player.launch("arrow");
    player.compassTarget = player.location;
    const world = await this.server.worlds.create("match", { stored: false, isolated: true });
    player.teleport(world.spawnLocation);
    player.inventory.give(new P.ItemStack("bow"));
  }`;
  const server = await serverWith(pluginWith("Game", members));
  const robin = await server.join("Robin");
  const { player } = robin;
  player.inventory.give(item("diamond"));
  await robin.command("play");
  expect([stateOf(player).items, server.server.defaultWorld.entities.length]).toEqual([
    { bow: 1 },
    2,
  ]);
  await server.console("plugin reload Game");
  expect([stateOf(player).items, player.world.entities, player.compassTarget]).toEqual([
    { diamond: 1 },
    [player],
    null,
  ]);
});
