import type { ClickIntent, InventoryIntent } from "../../inventory/messages.js";
import { stripColors } from "../../protocol/formatting.js";
import {
  INVENTORY_WINDOW,
  OUTSIDE_SLOT,
  type ClickType,
  type ShownItem,
  type ShownWindow,
  type SlotChange,
  type WindowItems,
} from "../../protocol/inventory.js";

const OWN_WINDOW: ShownWindow = {
  id: INVENTORY_WINDOW,
  kind: "inventory",
  title: "",
  size: 0,
  columns: 9,
  slots: [],
  cursor: null,
};

/** The window that a test player is shown, built from updates as a real client builds it. */
export class RecordedWindows {
  /** The open menu, or window 0. */
  window: ShownWindow = OWN_WINDOW;
  heldSlot = 0;

  get menu(): ShownWindow | null {
    return this.window.id === INVENTORY_WINDOW ? null : this.window;
  }

  setItems(window: number, items: WindowItems): void {
    this.#expect(window);
    this.window = { ...this.window, ...items };
  }

  update(window: number, changes: readonly SlotChange[], cursor: ShownItem | null): void {
    this.#expect(window);
    const slots = [...this.window.slots];
    for (const { slot, item } of changes) slots[slot] = item;
    this.window = { ...this.window, slots, cursor };
  }

  close(): void {
    this.window = { ...OWN_WINDOW, slots: this.window.slots.slice(this.window.size) };
  }

  /** `target` is a slot, or the name or type of the first stack that has it. */
  clickIntent(target: number | string, action: ClickType = "left", button = 0): ClickIntent {
    const slot = typeof target === "number" ? target : this.#find(target);
    return { type: "click", window: this.window.id, slot, action, button, slots: [] };
  }

  dragIntent(slots: readonly number[], button = 0): ClickIntent {
    return { ...this.clickIntent(OUTSIDE_SLOT, "drag", button), slots };
  }

  /** Closes the window on this side, and gives the intent that tells the server. */
  closeIntent(): InventoryIntent {
    const { id } = this.window;
    if (this.menu) this.close();
    return { type: "close_window", window: id };
  }

  #find(name: string): number {
    const slot = this.window.slots.findIndex(
      (item) => item !== null && (item.type === name || stripColors(item.name ?? "") === name),
    );
    if (slot === -1) throw new Error(`Nothing in the player's window is called "${name}".`);
    return slot;
  }

  #expect(window: number): void {
    if (window === this.window.id) return;
    throw new Error(`The server updated window ${window}, but ${this.window.id} is showing.`);
  }
}
