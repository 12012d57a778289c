import { ItemStack } from "../../minecraft/items/item-stack.js";
import { toItemType, type ItemTypeInput } from "../../minecraft/items/item-types.js";

/** What to look for: every stack of a type, or stacks like a given one. */
export type ItemQuery = ItemTypeInput | ItemStack;

/** Hears of every change at once, so it must run no plugin code. */
export interface InventoryWatcher {
  inventoryChanged(): void;
}

type Match = (stack: ItemStack | null) => stack is ItemStack;

const FULL_STACK = 64;

/** A row of slots, with Bukkit's meanings. An empty slot is null, and viewers see changes by themselves. */
export class Inventory {
  readonly #slots: (ItemStack | null)[];
  #maxStackSize = FULL_STACK;
  #watchers: Set<InventoryWatcher> | null = null;
  /** @internal The slots that hold a button's icon, which is not stock to add to or take from. */
  icons: { has(slot: number): boolean } | null = null;
  /** @internal Its player has left and is saved, so what a click took from it would be a copy. */
  abandoned = false;
  /** @internal It is a block's, and so saved with its world. */
  inBlock = false;

  /** Makes an empty inventory of `size` slots. */
  constructor(size: number) {
    if (!Number.isSafeInteger(size) || size < 1) {
      throw new RangeError(`An inventory's size is a whole number from 1 up, not ${size}.`);
    }
    this.#slots = new Array<ItemStack | null>(size).fill(null);
  }

  /** The number of slots. */
  get size(): number {
    return this.#slots.length;
  }

  /** The most that `addItem` or a click puts in a slot, from 1 to 64. An item's own limit holds too. */
  get maxStackSize(): number {
    return this.#maxStackSize;
  }

  set maxStackSize(limit: number) {
    if (!Number.isInteger(limit) || limit < 1 || limit > FULL_STACK) {
      throw new RangeError(`maxStackSize is a whole number from 1 to 64, not ${limit}.`);
    }
    this.#maxStackSize = limit;
  }

  /** The stack in a slot. Throws if there is no such slot. */
  getItem(slot: number): ItemStack | null {
    if (!Number.isInteger(slot) || slot < 0 || slot >= this.size) {
      throw new RangeError(`There is no slot ${slot}. The slots are 0 to ${this.size - 1}.`);
    }
    return this.#slots[slot] ?? null;
  }

  /** Replaces whatever a slot holds. It does not split a stack that is over the limit. */
  setItem(slot: number, stack: ItemStack | null): void {
    if (stack !== null) assertStack(stack);
    if (this.getItem(slot) === stack) return;
    this.#slots[slot] = stack;
    this.changed();
  }

  /** A copy of the slots. */
  getContents(): (ItemStack | null)[] {
    return [...this.#slots];
  }

  /** Replaces every slot. Those past the end of a shorter list are emptied; a longer list throws. */
  setContents(stacks: readonly (ItemStack | null)[]): void {
    if (stacks.length > this.size) {
      throw new RangeError(`${stacks.length} stacks do not fit in ${this.size} slots.`);
    }
    for (const stack of stacks) if (stack) assertStack(stack);
    for (let slot = 0; slot < this.size; slot++) this.setItem(slot, stacks[slot] ?? null);
  }

  /** Fills similar stacks, then empty slots. Returns what did not fit, by argument index. */
  addItem(...stacks: readonly ItemStack[]): Map<number, ItemStack> {
    return leftovers(stacks, (stack) => {
      const left = this.#fill(stack, stack.amount, (held) => stack.isSimilar(held));
      return this.#fill(stack, left, (held) => held === null);
    });
  }

  /** Takes these amounts from similar stacks. Returns what was not there, by argument index. */
  removeItem(...stacks: readonly ItemStack[]): Map<number, ItemStack>;
  /** Takes an amount of a type, whatever its names and tags. Returns what was not there, under 0. */
  removeItem(type: ItemTypeInput, amount?: number): Map<number, ItemStack>;
  removeItem(...wanted: readonly (ItemQuery | number | undefined)[]): Map<number, ItemStack> {
    const [type, amount] = wanted;
    const byType = typeof type === "string";
    const stacks = byType ? [new ItemStack(type, amount as number | undefined)] : wanted;
    return leftovers(stacks as readonly ItemStack[], (stack) =>
      this.#take(similarTo(byType ? stack.type : stack), stack.amount),
    );
  }

  /** Empties every slot of this type, or every slot that equals this stack, amount included. */
  remove(query: ItemQuery): void {
    this.#take(equalTo(query), Infinity);
  }

  /** The stacks of this type, or those that equal this stack, amount included, by slot. */
  all(query: ItemQuery): Map<number, ItemStack> {
    const matches = equalTo(query);
    const found = new Map<number, ItemStack>();
    for (const [slot, held] of this.#slots.entries()) if (matches(held)) found.set(slot, held);
    return found;
  }

  /** The first slot that `all` would give, or -1. */
  first(query: ItemQuery): number {
    return this.#slots.findIndex(equalTo(query));
  }

  /** The first empty slot, or -1. */
  firstEmpty(): number {
    return this.#slots.indexOf(null);
  }

  /** Whether there are `amount` items of this type, or `amount` slots that equal this stack. */
  contains(query: ItemQuery, amount: number = 1): boolean {
    return (query instanceof ItemStack ? this.all(query).size : this.count(query)) >= amount;
  }

  /** Whether `count(query)` reaches `amount`. A stack's own amount does not matter. */
  containsAtLeast(query: ItemQuery, amount: number): boolean {
    return this.count(query) >= amount;
  }

  /** How many items there are of this type, or similar to this stack. */
  count(query: ItemQuery): number {
    return this.#slots.filter(similarTo(query)).reduce((sum, held) => sum + held.amount, 0);
  }

  /** Empties one slot, or all of them. */
  clear(slot?: number): void {
    if (slot === undefined) this.setContents([]);
    else this.setItem(slot, null);
  }

  /** Whether every slot is empty. */
  isEmpty(): boolean {
    return this.#slots.every((held) => held === null);
  }

  /** @internal How many of this item one slot takes. */
  limitFor(stack: ItemStack): number {
    return Math.min(stack.maxStackSize, this.#maxStackSize);
  }

  /** @internal An unwatched copy to try changes on. */
  draft(): Inventory {
    const draft = new Inventory(this.size);
    draft.setContents(this.#slots);
    draft.#maxStackSize = this.#maxStackSize;
    draft.icons = this.icons;
    return draft;
  }

  /** @internal */
  watch(watcher: InventoryWatcher): void {
    (this.#watchers ??= new Set()).add(watcher);
  }

  /** @internal */
  unwatch(watcher: InventoryWatcher): void {
    this.#watchers?.delete(watcher);
  }

  /** @internal */
  changed(): void {
    if (this.#watchers) for (const watcher of this.#watchers) watcher.inventoryChanged();
  }

  #fill(stack: ItemStack, amount: number, suits: (held: ItemStack | null) => boolean): number {
    let left = amount;
    for (const [slot, held] of this.#slots.entries()) {
      if (left === 0) break;
      if (!suits(held) || this.icons?.has(slot)) continue;
      const present = held?.amount ?? 0;
      const moved = Math.min(left, this.limitFor(stack) - present);
      if (moved <= 0) continue;
      this.setItem(slot, stack.withAmount(present + moved));
      left -= moved;
    }
    return left;
  }

  #take(matches: Match, amount: number): number {
    let left = amount;
    for (const [slot, held] of this.#slots.entries()) {
      if (left === 0) break;
      if (!matches(held) || this.icons?.has(slot)) continue;
      const moved = Math.min(left, held.amount);
      this.setItem(slot, stackOf(held, held.amount - moved));
      left -= moved;
    }
    return left;
  }
}

/** `amount` of this item, which is null for none. */
export function stackOf(stack: ItemStack, amount: number): ItemStack | null {
  return amount === 0 ? null : stack.withAmount(amount);
}

/** Whether two slots hold the same. */
export function sameStack(a: ItemStack | null, b: ItemStack | null): boolean {
  return a === null ? b === null : a.equals(b);
}

export function assertStack(stack: unknown): asserts stack is ItemStack {
  if (stack instanceof ItemStack) return;
  const given = Array.isArray(stack) ? "a list. Spread it" : (JSON.stringify(stack) ?? "undefined");
  throw new TypeError(`Expected an ItemStack, such as new ItemStack("stone", 5), not ${given}.`);
}

function leftovers(
  stacks: readonly ItemStack[],
  move: (stack: ItemStack) => number,
): Map<number, ItemStack> {
  // All are checked first, so that a bad argument changes nothing.
  for (const stack of stacks) assertStack(stack);
  const left = new Map<number, ItemStack>();
  for (const [index, stack] of stacks.entries()) {
    const rest = stackOf(stack, move(stack));
    if (rest) left.set(index, rest);
  }
  return left;
}

function similarTo(query: ItemQuery): Match {
  if (query instanceof ItemStack) return (held): held is ItemStack => query.isSimilar(held);
  const type = toItemType(query);
  return (held): held is ItemStack => held?.type === type;
}

function equalTo(query: ItemQuery): Match {
  if (query instanceof ItemStack) return (held): held is ItemStack => query.equals(held);
  return similarTo(query);
}
