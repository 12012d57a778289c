import { isDeepStrictEqual } from "node:util";
import { ItemStack } from "../minecraft/items/item-stack.js";
import { findItemType } from "../minecraft/items/item-types.js";
import { OUTSIDE_SLOT, type ShownItem } from "../protocol/inventory.js";
import { mayEquip, wornSlotAt } from "./equipping.js";
import type { PlayerWindows } from "./player-windows.js";

const REMEMBERED = 8;

/**
 * A creative client sets slots outright, and has never seen tags. To move a stack it empties one
 * slot and sets another, so the tags are taken from the stack that looked the same.
 */
export class CreativeEdits {
  #lifted: readonly ItemStack[] = [];
  #generation = 0;

  constructor(private readonly windows: PlayerWindows) {}

  /** False if there is no such slot or no such stack, or the player may not. */
  set(slot: number, item: ShownItem | null): boolean {
    const { windows } = this;
    const { inventory, player } = windows;
    const { generation } = inventory;
    // Tags must not find their way into or out of an isolated world.
    if (generation !== this.#generation) [this.#lifted, this.#generation] = [[], generation];
    if (slot === OUTSIDE_SLOT) return this.#drop(item);
    const worn = wornSlotAt(slot);
    if (!worn && (!Number.isInteger(slot) || slot < 0 || slot >= inventory.size)) return false;
    const [holder, index] = worn ? inventory.locate(worn) : [inventory, slot];
    const previous = holder.getItem(index);
    const stack = item && this.#read(item, previous);
    if (item && !stack) return false;
    if (worn && !(player.world.rules.equipping && mayEquip(windows, worn, stack))) return false;
    if (inventory.generation !== generation) return false;
    if (previous) this.#lifted = [previous, ...this.#lifted].slice(0, REMEMBERED);
    holder.setItem(index, stack);
    return true;
  }

  /** The stack has left its slot already. */
  #drop(item: ShownItem | null): boolean {
    const { windows } = this;
    const stack = item && this.#read(item, null);
    if (stack && windows.player.world.rules.itemDrops)
      windows.drop(stack, () => windows.screen.online);
    return true;
  }

  #read({ type, amount, ...meta }: ShownItem, previous: ItemStack | null): ItemStack | null {
    if (!findItemType(type) || !Number.isSafeInteger(amount) || amount < 1) return null;
    const plain = new ItemStack(type, amount, meta);
    if (amount > plain.maxStackSize) return null;
    const original = [previous, ...this.#lifted].find(
      (known) => known && isDeepStrictEqual({ ...known.shown, amount }, plain.shown),
    );
    return original?.withAmount(amount) ?? plain;
  }
}
