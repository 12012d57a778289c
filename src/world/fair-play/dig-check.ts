import type { Location } from "../../api/world/location.js";
import { digTicks } from "../../minecraft/blocks/digging.js";
import { enchantmentOf } from "../combat/wear.js";
import type { PlayerEntity } from "../players/player-entity.js";
import { LONGEST_STALL_MS } from "./recent-changes.js";

/** Like the game's own server, it asks for this share of the time. */
const SHARE = 0.7;
const JITTER_TICKS = 5;

interface Dig {
  readonly at: Location;
  readonly since: number;
  /** With the tool and the effects that it began with. */
  readonly ticks: number;
  moves: number;
  swings: number;
}

/** Times one player's digging under the rule `fairPlay`. */
export class DigCheck {
  #dig: Dig | null = null;
  /** When the blocks so far could have been dug. It keeps a client from claiming the same time twice. */
  #busyUntil = -Infinity;
  #finish: (() => void) | null = null;

  constructor(private readonly player: PlayerEntity) {}

  start(at: Location): void {
    // More clicks on a block that the server is to finish do not set it back.
    if (this.#finish && this.#dig?.at.equals(at)) return;
    this.#finish = null;
    this.#dig = {
      at,
      since: this.player.context.clock,
      ticks: this.#ticksFor(at),
      moves: 0,
      swings: 0,
    };
  }

  /** A client sends at most one of each in a tick, so they tell how long a dig took that a stall held up. */
  count(kind: "moves" | "swings"): void {
    if (this.#dig) this.#dig[kind]++;
  }

  /** Runs `finish` when the dig at a place has taken its time, unless another is started first. */
  finishLater(at: Location, finish: () => void): void {
    if (!this.#dig?.at.equals(at)) this.start(at);
    this.#finish = finish;
    this.player.context.ticking.add(this);
    this.tick();
  }

  tick(): void {
    const { context, present, world } = this.player;
    // The plugin that protects the block may be the one that is being reloaded.
    if (context.host.isPaused()) return;
    const finish = present && this.#dig?.at.world === world ? this.#finish : null;
    if (finish && context.clock - this.#dig!.since < 50 * this.#ticksFor(this.#dig!.at)) return;
    this.#finish = null;
    context.ticking.delete(this);
    finish?.();
  }

  /** Whether the block has been dug for long enough. `claimed` is the ticks that the client counted. */
  take(at: Location, claimed = 0): boolean {
    const { clock } = this.player.context;
    const dig = this.#dig?.at.equals(at) ? this.#dig : null;
    const needed = SHARE * Math.min(this.#ticksFor(at), dig?.ticks ?? Infinity);
    if (needed === 0) return true;
    const taken = dig ? Math.max((clock - dig.since) / 50, dig.moves, dig.swings, claimed) : 0;
    const begun = Math.min(clock, dig?.since ?? clock) - LONGEST_STALL_MS;
    const busyUntil = Math.max(this.#busyUntil, begun) + 50 * needed;
    if (!dig || taken + JITTER_TICKS < needed || busyUntil > clock + 50 * JITTER_TICKS)
      return false;
    this.#busyUntil = Math.max(busyUntil, clock - LONGEST_STALL_MS);
    // If the block comes back, the game digs on without a new start.
    this.#dig = { ...dig, since: clock, moves: 0, swings: 0 };
    return true;
  }

  #ticksFor(at: Location): number {
    const { player } = this;
    if (player.gameMode === "creative") return 0;
    const tool = player.inventory.heldItem;
    const haste = Math.max(player.levelOf("haste"), player.levelOf("conduit_power"));
    return digTicks(
      at.world.getBlock(at).kind,
      tool?.type ?? "",
      enchantmentOf(tool, "efficiency"),
      haste,
    );
  }
}
