/** Allows `perSecond` actions on average, and up to `burst` at once. Times are in milliseconds. */
export class TokenBucket {
  #tokens: number;
  #filledAt: number;

  constructor(
    private readonly perSecond: number,
    readonly burst: number,
    now: number = performance.now(),
  ) {
    this.#tokens = burst;
    this.#filledAt = now;
  }

  /** How many tokens are missing from a full bucket. */
  get used(): number {
    return this.burst - this.#fill(performance.now());
  }

  /** Takes `cost` tokens if they are there. */
  take(cost = 1, now: number = performance.now()): boolean {
    if (this.#fill(now) < cost) return false;
    this.#tokens -= cost;
    return true;
  }

  /** Takes `cost` tokens, and goes into debt for those that are not there. */
  charge(cost: number): void {
    this.#tokens = this.#fill(performance.now()) - cost;
  }

  /** The time until it holds this many tokens. */
  timeUntil(tokens: number): number {
    return Math.max(0, ((tokens - this.#fill(performance.now())) / this.perSecond) * 1000);
  }

  #fill(now: number): number {
    const earned = ((now - this.#filledAt) / 1000) * this.perSecond;
    this.#filledAt = now;
    return (this.#tokens = Math.min(this.burst, this.#tokens + earned));
  }
}

/** A bucket for each key. One that has filled up again is forgotten, since a new one is the same. */
export class TokenBuckets {
  readonly #buckets = new Map<string, TokenBucket>();
  #pruneAt = 0;

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
  ) {}

  /** Use it at once: a full bucket that is kept may no longer be the key's. */
  of(key: string): TokenBucket {
    let bucket = this.#buckets.get(key);
    if (bucket) return bucket;
    if (this.#buckets.size >= this.#pruneAt) {
      for (const [other, { used }] of this.#buckets) if (used === 0) this.#buckets.delete(other);
      this.#pruneAt = 2 * this.#buckets.size + 100;
    }
    this.#buckets.set(key, (bucket = new TokenBucket(this.perSecond, this.burst)));
    return bucket;
  }
}
