import {
  InventoryClickEvent,
  InventoryCloseEvent,
  InventoryOpenEvent,
  MenuListeners,
  type ClickType,
  type MenuTransaction,
} from "pailkit";
import { describe, expect, it, vi } from "vitest";
import { fill, settled, setUp, slotsOf, stack, written } from "./support.js";

describe("a menu", () => {
  it.each([
    ["chest", 27, 9],
    ["double_chest", 54, 9],
    ["hopper", 5, 5],
  ])("shows a %s, then the player's 36 slots", async (kind, size, columns) => {
    const { menus, robin } = await setUp();
    const menu = menus.create(kind, { title: "Vault" });
    fill(menu.inventory, { 1: "2 dirt" });
    fill(robin.player.inventory, { 0: "3 sand" });
    expect(await menu.open(robin.player)).toBe(true);
    expect(robin.menu).toMatchObject({ kind, size, columns, title: "Vault" });
    expect(robin.window.slots).toHaveLength(size + 36);
    expect(slotsOf(robin.window.slots)).toEqual({ 1: "2 dirt", [size]: "3 sand" });
    expect(robin.player.openMenu).toBe(menu);
  });

  it("has registered types for as long as their plugin runs", async () => {
    const { server, menus, robin } = await setUp();
    menus.registerType("bank:grid", { rows: 3, columns: 3 });
    await menus.create("bank:grid").open(robin.player);
    expect(robin.menu).toMatchObject({ kind: "bank:grid", size: 9, columns: 3 });
    expect(() => menus.registerType("chest", { rows: 1 })).toThrow("already registered");
    expect(() => menus.registerType("tall", { rows: 7 })).toThrow("cannot have 7 rows of 9");
    expect(() => menus.create("chets")).toThrow('Did you mean "chest"?');
    await server.console("plugin disable Bank");
    expect(() => menus.create("bank:grid")).toThrow("Unknown menu type");
  });

  it("has a title for all, and one for a single viewer", async () => {
    const { server, menus, robin } = await setUp();
    const sam = await server.join("Sam");
    const menu = menus.create("hopper", { title: "All" });
    const titles = (): unknown[] => [robin.menu?.title, sam.menu?.title];
    await menu.open(robin.player);
    await menu.open(sam.player, { title: { text: "Sam's" } });
    menu.title = "Everyone";
    expect(titles()).toEqual(["Everyone", "Sam's"]);
    menu.setTitleFor(sam.player, null);
    menu.setTitleFor(robin.player, "Robin's");
    expect(titles()).toEqual(["Robin's", "Everyone"]);
  });

  it("keeps several viewers in step, and gives a stack to only one of them", async () => {
    const { server, menus, robin } = await setUp();
    const sam = await server.join("Sam");
    const menu = menus.create("hopper").setListener(MenuListeners.open());
    await Promise.all([menu.open(robin.player), menu.open(sam.player)]);
    fill(menu.inventory, { 0: "3 diamond" });
    await settled();
    expect(slotsOf(sam.window.slots)).toEqual({ 0: "3 diamond" });
    await Promise.all([robin.click(0), sam.click(0)]);
    expect([robin, sam].map(({ window }) => written(window.cursor))).toEqual(["3 diamond", null]);
    expect(slotsOf(sam.window.slots)).toEqual({});
    expect(menu.viewers).toEqual([robin.player, sam.player]);
    menu.close();
    expect([robin.menu, sam.menu, menu.viewers]).toEqual([null, null, []]);
  });

  it("without a listener takes no shift-clicked stack into its empty slots", async () => {
    const { menus, robin } = await setUp();
    const menu = menus.create("chest");
    fill(robin.player.inventory, { 0: "16 dirt" });
    await menu.open(robin.player);
    await robin.click(27, "shift");
    expect(menu.inventory.isEmpty()).toBe(true);
    expect(slotsOf(robin.player.inventory)).toEqual({ 0: "16 dirt" });
  });

  it("without a listener gives nothing up, but lets players sort their own slots", async () => {
    const { menus, robin } = await setUp();
    const menu = menus.create("hopper");
    fill(menu.inventory, { 0: "5 dirt" });
    fill(robin.player.inventory, { 1: "2 dirt" });
    await menu.open(robin.player);
    for (const action of ["left", "right", "shift", "hotbar"] as const)
      await robin.click(0, action);
    await robin.click(6);
    await robin.click(6, "double");
    await robin.drag([1, 7]);
    await robin.click(8);
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "5 dirt", 8: "2 dirt" });
  });

  it("can show another player's inventory, until they leave", async () => {
    const { server, menus, robin } = await setUp();
    const sam = await server.join("Sam");
    const { inventory } = sam.player;
    fill(inventory, { 0: "1 bow", 1: "3 diamond" });
    menus.registerType("player", { rows: 4 });
    const menu = menus.create("player", { inventory }).setListener(MenuListeners.open());
    expect([await menu.open(sam.player), await menu.open(robin.player)]).toEqual([false, true]);
    await robin.click(0, "shift");
    expect(slotsOf(sam.window.slots)).toEqual({ 1: "3 diamond" });
    sam.player.kick();
    await robin.click(1, "shift");
    expect(slotsOf(robin.player.inventory)).toEqual({ 8: "1 bow" });
    expect(() => menu.setButton(0, stack("1 dirt"))).toThrow("cannot have buttons");
    expect(() => menus.create("chest", { inventory })).toThrow(
      "27 slots, but the inventory has 36",
    );
  });
});

describe("a listener", () => {
  it("hears of every menu slot that would change, and one discard undoes them all", async () => {
    const { menus, robin } = await setUp();
    const heard: unknown[] = [];
    const after = vi.fn();
    const menu = menus.create("hopper").setListener((tx) => {
      heard.push([
        tx.player.name,
        tx.slot,
        ...[tx.itemClicked, tx.itemClickedWith, tx.result].map(written),
      ]);
      return (tx.slot === 1 ? tx.discard() : tx.continue()).after(() => after(tx.slot));
    });
    fill(menu.inventory, { 1: "1 dirt" });
    await menu.open(robin.player);
    robin.player.inventory.cursor = stack("8 dirt");
    await robin.drag([0, 1, 2, 20]);
    expect(heard).toEqual([
      ["Robin", 0, null, "8 dirt", "2 dirt"],
      ["Robin", 1, "1 dirt", "8 dirt", "3 dirt"],
      ["Robin", 2, null, "8 dirt", "2 dirt"],
    ]);
    expect(slotsOf(robin.window.slots)).toEqual({ 1: "1 dirt" });
    expect(written(robin.window.cursor)).toBe("8 dirt");
    expect(after.mock.calls).toEqual([[1]]);
  });

  it("runs after() once the items have moved", async () => {
    const { menus, robin } = await setUp();
    const seen: unknown[] = [];
    const menu = menus.create("hopper");
    menu.setListener((tx) =>
      tx.continue().after((player) => seen.push(player, slotsOf(menu.inventory))),
    );
    fill(robin.player.inventory, { 0: "2 dirt" });
    await menu.open(robin.player);
    await robin.click(5, "shift");
    expect(seen).toEqual([robin.player, { 0: "2 dirt" }]);
  });

  it.each([
    ["throws", () => JSON.parse("{"), "Error in the listener of the menu"],
    ["returns nothing", () => undefined, "Return tx.continue() or tx.discard()"],
    ["returns a look-alike", () => ({ discarded: false }), "returned no verdict"],
    ["is async", async (tx: MenuTransaction) => tx.continue(), "It cannot be async"],
  ])("that %s discards the click, and the log says why", async (name, listener, logged) => {
    const { server, menus, robin } = await setUp();
    const menu = menus.create("hopper").setListener(listener as never);
    fill(menu.inventory, { 0: "3 diamond" });
    await menu.open(robin.player);
    const errors = await server.collectErrors(() => robin.click(0, "shift"));
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "3 diamond" });
    expect(JSON.stringify(server.log)).toContain(logged);
    expect(errors).toHaveLength(name === "throws" ? 1 : 0);
  });
});

describe("a button", () => {
  it("is pressed by each kind of click on it, and its icon never moves", async () => {
    const { menus, robin } = await setUp();
    const pressed: ClickType[] = [];
    const listener = vi.fn(MenuListeners.open());
    const menu = menus.create("hopper").setListener(listener);
    menu.setButton(0, stack("5 emerald"), ({ action }) => pressed.push(action));
    fill(robin.player.inventory, { 0: "2 emerald" });
    await menu.open(robin.player);
    const actions = ["left", "right", "shift", "hotbar", "drop"] as const;
    for (const action of actions) await robin.click(0, action);
    await robin.click(5);
    await robin.click(0, "double");
    await robin.drag([0, 5]);
    expect(listener).not.toHaveBeenCalled();
    await robin.click(5, "shift");
    expect(pressed).toEqual(actions);
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "5 emerald", 1: "2 emerald" });
  });

  it("is no stock for addItem and removeItem, and goes with its icon", async () => {
    const { menus } = await setUp();
    const menu = menus.create("hopper").setButton(0, stack("5 emerald"));
    menu.inventory.addItem(stack("2 emerald"));
    expect(menu.inventory.removeItem(stack("3 emerald")).get(0)).toEqual(stack("1 emerald"));
    expect([menu.isButton(0), slotsOf(menu.inventory)]).toEqual([true, { 0: "5 emerald" }]);
    menu.removeButton(0);
    expect([menu.isButton(0), slotsOf(menu.inventory)]).toEqual([false, {}]);
  });

  it("ignores one player's clicks while their press is pending, even if it fails", async () => {
    const { server, menus, robin } = await setUp();
    const sam = await server.join("Sam");
    const presses: string[] = [];
    const failures: ((error: Error) => void)[] = [];
    const menu = menus.create("hopper").setButton(0, stack("1 emerald"), ({ player }) => {
      presses.push(player.name);
      return new Promise((_resolve, reject) => failures.push(reject));
    });
    await Promise.all([menu.open(robin.player), menu.open(sam.player)]);
    for (const player of [robin, robin, sam]) await player.click(0);
    await robin.closeWindow();
    await menu.open(robin.player);
    await robin.click(0);
    expect(presses).toEqual(["Robin", "Sam"]);
    failures[0]!(new Error("declined"));
    await settled();
    expect(server.takeErrors()).toHaveLength(1);
    await robin.click(0);
    expect(presses).toEqual(["Robin", "Sam", "Robin"]);
  });
});

describe("menu events", () => {
  it("can keep a menu from opening, which leaves the old one open", async () => {
    const { plugin, menus, robin } = await setUp();
    const locked = menus.create("chest");
    plugin.on(InventoryOpenEvent, (event) => (event.cancelled = event.menu === locked));
    await menus.create("hopper").open(robin.player);
    expect(await locked.open(robin.player)).toBe(false);
    expect(robin.menu?.kind).toBe("hopper");
  });

  it("can cancel a click before buttons and listeners hear of it", async () => {
    const { plugin, menus, robin } = await setUp();
    const heard = vi.fn(MenuListeners.open());
    const press = vi.fn();
    const menu = menus.create("hopper").setListener(heard).setButton(1, stack("1 bow"), press);
    const events: unknown[] = [];
    plugin.on(InventoryClickEvent, (event) => {
      events.push([event.menu === menu, event.action, event.slot, written(event.itemClicked)]);
      event.cancel();
    });
    fill(menu.inventory, { 0: "2 dirt" });
    fill(robin.player.inventory, { 3: "4 sand" });
    await robin.click(3, "right");
    await menu.open(robin.player);
    await robin.click(0);
    await robin.click(1);
    expect(events).toEqual([
      [false, "right", 3, "4 sand"],
      [true, "left", 0, "2 dirt"],
      [true, "left", 1, "1 bow"],
    ]);
    expect([heard.mock.calls, press.mock.calls]).toEqual([[], []]);
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "2 dirt", 1: "1 bow", 8: "4 sand" });
  });

  it("tell of each close once, with its reason, after the close listeners", async () => {
    const { server, plugin, menus, robin } = await setUp();
    const told: string[] = [];
    const menu = menus.create("hopper").onClose(() => JSON.parse("{"));
    menu.onClose((_player, reason) => told.push(reason));
    plugin.on(InventoryCloseEvent, (event) => told.push(`event ${event.reason}`));
    const { player } = robin;
    const ends = [
      () => robin.closeWindow(),
      () => player.closeMenu(),
      () => menu.open(player),
      () => player.kick(),
    ];
    for (const end of ends) {
      if (!player.openMenu) await menu.open(player);
      expect(await server.collectErrors(end)).toHaveLength(1);
    }
    const reasons = ["player", "plugin", "replaced", "quit"];
    expect(told).toEqual(reasons.flatMap((reason) => [reason, `event ${reason}`]));
    expect(await menu.open(player)).toBe(false);
  });
});
