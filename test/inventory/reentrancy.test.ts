import {
  EventPriority,
  InventoryClickEvent,
  MenuListeners,
  PlayerDropItemEvent,
  type Menu,
} from "pailkit";
import { describe, expect, it, vi, type Mock } from "vitest";
import { fill, setUp, slotsOf, stack, written, type Setup } from "./support.js";

type Scene = Setup & { menu: Menu; moved: Mock };

/** Robin shift-clicks three diamonds out of a menu whose listener meddles and then continues. */
async function takeDiamonds(meddle: (scene: Scene) => unknown): Promise<Scene> {
  const setup = await setUp();
  const scene = { ...setup, menu: setup.menus.create("hopper"), moved: vi.fn() };
  scene.menu.setListener((tx) => {
    meddle(scene);
    return tx.continue().after(scene.moved);
  });
  fill(scene.menu.inventory, { 0: "3 diamond" });
  await scene.menu.open(scene.robin.player);
  await scene.robin.click(0, "shift");
  return scene;
}

describe("a listener that continues", () => {
  it("after filling the slot that the stack was bound for moves it to the next", async () => {
    const { robin, moved } = await takeDiamonds((scene) =>
      fill(scene.robin.player.inventory, { 8: "1 bow" }),
    );
    expect(slotsOf(robin.window.slots)).toEqual({ 12: "3 diamond", 13: "1 bow" });
    expect(moved).toHaveBeenCalledOnce();
  });

  it("after moving the stack itself makes no second one", async () => {
    const { robin, moved } = await takeDiamonds(({ menu, robin }) => {
      robin.player.inventory.addItem(menu.inventory.getItem(0)!);
      menu.inventory.clear(0);
    });
    expect(slotsOf(robin.window.slots)).toEqual({ 5: "3 diamond" });
    expect(moved).not.toHaveBeenCalled();
  });

  it("after changing the slot does not give away what it never judged", async () => {
    const { robin } = await takeDiamonds(({ menu }) => fill(menu.inventory, { 0: "64 diamond" }));
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "64 diamond" });
  });

  it("after making the slot a button leaves the icon", async () => {
    const { robin } = await takeDiamonds(({ menu }) => menu.setButton(0, stack("3 diamond")));
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "3 diamond" });
  });

  it("after kicking the player moves nothing", async () => {
    const { server, menu, moved } = await takeDiamonds(({ robin }) => robin.player.kick());
    const again = await server.join("Robin");
    expect([slotsOf(menu.inventory), slotsOf(again.player.inventory)]).toEqual([
      { 0: "3 diamond" },
      {},
    ]);
    expect(moved).not.toHaveBeenCalled();
  });

  it.each<[string, (scene: Scene) => unknown, unknown[]]>([
    ["closing the menu", ({ robin }) => robin.player.closeMenu(), [undefined, undefined]],
    [
      "opening another",
      ({ menus, robin }) => menus.create("chest").open(robin.player),
      ["chest", undefined],
    ],
    [
      "sending a form",
      ({ forms, robin }) => forms.modal(robin.player, { title: "Thanks", content: "" }),
      [undefined, "Thanks"],
    ],
  ])("after %s moves the stack first", async (_name, meddle, showing) => {
    const { menu, robin, moved } = await takeDiamonds(meddle);
    expect([slotsOf(menu.inventory), slotsOf(robin.player.inventory)]).toEqual([
      {},
      { 8: "3 diamond" },
    ]);
    expect([robin.menu?.kind, robin.form?.title]).toEqual(showing);
    expect(moved).toHaveBeenCalledOnce();
  });
});

describe("an after() callback", () => {
  it("runs before a close that the listener asked for, and what it opens stays open", async () => {
    const { menus, robin } = await setUp();
    const order: string[] = [];
    const menu = menus.create("hopper").onClose(() => order.push("closed"));
    menu.setListener((tx) => {
      tx.player.closeMenu();
      return tx.continue().after((player) => {
        order.push("paid");
        return menus.create("chest").open(player);
      });
    });
    fill(menu.inventory, { 0: "3 diamond" });
    await menu.open(robin.player);
    await robin.click(0);
    expect([order, robin.menu?.kind]).toEqual([["paid", "closed"], "chest"]);
    expect(slotsOf(robin.player.inventory)).toEqual({ 0: "3 diamond" });
  });
});

describe("a click event handler", () => {
  it("that swaps the clicked stack stops the click", async () => {
    const { plugin, robin } = await setUp();
    fill(robin.player.inventory, { 0: "2 dirt" });
    plugin.on(InventoryClickEvent, () => fill(robin.player.inventory, { 0: "1 bow" }));
    await robin.click(0);
    expect([slotsOf(robin.window.slots), robin.window.cursor]).toEqual([{ 0: "1 bow" }, null]);
  });
});

describe("a close listener", () => {
  it("can go back to a parent menu, and still let a button open a child", async () => {
    const { menus, robin } = await setUp();
    const [parent, menu, child] = ["Parent", "Menu", "Child"].map((title) =>
      menus.create("hopper", { title }),
    );
    const wentBack: Promise<boolean>[] = [];
    menu!.onClose((player) => wentBack.push(parent!.open(player)));
    menu!.setButton(0, stack("1 arrow"), ({ player }) => child!.open(player));
    await menu!.open(robin.player);
    await robin.closeWindow();
    expect(robin.menu?.title).toBe("Parent");
    await menu!.open(robin.player);
    await robin.click(0);
    expect(robin.menu?.title).toBe("Child");
    expect(await Promise.all(wentBack)).toEqual([true, false]);
  });

  it.each(["quit", "disable"])("can reopen its own menu, but not on %s", async (end) => {
    const { server, menus, robin } = await setUp();
    const menu = menus.create("hopper");
    const reopen = vi.fn(() => menu.open(robin.player));
    await menu.onClose(reopen).open(robin.player);
    await robin.closeWindow();
    expect(robin.menu?.id).toBe(2);
    if (end === "quit") robin.player.kick();
    else await server.console("plugin disable Bank");
    expect(reopen).toHaveBeenCalledTimes(2);
    expect(menu.viewers).toEqual([]);
  });

  it("that kicks the player keeps the next menu from opening", async () => {
    const { menus, robin } = await setUp();
    await menus
      .create("hopper")
      .onClose((player) => player.kick())
      .open(robin.player);
    const next = menus.create("chest");
    expect([await next.open(robin.player), next.viewers]).toEqual([false, []]);
  });
});

describe("a drop", () => {
  it("that nobody takes leaves the stack in its slot or on the cursor", async () => {
    const { robin } = await setUp();
    fill(robin.player.inventory, { 3: "5 dirt", 4: "2 sand" });
    await robin.click(3, "drop", 1);
    await robin.click(4);
    await robin.click(-999);
    expect([slotsOf(robin.window.slots), written(robin.window.cursor)]).toEqual([
      { 3: "5 dirt" },
      "2 sand",
    ]);
  });

  it("goes to the first handler that takes it, unless it is cancelled", async () => {
    const { plugin, robin } = await setUp();
    const taken: unknown[] = [];
    plugin.on(PlayerDropItemEvent, (event) => (event.cancelled = event.item.type === "bow"));
    plugin.on(PlayerDropItemEvent, (event) => taken.push(written(event.take())));
    plugin.on(PlayerDropItemEvent, (event) => taken.push(written(event.take())));
    fill(robin.player.inventory, { 0: "5 dirt", 1: "1 bow" });
    await robin.click(0, "drop");
    await robin.click(1, "drop");
    expect(taken).toEqual(["1 dirt", null, null, null]);
    expect(slotsOf(robin.window.slots)).toEqual({ 0: "4 dirt", 1: "1 bow" });
  });

  it("cannot be taken by a monitor, or from a player who was kicked meanwhile", async () => {
    const { server, plugin, robin } = await setUp();
    const taken: unknown[] = [];
    plugin.on(PlayerDropItemEvent, (event) => event.player.kick() && taken.push(event.take()));
    plugin.on(PlayerDropItemEvent, (event) => event.take(), { priority: EventPriority.MONITOR });
    fill(robin.player.inventory, { 0: "5 dirt" });
    expect(await server.collectErrors(() => robin.click(0, "drop", 1))).toHaveLength(1);
    expect(taken).toEqual([null]);
    expect(slotsOf((await server.join("Robin")).player.inventory)).toEqual({ 0: "5 dirt" });
  });

  it("out of a menu needs the listener's consent", async () => {
    const { plugin, menus, robin } = await setUp();
    const menu = menus.create("hopper").setListener(MenuListeners.allowSlots([1]));
    const taken: unknown[] = [];
    plugin.on(PlayerDropItemEvent, (event) => taken.push(written(event.take())));
    fill(menu.inventory, { 0: "3 diamond", 1: "2 dirt" });
    await menu.open(robin.player);
    await robin.click(0, "drop", 1);
    await robin.click(1, "drop", 1);
    expect([taken, slotsOf(menu.inventory)]).toEqual([["2 dirt"], { 0: "3 diamond" }]);
  });
});
