import type { World } from "../../api/world/world.js";
import type { PlayerEntity } from "./player-entity.js";
import type { SavedBody } from "./saved.js";

/** What an isolated world gives anew, besides items and effects. */
const FRESH = { maxHealth: 20, health: 20, walkSpeed: 1, flySpeed: 1 };

type Vitals = typeof FRESH;

/** Keeps a player's own state aside while they are in an isolated world. That is what is saved. */
export class Isolation {
  /** Finishes what belongs to the side that the player is on, such as a death, before they cross. */
  unfinished: (() => void) | null = null;
  #own: ({ readonly vitals: Vitals } & Pick<SavedBody, "effects" | "absorbed">) | null = null;

  constructor(private readonly player: PlayerEntity) {}

  /** What to save in place of the player's present state. */
  get saved(): Partial<SavedBody> {
    if (!this.#own) return {};
    const { walkSpeed, flySpeed, ...vitals } = this.#own.vitals;
    return { ...vitals, effects: this.#own.effects, absorbed: this.#own.absorbed };
  }

  /** Whether going to a world changes whose items the player has. */
  isCrossedBy(to: World): boolean {
    const { world } = this.player;
    return to !== world && (to.isolated || world.isolated);
  }

  /** Call it just before the player is put in `to`. It runs no plugin's code. */
  cross(to: World): void {
    const { player } = this;
    this.unfinished?.();
    player.epoch++;
    player.itemUse.stop();
    const names = Object.keys(FRESH) as (keyof Vitals)[];
    const own = this.#own ?? {
      vitals: Object.fromEntries(names.map((name) => [name, player[name]])) as Vitals,
      effects: player.snapshot().effects,
      absorbed: player.activeEffects.absorbed,
    };
    this.#own = to.isolated ? own : null;
    player.inventory.isolate(to.isolated);
    player.context.host.isolateBars(player, to.isolated);
    player.clearEffects();
    Object.assign(player, to.isolated ? FRESH : own.vitals);
    if (!to.isolated) player.activeEffects.restore(own.effects, own.absorbed);
  }
}
