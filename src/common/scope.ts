import { setMaxListeners } from "node:events";
import { startAs } from "./calling-code.js";
import { AbortError, ExitError, isAbortError } from "./errors.js";
import type { Logger } from "./logger.js";
import { addRemedy } from "./remedies.js";
import type { Meter, MeterKind, PluginUsage } from "./usage.js";

/** A plugin's error, as it is told to whoever watches for them. */
export interface Fault {
  readonly plugin: string;
  readonly during: string;
  readonly error: unknown;
}

type Cleanup = () => void;

/**
 * Everything one run of a plugin has registered. Disposing of the scope undoes it all, and every
 * call into the plugin's code goes through `guard` or ends in `report`.
 */
export class Scope {
  readonly #abort = new AbortController();
  readonly #closers = new Set<{ run: Cleanup }>();
  readonly #disposers = new Set<{ run: Cleanup }>();
  #disposed = false;
  /** Whether other plugins may use the same copy of one of its npm packages. */
  sharesPackages = false;

  constructor(
    readonly name: string,
    readonly logger: Logger,
    /** The real path of the folder that holds the plugin's code, if it has one. */
    readonly directory: string | null,
    readonly usage: PluginUsage,
    private readonly onFault: (fault: Fault) => void,
  ) {
    setMaxListeners(0, this.#abort.signal);
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /**
   * Runs `dispose` when the scope ends, newest first. Returns a function that forgets it without
   * running it. Throws an `AbortError` once the scope has ended, so call it before you register.
   */
  add(dispose: Cleanup): Cleanup {
    return this.#remember(this.#disposers, dispose);
  }

  /** Like `add`, but runs before `onDisable`, while the plugin can still react: for menus and forms. */
  addCloser(close: Cleanup): Cleanup {
    return this.#remember(this.#closers, close);
  }

  /** Throws an `AbortError` if the scope has ended. */
  assertOpen(): void {
    if (this.#disposed) throw new AbortError(`${this.name} is disabled`);
  }

  /** Logs a plugin's error as "Error in <during>". Being stopped by a disable is not an error. */
  report(error: unknown, during: string): void {
    if (error instanceof ExitError || (this.#disposed && isAbortError(error))) return;
    addRemedy(error);
    this.usage.errors++;
    this.logger.error(`Error in ${during}:`, error);
    this.onFault({ plugin: this.name, during, error });
  }

  /** Makes `call` tell a shared package whose work it starts. The tag holds nothing of this run. */
  claim<T, A = void>(call: (argument: A) => T): (argument: A) => T {
    return this.sharesPackages ? (argument) => startAs(this.usage, call, argument) : call;
  }

  /** Calls plugin code, reporting a throw (then the result is undefined) or a later rejection. */
  guard<T>(during: string, call: () => T, meter?: Meter): T | undefined {
    const started = meter ? performance.now() : 0;
    try {
      const result = this.claim(call)();
      if (result instanceof Promise) result.catch((error: unknown) => this.report(error, during));
      return result;
    } catch (error) {
      this.report(error, during);
      return undefined;
    } finally {
      meter?.record(performance.now() - started);
    }
  }

  /** The meter that adds up the time of one handler, command or task of this plugin. */
  meter(kind: MeterKind, label: string): Meter {
    return this.usage.meter(kind, label);
  }

  /** Runs what `addCloser` registered. Call it before `onDisable`. */
  close(): void {
    this.#drain(this.#closers);
  }

  dispose(): void {
    if (this.#disposed) return;
    this.close();
    this.#disposed = true;
    this.#abort.abort(new AbortError(`${this.name} is disabled`));
    this.close();
    this.#drain(this.#disposers);
  }

  #remember(list: Set<{ run: Cleanup }>, run: Cleanup): Cleanup {
    this.assertOpen();
    const entry = { run };
    list.add(entry);
    return () => void list.delete(entry);
  }

  #drain(list: Set<{ run: Cleanup }>): void {
    for (const entry of [...list].reverse()) {
      if (list.delete(entry)) this.guard("cleaning up", entry.run);
    }
  }
}
