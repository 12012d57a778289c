import { sameStack, stackOf } from "../api/inventory/inventory.js";
import { isHotbarSlot } from "../api/inventory/player-inventory.js";
import { wornSlotOf } from "../minecraft/items/armor.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { OFF_HAND_SLOT, WORN_SLOTS } from "../protocol/bodies.js";
import { HOTBAR_SLOTS, OUTSIDE_SLOT, PLAYER_SLOTS } from "../protocol/inventory.js";
import type { ClickIntent } from "./messages.js";

/** A window at one instant: the menu's slots, the player's 36, then their five of equipment. */
export interface Board {
  readonly slots: readonly (ItemStack | null)[];
  readonly cursor: ItemStack | null;
  readonly menuSize: number;
  /** How many of this item the slot may hold after the click; 0 if none may go in. */
  capacity(slot: number, stack: ItemStack): number;
  canTake(slot: number): boolean;
}

export interface Change {
  readonly slot: number;
  readonly before: ItemStack | null;
  readonly after: ItemStack | null;
  /** The stack that the click brought to this slot, as it was before the click. */
  readonly brought: ItemStack | null;
}

/** What a click would do. It holds as many of each item as the board, counting `dropped`. */
export interface Outcome {
  readonly changes: readonly Change[];
  readonly cursor: ItemStack | null;
  readonly dropped: ItemStack | null;
}

/** Whether a client that shows a window of `size` slots in all could have made this click. */
export function isPossible(
  { action, slot, button, slots }: ClickIntent,
  size: number,
  hasOffHand: boolean,
): boolean {
  const exists = (at: number): boolean => Number.isInteger(at) && at >= 0 && at < size;
  if (action === "drag") return DRAGS.has(button) && slots.length > 0 && slots.every(exists);
  if (action === "hotbar")
    return (isHotbarSlot(button) || (hasOffHand && button === OFF_HAND_SLOT)) && exists(slot);
  return (button === 0 || button === 1) && (exists(slot) || slot === OUTSIDE_SLOT);
}

/** Works out a possible click as Minecraft does in a chest. It changes nothing. */
export function resolveClick(board: Board, click: ClickIntent): Outcome {
  const draft = new Draft(board);
  const { action, slot, button } = click;
  if (action === "drag") draft.drag(click.slots, DRAGS.get(button) === "one each");
  else if (slot === OUTSIDE_SLOT) draft.clickOutside(action);
  else if (action === "left" || action === "right") draft.click(slot, action === "right");
  else if (action === "shift") draft.quickMove(slot);
  else if (action === "double") draft.gather(button === 1);
  else if (action === "hotbar") draft.swap(slot, board.menuSize + button);
  else draft.drop(slot, button === 1);
  return draft.outcome();
}

// Beside 0 and 1, the numbers with which the game itself starts, continues and ends a drag.
const DRAGS = new Map<number, "evenly" | "one each">([
  [0, "evenly"],
  [2, "evenly"],
  [1, "one each"],
  [4, "one each"],
  [5, "one each"],
  [6, "one each"],
]);

class Draft {
  readonly #slots: (ItemStack | null)[];
  readonly #brought = new Map<number, ItemStack | null>();
  #cursor: ItemStack | null;
  #dropped: ItemStack | null = null;

  constructor(private readonly board: Board) {
    this.#slots = [...board.slots];
    this.#cursor = board.cursor;
  }

  outcome(): Outcome {
    const changes = [...this.#brought]
      .map(([slot, brought]) => {
        return { slot, before: this.board.slots[slot] ?? null, after: this.#at(slot), brought };
      })
      .filter(({ before, after }) => !sameStack(before, after));
    return { changes, cursor: this.#cursor, dropped: this.#dropped };
  }

  click(slot: number, right: boolean): void {
    const held = this.#at(slot);
    const cursor = this.#cursor;
    if (!cursor) {
      if (!held) return;
      const wanted = right ? Math.ceil(held.amount / 2) : held.amount;
      this.#cursor = stackOf(held, this.#take(slot, Math.min(wanted, held.maxStackSize)));
    } else if (!held || held.isSimilar(cursor)) {
      const placed = this.#put(slot, cursor, right ? 1 : cursor.amount);
      this.#cursor = stackOf(cursor, cursor.amount - placed);
    } else if (this.board.canTake(slot) && this.#fits(slot, cursor)) {
      this.#set(slot, cursor, cursor);
      this.#cursor = held;
    }
  }

  clickOutside(action: ClickIntent["action"]): void {
    const cursor = this.#cursor;
    if (!cursor || (action !== "left" && action !== "right")) return;
    this.#dropped = action === "left" ? cursor : cursor.withAmount(1);
    this.#cursor = stackOf(cursor, cursor.amount - this.#dropped.amount);
  }

  quickMove(slot: number): void {
    const stack = this.#at(slot);
    if (!stack || !this.board.canTake(slot)) return;
    const targets = this.#quickMoveTargets(slot, stack);
    const empty = targets.filter((target) => !this.#at(target));
    const filled = targets.filter((target) => this.#at(target));
    let left = stack.amount;
    for (const target of [...filled, ...empty]) left -= this.#put(target, stack, left);
    this.#take(slot, stack.amount - left);
  }

  gather(backwards: boolean): void {
    const cursor = this.#cursor;
    if (!cursor) return;
    const onScreen = [...range(0, this.board.menuSize), ...this.#rows(), ...this.#hotbar()];
    if (this.board.menuSize === 0) onScreen.push(OFF_HAND_SLOT);
    if (backwards) onScreen.reverse();
    const similar = onScreen.filter((slot) => cursor.isSimilar(this.#at(slot)));
    const isFull = (slot: number): boolean => this.#at(slot)!.amount >= cursor.maxStackSize;
    let amount = cursor.amount;
    for (const slot of [...similar.filter((at) => !isFull(at)), ...similar.filter(isFull)]) {
      amount += this.#take(slot, cursor.maxStackSize - amount, cursor);
    }
    this.#cursor = cursor.withAmount(amount);
  }

  drag(crossed: readonly number[], oneEach: boolean): void {
    const cursor = this.#cursor;
    if (!cursor) return;
    const targets = [...new Set(crossed)]
      .filter((slot) => this.#accepts(slot, cursor) && this.board.capacity(slot, cursor) > 0)
      .slice(0, cursor.amount);
    const share = oneEach ? 1 : Math.floor(cursor.amount / targets.length);
    let left = cursor.amount;
    for (const slot of targets) left -= this.#put(slot, cursor, share);
    this.#cursor = stackOf(cursor, left);
  }

  swap(slot: number, hotbarSlot: number): void {
    const held = this.#at(slot);
    const other = this.#at(hotbarSlot);
    if (slot === hotbarSlot || !this.board.canTake(hotbarSlot)) return;
    if (!held) {
      if (other) this.#take(hotbarSlot, this.#put(slot, other, other.amount));
    } else if (!other) {
      if (this.board.canTake(slot)) this.#take(slot, this.#put(hotbarSlot, held, held.amount));
    } else if (
      this.board.canTake(slot) &&
      this.#fits(slot, other) &&
      this.#fits(hotbarSlot, held)
    ) {
      this.#set(slot, other, other);
      this.#set(hotbarSlot, held, held);
    }
  }

  drop(slot: number, whole: boolean): void {
    const held = this.#at(slot);
    if (held && !this.#cursor) {
      this.#dropped = stackOf(held, this.#take(slot, whole ? held.amount : 1));
    }
  }

  #quickMoveTargets(slot: number, stack: ItemStack): number[] {
    const { menuSize } = this.board;
    if (slot >= menuSize + PLAYER_SLOTS) return [...this.#rows(), ...this.#hotbar()];
    const worn = menuSize === 0 ? wornSlotOf(stack.type) : null;
    const place = worn && PLAYER_SLOTS + WORN_SLOTS.indexOf(worn);
    if (place && !this.#at(place) && this.board.capacity(place, stack) > 0) return [place];
    if (menuSize === 0) return slot < HOTBAR_SLOTS ? this.#rows() : this.#hotbar();
    return slot < menuSize ? [...this.#rows(), ...this.#hotbar()].reverse() : range(0, menuSize);
  }

  #hotbar(): number[] {
    return range(this.board.menuSize, this.board.menuSize + HOTBAR_SLOTS);
  }

  #rows(): number[] {
    return range(this.board.menuSize + HOTBAR_SLOTS, this.board.menuSize + PLAYER_SLOTS);
  }

  #at(slot: number): ItemStack | null {
    return this.#slots[slot] ?? null;
  }

  #set(slot: number, stack: ItemStack | null, brought: ItemStack | null): void {
    this.#slots[slot] = stack;
    this.#brought.set(slot, brought);
  }

  #accepts(slot: number, stack: ItemStack): boolean {
    return this.#at(slot)?.isSimilar(stack) ?? true;
  }

  #fits(slot: number, stack: ItemStack): boolean {
    return stack.amount <= this.board.capacity(slot, stack);
  }

  /** Adds up to `wanted` of `stack` to a slot, and returns how many went in. */
  #put(slot: number, stack: ItemStack, wanted: number): number {
    const present = this.#at(slot)?.amount ?? 0;
    const moved = Math.min(wanted, this.board.capacity(slot, stack) - present);
    if (moved <= 0 || !this.#accepts(slot, stack)) return 0;
    this.#set(slot, stack.withAmount(present + moved), stack);
    return moved;
  }

  /** Removes up to `wanted` from a slot, and returns how many came out. */
  #take(slot: number, wanted: number, brought: ItemStack | null = null): number {
    const held = this.#at(slot);
    if (!held || wanted <= 0 || !this.board.canTake(slot)) return 0;
    const moved = Math.min(wanted, held.amount);
    this.#set(slot, stackOf(held, held.amount - moved), brought);
    return moved;
  }
}

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
