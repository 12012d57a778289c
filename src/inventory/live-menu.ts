import { checkOptions } from "../api/check-options.js";
import { assertStack, Inventory } from "../api/inventory/inventory.js";
import type {
  ButtonHandler,
  CloseListener,
  CloseReason,
  Menu,
  MenuClick,
  MenuOptions,
} from "../api/inventory/menu.js";
import type { MenuShape } from "../api/inventory/menus.js";
import {
  Verdict,
  type MenuListener,
  type MenuTransaction,
} from "../api/inventory/menu-transaction.js";
import type { Player } from "../api/player.js";
import type { PlayerState } from "../api/player-feature.js";
import type { Text } from "../api/text.js";
import type { Scope } from "../common/scope.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { Deposits } from "./deposits.js";
import type { MenuWindow } from "./menu-window.js";
import type { PlayerWindows } from "./player-windows.js";

/** The plugin that made a menu. */
export interface MenuOwner {
  readonly scope: Scope;
  /** True from the moment that the plugin starts to be disabled. */
  readonly closing: boolean;
  /** Every open window of the plugin's menus. A menu that nobody views is held by its plugin alone. */
  readonly windows: Set<MenuWindow>;
  readonly players: PlayerState<PlayerWindows>;
}

/** A menu, and every call into its plugin's listeners. */
export class LiveMenu implements Menu {
  readonly inventory: Inventory;
  readonly columns: number;
  readonly deposits: Deposits | null;
  readonly windows = new Map<Player, MenuWindow>();
  readonly #buttons = new Map<number, ButtonHandler | undefined>();
  /** Whose press of which slot is pending. It goes by account, so a reconnect does not reset it. */
  readonly #pending = new Set<string>();
  readonly #closeListeners = new Set<CloseListener>();
  #listener: MenuListener | null = null;
  #title: Text;
  #warned = false;

  constructor(
    readonly owner: MenuOwner,
    readonly type: string,
    { rows, columns }: Required<MenuShape>,
    { title = "", returnItems = false, inventory }: MenuOptions,
  ) {
    const size = rows * columns;
    if (inventory && inventory.size !== size) {
      throw new RangeError(`A ${type} has ${size} slots, but the inventory has ${inventory.size}.`);
    }
    if (inventory && returnItems) {
      throw new TypeError("A menu over an existing inventory cannot also have returnItems.");
    }
    this.inventory = inventory ?? new Inventory(size);
    if (!inventory) this.inventory.icons = this.#buttons;
    this.columns = columns;
    this.deposits = returnItems ? new Deposits(this.inventory) : null;
    this.#title = title;
  }

  get title(): Text {
    return this.#title;
  }

  set title(title: Text) {
    this.#title = title;
    for (const window of this.windows.values()) window.retitle();
  }

  /** What the log calls it. */
  get name(): string {
    return typeof this.#title === "string" && this.#title !== "" ? this.#title : this.type;
  }

  get viewers(): readonly Player[] {
    return [...this.windows.keys()];
  }

  setButton(slot: number, icon: ItemStack, onClick?: ButtonHandler): this {
    assertStack(icon);
    if (this.inventory.icons !== this.#buttons) {
      throw new TypeError("A menu over an existing inventory cannot have buttons.");
    }
    this.deposits?.returnSlot(slot);
    this.inventory.setItem(slot, icon);
    this.#buttons.set(slot, onClick);
    return this;
  }

  removeButton(slot: number): this {
    if (this.#buttons.delete(slot)) this.inventory.clear(slot);
    return this;
  }

  isButton(slot: number): boolean {
    return this.#buttons.has(slot);
  }

  setListener(listener: MenuListener | null): this {
    this.#listener = listener;
    return this;
  }

  onClose(listener: CloseListener): this {
    this.#closeListeners.add(listener);
    return this;
  }

  async open(player: Player, options: { readonly title?: Text } = {}): Promise<boolean> {
    checkOptions.openMenu(options, "menu.open");
    return this.owner.players.of(player).open(this, options.title ?? null);
  }

  setTitleFor(player: Player, title: Text | null): void {
    const window = this.windows.get(player);
    if (!window) return;
    window.ownTitle = title;
    window.retitle();
  }

  close(player?: Player): void {
    for (const viewer of player ? [player] : this.viewers) this.windows.get(viewer)?.requestClose();
  }

  /** Calls the plugin. An error is logged with the menu's title. */
  guard<T>(what: string, call: () => T): T | undefined {
    const { scope } = this.owner;
    if (scope.disposed) return undefined;
    return scope.guard(
      `${what} of the menu "${this.name}"`,
      call,
      scope.meter("event", `menu ${what}`),
    );
  }

  judge(transaction: MenuTransaction): Verdict {
    const listener = this.#listener;
    if (!listener) return new Verdict(true);
    const verdict = this.guard("the listener", () => {
      const given: unknown = listener(transaction);
      if (!(given instanceof Verdict)) this.#warnOfNoVerdict(given);
      return given;
    });
    return verdict instanceof Verdict ? verdict : new Verdict(true);
  }

  press(click: MenuClick): void {
    const handler = this.#buttons.get(click.slot);
    const key = `${click.player.id} ${click.slot}`;
    if (!handler || this.#pending.has(key)) return;
    const result = this.guard("a button", () => handler(click));
    if (!(result instanceof Promise)) return;
    this.#pending.add(key);
    const done = (): void => void this.#pending.delete(key);
    result.then(done, done);
  }

  tellClosed(player: Player, reason: CloseReason): void {
    for (const listener of [...this.#closeListeners]) {
      this.guard("a close listener", () => listener(player, reason));
    }
  }

  #warnOfNoVerdict(given: unknown): void {
    if (this.#warned) return;
    this.#warned = true;
    const advice =
      given instanceof Promise
        ? "It cannot be async: decide at once, and wait inside after()."
        : "Return tx.continue() or tx.discard().";
    this.owner.scope.logger.warn(
      `A menu's listener returned no verdict, so the click was discarded. ${advice}`,
    );
  }
}
