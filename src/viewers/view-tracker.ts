import { Player } from "../api/player.js";
import type { PlayerFeature, Viewer } from "../api/player-feature.js";
import type { Entity } from "../api/world/entity.js";
import { getOrAdd } from "../common/maps.js";
import type { Slot, Viewable } from "./viewable.js";

type AnySlot = Slot<unknown, unknown>;
type AnyViewable = Pick<Viewable, "slot" | "render" | "priority" | "viewers">;

/** One slot of one client: what competes for it, and what the client was last told. */
interface Holding {
  readonly player: Player;
  /** The latest first. */
  stack: AnyViewable[];
  shown: unknown;
}

/** Knows who sees what, tells each client only what changed for it, and replays what it forgets. */
export class ViewTracker<Update = unknown> implements PlayerFeature<Update> {
  readonly #viewers = new Map<Player, Viewer<Update>>();
  readonly #holdings = new Map<Player, Map<AnySlot, Holding>>();
  readonly #stale = new Map<AnySlot, Set<Holding>>();

  login(player: Player, viewer: Viewer<Update>): void {
    this.#viewers.set(player, viewer);
  }

  /** Sends what was shown during the login, without waiting for a tick. */
  join(player: Player): void {
    for (const [slot, holding] of this.#holdings.get(player) ?? []) this.#update(slot, [holding]);
  }

  quit(player: Player): void {
    for (const [slot, holding] of this.#holdings.get(player) ?? []) {
      for (const viewable of holding.stack) viewable.viewers.delete(player);
      this.#stale.get(slot)?.delete(holding);
    }
    this.#holdings.delete(player);
    this.#viewers.delete(player);
  }

  /** Sends something that passes, such as a sound. It spares those from whom `source` is hidden. */
  emit(update: Update, players: Iterable<Player>, source: Entity | null = null): void {
    for (const player of players) {
      if (!source || player.canSee(source)) this.#viewers.get(player)?.show(update);
    }
  }

  /** The player's client has entered a world. */
  replay(player: Player): void {
    for (const [slot, holding] of this.#holdings.get(player) ?? []) {
      if (!slot.perWorld) continue;
      holding.shown = null;
      this.invalidate(player, slot);
    }
  }

  /** Renders all that a player sees again, as after a change of language. */
  refresh(player: Player): void {
    for (const slot of this.#holdings.get(player)?.keys() ?? []) this.invalidate(player, slot);
  }

  tick(): void {
    for (const [slot, stale] of [...this.#stale]) {
      this.#update(slot, [...stale].filter(({ player }) => player.online).slice(0, slot.perTick));
      if (stale.size === 0) this.#stale.delete(slot);
    }
  }

  /** For `Viewable`. False if the player has left. */
  add(player: Player, viewable: AnyViewable): boolean {
    if (!(player instanceof Player))
      throw new TypeError(`Expected a Player, not ${String(player)}.`);
    if (!this.#viewers.has(player)) return false;
    const slots = getOrAdd(this.#holdings, player, () => new Map<AnySlot, Holding>());
    const holding = getOrAdd(slots, viewable.slot, () => ({ player, stack: [], shown: null }));
    holding.stack = [viewable, ...holding.stack.filter((other) => other !== viewable)];
    this.invalidate(player, viewable.slot);
    return true;
  }

  /** For `Viewable`. */
  delete(player: Player, viewable: AnyViewable): void {
    const holding = this.#holdings.get(player)!.get(viewable.slot)!;
    holding.stack = holding.stack.filter((other) => other !== viewable);
    this.invalidate(player, viewable.slot);
  }

  invalidate(player: Player, slot: AnySlot): void {
    const holding = this.#holdings.get(player)?.get(slot);
    if (holding) getOrAdd(this.#stale, slot, () => new Set()).add(holding);
  }

  #update(slot: AnySlot, holdings: readonly Holding[]): void {
    const diffs = new Map<unknown, Map<unknown, readonly unknown[]>>();
    for (const holding of holdings) {
      // Rendering runs plugins' code, which may have kicked this player.
      if (!this.#stale.get(slot)?.delete(holding)) continue;
      const { player, stack, shown: before } = holding;
      const top = stack.reduce((a, b) => (b.priority > a!.priority ? b : a), stack[0]);
      const after = (holding.shown = top?.render(player) ?? null);
      if (!top) this.#holdings.get(player)!.delete(slot);
      if (after === before) continue;
      const fromBefore = getOrAdd(diffs, before, () => new Map());
      for (const update of getOrAdd(fromBefore, after, () => slot.diff(before, after))) {
        this.#viewers.get(player)?.show(update as Update);
      }
    }
  }
}
