import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { WORN_SLOTS, type EquipmentSlot } from "../../protocol/bodies.js";
import { HOTBAR_SLOTS, PLAYER_SLOTS } from "../../protocol/inventory.js";
import { Equipment } from "./equipment.js";
import { assertStack, Inventory, stackOf, type InventoryWatcher } from "./inventory.js";

/** A menu in which some of a player's stacks lie. */
interface Borrower {
  returnTo(owner: PlayerInventory): void;
}

/**
 * A player's 36 slots, of which 0 to 8 are the hotbar. It is saved with the player; changes made
 * after their quit event are not.
 */
export class PlayerInventory extends Inventory {
  #heldSlot = 0;
  #cursor: ItemStack | null = null;
  #overflow: readonly ItemStack[] = [];
  /** @internal Counts changes, so that an idle player is not saved. */
  revision = 0;
  /** @internal It stands apart from the other watchers to spare every player a set. */
  owner: InventoryWatcher | null = null;
  /** @internal The player's own stacks that lie in a menu, by that menu. */
  lent: Map<Borrower, readonly ItemStack[]> | null = null;
  /** @internal The stacks of `WORN_SLOTS`. */
  readonly worn = new Inventory(WORN_SLOTS.length);
  /** @internal */
  readonly equipment = new Equipment((slot) => this.locate(slot));
  /** @internal The player's own items, put aside while they are in an isolated world. */
  own: PlayerInventory | null = null;
  /** @internal Counts the times that all of it was taken away, which ends whatever was under way. */
  generation = 0;

  /** The server makes one for each player. */
  constructor() {
    super(PLAYER_SLOTS);
    this.worn.watch({ inventoryChanged: () => this.changed() });
  }

  /** The chosen hotbar slot, from 0 to 8. */
  get heldSlot(): number {
    return this.#heldSlot;
  }

  set heldSlot(slot: number) {
    if (!isHotbarSlot(slot)) throw new RangeError(`heldSlot is from 0 to 8, not ${slot}.`);
    if (slot === this.#heldSlot) return;
    this.#heldSlot = slot;
    this.changed();
  }

  /** The stack in the held slot. */
  get heldItem(): ItemStack | null {
    return this.getItem(this.#heldSlot);
  }

  set heldItem(stack: ItemStack | null) {
    this.setItem(this.#heldSlot, stack);
  }

  /** The stack on the mouse pointer. It is in no slot, so `contains` and `clear` pass it by. */
  get cursor(): ItemStack | null {
    return this.#cursor;
  }

  set cursor(stack: ItemStack | null) {
    if (stack !== null) assertStack(stack);
    if (stack === this.#cursor) return;
    this.#cursor = stack;
    this.changed();
  }

  /** What did not fit. It is stored, and moves in by itself as room appears. */
  get overflow(): readonly ItemStack[] {
    return [...this.#overflow];
  }

  /** Like `addItem`, but what does not fit waits in `overflow`, so nothing is lost. */
  give(...stacks: readonly ItemStack[]): void {
    const left = this.addItem(...stacks);
    if (left.size === 0) return;
    const overflow = [...this.#overflow];
    for (const stack of left.values()) {
      const at = overflow.findIndex((waiting) => waiting.isSimilar(stack));
      if (at === -1) overflow.push(stack);
      else overflow[at] = stack.withAmount(stack.amount + overflow[at]!.amount);
    }
    this.#overflow = overflow;
    this.changed();
  }

  /** Empties `overflow`, and returns what it held. */
  takeOverflow(): ItemStack[] {
    const taken = [...this.#overflow];
    this.#overflow = [];
    if (taken.length > 0) this.changed();
    return taken;
  }

  /** @internal */
  get overflowAmount(): number {
    return this.#overflow.reduce((sum, stack) => sum + stack.amount, 0);
  }

  /** @internal */
  returnCursor(): void {
    const stack = this.#cursor;
    this.cursor = null;
    if (stack) this.give(stack);
  }

  /** @internal It waits for an empty cursor, or it would fill the slot that a stack was lifted from. */
  drainOverflow(): void {
    if (this.#overflow.length === 0 || this.#cursor) return;
    this.#overflow = [...this.addItem(...this.#overflow).values()];
  }

  /** @internal */
  lend(borrower: Borrower, stacks: readonly ItemStack[]): void {
    if (stacks.length > 0) (this.lent ??= new Map()).set(borrower, stacks);
    else this.lent?.delete(borrower);
    this.revision++;
  }

  /** @internal */
  locate(slot: EquipmentSlot): readonly [Inventory, number] {
    return slot === "hand" ? [this, this.#heldSlot] : [this.worn, WORN_SLOTS.indexOf(slot)];
  }

  /** @internal As much of a stack as `addItem` would find room for. */
  fitting(stack: ItemStack): ItemStack | null {
    const limit = this.limitFor(stack);
    const room = this.getContents().reduce(
      (sum, held) =>
        sum + (!held ? limit : stack.isSimilar(held) ? Math.max(0, limit - held.amount) : 0),
      0,
    );
    return stackOf(stack, Math.min(room, stack.amount));
  }

  /** @internal Every stack that is the player's, wherever it is. */
  everything(): ItemStack[] {
    const lent = [...(this.lent?.values() ?? [])].flat();
    const held = [...this.getContents(), ...this.worn.getContents(), this.#cursor];
    return [...held.filter((stack) => stack !== null), ...lent, ...this.#overflow];
  }

  /** @internal Moves it all into a new inventory that belongs to nobody. */
  takeEverything(): PlayerInventory {
    for (const borrower of [...(this.lent?.keys() ?? [])]) borrower.returnTo(this);
    const taken = new PlayerInventory();
    taken.#copy(this);
    this.#copy(new PlayerInventory());
    this.#heldSlot = taken.#heldSlot;
    this.generation++;
    return taken;
  }

  /** @internal Starts with nothing and keeps the player's own aside, or with false brings those back. */
  isolate(isolated: boolean): void {
    const taken = this.takeEverything();
    const own = this.own ?? taken;
    this.own = isolated ? own : null;
    if (!isolated) this.#copy(own);
  }

  #copy(from: PlayerInventory): void {
    this.setContents(from.getContents());
    this.worn.setContents(from.worn.getContents());
    this.#heldSlot = from.#heldSlot;
    this.#cursor = from.#cursor;
    this.#overflow = from.#overflow;
    this.changed();
  }

  /** @internal */
  override changed(): void {
    this.revision++;
    this.owner?.inventoryChanged();
    super.changed();
  }
}

export function isHotbarSlot(slot: number): boolean {
  return Number.isInteger(slot) && slot >= 0 && slot < HOTBAR_SLOTS;
}
