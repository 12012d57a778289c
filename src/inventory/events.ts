import { Cancellable, EventDecidedError, isUndecided, PlayerEvent } from "../api/events/event.js";
import type { CloseReason, Menu } from "../api/inventory/menu.js";
import type { Player } from "../api/player.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { WornSlot } from "../protocol/bodies.js";
import type { ClickType } from "../protocol/inventory.js";

/** A menu is about to open. If it is cancelled, whatever the player has open stays open. */
export class InventoryOpenEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The menu to be shown. */
    readonly menu: Menu,
  ) {
    super(player);
  }
}

/** A menu has closed, and its close listeners have run. */
export class InventoryCloseEvent extends PlayerEvent {
  constructor(
    player: Player,
    /** The menu that was shown. */
    readonly menu: Menu,
    /** Why it closed. */
    readonly reason: CloseReason,
  ) {
    super(player);
  }
}

/** A player clicked in a menu or in their own inventory. It comes before buttons and listeners. */
export class InventoryClickEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Null if only the player's own inventory is open. */
    readonly menu: Menu | null,
    /** The kind of click. */
    readonly action: ClickType,
    /** For `hotbar`, the hotbar slot, or 40 for the off hand; for `drop`, 1 for the whole stack. */
    readonly button: number,
    /** One slot, several for a drag, or none for a click outside. The menu's come before the player's. */
    readonly slots: readonly number[],
    /** What `slot` holds. */
    readonly itemClicked: ItemStack | null,
    /** What the cursor holds. */
    readonly cursor: ItemStack | null,
  ) {
    super(player);
  }

  /** The first of `slots`, or null for a click outside the window. */
  get slot(): number | null {
    return this.slots[0] ?? null;
  }
}

/**
 * A player drops a stack. Unless a handler takes it, it falls to the ground under the `itemDrops`
 * rule, and otherwise stays where it was. If cancelled it stays, and later handlers cannot take it.
 */
export class PlayerDropItemEvent extends Cancellable(PlayerEvent) {
  readonly #remove: () => boolean;
  #taken = false;

  constructor(
    player: Player,
    /** What is being dropped. */
    readonly item: ItemStack,
    remove: () => boolean,
  ) {
    super(player);
    this.#remove = remove;
  }

  /** Whether a handler has taken the stack. */
  get taken(): boolean {
    return this.#taken;
  }

  /**
   * Takes the stack from the player, at once and for good. Null if the event is cancelled, another
   * handler was first, or the stack has moved. Like `cancel`, it throws in a `MONITOR` handler and
   * after an `await`.
   */
  take(): ItemStack | null {
    if (!isUndecided(this)) {
      throw new EventDecidedError(
        "Cannot take the dropped stack any more. Take it before the first await, in a blocking handler of the priority HIGHEST or lower.",
      );
    }
    if (this.#taken || this.cancelled || !this.#remove()) return null;
    this.#taken = true;
    return this.item;
  }
}

/** A player chooses another hotbar slot. */
export class PlayerItemHeldEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The slot that is held now. */
    readonly from: number,
    /** The slot that the player chose. */
    readonly to: number,
  ) {
    super(player);
  }
}

/** A player is changing a slot of their armour, or their off hand. A plugin's own changes do not ask. */
export class PlayerEquipEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The slot that changes. */
    readonly slot: WornSlot,
    /** What it holds now. */
    readonly previous: ItemStack | null,
    /** What it will hold. */
    readonly item: ItemStack | null,
  ) {
    super(player);
  }
}

/** A player pressed the off-hand key with no window open. It starts cancelled without the `equipping` rule. */
export class PlayerSwapHandsEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** What is in their main hand now. */
    readonly hand: ItemStack | null,
    /** What is in their off hand now. */
    readonly offHand: ItemStack | null,
  ) {
    super(player);
  }
}
