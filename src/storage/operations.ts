import type { Scope } from "../common/scope.js";

/** Starts one of a plugin's storage calls, or rejects with an `AbortError` if it is disabled. */
export type Run = <T>(work: () => Promise<T>) => Promise<T>;

/** The storage calls under way. One that has begun outlives its plugin, and a stop waits for it. */
export class Operations {
  readonly #running = new Set<Promise<unknown>>();
  readonly #begun = new WeakMap<Scope, number>();

  /** How many calls a plugin has made. */
  countOf(scope: Scope): number {
    return this.#begun.get(scope) ?? 0;
  }

  runnerFor(scope: Scope): Run {
    return async (work) => {
      scope.assertOpen();
      this.#begun.set(scope, this.countOf(scope) + 1);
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
