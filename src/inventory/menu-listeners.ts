import {
  Verdict,
  type MenuListener,
  type MenuTransaction,
} from "../api/inventory/menu-transaction.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";

/** Ready-made menu listeners. */
export const MenuListeners = {
  /** Lets players move anything in and out. */
  open(): MenuListener {
    return (tx) => tx.continue();
  },

  /** Discards every click. `onClick` hears of each slot that it would have changed, afterwards. */
  readonly(onClick?: (transaction: MenuTransaction) => unknown): MenuListener {
    return (tx) => tx.discard().after(() => onClick?.(tx));
  },

  /** Asks each listener in turn, and stops at the first that does not continue. */
  chain(...listeners: readonly MenuListener[]): MenuListener {
    return (tx) => {
      const all = new Verdict(false);
      for (const listener of listeners) {
        const verdict = listener(tx);
        if (!(verdict instanceof Verdict) || verdict.discarded) return verdict;
        all.callbacks.push(...verdict.callbacks);
      }
      return all;
    };
  },

  /** Asks the slot's own listener, or else `fallback`, which by default discards. */
  bySlot(
    listeners: Readonly<Record<number, MenuListener>>,
    fallback: MenuListener = (tx) => tx.discard(),
  ): MenuListener {
    return (tx) => (listeners[tx.slot] ?? fallback)(tx);
  },

  /** Lets only these slots change. */
  allowSlots(slots: Iterable<number>): MenuListener {
    const allowed = new Set(slots);
    return when((tx) => allowed.has(tx.slot));
  },

  /** Lets every slot change but these. */
  blockSlots(slots: Iterable<number>): MenuListener {
    const blocked = new Set(slots);
    return when((tx) => !blocked.has(tx.slot));
  },

  /** Lets only stacks that pass the test go in or come out. */
  onlyItems(test: (stack: ItemStack) => boolean): MenuListener {
    return when((tx) => [tx.itemClicked, tx.result].every((stack) => !stack || test(stack)));
  },

  /** Lets only stacks with this tag go in or come out. */
  onlyItemsWithTag(tag: string): MenuListener {
    return MenuListeners.onlyItems((stack) => stack.hasTag(tag));
  },

  /** Lets only stacks without this tag go in or come out. */
  onlyItemsWithoutTag(tag: string): MenuListener {
    return MenuListeners.onlyItems((stack) => !stack.hasTag(tag));
  },
};

function when(allows: (transaction: MenuTransaction) => boolean): MenuListener {
  return (tx) => (allows(tx) ? tx.continue() : tx.discard());
}
