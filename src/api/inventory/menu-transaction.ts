import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { ClickType } from "../../protocol/inventory.js";
import type { Player } from "../player.js";
import type { Menu } from "./menu.js";

/** A listener's decision. Get one from `continue()` or `discard()`, and return it. */
export interface MenuVerdict {
  /** True for `discard()`. */
  readonly discarded: boolean;
  /**
   * Runs `callback` when the click is over. After `continue()` it runs only if the items really
   * moved, so charge and reward here, not in the listener.
   */
  after(callback: (player: Player) => unknown): MenuVerdict;
}

/** What a click would do to one slot of a menu. Nothing has moved yet. */
export interface MenuTransaction {
  /** Who clicked. */
  readonly player: Player;
  /** The menu that the slot is in. */
  readonly menu: Menu;
  /** The slot that would change, which for `shift`, `double` and `drag` need not be the one clicked. */
  readonly slot: number;
  /** The kind of click. */
  readonly action: ClickType;
  /** What the slot holds. */
  readonly itemClicked: ItemStack | null;
  /** What the click brings to it: the cursor, a hotbar stack, or the stack that was shift-clicked. */
  readonly itemClickedWith: ItemStack | null;
  /** What the slot would hold afterwards. */
  readonly result: ItemStack | null;
  /** Allows this change. The click goes ahead if every change is allowed. */
  continue(): MenuVerdict;
  /** Refuses the whole click. */
  discard(): MenuVerdict;
}

/** Decides at once on a change to a slot. Throwing, or returning anything else, discards the click. */
export type MenuListener = (transaction: MenuTransaction) => MenuVerdict;

export class Verdict implements MenuVerdict {
  readonly callbacks: ((player: Player) => unknown)[] = [];

  constructor(readonly discarded: boolean) {}

  after(callback: (player: Player) => unknown): this {
    this.callbacks.push(callback);
    return this;
  }
}
