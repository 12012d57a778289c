import { Inventory, type Menu, type MenuOptions } from "pailkit";
import { expect, test } from "vitest";
import { fill, setUp, type Setup } from "../inventory/support.js";

class Vault {
  items: unknown[] = [];
}

/** Robin shift-clicks two stacks into two menus that allow it, and `after` runs each time. */
async function deposit(
  options: (setup: Setup) => MenuOptions,
  after?: (setup: Setup, menu: Menu) => unknown,
) {
  const setup = await setUp();
  const { server, menus, robin } = setup;
  fill(robin.player.inventory, { 0: "5 diamond", 1: "2 emerald" });
  for (const slot of [27, 28]) {
    const menu = menus.create("chest", { title: "Locker", ...options(setup) });
    menu.setListener((tx) => tx.continue().after(() => after?.(setup, menu)));
    await menu.open(robin.player);
    await robin.click(slot, "shift");
  }
  expect(robin.player.inventory.getContents().filter(Boolean)).toEqual([]);
  return server.log.filter((line) => line.startsWith("WARN"));
}

test.each([{}, { inventory: new Inventory(27) }])(
  "the author is warned once when an item enters a menu that nothing saves",
  async (options) => {
    expect(await deposit(() => options)).toEqual([
      expect.stringMatching(/^WARN \[Bank\] .*diamond into the menu "Locker".*returnItems: true/),
    ]);
  },
);

test.each<[string, (setup: Setup, menu: Menu) => unknown]>([
  ["a bin", (_setup, menu) => menu.inventory.clear()],
  [
    "a vault in player data",
    ({ plugin, robin }, menu) =>
      plugin
        .playerData("vault", Vault)
        .of(robin.player)
        .items.push(menu.inventory.getItem(0)!.toJSON()),
  ],
  [
    "a vault in storage",
    ({ plugin }, menu) => plugin.storage.set("vault", menu.inventory.getItem(0)!.toJSON()),
  ],
])("%s gets no warning", async (_name, after) => {
  expect(await deposit(() => ({}), after)).toEqual([]);
});

test("a menu that returns its items gets no warning", async () => {
  const { server, menus, robin } = await setUp();
  fill(robin.player.inventory, { 0: "5 diamond" });
  const menu = menus.create("chest", { returnItems: true }).setListener((tx) => tx.continue());
  await menu.open(robin.player);
  await robin.click(27, "shift");
  expect(menu.inventory.count("diamond")).toBe(5);
  expect(server.log.filter((line) => line.startsWith("WARN"))).toEqual([]);
});

test("taking from a menu, and a click that is refused, get no warning", async () => {
  const { server, menus, robin } = await setUp();
  const menu = menus
    .create("chest")
    .setListener((tx) => (tx.itemClickedWith ? tx.discard() : tx.continue()));
  fill(menu.inventory, { 0: "4 diamond" });
  await menu.open(robin.player);
  await robin.click(0, "right");
  await robin.click(0);
  expect([menu.inventory.count("diamond"), robin.player.inventory.cursor?.amount]).toEqual([2, 2]);
  expect(server.log.filter((line) => line.startsWith("WARN"))).toEqual([]);
});
