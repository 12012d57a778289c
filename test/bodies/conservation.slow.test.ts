import fc from "fast-check";
import * as P from "pailkit";
import { expect, test } from "vitest";
import { arena, item } from "./support.js";

const TYPES = ["dirt", "egg", "iron_helmet", "iron_boots", "carved_pumpkin", "shield"];
const CLICKS = ["left", "left", "right", "shift", "shift", "double", "drag", "hotbar", "drop"];
const OTHERS = [
  "swap",
  "wear",
  "toss",
  "die",
  "gather",
  "gather",
  "cross",
  "quit",
  "menu",
  "close",
];
const EVENTS = [
  P.InventoryClickEvent,
  P.PlayerEquipEvent,
  P.PlayerSwapHandsEvent,
  P.PlayerDropItemEvent,
  P.PlayerPickupItemEvent,
  P.PlayerDeathEvent,
  P.PlayerRespawnEvent,
  P.InventoryCloseEvent,
];

const anySlot = fc.oneof(fc.nat(6), fc.integer({ min: 36, max: 41 }), fc.constant(-999));
const anyStep = fc.record({
  who: fc.nat(1),
  kind: fc.constantFrom(...CLICKS, ...OTHERS),
  slot: anySlot,
  button: fc.nat(1),
  crossed: fc.array(anySlot, { minLength: 1, maxLength: 4 }),
  /** What a handler does, at the first or the second event of this step. */
  meddling: fc.option(fc.constantFrom("cross", "cross", "die", "kick", "cancel", "shuffle"), {
    freq: 2,
  }),
  meddleAt: fc.nat(1),
});
const anyItems = fc.array(fc.tuple(fc.constantFrom(...TYPES), fc.constantFrom(1, 7, 40)), {
  minLength: 6,
  maxLength: 45,
  size: "max",
});

function carried({ inventory, equipment, openMenu }) {
  const worn = ["head", "chest", "legs", "feet", "offHand"].map((slot) => equipment[slot]);
  const lent = openMenu?.inventory.getContents() ?? [];
  return [
    ...inventory.getContents(),
    ...worn,
    inventory.cursor,
    ...inventory.overflow,
    ...lent,
  ].filter(Boolean);
}

const lying = (world) => world.entities.filter(({ type }) => type === "item");
const totals = (stacks) =>
  TYPES.map((type) =>
    stacks.reduce((sum, each) => sum + (each.type === type ? each.amount : 0), 0),
  );

test("no run of clicks, drops, pick-ups, deaths and isolated stays makes, loses or carries over an item", async () => {
  const rules = { equipping: true, itemDrops: true };
  const { server, plugin, world: field, robin, sam } = await arena(rules);
  const match = await server.server.worlds.create("match", {
    stored: false,
    isolated: true,
    rules,
  });
  const clients = [robin, sam];
  const kit = ["dirt", "iron_helmet", "shield"].map((type) =>
    item(type, 1, { tags: { match: true } }),
  );
  let [step, events, kits] = [null, 0, 0];
  const counts = Object.fromEntries(EVENTS.map(({ name }) => [name, 0]));

  function cross(player) {
    const enters = player.world !== match;
    if (!player.teleport((enters ? match : field).spawnLocation) || player.world !== match) return;
    player.inventory.give(...kit);
    kits++;
  }
  for (const Event of EVENTS) {
    plugin.on(Event, (event) => {
      counts[Event.name]++;
      if (!step || events++ !== step.meddleAt) return;
      const { player } = event;
      const { inventory, equipment } = player;
      if (step.meddling === "cross") cross(player);
      if (step.meddling === "die") player.health = 0;
      if (step.meddling === "kick") player.kick();
      if (step.meddling === "cancel") event.cancel?.();
      if (step.meddling === "shuffle")
        [equipment.head, equipment.hand, inventory.cursor] = [
          equipment.hand,
          inventory.cursor,
          equipment.head,
        ];
    });
  }

  async function play({ who, kind, slot, button, crossed }) {
    const client = clients[who];
    const { player } = client;
    if (kind === "swap") await client.swapHands();
    else if (kind === "wear") await client.useItem();
    else if (kind === "toss") await client.drop({ all: button === 1 });
    else if (kind === "die") player.health = 0;
    else if (kind === "cross") cross(player);
    else if (kind === "quit") await client.quit();
    else if (kind === "close") await client.closeWindow();
    else if (kind === "drag") await client.drag(crossed, button);
    else if (kind === "menu") {
      const menu = plugin.container.resolve(P.Menus).create("hopper", { returnItems: true });
      await menu.setListener((tx) => tx.continue()).open(player);
    } else if (kind === "gather") {
      for (const each of lying(player.world)) each.teleport(player);
      await server.tick(41);
    } else await client.click(slot, kind, kind === "hotbar" ? 40 * button : button);
    step = null;
    await server.settle();
    for (const [index, { online, name }] of clients.entries()) {
      if (online) continue;
      clients[index] = await server.join(name);
      clients[index].player.teleport(field.spawnLocation);
    }
  }

  const within = (world) => [
    ...world.players.flatMap(carried),
    ...lying(world).map((each) => each.item),
  ];
  const property = fc.asyncProperty(
    anyItems,
    fc.array(anyStep, { minLength: 30, maxLength: 50, size: "max" }),
    async (items, steps) => {
      for (const each of [...lying(field), ...lying(match)]) each.remove();
      for (const { player } of clients) {
        player.inventory.cursor = null;
        player.inventory.takeOverflow();
        player.inventory.clear();
        player.equipment.clear();
        player.inventory.give(
          ...items.map(([type, amount]) => item(type, Math.min(amount, item(type).maxStackSize))),
        );
      }
      const expected = totals(within(field));
      kits = 0;
      for (const next of steps) {
        [step, events] = [next, 0];
        await play(next);
        expect(within(field).filter((each) => each.hasTag("match"))).toEqual([]);
        expect(within(match).filter((each) => !each.hasTag("match"))).toEqual([]);
        expect(Math.max(...totals(within(match)))).toBeLessThanOrEqual(kits);
        if (match.players.length === 0) expect(totals(within(field))).toEqual(expected);
        for (const { player, world } of clients) {
          for (const slot of ["head", "offHand"])
            expect(world.body.equipment[slot]?.amount).toBe(player.equipment[slot]?.amount);
        }
      }
      for (const { player } of clients) {
        player.teleport(field.spawnLocation);
        player.closeMenu();
      }
      expect(totals(within(field))).toEqual(expected);
    },
  );
  await fc.assert(property, {
    seed: 22,
    numRuns: Number(process.env.FUZZ_RUNS ?? 80),
    endOnFailure: true,
  });
  for (const [name, count] of Object.entries(counts)) expect(count, name).toBeGreaterThan(20);
}, 120_000);
