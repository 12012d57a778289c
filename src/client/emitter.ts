/** Typed events. `Events` maps each event's name to what its listeners get. */
export class Emitter<Events> {
  readonly #listeners = new Map<keyof Events, readonly ((event: never) => void)[]>();

  /**
   * Calls `listener` for each later event, and returns a function that ends this. What a listener
   * throws is rethrown as an uncaught error, once the other listeners have had their turn.
   */
  on<K extends keyof Events>(name: K, listener: (event: Events[K]) => void): () => void {
    this.#listeners.set(name, [...(this.#listeners.get(name) ?? []), listener]);
    return () => this.off(name, listener);
  }

  /** Like `on`, for the next event only. */
  once<K extends keyof Events>(name: K, listener: (event: Events[K]) => void): () => void {
    const off = this.on(name, (event) => {
      off();
      listener(event);
    });
    return off;
  }

  /** Removes a listener that was given to `on`. */
  off<K extends keyof Events>(name: K, listener: (event: Events[K]) => void): void {
    const others = this.#listeners.get(name)?.filter((each) => each !== listener);
    if (others) this.#listeners.set(name, others);
  }

  /** @internal */
  protected emit<K extends keyof Events>(name: K, event: Events[K]): void {
    for (const listener of this.#listeners.get(name) ?? []) {
      try {
        listener(event as never);
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
