import { MenuListeners, PlayerDropItemEvent, type ClickType } from "pailkit";
import { describe, expect, it } from "vitest";
import { fill, setUp, slotsOf, stack, written } from "./support.js";

/** A hopper's window: 0 to 4 are the menu, 5 to 13 the hotbar, and 14 to 40 the rows above it. */
type Window = Record<number, string> & { cursor?: string; dropped?: string };
type Move = [slot: number | number[], button?: number];
type Case = [name: string, before: Window, move: Move, after: Window];

const OUTSIDE = -999;
const fullMenu = { 1: "1 bow", 2: "1 bow", 3: "1 bow", 4: "1 bow" };

// prettier-ignore
const cases: Record<ClickType, Case[]> = {
  left: [
    ["picks a stack up", { 0: "9 dirt" }, [0], { cursor: "9 dirt" }],
    ["puts a stack down", { cursor: "9 dirt" }, [20], { 20: "9 dirt" }],
    ["tops up a similar stack", { 0: "60 dirt", cursor: "9 dirt" }, [0], { 0: "64 dirt", cursor: "5 dirt" }],
    ["keeps to a small stack size", { 0: "10 egg", cursor: "10 egg" }, [0], { 0: "16 egg", cursor: "4 egg" }],
    ["leaves a full similar stack", { 0: "64 dirt", cursor: "9 dirt" }, [0], { 0: "64 dirt", cursor: "9 dirt" }],
    ["swaps different stacks", { 0: "3 sand", cursor: "9 dirt" }, [0], { 0: "9 dirt", cursor: "3 sand" }],
    ["lifts one stack from an oversized one", { 0: "20 egg" }, [0], { 0: "4 egg", cursor: "16 egg" }],
    ["does nothing to nothing", {}, [0], {}],
    ["drops the cursor outside", { cursor: "9 dirt" }, [OUTSIDE], { dropped: "9 dirt" }],
  ],
  right: [
    ["picks up the larger half", { 0: "9 dirt" }, [0], { 0: "4 dirt", cursor: "5 dirt" }],
    ["picks up a single item", { 5: "1 dirt" }, [5], { cursor: "1 dirt" }],
    ["puts one down", { cursor: "9 dirt" }, [0], { 0: "1 dirt", cursor: "8 dirt" }],
    ["adds the last one", { 0: "2 dirt", cursor: "1 dirt" }, [0], { 0: "3 dirt" }],
    ["swaps different stacks", { 0: "3 sand", cursor: "9 dirt" }, [0], { 0: "9 dirt", cursor: "3 sand" }],
    ["drops one outside", { cursor: "9 dirt" }, [OUTSIDE], { cursor: "8 dirt", dropped: "1 dirt" }],
  ],
  shift: [
    ["fills the menu's similar stacks, then its first empty slot", { 3: "60 dirt", 20: "9 dirt" }, [20], { 0: "5 dirt", 3: "64 dirt" }],
    ["leaves what does not fit", { ...fullMenu, 0: "60 dirt", 5: "9 dirt" }, [5], { ...fullMenu, 0: "64 dirt", 5: "5 dirt" }],
    ["moves out to the end of the hotbar", { 0: "9 dirt" }, [0], { 13: "9 dirt" }],
    ["moves out to similar stacks first, hotbar before rows", { 0: "9 dirt", 5: "60 dirt", 14: "1 dirt" }, [0], { 5: "64 dirt", 14: "6 dirt" }],
    ["splits an oversized stack", { 0: "20 egg" }, [0, 1], { 13: "16 egg", 12: "4 egg" }],
    ["leaves the cursor alone", { 5: "2 dirt", cursor: "1 sand" }, [5], { 0: "2 dirt", cursor: "1 sand" }],
  ],
  double: [
    ["gathers partial stacks before full ones", { 0: "64 dirt", 1: "3 sand", 5: "10 dirt", 20: "10 dirt", cursor: "4 dirt" }, [2], { 0: "24 dirt", 1: "3 sand", cursor: "64 dirt" }],
    ["gathers the menu, the rows, then the hotbar", { 4: "5 egg", 5: "9 egg", 40: "9 egg", cursor: "1 egg" }, [2], { 5: "8 egg", cursor: "16 egg" }],
    ["gathers backwards with button 1", { 4: "9 egg", 5: "9 egg", cursor: "1 egg" }, [2, 1], { 4: "3 egg", cursor: "16 egg" }],
    ["needs a cursor", { 0: "5 dirt", 1: "5 dirt" }, [0], { 0: "5 dirt", 1: "5 dirt" }],
  ],
  drag: [
    ["spreads evenly and keeps the rest", { cursor: "11 dirt" }, [[0, 1, 20]], { 0: "3 dirt", 1: "3 dirt", 20: "3 dirt", cursor: "2 dirt" }],
    ["leaves one in each with button 1", { 1: "2 dirt", cursor: "11 dirt" }, [[0, 1], 1], { 0: "1 dirt", 1: "3 dirt", cursor: "9 dirt" }],
    ["takes the game's own number for a right drag", { cursor: "11 dirt" }, [[0, 1], 5], { 0: "1 dirt", 1: "1 dirt", cursor: "9 dirt" }],
    ["passes over other items and repeats", { 1: "1 sand", cursor: "10 dirt" }, [[0, 1, 2, 0]], { 0: "5 dirt", 1: "1 sand", 2: "5 dirt" }],
    ["keeps what a slot cannot take", { 0: "63 dirt", cursor: "10 dirt" }, [[0, 1]], { 0: "64 dirt", 1: "5 dirt", cursor: "4 dirt" }],
    ["stops when there are more slots than items", { cursor: "2 dirt" }, [[3, 2, 1]], { 2: "1 dirt", 3: "1 dirt" }],
    ["needs a cursor", { 0: "5 dirt" }, [[0, 1]], { 0: "5 dirt" }],
  ],
  hotbar: [
    ["swaps with a hotbar slot", { 0: "9 dirt", 7: "1 bow" }, [0, 2], { 0: "1 bow", 7: "9 dirt" }],
    ["swaps similar stacks without merging", { 20: "9 dirt", 5: "1 dirt" }, [20], { 20: "1 dirt", 5: "9 dirt" }],
    ["moves into an empty hotbar slot", { 0: "9 dirt" }, [0, 8], { 13: "9 dirt" }],
    ["moves out of the hotbar", { 5: "9 dirt" }, [4], { 4: "9 dirt" }],
    ["does nothing to its own slot", { 6: "9 dirt" }, [6, 1], { 6: "9 dirt" }],
  ],
  drop: [
    ["drops one", { 0: "9 dirt" }, [0], { 0: "8 dirt", dropped: "1 dirt" }],
    ["drops the stack with button 1", { 5: "9 dirt" }, [5, 1], { dropped: "9 dirt" }],
    ["needs an empty cursor", { 0: "9 dirt", cursor: "1 sand" }, [0], { 0: "9 dirt", cursor: "1 sand" }],
  ],
};

describe.each(Object.entries(cases))("a %s click", (action, rows) => {
  it.each(rows)("%s", async (_name, { cursor, ...slots }, [slot, button], after) => {
    const { plugin, menus, robin } = await setUp();
    const own = robin.player.inventory;
    const menu = menus.create("hopper").setListener(MenuListeners.open());
    let dropped: string | undefined;
    plugin.on(PlayerDropItemEvent, (event) => (dropped = written(event.take())!));
    await menu.open(robin.player);
    for (const [at, text] of Object.entries(slots)) {
      if (Number(at) < 5) menu.inventory.setItem(Number(at), stack(text));
      else own.setItem(Number(at) - 5, stack(text));
    }
    own.cursor = cursor ? stack(cursor) : null;

    if (Array.isArray(slot)) await robin.drag(slot, button);
    else await robin.click(slot, action as ClickType, button);

    const held = slotsOf([...menu.inventory.getContents(), ...own.getContents()]);
    expect({ ...held, cursor: written(own.cursor) ?? undefined, dropped }).toEqual(after);
    const shown = robin.window;
    expect({
      ...slotsOf(shown.slots),
      cursor: written(shown.cursor) ?? undefined,
      dropped,
    }).toEqual(after);
  });
});

describe("clicks", () => {
  it("shift between the hotbar and the rows when no menu is open", async () => {
    const { robin } = await setUp();
    fill(robin.player.inventory, { 0: "1 bow", 4: "9 dirt", 30: "60 dirt", 35: "2 sand" });
    await robin.click(4, "shift");
    await robin.click(35, "shift");
    expect(slotsOf(robin.window.slots)).toEqual({
      0: "1 bow",
      1: "2 sand",
      9: "5 dirt",
      30: "64 dirt",
    });
  });

  it("never merge stacks that differ only by a tag", async () => {
    const { robin } = await setUp();
    const { inventory } = robin.player;
    const marked = stack("2 dirt", { tags: { mark: 1 } });
    inventory.setContents([marked, stack("3 dirt")]);
    await robin.click(0);
    await robin.click(0, "double");
    await robin.click(1);
    expect([inventory.getItem(1), inventory.cursor]).toEqual([marked, stack("3 dirt")]);
  });

  it("keep to the menu's own maxStackSize", async () => {
    const { menus, robin } = await setUp();
    const menu = menus.create("hopper").setListener(MenuListeners.open());
    menu.inventory.maxStackSize = 2;
    fill(menu.inventory, { 4: "1 sand" });
    fill(robin.player.inventory, { 0: "20 dirt" });
    await menu.open(robin.player);
    await robin.click(4, "hotbar", 0);
    await robin.click(0, "hotbar", 0);
    await robin.click(5);
    await robin.click(4);
    await robin.click(1);
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "2 dirt", 1: "2 dirt", 4: "1 sand" });
    expect(written(robin.window.cursor)).toBe("16 dirt");
  });
});
