import { PlayerInventory } from "../api/inventory/player-inventory.js";
import type { SavedPart } from "../api/player-feature.js";
import { messageOf } from "../common/errors.js";
import type { JsonValue } from "../common/json.js";
import { ItemStack, type ItemStackJson } from "../minecraft/items/item-stack.js";
import { WORN_SLOTS, type WornSlot } from "../protocol/bodies.js";

type StoredItems = {
  readonly slots: readonly (readonly [number, ItemStackJson])[];
  readonly held: number;
  /** Absent if there is none. */
  readonly equipment?: { readonly [Slot in WornSlot]?: ItemStackJson };
  /** What is the player's but in no slot: the cursor, stacks in a menu, and the overflow. */
  readonly owed: readonly ItemStackJson[];
};

/** A player's items, as storage loads and saves them. */
export class SavedItems implements SavedPart {
  readonly inventory = new PlayerInventory();
  /** Stacks that this version cannot read. They stay stored for a version that can. */
  #unreadable: readonly ItemStackJson[] = [];

  constructor(saved: JsonValue | undefined, warn: (problem: string) => void) {
    if (saved === undefined || saved === null) return;
    const { slots, held, owed, equipment = {} } = saved as StoredItems;
    const read = (json: ItemStackJson): ItemStack[] => {
      try {
        return [ItemStack.fromJSON(json)];
      } catch (error) {
        this.#unreadable = [...this.#unreadable, json];
        warn(messageOf(error));
        return [];
      }
    };
    for (const [slot, json] of slots) this.inventory.setItem(slot, read(json)[0] ?? null);
    for (const slot of WORN_SLOTS) {
      if (equipment[slot]) this.inventory.equipment[slot] = read(equipment[slot])[0] ?? null;
    }
    this.inventory.heldSlot = held;
    this.inventory.give(...owed.flatMap(read));
  }

  get revision(): number {
    return this.inventory.revision;
  }

  snapshot(): StoredItems {
    const inventory = this.inventory.own ?? this.inventory;
    const { cursor, lent, overflow, heldSlot, equipment } = inventory;
    const worn = WORN_SLOTS.flatMap((slot) =>
      equipment[slot] ? [[slot, equipment[slot].toJSON()]] : [],
    );
    const owed = [...(cursor ? [cursor] : []), ...[...(lent?.values() ?? [])].flat(), ...overflow];
    return {
      slots: inventory
        .getContents()
        .flatMap((stack, slot) => (stack ? [[slot, stack.toJSON()] as const] : [])),
      held: heldSlot,
      ...(worn.length > 0 && { equipment: Object.fromEntries(worn) }),
      owed: [...owed.map((stack) => stack.toJSON()), ...this.#unreadable],
    };
  }
}
