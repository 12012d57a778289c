import { checkOptions } from "../api/check-options.js";
import { assertStack } from "../api/inventory/inventory.js";
import type { ButtonHandler, CloseListener, Menu } from "../api/inventory/menu.js";
import type { MenuShape } from "../api/inventory/menus.js";
import type { PagedMenu, PagedMenuOptions } from "../api/inventory/paged-menu.js";
import type { Player } from "../api/player.js";
import { ItemStack } from "../minecraft/items/item-stack.js";

interface Reader {
  readonly menu: Menu;
  page: number;
}

interface Button {
  readonly icon: ItemStack;
  readonly onClick?: ButtonHandler;
}

export class LivePagedMenu<T> implements PagedMenu<T> {
  /** A reader outlives a close, so that a pending button stays pending when the menu is reopened. */
  readonly #readers = new WeakMap<Player, Reader>();
  readonly #opened = new Set<Player>();
  readonly #footer = new Map<number, (player: Player) => Button>();
  readonly #closeListeners: CloseListener[] = [];
  readonly #pageSize: number;
  readonly #columns: number;
  #entries: readonly T[];

  constructor(
    private readonly createMenu: () => Menu,
    { rows, columns }: Required<MenuShape>,
    private readonly options: PagedMenuOptions<T>,
  ) {
    if (rows < 2) throw new RangeError("A paged menu needs a type with two rows or more.");
    this.#pageSize = (rows - 1) * columns;
    this.#columns = columns;
    this.#entries = [...options.entries];
  }

  get entries(): readonly T[] {
    return this.#entries;
  }

  set entries(entries: readonly T[]) {
    this.#entries = [...entries];
    this.refresh();
  }

  get pageCount(): number {
    return Math.max(1, Math.ceil(this.#entries.length / this.#pageSize));
  }

  get viewers(): readonly Player[] {
    return [...this.#opened].filter((player) => this.#isViewing(player));
  }

  pageOf(player: Player): number {
    return this.#readers.get(player)?.page ?? 1;
  }

  async open(player: Player, options: { readonly page?: number } = {}): Promise<boolean> {
    checkOptions.openPage(options, "menu.open");
    const { page = 1 } = options;
    if (!Number.isInteger(page)) throw new RangeError(`A page is a whole number, not ${page}.`);
    const { menu } = this.#draw(player, page);
    const opening = menu.open(player);
    this.#opened.add(player);
    const opened = await opening;
    this.#track(player);
    return opened;
  }

  setButton(
    column: number,
    icon: ItemStack | ((player: Player) => ItemStack),
    onClick?: ButtonHandler,
  ): this {
    const last = this.#columns - 2;
    if (!Number.isInteger(column) || column < 1 || column > last) {
      throw new RangeError(`The columns between the arrows are 1 to ${last}, not ${column}.`);
    }
    this.#footer.set(column, (player) => {
      return { icon: typeof icon === "function" ? icon(player) : icon, onClick };
    });
    this.refresh();
    return this;
  }

  onClose(listener: CloseListener): this {
    this.#closeListeners.push(listener);
    for (const player of this.#opened) this.#readers.get(player)?.menu.onClose(listener);
    return this;
  }

  refresh(player?: Player): void {
    for (const viewer of player ? [player] : this.viewers) {
      if (this.#isViewing(viewer)) this.#draw(viewer, this.pageOf(viewer));
    }
  }

  close(player?: Player): void {
    for (const viewer of player ? [player] : this.viewers) this.#readers.get(viewer)?.menu.close();
  }

  #isViewing(player: Player): boolean {
    return this.#readers.get(player)?.menu.viewers.includes(player) ?? false;
  }

  #track(player: Player): void {
    if (this.#isViewing(player)) this.#opened.add(player);
    else this.#opened.delete(player);
  }

  #readerFor(player: Player): Reader {
    let reader = this.#readers.get(player);
    if (!reader) {
      const menu = this.createMenu().onClose(() => this.#track(player));
      this.#readers.set(player, (reader = { menu, page: 1 }));
    }
    for (const listener of this.#closeListeners) reader.menu.onClose(listener);
    return reader;
  }

  #draw(player: Player, wanted: number): Reader {
    const page = Math.min(Math.max(wanted, 1), this.pageCount);
    // Icons come from the plugin and may throw, so all are made before any slot changes.
    const buttons = this.#buttonsFor(player, page);
    for (const { icon } of buttons.values()) assertStack(icon);
    const reader = this.#readerFor(player);
    reader.page = page;
    for (let slot = 0; slot < reader.menu.inventory.size; slot++) {
      const button = buttons.get(slot);
      if (button) reader.menu.setButton(slot, button.icon, button.onClick);
      else reader.menu.removeButton(slot);
    }
    return reader;
  }

  #buttonsFor(player: Player, page: number): Map<number, Button> {
    const { icon, onClick, previousIcon, nextIcon } = this.options;
    const size = this.#pageSize;
    const buttons = new Map<number, Button>();
    for (const [slot, entry] of this.#entries.slice((page - 1) * size, page * size).entries()) {
      buttons.set(slot, { icon: icon(entry, player), onClick: (click) => onClick?.(entry, click) });
    }
    const arrow = (to: number, name: string, own: ItemStack | undefined): Button => ({
      icon: own ?? new ItemStack("arrow", 1, { name, lore: [`§7Page ${to} of ${this.pageCount}`] }),
      onClick: () => this.#draw(player, to),
    });
    if (page > 1) buttons.set(size, arrow(page - 1, "Previous page", previousIcon));
    if (page < this.pageCount) {
      buttons.set(size + this.#columns - 1, arrow(page + 1, "Next page", nextIcon));
    }
    for (const [column, make] of this.#footer) buttons.set(size + column, make(player));
    return buttons;
  }
}
