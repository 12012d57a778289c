import type { InventoryIntent } from "../../../inventory/messages.js";
import {
  HOTBAR_SLOTS,
  INVENTORY_WINDOW,
  PLAYER_SLOTS,
  type ShownItem,
  type ShownWindow,
  type SlotChange,
  type WindowItems,
} from "../../../protocol/inventory.js";
import type { Handlers, Inbound } from "../codec/inbound.js";
import { textNbt } from "../codec/text.js";
import { MENU_TYPES } from "../version/facts.js";
import { ClickReader } from "./clicks.js";
import type { Items } from "./items.js";
import type { Output } from "./output.js";
import { SlotLayout } from "./slots.js";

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
  #held = 0;
  /** Counts the times that the whole window was sent. */
  #stateId = 0;
  /** In creative mode the cursor is the client's alone, so a move is a removal and then an addition. */
  #lifted: ShownItem[] = [];
  readonly #clicks = new ClickReader();

  readonly handlers: Handlers = {
    window_click: (packet) => {
      const click = this.#clicks.read(packet, this.#layout);
      if (click !== "more") this.#act(click);
    },
    close_window: ({ windowId }) => this.intend({ type: "close_window", window: windowId }),
    held_item_slot: ({ slotId }) => {
      if (slotId < 0 || slotId >= HOTBAR_SLOTS) return this.hold(this.#held);
      this.#held = slotId;
      this.intend({ type: "hold", slot: slotId });
    },
    set_creative_slot: (packet) => this.#setCreativeSlot(packet),
  };

  constructor(
    private readonly output: Output,
    private readonly items: Items,
    private readonly intend: (intent: InventoryIntent) => void,
  ) {}

  get heldItem(): ShownItem | null {
    return this.#slots[this.#layout.menuSize + this.#held] ?? null;
  }

  open(window: ShownWindow): void {
    // Opening a window again is the only way to change its title.
    if (window.id !== this.#window || window.title !== this.#title) {
      this.#title = window.title;
      this.output.send("open_window", {
        windowId: window.id,
        inventoryType: menuTypeOf(window),
        windowTitle: textNbt(window.title),
      });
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
      this.output.send("set_slot", {
        windowId: window,
        stateId: this.#stateId,
        slot: this.#layout.toJava(slot),
        item: this.items.toSlot(item),
      });
    }
    if (cursor === this.#cursor) return;
    this.#cursor = cursor;
    this.output.send("set_cursor_item", { contents: this.items.toSlot(cursor) });
  }

  hold(slot: number): void {
    this.#held = slot;
    this.output.send("held_item_slot", { slot });
  }

  /** Sends the whole window, over whatever the client has predicted. */
  resync(): void {
    const items = Array<object>(this.#layout.length).fill(this.items.toSlot(null));
    this.#slots.forEach(
      (item, slot) => (items[this.#layout.toJava(slot)] = this.items.toSlot(item)),
    );
    this.#stateId = (this.#stateId + 1) & 0x7fff;
    this.output.send("window_items", {
      windowId: this.#window,
      stateId: this.#stateId,
      items,
      carriedItem: this.items.toSlot(this.#cursor),
    });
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

  #act(intent: InventoryIntent | null): void {
    const before = this.#stateId;
    if (intent) this.intend(intent);
    if (this.#stateId === before) this.resync();
  }

  #setCreativeSlot(packet: Inbound["set_creative_slot"]): void {
    // Below 0 is a drop of something that has already left its slot. Nothing lies on the ground.
    if (packet.slot < 0) return;
    const slot = INVENTORY_LAYOUT.fromJava(packet.slot);
    const own = this.#slots.slice(-PLAYER_SLOTS);
    const before = slot === null ? null : (own[slot] ?? null);
    const item = this.items.fromSlot(packet.item, [before, ...this.#lifted, ...own]);
    // Opening the creative screen repeats every slot.
    if (item === before) return;
    if (slot === null || item === undefined) return this.resync();
    if (before) this.#lifted = [before, ...this.#lifted].slice(0, MAX_LIFTED);
    this.intend({ type: "creative_slot", slot, item });
  }
}

function menuTypeOf({ size, columns }: ShownWindow): number {
  if (columns === 5) return MENU_TYPES.hopper;
  return columns === 3 ? MENU_TYPES.dispenser : MENU_TYPES.chest + size / columns - 1;
}
