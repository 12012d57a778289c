import type { Position } from "../../protocol/world.js";

/** A budget holds this many seconds of walking: a stall of the network, or a long step. */
const SAVED_SECONDS = 1.5;
/** What is left just after a teleport: a step of 10 blocks, but not the way back from further. */
const AFTER_TELEPORT = 12;
/** In blocks a second, a little above Minecraft's terminal velocity. */
const FALL_SPEED = 80;
const SAVED_FALL = 3 * FALL_SPEED;

/** How far a player may still move. Falling has a budget of its own. */
export class MoveBudget {
  #walk = Infinity;
  #fall = SAVED_FALL;
  #filledAt = 0;

  /** Pays for a move if it can. `speed` is in blocks a second, and `now` in milliseconds. */
  take(from: Position, to: Position, speed: number, now: number): boolean {
    const seconds = Math.max(0, now - this.#filledAt) / 1000;
    this.#filledAt = now;
    const limit = Math.max(AFTER_TELEPORT, speed * SAVED_SECONDS);
    this.#walk = Math.min(limit, this.#walk + speed * seconds);
    this.#fall = Math.min(SAVED_FALL, this.#fall + FALL_SPEED * seconds);

    const rise = to.y - from.y;
    const walk = Math.sqrt(
      (to.x - from.x) ** 2 + (to.z - from.z) ** 2 + (rise > 0 ? rise ** 2 : 0),
    );
    const fall = rise < 0 ? -rise : 0;
    if (walk > this.#walk || fall > this.#fall) return false;
    this.#walk -= walk;
    this.#fall -= fall;
    return true;
  }

  /** Moves that were sent before the teleport are still to come, and must not undo it. */
  teleported(now: number): void {
    this.#walk = this.#fall = AFTER_TELEPORT;
    this.#filledAt = now;
  }
}
