import { MenuListeners, PlayerItemHeldEvent, type Menu } from "pailkit";
import { describe, expect, it, vi } from "vitest";
import { SavedItems } from "#internal/inventory/saved-items.js";
import { tempFolder } from "../support/folder.js";
import { fill, fillUp, settled, setUp, slotsOf, stack, written, type Setup } from "./support.js";

const ends: Record<string, (setup: Setup) => unknown> = {
  close: ({ robin }) => robin.closeWindow(),
  quit: ({ robin }) => robin.quit(),
  disable: ({ server }) => server.console("plugin disable Bank"),
  stop: ({ server }) => server.stop(),
};

describe.each(Object.entries(ends))("on %s", (_name, end) => {
  it("a close listener runs once, and what it hands back is saved", async () => {
    const directory = tempFolder();
    const setup = await setUp({ directory });
    const { server, menus, robin } = setup;
    const menu = menus.create("hopper").setListener(MenuListeners.open());
    const handBack = vi.fn(() => {
      const items = menu.inventory.getContents().filter((_, slot) => !menu.isButton(slot));
      robin.player.inventory.addItem(...items.filter((item) => item !== null));
    });
    menu.setButton(0, stack("1 barrier")).onClose(handBack);
    fill(robin.player.inventory, { 4: "3 diamond" });
    await menu.open(robin.player);
    await robin.click("diamond", "shift");
    expect(robin.player.inventory.isEmpty()).toBe(true);

    await end(setup);
    await server.stop();
    expect(handBack).toHaveBeenCalledOnce();
    const next = await setUp({ directory });
    expect(slotsOf(next.robin.window.slots)).toEqual({ 0: "3 diamond" });
  });

  it("the cursor's stack waits for room in a full inventory, across a restart", async () => {
    const directory = tempFolder();
    const setup = await setUp({ directory });
    const { server, menus, robin } = setup;
    const menu = menus.create("hopper").setListener(MenuListeners.open());
    const prize = stack("3 diamond", { name: "Prize", tags: { serial: 7 } });
    menu.inventory.setItem(0, prize);
    fillUp(robin.player.inventory);
    await menu.open(robin.player);
    await robin.click(0);

    await end(setup);
    expect([robin.player.inventory.cursor, robin.player.inventory.overflow]).toEqual([
      null,
      [prize],
    ]);
    await server.stop();
    const { inventory } = (await setUp({ directory })).robin.player;
    expect(inventory.overflow).toEqual([prize]);
    inventory.clear(20);
    await settled();
    expect([inventory.getItem(20), inventory.overflow]).toEqual([prize, []]);
  });
});

describe("the overflow", () => {
  it("moves in as far as there is room, but not while a stack is lifted", async () => {
    const { robin } = await setUp();
    const { inventory } = robin.player;
    fillUp(inventory);
    inventory.give(stack("10 egg"), stack("1 bow"), stack("10 egg"));
    await robin.click(3);
    expect(inventory.getItem(3)).toBeNull();
    await robin.click(3);
    inventory.clear(4);
    await settled();
    expect(written(robin.window.slots[4]!)).toBe("16 egg");
    expect(inventory.takeOverflow().map(written)).toEqual(["4 egg", "1 bow"]);
    expect(inventory.overflow).toEqual([]);
  });
});

describe("a player's inventory", () => {
  it("takes the cursor back when it is closed, or when a menu opens", async () => {
    const { menus, robin } = await setUp();
    fill(robin.player.inventory, { 9: "2 dirt", 10: "3 sand" });
    await robin.click(9);
    await robin.closeWindow();
    await robin.click(10);
    await menus.create("hopper").open(robin.player);
    expect([slotsOf(robin.window.slots), robin.window.cursor]).toEqual([
      { 5: "2 dirt", 6: "3 sand" },
      null,
    ]);
  });

  it("has a held slot, which the player chooses unless a handler objects, and which is saved", async () => {
    const { server, plugin, robin } = await setUp();
    const { inventory } = robin.player;
    plugin.on(PlayerItemHeldEvent, (event) => (event.cancelled = event.to === 8));
    for (const slot of [3, 8, 9, -1, 0.5]) await robin.send({ type: "hold", slot });
    inventory.heldItem = stack("1 bow");
    expect([inventory.heldSlot, slotsOf(inventory)]).toEqual([3, { 3: "1 bow" }]);
    inventory.heldSlot = 5;
    await settled();
    expect(robin.client.windows.heldSlot).toBe(5);
    inventory.heldSlot = 3;
    expect(() => (inventory.heldSlot = 9)).toThrow("from 0 to 8");
    await robin.quit();
    expect((await server.join("Robin")).player.inventory.heldItem).toEqual(stack("1 bow"));
  });

  it("keeps a stored stack that this version cannot read", () => {
    const unknown = { type: "future_gem", amount: 2, tags: { a: 1 } };
    const warn = vi.fn();
    const items = new SavedItems(
      {
        slots: [
          [0, unknown],
          [1, { type: "dirt", amount: 1 }],
        ],
        held: 0,
        owed: [],
      },
      warn,
    );
    expect(slotsOf(items.inventory)).toEqual({ 1: "1 dirt" });
    expect(items.snapshot().owed).toEqual([unknown]);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("future_gem"));
  });

  it("takes a creative client's slots only in creative mode, keeping a moved stack's tags", async () => {
    const { robin } = await setUp();
    const { inventory } = robin.player;
    const wand = stack("1 stick", { name: "Wand", tags: { spell: "fire" } });
    const set = (slot: number, item: object | null) =>
      robin.send({ type: "creative_slot", slot, item } as never);
    inventory.setItem(0, wand);
    await set(1, { type: "diamond", amount: 64 });
    expect(slotsOf(inventory)).toEqual({ 0: "1 stick" });
    robin.player.gameMode = "creative";
    await set(0, null);
    await set(7, { type: "stick", amount: 1, name: "Wand" });
    await set(1, { type: "diamond", amount: 64 });
    await set(2, { type: "diamond", amount: 65 });
    await set(3, { type: "nothing", amount: 1 });
    await set(36, { type: "diamond", amount: 1 });
    expect(slotsOf(inventory)).toEqual({ 1: "64 diamond", 7: "1 stick" });
    expect(inventory.getItem(7)).toEqual(wand);
  });
});

describe("a menu with returnItems", () => {
  async function deposit(): Promise<Setup & { menu: Menu }> {
    const setup = await setUp();
    const menu = setup.menus
      .create("hopper", { returnItems: true })
      .setListener(MenuListeners.open());
    fill(setup.robin.player.inventory, { 0: "3 diamond", 1: "2 dirt" });
    await menu.open(setup.robin.player);
    await setup.robin.click(5, "shift");
    await setup.robin.click(6, "shift");
    return { ...setup, menu };
  }

  it("gives back what the close listener has left", async () => {
    const { menu, robin } = await deposit();
    menu.onClose(() => menu.inventory.removeItem("diamond", 2));
    await robin.closeWindow();
    expect([slotsOf(menu.inventory), slotsOf(robin.window.slots)]).toEqual([
      {},
      { 0: "1 diamond", 1: "2 dirt" },
    ]);
  });

  it("keeps each viewer's stacks from the others", async () => {
    const { server, menu, robin } = await deposit();
    const sam = await server.join("Sam");
    fill(sam.player.inventory, { 0: "5 diamond" });
    await menu.open(sam.player);
    for (const action of ["left", "shift", "hotbar"] as const) await sam.click(0, action);
    await sam.click(5, "shift");
    expect(slotsOf(menu.inventory)).toEqual({ 0: "3 diamond", 1: "2 dirt", 2: "5 diamond" });
    await sam.closeWindow();
    expect(slotsOf(sam.player.inventory)).toEqual({ 0: "5 diamond" });
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "3 diamond", 1: "2 dirt" });
  });

  it("gives a stack back when a button takes its slot", async () => {
    const { menu, robin } = await deposit();
    menu.setButton(0, stack("1 barrier"));
    await robin.closeWindow();
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "3 diamond", 1: "2 dirt" });
  });

  it("neither adds to nor gives away a stack that the plugin put there", async () => {
    const { menu, robin } = await deposit();
    fill(menu.inventory, { 4: "9 dirt" });
    await robin.click(1);
    await robin.click(4);
    await robin.closeWindow();
    expect([slotsOf(menu.inventory), robin.player.inventory.count("dirt")]).toEqual([
      { 4: "9 dirt" },
      2,
    ]);
  });
});
