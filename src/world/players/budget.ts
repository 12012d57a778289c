import type { Position } from "../../protocol/world.js";
import type { MoveIntent } from "../messages.js";

/** A budget holds this many seconds of walking: a stall of the network, or a long step. */
const SAVED_SECONDS = 1.5;
/** A step of 10 blocks, with some to spare. It is always possible after a teleport. */
const LONG_STEP = 12;
/** In blocks a second, a little above Minecraft's terminal velocity. */
const FALL_SPEED = 80;
const SAVED_FALL = 3 * FALL_SPEED;
/** For how long after a teleport a move may still be one that was sent before it. */
const IN_FLIGHT_MS = 2000;

interface Teleport {
  readonly id: number;
  readonly origin: Position;
  readonly at: number;
}

/** How far a player may still move. Falling has a budget of its own. */
export class MoveBudget {
  #walk = Infinity;
  #fall = SAVED_FALL;
  #filledAt = 0;
  /** The last teleport, until the client has moved on from it. */
  #teleport: Teleport | null = null;

  /** Pays for a move if it can. `speed` is in blocks a second, or 0 for no limit; `now` is in milliseconds. */
  take(from: Position, to: Position, speed: number, now: number): boolean {
    if (this.#undoesTeleport(from, to, now)) return false;
    if (speed > 0 && !this.#pay(from, to, speed, now)) return false;
    this.#teleport = null;
    return true;
  }

  /**
   * Whether a move was sent before the last teleport arrived, and belongs to the old place. One near
   * the new place stands, since a script may send it right behind the command that teleports.
   */
  wasOvertaken(from: Position, move: MoveIntent, now: number): boolean {
    const teleport = this.#recentTeleport(now);
    if (!teleport || (move.knownTeleport ?? Infinity) >= teleport.id) return false;
    return distance(teleport.origin, move) < distance(from, move);
  }

  teleported(id: number, { x, y, z }: Position, now: number): void {
    this.#walk = Math.max(this.#walk, LONG_STEP);
    this.#fall = SAVED_FALL;
    this.#teleport = { id, origin: { x, y, z }, at: now };
  }

  #pay(from: Position, to: Position, speed: number, now: number): boolean {
    const seconds = Math.max(0, now - this.#filledAt) / 1000;
    this.#filledAt = now;
    const limit = Math.max(LONG_STEP, speed * SAVED_SECONDS);
    this.#walk = Math.min(limit, this.#walk + speed * seconds);
    this.#fall = Math.min(SAVED_FALL, this.#fall + FALL_SPEED * seconds);

    const fall = Math.max(0, from.y - to.y);
    const rise = Math.max(0, to.y - from.y);
    const walk = Math.sqrt((to.x - from.x) ** 2 + (to.z - from.z) ** 2 + rise ** 2);
    if (walk > this.#walk || fall > this.#fall) return false;
    this.#walk -= walk;
    this.#fall -= fall;
    return true;
  }

  /** Whether a move looks like one that the last teleport overtook. A client need not say. */
  #undoesTeleport(from: Position, to: Position, now: number): boolean {
    const teleport = this.#recentTeleport(now);
    return !!teleport && distance(from, to) > Math.max(LONG_STEP, distance(teleport.origin, to));
  }

  #recentTeleport(now: number): Teleport | null {
    return this.#teleport && now - this.#teleport.at <= IN_FLIGHT_MS ? this.#teleport : null;
  }
}

function distance(a: Position, b: Position): number {
  return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}
