import { MenuListeners, type MenuListener } from "pailkit";
import { describe, expect, it, vi } from "vitest";
import { fill, setUp, slotsOf, stack } from "./support.js";

/** Which of a hopper's slots a player can empty. Slots 3 and 4 hold tagged stacks. */
async function takeable(listener: MenuListener): Promise<number[]> {
  const { menus, robin } = await setUp();
  const menu = menus.create("hopper").setListener(listener);
  const [plain, tagged] = [stack("1 dirt"), stack("1 dirt", { tags: { quest: false } })];
  menu.inventory.setContents([plain, plain, plain, tagged, tagged]);
  await menu.open(robin.player);
  const slots = [0, 1, 2, 3, 4];
  for (const slot of slots) await robin.click(slot, "shift");
  return slots.filter((slot) => menu.inventory.getItem(slot) === null);
}

const { open, readonly, chain, bySlot, allowSlots, blockSlots } = MenuListeners;
const { onlyItemsWithTag, onlyItemsWithoutTag } = MenuListeners;

describe("MenuListeners", () => {
  it.each([
    ["open", open(), [0, 1, 2, 3, 4]],
    ["readonly", readonly(), []],
    ["allowSlots", allowSlots([1, 3]), [1, 3]],
    ["blockSlots", blockSlots([1, 3]), [0, 2, 4]],
    ["bySlot", bySlot({ 2: open() }), [2]],
    ["bySlot with a fallback", bySlot({ 2: readonly() }, open()), [0, 1, 3, 4]],
    ["onlyItemsWithTag", onlyItemsWithTag("quest"), [3, 4]],
    ["onlyItemsWithoutTag", onlyItemsWithoutTag("quest"), [0, 1, 2]],
    ["chain", chain(blockSlots([0]), onlyItemsWithoutTag("quest")), [1, 2]],
    ["chain with a link that gives no verdict", chain((() => {}) as never, open()), []],
  ])("%s", async (_name, listener, slots) => {
    expect(await takeable(listener)).toEqual(slots);
  });

  it("readonly tells its callback what was clicked", async () => {
    const clicked: number[] = [];
    await takeable(readonly((tx) => clicked.push(tx.slot)));
    expect(clicked).toEqual([0, 1, 2, 3, 4]);
  });

  it("chain runs every link's after(), but only for a click that went through", async () => {
    const after = vi.fn();
    const noting =
      (link: string): MenuListener =>
      (tx) =>
        tx.continue().after(() => after(link, tx.slot));
    await takeable(chain(noting("first"), allowSlots([2]), noting("last")));
    expect(after.mock.calls).toEqual([
      ["first", 2],
      ["last", 2],
    ]);
  });

  it("a tag filter also judges what goes in, by a swap too", async () => {
    const { menus, robin } = await setUp();
    const menu = menus.create("hopper").setListener(onlyItemsWithTag("quest"));
    menu.inventory.setItem(0, stack("1 map", { tags: { quest: 1 } }));
    fill(robin.player.inventory, { 0: "2 dirt" });
    await menu.open(robin.player);
    await robin.click(0, "hotbar", 0);
    await robin.click(5, "shift");
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "1 map", 5: "2 dirt" });
  });
});
