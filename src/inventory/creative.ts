import { isDeepStrictEqual } from "node:util";
import type { PlayerInventory } from "../api/inventory/player-inventory.js";
import { ItemStack } from "../minecraft/items/item-stack.js";
import { findItemType } from "../minecraft/items/item-types.js";
import type { ShownItem } from "../protocol/inventory.js";

const REMEMBERED = 8;

/**
 * A creative client sets slots outright, and has never seen tags. To move a stack it empties one
 * slot and sets another, so the tags are taken from the stack that looked the same.
 */
export class CreativeEdits {
  #lifted: readonly ItemStack[] = [];

  constructor(private readonly inventory: PlayerInventory) {}

  /** False if there is no such slot or no such stack. */
  set(slot: number, item: ShownItem | null): boolean {
    if (!Number.isInteger(slot) || slot < 0 || slot >= this.inventory.size) return false;
    const stack = item && this.#read(item, slot);
    if (item && !stack) return false;
    const previous = this.inventory.getItem(slot);
    if (previous) this.#lifted = [previous, ...this.#lifted].slice(0, REMEMBERED);
    this.inventory.setItem(slot, stack);
    return true;
  }

  #read({ type, amount, ...meta }: ShownItem, slot: number): ItemStack | null {
    if (!findItemType(type) || !Number.isSafeInteger(amount) || amount < 1) return null;
    const plain = new ItemStack(type, amount, meta);
    if (amount > plain.maxStackSize) return null;
    const original = [this.inventory.getItem(slot), ...this.#lifted].find(
      (known) => known && isDeepStrictEqual({ ...known.shown, amount }, plain.shown),
    );
    return original?.withAmount(amount) ?? plain;
  }
}
