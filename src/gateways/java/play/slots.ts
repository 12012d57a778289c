import { HOTBAR_SLOTS, PLAYER_SLOTS } from "../../../protocol/inventory.js";

// Pailkit numbers a window's slots as the menu's, the hotbar, then the three rows. The game puts the
// hotbar last, and its window 0 has slots for crafting and armour first and the off hand after.

const ROWS = PLAYER_SLOTS - HOTBAR_SLOTS;
const CRAFTING_AND_ARMOUR = 9;
/** Where window 0 has each of `WORN_SLOTS`. */
export const WORN_PLACES: readonly number[] = [8, 7, 6, 5, 45];

/** Translates the slots of a window with `menuSize` slots of its own, which is 0 for window 0. */
export class SlotLayout {
  /** How many slots the game's window has. */
  readonly length: number;
  readonly #rowsStart: number;

  constructor(readonly menuSize: number) {
    this.#rowsStart = menuSize || CRAFTING_AND_ARMOUR;
    this.length = this.#rowsStart + PLAYER_SLOTS + (menuSize === 0 ? 1 : 0);
  }

  toJava(slot: number): number {
    if (slot < this.menuSize) return slot;
    return this.#rowsStart + ((slot - this.menuSize + ROWS) % PLAYER_SLOTS);
  }

  /** Null for a slot that Pailkit does not have. */
  fromJava(slot: number): number | null {
    if (slot >= 0 && slot < this.menuSize) return slot;
    if (this.menuSize === 0 && WORN_PLACES.includes(slot))
      return PLAYER_SLOTS + WORN_PLACES.indexOf(slot);
    const own = slot - this.#rowsStart;
    if (own < 0 || own >= PLAYER_SLOTS) return null;
    return this.menuSize + ((own + HOTBAR_SLOTS) % PLAYER_SLOTS);
  }
}
