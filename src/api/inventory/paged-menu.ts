import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { Player } from "../player.js";
import type { Text } from "../text.js";
import type { ButtonHandler, CloseListener, MenuClick } from "./menu.js";
import type { MenuType } from "./menus.js";

/** What a paged menu lists, and how. */
export interface PagedMenuOptions<T> {
  /** `double_chest` by default. It needs two rows or more: the last one holds the arrows. */
  readonly type?: MenuType;
  /** Empty by default. */
  readonly title?: Text;
  /** What to list, in order. */
  readonly entries: readonly T[];
  /** Draws an entry for one viewer. It is called for the entries of a page whenever that is shown. */
  readonly icon: (entry: T, player: Player) => ItemStack;
  /** Handles a click on an entry, as a button's handler does. */
  readonly onClick?: (entry: T, click: MenuClick) => unknown;
  /** Replaces the arrow in the bottom left corner. */
  readonly previousIcon?: ItemStack;
  /** Replaces the arrow in the bottom right corner. */
  readonly nextIcon?: ItemStack;
}

/** A read-only list with arrows, in which each viewer turns their own pages. Pages count from 1. */
export interface PagedMenu<T> {
  /** Assigning it redraws the page of every viewer. */
  entries: readonly T[];
  /** At least 1. */
  readonly pageCount: number;
  /** A snapshot of who has the menu open. */
  readonly viewers: readonly Player[];
  /** The page that a player is on, or was on last. */
  pageOf(player: Player): number;
  /** Like `Menu.open`, at page 1 or the nearest to the one given. */
  open(player: Player, options?: { readonly page?: number }): Promise<boolean>;
  /** Puts a button between the arrows on every page. Its icon may depend on the viewer. */
  setButton(
    column: number,
    icon: ItemStack | ((player: Player) => ItemStack),
    onClick?: ButtonHandler,
  ): this;
  /** Like `Menu.onClose`. Turning a page is not a close. */
  onClose(listener: CloseListener): this;
  /** Draws the icons again, for one viewer or for all. */
  refresh(player?: Player): void;
  /** Closes the menu for one viewer, or for all. */
  close(player?: Player): void;
}
