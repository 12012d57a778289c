/** Allows `perSecond` actions on average, and up to `burst` at once. */
export class TokenBucket {
  #tokens: number;
  #filledAt: number;

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
    now: number = performance.now(),
  ) {
    this.#tokens = burst;
    this.#filledAt = now;
  }

  /** Takes `cost` tokens if they are there. `now` is in milliseconds. */
  take(cost = 1, now: number = performance.now()): boolean {
    const earned = ((now - this.#filledAt) / 1000) * this.perSecond;
    this.#tokens = Math.min(this.burst, this.#tokens + earned);
    this.#filledAt = now;
    if (this.#tokens < cost) return false;
    this.#tokens -= cost;
    return true;
  }
}
