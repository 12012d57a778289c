import { sameStack, type Inventory } from "../api/inventory/inventory.js";
import { Verdict } from "../api/inventory/menu-transaction.js";
import { OUTSIDE_SLOT, PLAYER_SLOTS } from "../protocol/inventory.js";
import { canTakeOff, mayEquip, wornCapacity, wornSlotAt } from "./equipping.js";
import { InventoryClickEvent } from "./events.js";
import type { LiveMenu } from "./live-menu.js";
import type { MenuWindow } from "./menu-window.js";
import type { ClickIntent } from "./messages.js";
import type { PlayerWindows } from "./player-windows.js";
import { resolveClick, type Board, type Change, type Outcome } from "./resolve-click.js";

/**
 * One click, from the event to the last callback. Plugins may change anything while they are asked
 * about it, so nothing moves until all have answered, and then only what they agreed to.
 */
export class Click {
  readonly #window: MenuWindow | null;
  readonly #menu: LiveMenu | null;
  readonly #menuSize: number;
  readonly #board: Board;
  readonly #planned: Outcome;
  readonly #clicked: readonly number[];
  readonly #verdicts: Verdict[] = [];
  readonly #generation: number;
  #pressed = false;

  constructor(
    private readonly viewer: PlayerWindows,
    private readonly intent: ClickIntent,
  ) {
    this.#generation = viewer.inventory.generation;
    this.#window = viewer.current;
    this.#menu = viewer.current?.menu ?? null;
    this.#menuSize = this.#menu?.inventory.size ?? 0;
    this.#board = this.#readBoard();
    this.#planned = resolveClick(this.#board, intent);
    const { action, slot, slots } = intent;
    this.#clicked = action === "drag" ? [...new Set(slots)] : slot === OUTSIDE_SLOT ? [] : [slot];
  }

  run(): void {
    const { unsavedMenus } = this.viewer.host;
    const warnIfUnsaved =
      this.#menu && unsavedMenus?.watch(this.#menu, this.#inMenu(this.#planned));
    this.viewer.screen.hold(
      () => this.#decide(),
      (moved) => {
        this.#finish(moved);
        if (moved) warnIfUnsaved?.();
      },
    );
  }

  #finish(moved: boolean): void {
    const { player, mirror } = this.viewer;
    // A client that predicts has already shown the click, and must be told if it came to nothing.
    if (this.#isCurrent() && !(moved && mirror.showChanges())) mirror.showItems();
    const menu = this.#menu;
    if (!menu) return;
    const { slot, action, button } = this.intent;
    if (this.#pressed && this.#isCurrent()) menu.press({ player, menu, slot, action, button });
    for (const { discarded, callbacks } of this.#verdicts) {
      if (!moved && !discarded) continue;
      for (const callback of callbacks) menu.guard("an after() callback", () => callback(player));
    }
  }

  #decide(): boolean {
    const { player, host } = this.viewer;
    const { action, button, slot } = this.intent;
    const { slots, cursor } = this.#board;
    const menu = this.#menu;
    const item = slots[this.#clicked[0] ?? OUTSIDE_SLOT] ?? null;
    const isButton = menu?.isButton(slot) && action !== "drag" && action !== "double";
    const event = new InventoryClickEvent(
      player,
      menu,
      action,
      button,
      this.#clicked,
      item,
      cursor,
    );
    if (host.events.call(event).cancelled) return false;
    if (isButton) {
      this.#pressed = true;
      return false;
    }
    if (menu && !this.#askListener(menu)) return false;
    for (const { slot, after } of this.#planned.changes) {
      const worn = wornSlotAt(slot - this.#menuSize);
      if (worn && !(this.#isCurrent() && mayEquip(this.viewer, worn, after))) return false;
    }
    const { dropped } = this.#planned;
    if (!dropped) return this.#commit();
    if (!this.#isCurrent()) return false;
    return this.viewer.drop(dropped, () => this.#commit());
  }

  #askListener(menu: LiveMenu): boolean {
    for (const { slot, before, after, brought } of this.#inMenu(this.#planned)) {
      if (!this.#isCurrent()) return false;
      const verdict = menu.judge({
        player: this.viewer.player,
        menu,
        slot,
        action: this.intent.action,
        itemClicked: before,
        itemClickedWith: brought,
        result: after,
        continue: () => new Verdict(false),
        discard: () => new Verdict(true),
      });
      this.#verdicts.push(verdict);
    }
    return this.#verdicts.every((verdict) => !verdict.discarded);
  }

  /** Resolves the click again on what the window holds now, and moves the items if it is the same click. */
  #commit(): boolean {
    if (!this.#isCurrent() || this.viewer.inventory.generation !== this.#generation) return false;
    const board = this.#readBoard();
    const outcome = resolveClick(board, this.intent);
    if (!this.#wasAgreed(board, outcome)) return false;
    const own = this.viewer.inventory;
    for (const { slot, before, after } of outcome.changes) {
      const [inventory, index] = this.#locate(slot);
      inventory.setItem(index, after);
      if (inventory !== own && !before) this.#menu?.deposits?.claim(slot, own);
    }
    own.cursor = outcome.cursor;
    return true;
  }

  #wasAgreed(board: Board, outcome: Outcome): boolean {
    const seen = this.#board;
    const wasAsked = ({ slot }: Change): boolean =>
      slot < this.#menuSize || slot >= this.#menuSize + PLAYER_SLOTS;
    const agreed = this.#planned.changes.filter(wasAsked);
    const changes = outcome.changes.filter(wasAsked);
    return (
      sameStack(board.cursor, seen.cursor) &&
      sameStack(outcome.dropped, this.#planned.dropped) &&
      this.#clicked.every((slot) =>
        sameStack(board.slots[slot] ?? null, seen.slots[slot] ?? null),
      ) &&
      changes.length === agreed.length &&
      changes.every((change, index) => sameChange(change, agreed[index]!))
    );
  }

  #isCurrent(): boolean {
    return this.viewer.screen.online && this.viewer.current === this.#window;
  }

  #inMenu({ changes }: Outcome): Change[] {
    return changes.filter(({ slot }) => slot < this.#menuSize);
  }

  #locate(slot: number): readonly [Inventory, number] {
    if (this.#menu && slot < this.#menuSize) return [this.#menu.inventory, slot];
    const { inventory } = this.viewer;
    const worn = wornSlotAt(slot - this.#menuSize);
    return worn ? inventory.locate(worn) : [inventory, slot - this.#menuSize];
  }

  #readBoard(): Board {
    const { inventory: own, player } = this.viewer;
    const menu = this.#menu;
    const allows = (move: "canTake" | "canPut", slot: number): boolean => {
      if (!menu || slot >= this.#menuSize) return true;
      if (menu.inventory.abandoned || menu.inventory.icons?.has(slot)) return false;
      return menu.deposits?.[move](slot, own) ?? true;
    };
    return {
      slots: this.viewer.slots().concat(own.worn.getContents()),
      cursor: own.cursor,
      menuSize: this.#menuSize,
      capacity: (slot, stack) => {
        const worn = wornSlotAt(slot - this.#menuSize);
        if (worn) return wornCapacity(player, worn, stack);
        return allows("canPut", slot) ? this.#locate(slot)[0].limitFor(stack) : 0;
      },
      canTake: (slot) => {
        const worn = wornSlotAt(slot - this.#menuSize);
        return worn ? canTakeOff(player, worn) : allows("canTake", slot);
      },
    };
  }
}

function sameChange(a: Change, b: Change): boolean {
  return a.slot === b.slot && sameStack(a.before, b.before) && sameStack(a.after, b.after);
}
