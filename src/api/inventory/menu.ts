import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { ClickType } from "../../protocol/inventory.js";
import type { Player } from "../player.js";
import type { Text } from "../text.js";
import type { Inventory } from "./inventory.js";
import type { MenuListener } from "./menu-transaction.js";

/**
 * Why a menu closed: the player closed it, a plugin did, another menu or a form took its place, the
 * player left or the server stopped, or the menu's plugin was disabled.
 */
export type CloseReason = "player" | "plugin" | "replaced" | "quit" | "disabled";

/** How a new menu looks, and whose items it holds. */
export interface MenuOptions {
  /** Empty by default. */
  readonly title?: Text;
  /**
   * What a player puts in stays theirs: no other viewer can touch it, it is saved with them in case
   * of a crash, and what is left of it after the close listeners goes back to them. Use it for
   * trades and the like, and not if you store the contents yourself.
   */
  readonly returnItems?: boolean;
  /** An inventory of the menu's size to show instead of a new one. Such a menu has no buttons. */
  readonly inventory?: Inventory;
}

/** A click on a button. */
export interface MenuClick {
  /** Who clicked. */
  readonly player: Player;
  /** The menu that holds the button. */
  readonly menu: Menu;
  /** The button's slot. */
  readonly slot: number;
  /** Never `drag` or `double`, which do not press a button. */
  readonly action: ClickType;
  /** For `hotbar`, the hotbar slot; for `shift`, the mouse button; for `drop`, 1 for the stack. */
  readonly button: number;
}

/** While its promise is pending, that player's further clicks on the slot are ignored. */
export type ButtonHandler = (click: MenuClick) => unknown;

/** Hears that a menu closed for one viewer. Hand items back before any `await`. */
export type CloseListener = (player: Player, reason: CloseReason) => unknown;

/** An inventory that players can be shown, with rules for their clicks. All viewers see the same. */
export interface Menu {
  /** `chest`, `double_chest`, `hopper`, or a registered type. */
  readonly type: string;
  /** The menu's slots, icons included. Its contents are not saved. */
  readonly inventory: Inventory;
  /** Assigning it retitles the windows of viewers who have no title of their own. */
  title: Text;
  /** A snapshot of who has the menu open. */
  readonly viewers: readonly Player[];

  /**
   * Puts an icon in a slot, where no click, `addItem` or `removeItem` moves it and the listener
   * never hears of it. Without a handler it is decoration.
   */
  setButton(slot: number, icon: ItemStack, onClick?: ButtonHandler): this;
  /** Removes a button and its icon. A slot without a button is left as it is. */
  removeButton(slot: number): this;
  /** Whether a slot holds a button. */
  isButton(slot: number): boolean;
  /** Sets who decides on changes to the menu's slots. With null, the menu is read-only. */
  setListener(listener: MenuListener | null): this;
  /**
   * Adds a listener that runs once for each opening that ends, before the player is saved. Adding
   * the same function again changes nothing.
   */
  onClose(listener: CloseListener): this;
  /**
   * Shows the menu in place of any menu or form, with a title for this viewer alone if one is given.
   * False if a handler cancelled it, the player has left, the plugin is being disabled, or it is
   * called by the close listener of a menu that something else is replacing.
   */
  open(player: Player, options?: { readonly title?: Text }): Promise<boolean>;
  /** Retitles one viewer's window; null gives them the menu's title again. */
  setTitleFor(player: Player, title: Text | null): void;
  /** Closes the menu for one viewer, or for all. */
  close(player?: Player): void;
}
