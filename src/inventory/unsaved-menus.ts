import { PlayerInventory } from "../api/inventory/player-inventory.js";
import type { Scope } from "../common/scope.js";
import type { LiveMenu } from "./live-menu.js";
import type { Change } from "./resolve-click.js";

/** Tells a plugin's author, once, that a crash would lose what players put into one of its menus. */
export class UnsavedMenuWarning {
  readonly #warned = new WeakSet<Scope>();

  constructor(
    /** Differs after the plugin has changed its players' data or used its storage. */
    private readonly fingerprint: (scope: Scope) => string,
    private readonly warn: (scope: Scope, text: string) => void,
  ) {}

  /** Call it before a click that would make these changes to the menu, and its result afterwards. */
  watch(menu: LiveMenu, changes: readonly Change[]): (() => void) | null {
    const { inventory, owner } = menu;
    const { scope } = owner;
    const isSaved = inventory.inBlock || inventory instanceof PlayerInventory;
    if (menu.deposits || isSaved || this.#warned.has(scope)) return null;
    const entering = changes.filter(
      ({ before, after }) => after && (!before?.isSimilar(after) || after.amount > before.amount),
    );
    if (entering.length === 0) return null;
    const stored = this.fingerprint(scope);
    return () => {
      // A bin has emptied the slot by now, and a vault has stored it.
      const left = entering.find(({ slot, after }) => inventory.getItem(slot)?.isSimilar(after!));
      if (!left || this.fingerprint(scope) !== stored) return;
      this.#warned.add(scope);
      this.warn(
        scope,
        `A player put ${left.after!.type} into the menu "${menu.name}", which nothing saves, so a crash would lose it. Create the menu with returnItems: true, or copy its contents into playerData in an after() callback.`,
      );
    };
  }
}
