import {
  InventoryClickEvent,
  Menus,
  PlayerDeathEvent,
  PlayerDropItemEvent,
  PlayerEquipEvent,
  PlayerPickupItemEvent,
  PlayerSwapHandsEvent,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { arena, item } from "./support.js";

const [HEAD, OFF_HAND] = [39, 40];
const SPOT = { x: 10.5, y: 65, z: 0.5 };

describe("equipment", () => {
  test("is seen on players and NPCs, and is stored", async () => {
    const { server, robin, sam, world } = await arena({});
    const npc = world.spawn("zombie", SPOT);
    npc.equipment.hand = item("bow");
    robin.player.equipment.head = item("glass", 1, { tags: { secret: 1 } });
    robin.player.inventory.setItem(1, item("stick"));
    await robin.hold(1);
    await server.tick();
    const seen = () => sam.world.entities.map(({ equipment }) => equipment);
    const [glass, stick, bow] = ["glass", "stick", "bow"].map((type) => ({ type, amount: 1 }));
    expect(seen()).toEqual([{ head: glass, hand: stick }, { hand: bow }]);
    npc.equipment.hand = null;
    await robin.hold(0);
    await server.tick();
    expect(seen()).toEqual([{ head: glass }, undefined]);
    expect([robin.player.inventory.size, robin.window.slots.length]).toEqual([36, 36]);
    expect(() => (npc.equipment.helmet = null)).toThrow("helmet");
    expect(() => (npc.equipment.head = "glass")).toThrow("Expected an ItemStack");

    await robin.quit();
    const again = await server.join("Robin");
    expect([again.player.equipment.head.tags, again.world.body.equipment.head]).toEqual([
      { secret: 1 },
      glass,
    ]);
  });

  test.each([true, false])(
    "with equipping %s, a shift-click wears a helmet, but not with a chest open",
    async (equipping) => {
      const { robin, plugin, record } = await arena({ equipping });
      const { inventory, equipment } = robin.player;
      const [clicks, equips] = [record(InventoryClickEvent), record(PlayerEquipEvent)];
      inventory.setContents([item("iron_helmet"), item("golden_helmet")]);
      await robin.click(0, "shift");
      expect([equipment.head?.type, inventory.getItem(9)?.type]).toEqual(
        equipping ? ["iron_helmet", undefined] : [undefined, "iron_helmet"],
      );
      expect(equips.map(({ slot }) => slot)).toEqual(equipping ? ["head"] : []);
      equipment.head = item("iron_helmet");
      await robin.click(HEAD, "shift");
      expect([equipment.head === null, clicks.at(-1).slot]).toEqual(
        equipping ? [true, HEAD] : [false, 0],
      );

      equipment.head = null;
      const chest = plugin.container.resolve(Menus).create("chest", { returnItems: true });
      await chest.setListener((tx) => tx.continue()).open(robin.player);
      await robin.click("golden_helmet", "shift");
      expect([equipment.head, chest.inventory.getItem(0).type]).toEqual([null, "golden_helmet"]);
    },
  );

  test("a slot takes only its own kind, one at a time, and a handler can refuse", async () => {
    const { robin, plugin } = await arena({ equipping: true });
    const { inventory, equipment } = robin.player;
    inventory.cursor = item("iron_boots");
    await robin.click(HEAD);
    expect(equipment.head).toBeNull();
    inventory.cursor = item("carved_pumpkin", 5);
    await robin.click(HEAD);
    await robin.click(OFF_HAND);
    expect([equipment.head.amount, equipment.offHand.amount, inventory.cursor]).toEqual([
      1,
      4,
      null,
    ]);
    equipment.hand = item("iron_helmet");
    await robin.useItem();
    expect([equipment.head.type, equipment.hand.type]).toEqual(["iron_helmet", "carved_pumpkin"]);
    plugin.on(PlayerEquipEvent, (event) => event.cancel());
    equipment.hand = item("golden_helmet");
    for (const act of [
      () => robin.click(HEAD),
      () => robin.click(HEAD, "hotbar", 0),
      () => robin.useItem(),
      () => robin.swapHands(),
    ])
      await act();
    expect([equipment.head.type, equipment.offHand.amount]).toEqual(["iron_helmet", 4]);
  });

  test.each([true, false])(
    "with equipping %s, the off-hand key swaps, and the off hand is used",
    async (equipping) => {
      const { robin, record, ofType } = await arena({ equipping, projectiles: true });
      const { equipment } = robin.player;
      const swaps = record(PlayerSwapHandsEvent);
      equipment.hand = item("stick");
      await robin.swapHands();
      expect([equipment.offHand?.type, swaps[0].cancelled]).toEqual([
        equipping ? "stick" : undefined,
        !equipping,
      ]);
      equipment.offHand = item("egg");
      await robin.useItem();
      expect(ofType("egg")).toHaveLength(Number(equipping));
    },
  );

  test.each(["survival", "creative"])(
    "in %s, the off-hand key takes nothing from a locked menu",
    async (mode) => {
      const { robin, plugin } = await arena({ equipping: true });
      robin.player.gameMode = mode;
      const menu = plugin.container.resolve(Menus).create("hopper");
      menu.inventory.setItem(0, item("diamond"));
      menu.setButton(1, item("emerald"), () => {});
      await menu.open(robin.player);
      for (const slot of [0, 1]) await robin.click(slot, "hotbar", OFF_HAND);
      expect([robin.player.equipment.offHand, robin.world.body.equipment.offHand]).toEqual([
        null,
        null,
      ]);
      await menu.setListener((tx) => tx.continue());
      await robin.click(0, "hotbar", OFF_HAND);
      expect(robin.world.body.equipment.offHand.type).toBe("diamond");
    },
  );
});

describe("dropped items", () => {
  test("two boats stay two, 40 + 40 stone stay within 64, and 20 + 20 dirt become one", async () => {
    const { server, world, ground } = await arena({});
    for (const stack of [item("oak_boat"), item("stone", 40), item("dirt", 20)])
      for (let copy = 0; copy < 2; copy++) world.dropItem(stack, SPOT);
    world.dropItem(item("dirt", 1, { name: "Odd" }), SPOT);
    world.dropItem(item("egg", 20), SPOT);
    await server.tick(30);
    expect(ground()).toEqual([
      "1 x dirt",
      "1 x oak_boat",
      "1 x oak_boat",
      "16 x egg",
      "4 x egg",
      "40 x dirt",
      "40 x stone",
      "40 x stone",
    ]);
  });

  test("fall as in the game, rest on shapes, fall again, rise out of blocks and water, and expire", async () => {
    const { server, world, sam } = await arena({});
    world.setBlock({ x: 10, y: 70, z: 0 }, "oak_slab");
    const stone = world.dropItem(item("stone"), { ...SPOT, y: 300 });
    const heightAfter = async (ticks) => (await server.tick(ticks), stone.location.y);
    expect(await heightAfter(20)).toBeCloseTo(300 - 2 * (20 - (0.98 * (1 - 0.98 ** 20)) / 0.02), 3);
    expect(await heightAfter(200)).toBe(70.5);
    expect(sam.world.entities.at(-1)).toMatchObject({
      y: 70.5,
      item: { type: "stone" },
      velocity: { y: 0 },
    });
    world.setBlock({ x: 10, y: 70, z: 0 }, "air");
    expect(await heightAfter(40)).toBe(64);
    world.setBlock({ x: 10, y: 64, z: 0 }, "stone");
    expect(await heightAfter(5)).toBe(65);
    world.fill({ x: 10, y: 64, z: 0 }, { x: 10, y: 66, z: 0 }, "water");
    expect(await heightAfter(60)).toBeCloseTo(66.8, 1);
    await server.tick(5674);
    expect(stone.removed).toBe(false);
    await server.tick();
    expect(stone.removed).toBe(true);
  });

  test("are picked up as far as they fit, and not by spectators or against a handler", async () => {
    const { server, world, robin, plugin, ground } = await arena({}, 9);
    const { inventory } = robin.player;
    inventory.setContents(Array(36).fill(item("stone", 64)).with(5, item("stone", 60)));
    const asked = [];
    plugin.on(
      PlayerPickupItemEvent,
      (event) => void (event.cancelled = asked.push(event.item.amount) === 1),
    );
    robin.player.gameMode = "spectator";
    world.dropItem(item("stone", 10), robin.player.location);
    await server.tick(20);
    robin.player.gameMode = "adventure";
    await server.tick(5);
    expect([asked, ground(), inventory.count("stone"), inventory.overflow]).toEqual([
      [4, 4],
      ["6 x stone"],
      36 * 64,
      [],
    ]);
  });
});

describe("the itemDrops rule", () => {
  test.each([true, false])("set to %s, for drops, broken blocks and deaths", async (itemDrops) => {
    const { server, robin, ground } = await arena({ itemDrops }, -9);
    const { inventory, equipment } = robin.player;
    inventory.setContents([item("stone", 3)]);
    await robin.drop();
    await robin.breakBlock({ x: 4, y: 63, z: 0 });
    await server.tick(60);
    expect(ground()).toEqual(itemDrops ? ["1 x grass_block", "1 x stone"] : []);
    expect([inventory.count("stone"), inventory.count("grass_block")]).toEqual(
      itemDrops ? [2, 0] : [3, 1],
    );
    equipment.feet = item("iron_boots");
    equipment.head = item("iron_helmet", 1, { enchantments: { vanishing_curse: 1 } });
    inventory.cursor = item("diamond", 5);
    robin.player.health = 0;
    expect(ground()).toEqual(
      itemDrops
        ? ["1 x grass_block", "1 x iron_boots", "1 x stone", "2 x stone", "5 x diamond"]
        : [],
    );
    expect([inventory.isEmpty(), !equipment.head, !inventory.cursor]).toEqual(
      Array(3).fill(itemDrops),
    );
  });

  test("handlers can keep a drop, take it, or change what a death leaves", async () => {
    const { robin, plugin, ground } = await arena({ itemDrops: true });
    const answers = [(event) => event.cancel(), (event) => event.take()];
    plugin.on(PlayerDropItemEvent, (event) => void answers.shift()(event));
    plugin.on(
      PlayerDeathEvent,
      (event) => void (event.drops = event.drops.map((stack) => item("bone", stack.amount))),
    );
    robin.player.equipment.hand = item("stone", 3);
    await robin.drop({ all: true });
    await robin.drop();
    robin.player.health = 0;
    expect(ground()).toEqual(["2 x bone"]);
  });

  test("without it, keepInventory = false loses the cursor, the overflow and the equipment too", async () => {
    const { robin, plugin, ground } = await arena({});
    const { inventory, equipment } = robin.player;
    plugin.on(PlayerDeathEvent, (event) => void (event.keepInventory = false));
    inventory.give(item("dirt", 37 * 64));
    [inventory.cursor, equipment.offHand] = [item("diamond", 5), item("shield")];
    robin.player.health = 0;
    expect([
      inventory.isEmpty(),
      inventory.cursor,
      inventory.overflow,
      equipment.offHand,
      ground(),
    ]).toEqual([true, null, [], null, []]);
  });

  test("an explosion spills a chest", async () => {
    const { world, ground } = await arena({ itemDrops: true });
    world.setBlock(SPOT, "chest");
    world.setBlockData(SPOT, { items: [null, item("bread", 3)] });
    world.explode(SPOT, 3);
    expect(ground()).toContain("3 x bread");
  });

  test("is refused in a stored world", async () => {
    const { worlds } = (await arena({})).server.server;
    expect(() => (worlds.default.rules = { itemDrops: true })).toThrow("is stored");
    await expect(worlds.create("kept", { rules: { itemDrops: true } })).rejects.toThrow(
      "is stored",
    );
    expect([Object.values(worlds.default.rules).includes(true), worlds.get("kept")]).toEqual([
      false,
      null,
    ]);
  });
});
