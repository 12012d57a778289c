/** A jump's speed, in blocks a tick. Each level of jump boost adds 0.1. */
export const JUMP = 0.42;
const GRAVITY = 0.08;
const DRAG = 0.98;
/** What a client may be above the arc, and the ticks that it may be behind. */
const MARGIN = 0.1;
const SLACK_TICKS = 6;
/** A client need fall only this share of the way that the game does. */
const LEAST_FALL = 0.5;

/** How far a body rises from a speed, and for how many ticks. */
export interface Rise {
  readonly height: number;
  readonly ticks: number;
}

export function riseOf(speed: number): Rise {
  let [height, ticks] = [0, 0];
  for (let left = speed; left > 0; left = (left - GRAVITY) * DRAG, ticks++) height += left;
  return { height, ticks };
}

/**
 * The highest that a player can be since they last had something to push off from. Its time is the
 * lesser of their moves and the server's ticks, so neither a stall nor a burst counts against them.
 */
export class Arc {
  #peak = 0;
  #risingTicks = 0;
  #moves = 0;
  #startedAt = 0;

  /** Starts again at a height. With `keeps`, what was left of the old rise still holds. */
  start(y: number, { height, ticks }: Rise, clock: number, keeps = false): void {
    this.#peak = Math.max(y + height, keeps ? this.#peak : -Infinity);
    this.#risingTicks = Math.max(ticks, keeps ? this.#risingTicks : 0);
    this.hold(clock);
  }

  /** Adds a push, which may come at any point of the arc. */
  raise({ height, ticks }: Rise): void {
    this.#peak += height;
    this.#risingTicks = Math.max(this.#risingTicks, ticks);
  }

  /** Takes its time back to the start. */
  hold(clock: number): void {
    this.#moves = 0;
    this.#startedAt = clock;
  }

  /** The highest that the next move may be. */
  next(clock: number): number {
    const ticks = Math.min(++this.#moves, (clock - this.#startedAt) / 50);
    const falling = Math.max(0, ticks - this.#risingTicks - SLACK_TICKS);
    const terminal = (GRAVITY * DRAG) / (1 - DRAG);
    const fallen = terminal * (falling - (DRAG * (1 - DRAG ** falling)) / (1 - DRAG));
    return this.#peak + MARGIN - LEAST_FALL * fallen;
  }
}
