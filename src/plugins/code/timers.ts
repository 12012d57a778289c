import timers from "node:timers";
import promises from "node:timers/promises";
import { promisify } from "node:util";
import type { Scope } from "../../common/scope.js";

type Callback = (...args: unknown[]) => unknown;
type Timer = NodeJS.Timeout | NodeJS.Immediate;
type Options = { readonly signal?: AbortSignal } | undefined;

/** Node's timers for one plugin: their errors are the plugin's, and they end with its scope. */
export class ScopedTimers {
  /** Each pending timer, with what cancels it. */
  readonly #pending = new Map<Timer, () => void>();

  readonly promises = {
    ...promises,
    setTimeout: (delay?: number, value?: unknown, options?: Options): Promise<unknown> =>
      promises.setTimeout(delay, value, this.#stoppable(options)),
    setImmediate: (value?: unknown, options?: Options): Promise<unknown> =>
      promises.setImmediate(value, this.#stoppable(options)),
    setInterval: (delay?: number, value?: unknown, options?: Options): AsyncIterable<unknown> =>
      promises.setInterval(delay, value, this.#stoppable(options)),
  };

  readonly globals = {
    setTimeout: Object.assign(
      (callback: Callback, delay?: number, ...args: unknown[]): NodeJS.Timeout =>
        this.#start<NodeJS.Timeout>(
          "setTimeout",
          callback,
          args,
          (run) => setTimeout(run, delay),
          clearTimeout,
        ),
      { [promisify.custom]: this.promises.setTimeout },
    ),
    setInterval: (callback: Callback, delay?: number, ...args: unknown[]): NodeJS.Timeout =>
      this.#start<NodeJS.Timeout>(
        "setInterval",
        callback,
        args,
        (run) => setInterval(run, delay),
        clearInterval,
      ),
    setImmediate: Object.assign(
      (callback: Callback, ...args: unknown[]): NodeJS.Immediate =>
        this.#start<NodeJS.Immediate>(
          "setImmediate",
          callback,
          args,
          (run) => setImmediate(run),
          clearImmediate,
        ),
      { [promisify.custom]: this.promises.setImmediate },
    ),
    clearTimeout: (timer: NodeJS.Timeout): void => this.#clear(timer, clearTimeout),
    clearInterval: (timer: NodeJS.Timeout): void => this.#clear(timer, clearInterval),
    clearImmediate: (timer: NodeJS.Immediate): void => this.#clear(timer, clearImmediate),
  };

  /** Stands in for `node:timers`. */
  readonly module = { ...timers, ...this.globals, promises: this.promises };

  /** Stands in for `globalThis`, and differs from it only in its timers. */
  readonly globalObject: object = new Proxy(globalThis, {
    get: (target, key): unknown =>
      Reflect.get(Object.hasOwn(this.globals, key) ? this.globals : target, key),
    set: (target, key, value) => Reflect.set(target, key, value),
  });

  constructor(private readonly scope: Scope) {
    scope.add(() => {
      for (const cancel of this.#pending.values()) cancel();
      this.#pending.clear();
    });
  }

  #start<T extends Timer>(
    kind: "setTimeout" | "setInterval" | "setImmediate",
    callback: Callback,
    args: unknown[],
    start: (run: () => void) => T,
    clear: (timer: T) => void,
  ): T {
    if (typeof callback !== "function") throw new TypeError(`${kind} needs a function to call.`);
    const timer = start(() => {
      if (kind !== "setInterval") this.#pending.delete(timer);
      // A timer that had fired can be revived with refresh().
      if (this.scope.disposed) return clear(timer);
      this.scope.guard(
        `a ${kind} callback`,
        () => callback.apply(timer, args),
        this.scope.meter("task", kind),
      );
    });
    if (this.scope.disposed) clear(timer);
    else this.#pending.set(timer, () => clear(timer));
    return timer;
  }

  #clear<T extends Timer>(timer: T, clear: (timer: T) => void): void {
    this.#pending.delete(timer);
    clear(timer);
  }

  #stoppable(options: Options): Options {
    const { signal } = this.scope;
    return {
      ...options,
      signal: options?.signal ? AbortSignal.any([signal, options.signal]) : signal,
    };
  }
}
