import { ItemStack, Menus, PlayerDropItemEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { write } from "./strict/bytes.js";
import type { StrictClient } from "./strict/client.js";
import { writeCompound } from "./strict/nbt.js";
import { itemId, startJava } from "./support.js";

// The game's slots in a hopper's window: its five, then three rows, then the hotbar.
const ROWS = 5;
const HOTBAR = 32;

/** The slots that the client shows something in, with their amounts. */
function shown({ game: { window } }: StrictClient) {
  const filled = window.slots.flatMap((item, slot) => (item ? [[slot, item.count]] : []));
  return Object.fromEntries(window.cursor ? [...filled, ["cursor", window.cursor.count]] : filled);
}

async function start() {
  const started = await startJava();
  const client = await started.join("Robin");
  return {
    ...started,
    client,
    player: client.player,
    menus: started.plugin.container.resolve(Menus),
  };
}

test("an item has its name and lore, upright, and never its tags", async () => {
  const { client, player } = await start();
  const meta = { name: "§bGem 💎", lore: ["First", "§cSecond"], tags: { secret: "hidden" } };
  player.inventory.setItem(0, new ItemStack("emerald", 5, meta));
  player.inventory.setItem(9, new ItemStack("dirt", 2));
  player.inventory.setItem(35, new ItemStack("dirt", 3));
  await client.roundTrip();
  expect(shown(client)).toEqual({ 36: 5, 9: 2, 35: 3 });
  const gem = client.game.window.slots[36];
  expect(gem.id).toBe(itemId("emerald"));
  expect(gem.name.parts).toEqual([{ text: "Gem 💎", color: "aqua", italic: 0 }]);
  expect(gem.lore.map(({ parts }) => parts)).toEqual([
    [{ text: "First", color: "gray", italic: 0 }],
    [{ text: "Second", color: "red", italic: 0 }],
  ]);
  expect(JSON.stringify(gem)).not.toMatch(/secret|hidden/);
});

test.each([
  ["chest", 2],
  ["double_chest", 5],
  ["hopper", 16],
])("a %s is a real window, which either side can close", async (kind, type) => {
  const { client, player, menus } = await start();
  const menu = menus.create(kind, { title: "§6Shop" });
  let closes = 0;
  menu.onClose(() => void closes++);
  await menu.open(player);
  const opened = await client.next("open_screen");
  expect(opened).toMatchObject({ type, title: { plain: "Shop" } });
  client.game.closeWindow();
  client.send(0x13, write.varInt(opened.window));
  await client.until(() => closes === 1);

  await menu.open(player);
  player.closeMenu();
  await client.next("container_close", ({ window }) => window !== opened.window);
  expect(closes).toBe(2);
});

test("a new title opens the same window again, with its items", async () => {
  const { client, player, menus } = await start();
  const menu = menus.create("hopper", { title: "Page 1" });
  menu.inventory.setItem(2, new ItemStack("paper"));
  await menu.open(player);
  const { window } = await client.next("open_screen");
  menu.title = "Page 2";
  await client.roundTrip();
  expect(client.game.window).toMatchObject({ window, title: { plain: "Page 2" } });
  expect(shown(client)).toEqual({ 2: 1 });
});

describe("each click mode reaches the server's resolver", () => {
  type Click = [slot: number, button: number, mode: number];
  const TAKE: Click = [0, 0, 0];
  const drag = (button: number, ...slots: number[]): Click[] => [
    [-999, button, 5],
    ...slots.map((slot): Click => [slot, button + 1, 5]),
    [-999, button + 2, 5],
  ];
  const UNCHANGED = { 0: 10, [HOTBAR]: 4 };

  test.each<[string, Click[], object]>([
    ["left", [TAKE], { cursor: 10, [HOTBAR]: 4 }],
    ["right", [[0, 1, 0]], { 0: 5, cursor: 5, [HOTBAR]: 4 }],
    ["into the player's rows", [TAKE, [ROWS, 1, 0]], { [ROWS]: 1, cursor: 9, [HOTBAR]: 4 }],
    ["shift", [[HOTBAR, 0, 1]], { 0: 14 }],
    ["a number key", [[0, 2, 2]], { [HOTBAR]: 4, [HOTBAR + 2]: 10 }],
    ["double", [TAKE, [0, 0, 6]], { cursor: 14 }],
    [
      "an even drag",
      [TAKE, ...drag(0, 1, 2, ROWS)],
      { 1: 3, 2: 3, [ROWS]: 3, cursor: 1, [HOTBAR]: 4 },
    ],
    ["a drag of one each", [TAKE, ...drag(4, 1, 2)], { 1: 1, 2: 1, cursor: 8, [HOTBAR]: 4 }],
    ["the off hand's key, which does nothing", [[0, 40, 2]], UNCHANGED],
    ["the middle button, which copies nothing", [[0, 2, 3]], UNCHANGED],
    ["a drag that copies", [TAKE, ...drag(8, 1, 2)], { cursor: 10, [HOTBAR]: 4 }],
    ["a drag without its start", [TAKE, ...drag(0, 1, 2).slice(1)], { cursor: 10, [HOTBAR]: 4 }],
    [
      "a slot that is not there",
      [
        [41, 0, 0],
        [-1, 0, 0],
      ],
      UNCHANGED,
    ],
  ])("%s", async (_name, clicks, expected) => {
    const { client, player, menus } = await start();
    const menu = menus.create("hopper");
    menu.setListener((tx) => tx.continue());
    menu.inventory.setItem(0, new ItemStack("dirt", 10));
    player.inventory.setItem(0, new ItemStack("dirt", 4));
    await menu.open(player);
    await client.next("open_screen");
    for (const click of clicks) client.click(...click);
    await client.roundTrip();
    expect(shown(client)).toEqual(expected);
    expect(menu.inventory.getItem(0)?.amount).toBe(expected[0]);
  });

  test("drop: from a slot, from the cursor, and from the hand with no window", async () => {
    const { plugin, client, player } = await start();
    const dropped: number[] = [];
    plugin.on(PlayerDropItemEvent, (event) => {
      dropped.push(event.item.amount);
      event.cancel();
    });
    player.inventory.setItem(3, new ItemStack("dirt", 10));
    client.send(0x35, write.short(3));
    for (const status of [4, 3]) client.send(0x29, write.varInt(status), Buffer.alloc(10));
    client.click(39, 0, 4);
    client.click(39, 1, 4);
    client.click(39, 0, 0);
    client.click(-999, 1, 0);
    await client.roundTrip();
    expect(dropped).toEqual([1, 10, 1, 10, 1]);
    expect(shown(client)).toEqual({ cursor: 10 });
  });
});

test("a refused click is undone on the client", async () => {
  const { client, player, menus } = await start();
  const menu = menus.create("hopper");
  menu.inventory.setItem(1, new ItemStack("diamond", 3));
  await menu.open(player);
  await client.next("open_screen");
  await client.roundTrip();
  const { window } = client.game;
  [window.cursor, window.slots[1]] = [window.slots[1], null];
  client.click(1, 0, 0);
  await client.roundTrip();
  expect(shown(client)).toEqual({ 1: 3 });
});

test("what the game predicts for its armour slots is undone", async () => {
  const { client, player } = await start();
  player.inventory.setItem(0, new ItemStack("iron_helmet"));
  await client.roundTrip();
  const { slots } = client.game.window;
  [slots[5], slots[36]] = [slots[36], null];
  client.click(36, 0, 1);
  await client.roundTrip();
  expect(shown(client)).toEqual({ 9: 1 });
});

test("the held slot goes both ways", async () => {
  const { client, player } = await start();
  client.send(0x35, write.short(4));
  await client.until(() => player.inventory.heldSlot === 4);
  player.inventory.heldSlot = 7;
  await client.next("set_held_slot", ({ slot }) => slot === 7);
});

describe("a creative-mode item packet", () => {
  const set = (
    client: StrictClient,
    slot: number,
    type?: string,
    ...components: [number, Buffer][]
  ) => {
    const added = components.flatMap(([id, data]) => [write.varInt(id), write.blob(data)]);
    const item = type
      ? [...[1, itemId(type), components.length, 0].map(write.varInt), ...added]
      : [write.varInt(0)];
    client.send(0x38, write.short(slot), ...item);
    return client.roundTrip();
  };

  test("is honoured only in creative mode", async () => {
    const { client, player } = await start();
    client.game.window.slots[36] = { count: 1 };
    await set(client, 36, "diamond");
    expect(player.inventory.isEmpty()).toBe(true);
    expect(shown(client)).toEqual({});
    player.gameMode = "creative";
    await set(client, 36, "diamond");
    expect(player.inventory.getItem(0)?.type).toBe("diamond");
  });

  test("moves a stack with its name and tags, and cannot make up a name", async () => {
    const { client, player } = await start();
    const compass = new ItemStack("compass", 1, {
      name: "§aGames",
      lore: ["Click"],
      tags: { hub: true },
    });
    player.gameMode = "creative";
    player.inventory.setItem(0, compass);
    await client.roundTrip();
    const mark: [number, Buffer] = [0, writeCompound(client.game.window.slots[36].customData)];
    await set(client, 36, "compass", mark);
    await set(client, 36);
    await set(client, 10, "compass", mark);
    await set(client, 11, "compass", [6, writeCompound({ text: "Forged" })]);
    expect(player.inventory.getItem(0)).toBeNull();
    expect(player.inventory.getItem(10)).toEqual(compass);
    expect(player.inventory.getItem(11)).toEqual(new ItemStack("compass"));
  });
});
