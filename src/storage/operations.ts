import type { Scope } from "../common/scope.js";

/** Starts one of a plugin's storage calls, or rejects with an `AbortError` if it is disabled. */
export type Run = <T>(work: () => Promise<T>) => Promise<T>;

/** The storage calls under way. One that has begun outlives its plugin, and a stop waits for it. */
export class Operations {
  readonly #running = new Set<Promise<unknown>>();

  runnerFor(scope: Scope): Run {
    return async (work) => {
      scope.assertOpen();
      return this.track(work());
    };
  }

  async track<T>(work: Promise<T>): Promise<T> {
    this.#running.add(work);
    try {
      return await work;
    } finally {
      this.#running.delete(work);
    }
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
  }
}
