import { sameStack } from "../api/inventory/inventory.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { INVENTORY_WINDOW, type SlotChange, type WindowItems } from "../protocol/inventory.js";
import type { PlayerWindows } from "./player-windows.js";
import type { WindowView } from "./view.js";

/** What one client has been shown. Stacks leave only as `shown`, which has no tags. */
export class WindowMirror {
  #window = INVENTORY_WINDOW;
  #slots: readonly (ItemStack | null)[] = [];
  #cursor: ItemStack | null = null;
  /** The hotbar slot that the client believes it holds. */
  heldSlot = 0;

  constructor(
    private readonly viewer: PlayerWindows,
    private readonly view: WindowView,
  ) {}

  /** Shows the current window from scratch. */
  showWindow(): void {
    const { current, screen } = this.viewer;
    if (!current) return this.showItems();
    if (!screen.online) return;
    const { type: kind, columns, inventory } = current.menu;
    const { id, shownTitle: title } = current;
    this.view.open({ id, kind, title, size: inventory.size, columns, ...this.#remember() });
  }

  showItems(): void {
    if (this.viewer.screen.online) this.view.setItems(this.viewer.windowId, this.#remember());
  }

  /** Shows the inventory alone, closing the menu `id` unless the client did that itself. */
  showClosed(id: number | null): void {
    if (id !== null && this.viewer.screen.online) this.view.close(id);
    this.showItems();
  }

  /** Sends what changed, and says whether anything had. */
  showChanges(): boolean {
    const { inventory, screen, windowId } = this.viewer;
    if (!screen.online || windowId !== this.#window) return false;
    if (this.heldSlot !== inventory.heldSlot) this.showHeldSlot();
    const slots = this.viewer.slots();
    const changes: SlotChange[] = [];
    for (const [slot, stack] of slots.entries()) {
      if (sameStack(stack, this.#slots[slot] ?? null)) continue;
      changes.push({ slot, item: stack?.shown ?? null });
    }
    if (changes.length === 0 && sameStack(inventory.cursor, this.#cursor)) return false;
    this.#slots = slots;
    this.#cursor = inventory.cursor;
    this.view.update(windowId, changes, this.#cursor?.shown ?? null);
    return true;
  }

  showHeldSlot(): void {
    this.heldSlot = this.viewer.inventory.heldSlot;
    if (this.viewer.screen.online) this.view.hold(this.heldSlot);
  }

  #remember(): WindowItems {
    this.#window = this.viewer.windowId;
    this.#slots = this.viewer.slots();
    this.#cursor = this.viewer.inventory.cursor;
    return {
      slots: this.#slots.map((stack) => stack?.shown ?? null),
      cursor: this.#cursor?.shown ?? null,
    };
  }
}
