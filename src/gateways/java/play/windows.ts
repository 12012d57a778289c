import type { InventoryIntent } from "../../../inventory/messages.js";
import { OFF_HAND_SLOT, WORN_SLOTS, type OwnBody } from "../../../protocol/bodies.js";
import {
  HOTBAR_SLOTS,
  INVENTORY_WINDOW,
  OUTSIDE_SLOT,
  PLAYER_SLOTS,
  type ShownItem,
  type ShownWindow,
  type SlotChange,
  type WindowItems,
} from "../../../protocol/inventory.js";
import type { Handlers, Inbound } from "../codec/inbound.js";
import { openScreen, setContents, setCursor, setHeldSlot, setSlot } from "../packets/windows.js";
import { ClickReader } from "./clicks.js";
import type { Items } from "./items.js";
import type { Output } from "./output.js";
import { SlotLayout, WORN_PLACES } from "./slots.js";

const INVENTORY_LAYOUT = new SlotLayout(0);
/** How many stacks that left their slots in creative mode are recognised when they come back. */
const MAX_LIFTED = PLAYER_SLOTS + 1;

/**
 * The inventory and menus. The game predicts each action by its own rules, which know nothing of
 * tags or listeners, so this keeps what the server last said and repeats it after each.
 */
export class JavaWindows {
  #window = INVENTORY_WINDOW;
  #title = "";
  #layout = INVENTORY_LAYOUT;
  #slots: (ShownItem | null)[] = Array<null>(PLAYER_SLOTS).fill(null);
  #cursor: ShownItem | null = null;
  #worn: (ShownItem | null)[] = WORN_SLOTS.map(() => null);
  #held = 0;
  /** Counts the times that the whole window was sent. */
  #stateId = 0;
  /** In creative mode the cursor is the client's alone, so a move is a removal and then an addition. */
  #lifted: ShownItem[] = [];
  readonly #clicks = new ClickReader();

  readonly handlers: Handlers = {
    container_click: (packet) => {
      const click = this.#clicks.read(packet, this.#layout);
      if (click !== "more") this.#act(click);
      // A menu does not hold the off hand, so sending all of it does not undo a swap.
      if (packet.button === OFF_HAND_SLOT && this.#window !== INVENTORY_WINDOW)
        this.#sendWorn(WORN_SLOTS.indexOf("offHand"));
    },
    container_close: ({ window }) => this.intend({ type: "close_window", window }),
    set_carried_item: ({ slot }) => {
      if (slot < 0 || slot >= HOTBAR_SLOTS) return this.hold(this.#held);
      this.#held = slot;
      this.intend({ type: "hold", slot });
    },
    set_creative_mode_slot: (packet) => this.#setCreativeSlot(packet),
  };

  constructor(
    private readonly output: Output,
    private readonly items: Items,
    private readonly intend: (intent: InventoryIntent) => void,
  ) {}

  get heldItem(): ShownItem | null {
    return this.#slots[this.#layout.menuSize + this.#held] ?? null;
  }

  get offHand(): ShownItem | null {
    return this.#worn[WORN_SLOTS.indexOf("offHand")] ?? null;
  }

  wear(worn: OwnBody["equipment"]): void {
    for (const [index, slot] of WORN_SLOTS.entries()) {
      if (worn[slot] === this.#worn[index]) continue;
      this.#worn[index] = worn[slot];
      this.#sendWorn(index);
    }
  }

  open(window: ShownWindow): void {
    // Opening a window again is the only way to change its title.
    if (window.id !== this.#window || window.title !== this.#title) {
      this.#title = window.title;
      this.output.send(openScreen(window.id, menuTypeOf(window), window.title));
    }
    this.setItems(window.id, window);
  }

  setItems(window: number, { slots, cursor }: WindowItems): void {
    this.#window = window;
    this.#layout = new SlotLayout(slots.length - PLAYER_SLOTS);
    this.#slots = [...slots];
    this.#cursor = cursor;
    this.resync();
  }

  update(window: number, changes: readonly SlotChange[], cursor: ShownItem | null): void {
    for (const { slot, item } of changes) {
      this.#slots[slot] = item;
      const place = this.#layout.toJava(slot);
      this.output.send(setSlot(window, this.#stateId, place, this.items.toSlot(item)));
    }
    if (cursor === this.#cursor) return;
    this.#cursor = cursor;
    this.output.send(setCursor(this.items.toSlot(cursor)));
  }

  hold(slot: number): void {
    this.#held = slot;
    this.output.send(setHeldSlot(slot));
  }

  /** Sends the whole window, over whatever the client has predicted. */
  resync(): void {
    const items = Array<Buffer>(this.#layout.length).fill(this.items.toSlot(null));
    this.#slots.forEach(
      (item, slot) => (items[this.#layout.toJava(slot)] = this.items.toSlot(item)),
    );
    if (this.#window === INVENTORY_WINDOW)
      this.#worn.forEach((item, index) => (items[WORN_PLACES[index]!] = this.items.toSlot(item)));
    this.#stateId = (this.#stateId + 1) & 0x7fff;
    const cursor = this.items.toSlot(this.#cursor);
    this.output.send(setContents(this.#window, this.#stateId, items, cursor));
  }

  /** A change of world empties the client's inventory. It also closes a menu, and tells the server. */
  restore(): void {
    this.resync();
    this.hold(this.#held);
  }

  /** The drop key, pressed with no window open. */
  dropHeld(wholeStack: boolean): void {
    this.#act({
      type: "click",
      window: INVENTORY_WINDOW,
      slot: this.#held,
      action: "drop",
      button: Number(wholeStack),
      slots: [],
    });
  }

  /** The middle button: a plain stack of `type` comes to the hand, or with `create` a new one. */
  pick(type: string, create: boolean): void {
    if (this.#window !== INVENTORY_WINDOW) return;
    const found = this.#slots.findIndex((item) => item?.type === type && isPlain(item));
    if (found < 0 && !create) return;
    const hotbar = Array.from({ length: HOTBAR_SLOTS }, (_, i) => (this.#held + i) % HOTBAR_SLOTS);
    const slot = hotbar.includes(found)
      ? found
      : (hotbar.find((i) => !this.#slots[i]) ?? this.#held);
    const swapWith = (other: number): void =>
      this.intend({
        type: "click",
        window: INVENTORY_WINDOW,
        slot: other,
        action: "hotbar",
        button: slot,
        slots: [],
      });
    if (slot !== this.#held) {
      this.hold(slot);
      this.intend({ type: "hold", slot });
    }
    if (found === slot) return;
    if (found >= 0) return swapWith(found);
    // What was in the hand is put away, if there is room.
    const free = this.#slots.indexOf(null);
    if (this.#slots[slot] && free >= 0) swapWith(free);
    this.intend({ type: "creative_slot", slot, item: { type, amount: 1 } });
  }

  #sendWorn(index: number): void {
    const stack = this.items.toSlot(this.#worn[index] ?? null);
    this.output.send(setSlot(INVENTORY_WINDOW, this.#stateId, WORN_PLACES[index]!, stack));
  }

  #act(intent: InventoryIntent | null): void {
    const before = this.#stateId;
    if (intent) this.intend(intent);
    if (this.#stateId === before) this.resync();
  }

  #setCreativeSlot(packet: Inbound["set_creative_mode_slot"]): void {
    // Below 0 is a drop of something that has already left its slot.
    const slot = packet.slot < 0 ? OUTSIDE_SLOT : INVENTORY_LAYOUT.fromJava(packet.slot);
    const own = [...this.#slots.slice(-PLAYER_SLOTS), ...this.#worn];
    const before = slot === null ? null : (own[slot] ?? null);
    const item = this.items.fromSlot(packet.item, before, [...this.#lifted, ...own]);
    // Opening the creative screen repeats every slot.
    if (item === before) return;
    if (slot === null || item === undefined) return this.resync();
    if (before) this.#lifted = [before, ...this.#lifted].slice(0, MAX_LIFTED);
    this.intend({ type: "creative_slot", slot, item });
  }
}

function isPlain(item: ShownItem): boolean {
  return Object.entries(item).every(([key, value]) => key === "type" || key === "amount" || !value);
}

function menuTypeOf({ size, columns }: ShownWindow): string {
  return columns === 5 ? "hopper" : `generic_${columns}x${size / columns}`;
}
