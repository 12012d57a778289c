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

/** How long after a push its distance may still be used, beside the time that it climbs. */
const ALLOWANCE_MS = 10_000;
/** The air slows a body by 9% a tick sideways and 2% up or down, so it goes this many times its speed. */
const GLIDE = 1 / 0.09;
const CLIMB = 1 / 0.02;

interface Teleport {
  readonly id: number;
  readonly origin: Position;
  readonly at: number;
}

/** What is left of the distance that one push adds. */
interface Allowance {
  walk: number;
  fall: number;
  readonly until: number;
}

/** How far a player may still move. Falling has a budget of its own. */
export class MoveBudget {
  #walk = Infinity;
  #fall = SAVED_FALL;
  #filledAt = 0;
  #allowances: Allowance[] = [];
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

  /** Allows for all the way that a velocity which the server set can carry the player. */
  allow({ x, y, z }: Position, now: number): void {
    let [height, ticks] = [0, 0];
    for (let speed = y; speed > 0; speed = (speed - 0.08) * 0.98, ticks++) height += speed;
    this.#allowances = this.#allowances.filter(({ until }) => until > now).slice(-255);
    const walk = Math.hypot(x, z) * GLIDE + height;
    this.#allowances.push({
      walk,
      fall: Math.max(0, -y) * CLIMB,
      until: now + ALLOWANCE_MS + 50 * ticks,
    });
  }

  /** Pays for a move of a player who may not walk. Only a push carries them sideways. */
  takeFrozen(from: Position, to: Position, now: number): boolean {
    return this.#borrow(Math.hypot(to.x - from.x, to.z - from.z), 0, now);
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
    const isCovered = walk <= this.#walk && fall <= this.#fall;
    if (
      !isCovered &&
      !this.#borrow(Math.max(0, walk - this.#walk), Math.max(0, fall - this.#fall), now)
    )
      return false;
    this.#walk = Math.max(0, this.#walk - walk);
    this.#fall = Math.max(0, this.#fall - fall);
    return true;
  }

  /** Takes distances from the allowances, oldest first, if they have that much. */
  #borrow(walk: number, fall: number, now: number): boolean {
    const open = this.#allowances.filter(({ until }) => until > now);
    const owed = { walk, fall };
    const kinds = ["walk", "fall"] as const;
    if (kinds.some((kind) => owed[kind] > open.reduce((sum, each) => sum + each[kind], 1e-6)))
      return false;
    for (const allowance of open) {
      for (const kind of kinds) {
        const part = Math.min(owed[kind], allowance[kind]);
        allowance[kind] -= part;
        owed[kind] -= part;
      }
    }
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
