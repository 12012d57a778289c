import { computed, signal } from "@preact/signals";
import {
  INVENTORY_WINDOW,
  PLAYER_SLOTS,
  WORN_SLOTS,
  type ClickOptions,
  type Client,
  type ShownItem,
  type ShownWindow,
  type WindowItems,
} from "pailkit/client";

const EMPTY: WindowItems = { slots: Array<null>(PLAYER_SLOTS).fill(null), cursor: null };

/** The player's items and the open menu, as the server last told them. It predicts no click. */
export class Inventory {
  readonly menu = signal<Omit<ShownWindow, keyof WindowItems> | null>(null);
  /** The menu's slots, if one is open, and then the player's. */
  readonly items = signal(EMPTY);
  /** In the order of `WORN_SLOTS`. */
  readonly worn = signal<readonly (ShownItem | null)[]>(WORN_SLOTS.map(() => null));
  readonly heldSlot = signal(0);
  /** Whether the player has opened their own inventory. */
  readonly browsing = signal(false);
  readonly playerSlots = computed(() => this.items.value.slots.slice(-PLAYER_SLOTS));
  readonly held = computed<ShownItem | null>(
    () => this.playerSlots.value[this.heldSlot.value] ?? null,
  );

  constructor(private readonly client: Client) {
    client.on("welcome", () => {
      this.#leaveMenu();
      this.items.value = EMPTY;
      this.heldSlot.value = 0;
    });
    client.on("window", (window) => {
      this.browsing.value = false;
      this.menu.value = this.items.value = window;
    });
    client.on("window_items", (items) => {
      if (items.window === this.#window) this.items.value = items;
    });
    client.on("window_slots", ({ window, changes, cursor }) => {
      if (window !== this.#window) return;
      const slots = [...this.items.value.slots];
      for (const { slot, item } of changes) slots[slot] = item;
      this.items.value = { slots, cursor };
    });
    client.on("close_window", ({ window }) => {
      if (window === this.#window) this.#leaveMenu();
    });
    for (const change of ["welcome", "equipment"] as const) {
      client.on(
        change,
        () => (this.worn.value = WORN_SLOTS.map((slot) => client.world.body.equipment[slot])),
      );
    }
    client.on("hold", ({ slot }) => (this.heldSlot.value = slot));
  }

  hold(slot: number): void {
    if (slot === this.heldSlot.value) return;
    this.heldSlot.value = slot;
    this.client.send({ type: "hold", slot });
  }

  click(slot: number, options: ClickOptions): void {
    this.client.click(this.#window, slot, options);
  }

  close(): void {
    this.client.send({ type: "close_window", window: this.#window });
    this.#leaveMenu();
  }

  get #window(): number {
    return this.menu.value?.id ?? INVENTORY_WINDOW;
  }

  #leaveMenu(): void {
    this.items.value = { slots: this.playerSlots.value, cursor: null };
    this.menu.value = null;
    this.browsing.value = false;
  }
}
