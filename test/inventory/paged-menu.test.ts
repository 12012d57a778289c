import { ItemStack, type PagedMenu } from "pailkit";
import { describe, expect, it, vi, type Mock } from "vitest";
import { settled, setUp, slotsOf, stack, type Setup } from "./support.js";

/** A chest with 18 entries a page, whose icons are as many dirt as the entry's number. */
async function listing(count: number): Promise<Setup & { list: PagedMenu<number>; picked: Mock }> {
  const setup = await setUp();
  const picked = vi.fn();
  const list = setup.menus.paged({
    type: "chest",
    entries: Array.from({ length: count }, (_, index) => index + 1),
    icon: (entry) => new ItemStack("dirt", entry),
    onClick: (entry, { player }) => picked(entry, player.name),
  });
  return { ...setup, list, picked };
}

describe("a paged menu", () => {
  it("lets each viewer turn their own pages, with arrows only where they lead somewhere", async () => {
    const { server, robin, list, picked } = await listing(37);
    const sam = await server.join("Sam");
    await Promise.all([list.open(robin.player), list.open(sam.player)]);
    expect([robin.window.slots[18], robin.window.slots[26]?.lore]).toEqual([
      null,
      ["§7Page 2 of 3"],
    ]);
    await robin.click("Next page");
    await robin.click("Next page");
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "37 dirt", 18: "1 arrow" });
    await robin.click("Previous page");
    await Promise.all([robin.click(1), sam.click(1)]);
    expect(picked.mock.calls).toEqual([
      [20, "Robin"],
      [2, "Sam"],
    ]);
    expect([list.pageOf(robin.player), list.pageOf(sam.player)]).toEqual([2, 1]);
  });

  it.each([
    [0, 1],
    [18, 1],
    [19, 2],
  ])("puts %i entries on %i pages", async (count, pages) => {
    const { robin, list } = await listing(count);
    await list.open(robin.player, { page: 99 });
    expect([list.pageCount, list.pageOf(robin.player)]).toEqual([pages, pages]);
  });

  it("redraws when its entries change, going back from a page that is gone", async () => {
    const { robin, list } = await listing(19);
    await list.open(robin.player, { page: 2 });
    list.entries = [7];
    await settled();
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "7 dirt" });
  });

  it("has buttons between the arrows, drawn for each viewer", async () => {
    const { robin, list } = await listing(1);
    let balance = 5;
    list.setButton(
      4,
      ({ name }) => stack("1 paper", { name: `${name}: ${balance}` }),
      ({ player }) => {
        balance++;
        list.refresh(player);
      },
    );
    await list.open(robin.player);
    await robin.click("Robin: 5");
    expect(robin.window.slots[22]?.name).toBe("Robin: 6");
    expect(() => list.setButton(8, stack("1 paper"))).toThrow("1 to 7, not 8");
  });

  it("tells of a close once, and not of a turned page", async () => {
    const { robin, list } = await listing(19);
    const closed = vi.fn();
    await list.open(robin.player);
    list.onClose(closed);
    await robin.click("Next page");
    await list.open(robin.player);
    expect(list.viewers).toEqual([robin.player]);
    list.close();
    expect(closed.mock.calls.map(([, reason]) => reason)).toEqual(["replaced", "plugin"]);
    expect([list.viewers, robin.menu]).toEqual([[], null]);
  });

  it("stays on its page if an icon of the next one throws", async () => {
    const { server, robin, list } = await listing(19);
    list.entries = [...list.entries, 0];
    await list.open(robin.player);
    expect(await server.collectErrors(() => robin.click("Next page"))).toHaveLength(1);
    expect([list.pageOf(robin.player), robin.window.slots[0]?.amount]).toEqual([1, 1]);
  });

  it("needs a row for its entries", async () => {
    const { menus } = await setUp();
    expect(() => menus.paged({ type: "hopper", entries: [], icon: () => stack("1 dirt") })).toThrow(
      "two rows",
    );
  });
});
