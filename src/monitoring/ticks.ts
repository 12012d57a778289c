const TICKS_PER_SECOND = 20;
const KEPT = 60 * TICKS_PER_SECOND;

/** How the ticks of a recent stretch of time went. */
export interface TickSummary {
  readonly perSecond: number;
  readonly meanMs: number;
  readonly p99Ms: number;
  readonly maxMs: number;
}

/** The durations of the last minute's ticks, and a histogram of all of them. */
export class TickTimes {
  count = 0;
  totalMs = 0;
  /** How many ticks took at most `ms`. */
  readonly buckets = [1, 2.5, 5, 10, 25, 50, 100, 250, 1000].map((ms) => ({ ms, count: 0 }));
  readonly #durations = new Float64Array(KEPT);
  readonly #ends = new Float64Array(KEPT);

  record(ms: number, now: number = performance.now()): void {
    const slot = this.count++ % KEPT;
    this.#durations[slot] = ms;
    this.#ends[slot] = now;
    this.totalMs += ms;
    for (const bucket of this.buckets) if (ms <= bucket.ms) bucket.count++;
  }

  /** Sums up the last `seconds`, which may be 60 at most. */
  summary(seconds: number, now: number = performance.now()): TickSummary {
    const times: number[] = [];
    let oldest = now;
    for (let tick = this.count - 1; tick >= Math.max(0, this.count - KEPT); tick--) {
      const end = this.#ends[tick % KEPT]!;
      if (now - end >= seconds * 1000) break;
      times.push(this.#durations[tick % KEPT]!);
      oldest = end;
    }
    if (times.length === 0) return { perSecond: 0, meanMs: 0, p99Ms: 0, maxMs: 0 };
    // A server that is younger than the stretch is judged on its life so far.
    const span = times.length === this.count ? (now - oldest) / 1000 : seconds;
    times.sort((a, b) => a - b);
    return {
      perSecond: Math.min(TICKS_PER_SECOND, times.length / span),
      meanMs: times.reduce((sum, ms) => sum + ms) / times.length,
      p99Ms: times[Math.ceil(times.length * 0.99) - 1]!,
      maxMs: times.at(-1)!,
    };
  }
}
