import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { EQUIPMENT_SLOTS, WORN_SLOTS, type EquipmentSlot } from "../../protocol/bodies.js";
import type { Inventory } from "./inventory.js";

/** The inventory and the index at which a slot's stack is kept. */
type Locate = (slot: EquipmentSlot) => readonly [Inventory, number];

/**
 * What an entity wears and holds, which others see. A plugin may put any item in any slot, with no
 * event and whatever the world's rules. A player's is saved with their inventory.
 */
export class Equipment {
  /** What it has on its head, or null. */
  declare head: ItemStack | null;
  /** What it has on its chest, or null. */
  declare chest: ItemStack | null;
  /** What it has on its legs, or null. */
  declare legs: ItemStack | null;
  /** What it has on its feet, or null. */
  declare feet: ItemStack | null;
  /** What it holds in its other hand, or null. */
  declare offHand: ItemStack | null;
  /** What it holds in its main hand, or null. For a player, that is `inventory.heldItem`. */
  declare hand: ItemStack | null;
  readonly #locate: Locate;

  static {
    for (const slot of EQUIPMENT_SLOTS) {
      Object.defineProperty(this.prototype, slot, {
        get(this: Equipment) {
          const [inventory, index] = this.#locate(slot);
          return inventory.getItem(index);
        },
        set(this: Equipment, stack: ItemStack | null) {
          const [inventory, index] = this.#locate(slot);
          inventory.setItem(index, stack);
        },
      });
    }
  }

  /** @internal */
  constructor(locate: Locate) {
    this.#locate = locate;
    // So that `equipment.helmet = …` throws, and does not quietly show nothing.
    Object.preventExtensions(this);
  }

  /** Empties the four slots of armour and the off hand. The main hand stays as it is. */
  clear(): void {
    for (const slot of WORN_SLOTS) this[slot] = null;
  }
}
