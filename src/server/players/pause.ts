/** Makes players wait while plugins are swapped, so that nothing they do goes unseen. */
export class PlayerPause {
  #holders = 0;
  #waiting: (() => void)[] = [];
  readonly #deciding = new Set<Promise<unknown>>();

  get active(): boolean {
    return this.#holders > 0;
  }

  /** Holds the players during `work`, which starts once the decisions under way are made. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    this.#holders++;
    try {
      await Promise.allSettled(this.#deciding);
      return await work();
    } finally {
      if (--this.#holders === 0) for (const resume of this.#waiting.splice(0)) resume();
    }
  }

  /** Resolves when a pause ends. Another may have begun by the time the caller goes on. */
  lifted(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** Resolves once there is no pause. For work that a pause may begin again in front of. */
  async whenLifted(): Promise<void> {
    while (this.active) await this.lifted();
  }

  /** Runs an awaited event, with one set of plugins from its start to its end. */
  async decide<T>(decision: () => Promise<T>): Promise<T> {
    while (this.active) await this.lifted();
    const pending = decision();
    this.#deciding.add(pending);
    try {
      return await pending;
    } finally {
      this.#deciding.delete(pending);
    }
  }
}
