import { sameStack } from "../api/inventory/inventory.js";
import type { Viewer } from "../api/player-feature.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { INVENTORY_WINDOW, type SlotChange, type WindowItems } from "../protocol/inventory.js";
import type { WindowUpdate } from "./messages.js";
import type { PlayerWindows } from "./player-windows.js";

/** What one client has been shown. Stacks leave only as `shown`, which has no tags. */
export class WindowMirror {
  #window = INVENTORY_WINDOW;
  #slots: readonly (ItemStack | null)[] = [];
  #cursor: ItemStack | null = null;
  #worn: readonly (ItemStack | null)[] = [];
  /** The hotbar slot that the client believes it holds. */
  heldSlot = 0;

  constructor(
    private readonly windows: PlayerWindows,
    private readonly viewer: Viewer<WindowUpdate>,
  ) {}

  /** Shows the current window from scratch. */
  showWindow(): void {
    const { current, screen } = this.windows;
    if (!current) return this.showItems();
    if (!screen.online) return;
    const { type: kind, columns, inventory } = current.menu;
    const { id, shownTitle: title } = current;
    const { size } = inventory;
    this.viewer.show({ type: "window", id, kind, title, size, columns, ...this.#remember() });
  }

  showItems(): void {
    const { screen, windowId: window } = this.windows;
    if (screen.online) this.viewer.show({ type: "window_items", window, ...this.#remember() });
  }

  /** Shows the inventory alone, closing the menu `id` unless the client did that itself. */
  showClosed(id: number | null): void {
    if (id !== null && this.windows.screen.online)
      this.viewer.show({ type: "close_window", window: id });
    this.showItems();
  }

  /** Sends what changed, and says whether anything had. */
  showChanges(): boolean {
    const { inventory, screen, windowId } = this.windows;
    if (!screen.online || windowId !== this.#window) return false;
    if (this.heldSlot !== inventory.heldSlot) this.showHeldSlot();
    const hasChangedClothes = this.#showEquipment();
    const slots = this.windows.slots();
    const changes: SlotChange[] = [];
    for (const [slot, stack] of slots.entries()) {
      if (sameStack(stack, this.#slots[slot] ?? null)) continue;
      changes.push({ slot, item: stack?.shown ?? null });
    }
    if (changes.length === 0 && sameStack(inventory.cursor, this.#cursor)) return hasChangedClothes;
    this.#slots = slots;
    this.#cursor = inventory.cursor;
    const cursor = this.#cursor?.shown ?? null;
    this.viewer.show({ type: "window_slots", window: windowId, changes, cursor });
    return true;
  }

  showHeldSlot(): void {
    this.heldSlot = this.windows.inventory.heldSlot;
    if (this.windows.screen.online) this.viewer.show({ type: "hold", slot: this.heldSlot });
  }

  #showEquipment(): boolean {
    const worn = this.windows.inventory.worn.getContents();
    if (worn.every((stack, index) => sameStack(stack, this.#worn[index] ?? null))) return false;
    this.#worn = worn;
    const [feet = null, legs = null, chest = null, head = null, offHand = null] = worn.map(
      (stack) => stack?.shown,
    );
    this.viewer.show({ type: "equipment", head, chest, legs, feet, offHand });
    return true;
  }

  #remember(): WindowItems {
    this.#window = this.windows.windowId;
    this.#slots = this.windows.slots();
    this.#cursor = this.windows.inventory.cursor;
    return {
      slots: this.#slots.map((stack) => stack?.shown ?? null),
      cursor: this.#cursor?.shown ?? null,
    };
  }
}
