import type { Inventory } from "../api/inventory/inventory.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { ItemTypeInput } from "../minecraft/items/item-types.js";

interface Step {
  readonly inventory: Inventory;
  /** Makes the change on a draft, and says whether all of it could be made. */
  readonly apply: (draft: Inventory) => boolean;
}

/** Changes to one or more inventories that are made together or not at all. Steps run in order. */
export class InventoryTransaction {
  readonly #steps: Step[] = [];

  /** Adds stacks as `addItem` does. The transaction fails if any part does not fit. */
  add(inventory: Inventory, ...stacks: readonly ItemStack[]): this {
    return this.#step(inventory, (draft) => draft.addItem(...stacks).size === 0);
  }

  /** Takes from similar stacks as `removeItem` does. The transaction fails if any part is missing. */
  remove(inventory: Inventory, ...stacks: readonly ItemStack[]): this {
    return this.#step(inventory, (draft) => draft.removeItem(...stacks).size === 0);
  }

  /** Like `remove`, for an amount of a type whatever its names and tags. */
  removeType(inventory: Inventory, type: ItemTypeInput, amount: number): this {
    return this.#step(inventory, (draft) => draft.removeItem(type, amount).size === 0);
  }

  /** Replaces whatever a slot holds. */
  set(inventory: Inventory, slot: number, stack: ItemStack | null): this {
    return this.#step(inventory, (draft) => {
      draft.setItem(slot, stack);
      return true;
    });
  }

  /** Whether `commit` would succeed now. The answer holds until the next `await`. */
  canCommit(): boolean {
    return this.#rehearse() !== null;
  }

  /** Makes every change and returns true, or makes none and returns false. */
  commit(): boolean {
    const drafts = this.#rehearse();
    for (const [inventory, draft] of drafts ?? []) inventory.setContents(draft.getContents());
    return drafts !== null;
  }

  #step(inventory: Inventory, apply: Step["apply"]): this {
    this.#steps.push({ inventory, apply });
    return this;
  }

  #rehearse(): Map<Inventory, Inventory> | null {
    const drafts = new Map<Inventory, Inventory>();
    for (const { inventory, apply } of this.#steps) {
      if (inventory.abandoned) return null;
      const draft = drafts.get(inventory) ?? inventory.draft();
      drafts.set(inventory, draft);
      if (!apply(draft)) return null;
    }
    return drafts;
  }
}
