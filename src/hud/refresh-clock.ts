import { getOrAdd } from "../common/maps.js";

/** Up to this many in a tick, a refresh comes exactly one interval after the showing. */
const UNCROWDED = 8;
/** How many ticks earlier it may come instead. */
const MOST_EARLY = 20;

/** Something that is done every `interval` ticks, until `run` gives false. */
export interface Refresh {
  readonly interval: number;
  run(): boolean;
}

/** Spreads the refreshes of all displays over their intervals, so that no tick has them all. */
export class RefreshClock {
  readonly #due = new Map<number, Refresh[]>();
  #tick = 0;

  add(refresh: Refresh): void {
    const loadAt = (tick: number): number => this.#due.get(tick)?.length ?? 0;
    const last = this.#tick + refresh.interval;
    let best = last;
    for (let tick = last - 1; tick > Math.max(this.#tick, last - MOST_EARLY); tick--) {
      if (loadAt(best) >= UNCROWDED && loadAt(tick) < loadAt(best)) best = tick;
    }
    this.#schedule(refresh, best);
  }

  tick(): void {
    const due = this.#due.get(++this.#tick) ?? [];
    this.#due.delete(this.#tick);
    for (const refresh of due)
      if (refresh.run()) this.#schedule(refresh, this.#tick + refresh.interval);
  }

  #schedule(refresh: Refresh, tick: number): void {
    getOrAdd(this.#due, tick, () => []).push(refresh);
  }
}
