const FRESH_MS = 2000;

/** Measures a connection's round trip when somebody wants to know it, so that idle players cost nothing. */
export class PingMeter {
  /** In milliseconds, or 0 before the first answer. */
  last = 0;
  #sentAt = -Infinity;
  #isWaiting = false;

  /** Gives the last round trip. If that is old, it calls `ask` to send a ping. */
  read(ask: () => void): number {
    if (!this.#isWaiting && performance.now() - this.#sentAt > FRESH_MS) ask();
    return this.last;
  }

  sent(): void {
    this.#sentAt = performance.now();
    this.#isWaiting = true;
  }

  answered(): void {
    if (this.#isWaiting) this.last = Math.ceil(performance.now() - this.#sentAt);
    this.#isWaiting = false;
  }
}
