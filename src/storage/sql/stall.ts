const SLICE_MS = 10;
/** A wait that overran by so much was a pause of the whole process. */
const PAUSE_MS = 50;
const NEVER_SIGNALLED = new Int32Array(new SharedArrayBuffer(4));

/** A limited time for which the main thread stands still, so that no other code can run on it. */
export class Stall {
  #began = performance.now();

  constructor(readonly limitMs: number) {}

  get elapsedMs(): number {
    return performance.now() - this.#began;
  }

  /** Waits a little, or until `signal` is no longer `value`. False if the time is used up. */
  wait(ms = SLICE_MS, signal: Int32Array = NEVER_SIGNALLED, value = 0): boolean {
    const from = this.elapsedMs;
    if (from >= this.limitMs) return false;
    Atomics.wait(signal, 0, value, Math.min(ms, this.limitMs - from));
    // The thread that is waited for was paused too, and has not had its time yet.
    const overrun = this.elapsedMs - from - ms;
    if (overrun > PAUSE_MS) this.#began += overrun;
    return true;
  }
}
