import fc from "fast-check";
import {
  InventoryClickEvent,
  InventoryTransaction,
  MenuListeners,
  PlayerDropItemEvent,
  type ItemStack,
  type Menu,
  type Player,
} from "pailkit";
import type { TestPlayer } from "pailkit/testing";
import { expect, it } from "vitest";
import { settled, setUp, stack, written, type Setup } from "./support.js";

const NAMES = ["Robin", "Sam", "Alex"];
const KINDS = [
  stack("1 dirt"),
  stack("1 dirt", { tags: { quest: 1 } }),
  stack("1 egg"),
  stack("1 bow"),
];
const ICON = stack("7 dirt");
const MENU_COUNT = 6;
const MEDDLING = [
  "close",
  "open",
  "form",
  "kick",
  "withdraw",
  "deposit",
  "swap cursor",
  "sort",
] as const;

const anyStack = fc
  .tuple(fc.constantFrom(...KINDS), fc.constantFrom(1, 2, 7, 15, 16, 40, 64))
  .map(([kind, amount]) => kind.withAmount(Math.min(amount, kind.maxStackSize)));
const slots = (length: number, freq: number) =>
  fc.array(fc.option(anyStack, { freq }), { minLength: length, maxLength: length });
const anySlot = fc.oneof(
  { arbitrary: fc.nat(4), weight: 10 },
  { arbitrary: fc.nat(40), weight: 6 },
  { arbitrary: fc.constantFrom(-999, -1, 41, 1.5), weight: 1 },
);
const anyStep = fc.record({
  who: fc.nat(NAMES.length - 1),
  kind: fc.oneof(
    {
      arbitrary: fc.constantFrom(
        "left",
        "left",
        "right",
        "shift",
        "double",
        "drag",
        "hotbar",
        "drop",
      ),
      weight: 20,
    },
    { arbitrary: fc.constantFrom("open", "open", "open", "close", "quit", "stale"), weight: 6 },
  ),
  menu: fc.nat(MENU_COUNT - 1),
  slot: anySlot,
  button: fc.nat(1),
  crossed: fc.array(anySlot, { minLength: 1, maxLength: 5 }),
  /** What plugin code does if it is called during this step. */
  meddling: fc.option(fc.constantFrom(...MEDDLING), { freq: 2 }),
  meddleIn: fc.constantFrom("event", "listener", "listener", "after", "close", "drop"),
});
type Step = typeof anyStep extends fc.Arbitrary<infer T> ? T : never;

function totals(stacks: readonly (ItemStack | null)[]): number[] {
  return KINDS.map((kind) =>
    stacks.reduce((sum, item) => sum + (kind.isSimilar(item) ? item!.amount : 0), 0),
  );
}

/** Three players and six menus, with plugin code that moves items and screens at awkward moments. */
class Table {
  readonly menus: Menu[];
  readonly dropped: ItemStack[] = [];
  step: Step | null = null;

  constructor(
    private readonly setup: Setup,
    readonly players: TestPlayer[],
  ) {
    const { open, onlyItemsWithoutTag, chain, blockSlots } = MenuListeners;
    const meddling = chain((tx) => {
      this.meddle("listener", tx.player);
      return tx.continue().after((player) => this.meddle("after", player));
    });
    const make = (returnItems = false): Menu =>
      setup.menus
        .create("hopper", { returnItems })
        .onClose((player) => this.meddle("close", player));
    this.menus = [
      make(),
      make().setListener(open()),
      make().setListener(chain(blockSlots([1]), onlyItemsWithoutTag("quest"))),
      make().setListener(meddling),
      make()
        .setListener(meddling)
        .setButton(2, ICON, ({ player }) => this.meddle("after", player)),
      make(true).setListener(meddling),
    ];
    setup.plugin.on(InventoryClickEvent, ({ player }) => this.meddle("event", player));
    setup.plugin.on(PlayerDropItemEvent, (event) => {
      this.meddle("drop", event.player);
      const taken = this.step?.menu !== 0 && event.take();
      if (taken) this.dropped.push(taken);
    });
  }

  everything(): (ItemStack | null)[] {
    const owned = this.players.flatMap(({ player: { inventory } }) => [
      ...inventory.getContents(),
      inventory.cursor,
      ...inventory.overflow,
    ]);
    return [
      ...owned,
      ...this.menus.flatMap((menu) => menu.inventory.getContents()),
      ...this.dropped,
    ];
  }

  async play(step: Step): Promise<void> {
    this.step = step;
    const { kind, slot, button } = step;
    const client = this.players[step.who]!;
    if (kind === "open") await this.menus[step.menu]!.open(client.player);
    else if (kind === "close") await client.closeWindow();
    else if (kind === "quit") await client.quit();
    else if (kind === "drag") await client.drag(step.crossed, button);
    else if (kind !== "stale") await client.click(slot, kind, button);
    else {
      const window = client.window.id + 1;
      await client.send({ type: "click", window, slot, action: "shift", button, slots: [] });
    }
    this.step = null;
    if (!client.player.online)
      this.players[step.who] = await this.setup.server.join(client.player.name);
    await settled();
  }

  private meddle(moment: Step["meddleIn"], player: Player): void {
    const { step } = this;
    if (step?.meddleIn !== moment) return;
    this.step = { ...step, meddling: null };
    const { inventory } = player;
    const stock = (step.menu === 0 ? this.menus[3]! : this.menus[step.menu]!).inventory;
    const move = new InventoryTransaction();
    const some = KINDS[step.button]!.withAmount(5);
    if (step.meddling === "close") player.closeMenu();
    if (step.meddling === "open") void this.menus[step.menu]!.open(player);
    if (step.meddling === "form") void this.setup.forms.modal(player, { title: "", content: "" });
    if (step.meddling === "kick") player.kick();
    if (step.meddling === "withdraw") move.remove(stock, some).add(inventory, some).commit();
    if (step.meddling === "deposit") move.remove(inventory, some).add(stock, some).commit();
    if (step.meddling === "sort") inventory.setContents(inventory.getContents().reverse());
    if (step.meddling === "swap cursor")
      [inventory.cursor, inventory.heldItem] = [inventory.heldItem, inventory.cursor];
  }
}

it("no run of clicks, closes, quits and meddling plugins makes or loses an item", async () => {
  const setup = await setUp();
  const players = [setup.robin, await setup.server.join("Sam"), await setup.server.join("Alex")];
  const table = new Table(setup, players);
  let moves = 0;

  const property = fc.asyncProperty(
    fc.array(fc.oneof(slots(36, 2), slots(36, 100)), { minLength: 3, maxLength: 3 }),
    slots(5, 2),
    fc.array(anyStep, { minLength: 40, maxLength: 80, size: "max" }),
    async (contents, stock, steps) => {
      for (const [index, { player }] of players.entries()) {
        player.closeMenu();
        player.inventory.cursor = null;
        player.inventory.takeOverflow();
        player.inventory.setContents(contents[index]!);
      }
      for (const menu of table.menus) {
        menu.inventory.setContents(stock.map((item, slot) => (menu.isButton(slot) ? ICON : item)));
      }
      for (const [index, { player }] of players.entries())
        await table.menus[steps[index]!.menu]!.open(player);
      const expected = totals(table.everything());

      for (const step of steps) {
        const before = table.everything().map(written).join();
        await table.play(step);
        const stacks = table.everything();
        if (stacks.map(written).join() !== before) moves++;
        expect(totals(stacks)).toEqual(expected);
        expect(table.menus[0]!.inventory.getContents()).toEqual(stock);
        expect(table.menus[4]!.inventory.getItem(2)).toBe(ICON);
        for (const { player, window } of players) {
          const held = [
            ...(player.openMenu?.inventory.getContents() ?? []),
            ...player.inventory.getContents(),
          ];
          expect([...window.slots, window.cursor].map(written).join()).toBe(
            [...held, player.inventory.cursor].map(written).join(),
          );
          expect(held.some((item) => item && item.amount > item.maxStackSize)).toBe(false);
        }
      }
    },
  );
  await fc.assert(property, {
    seed: 4,
    numRuns: Number(process.env.FUZZ_RUNS ?? 100),
    endOnFailure: true,
  });
  expect(moves).toBeGreaterThan(1000);
  expect(table.dropped.length).toBeGreaterThan(10);
});
