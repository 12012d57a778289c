import { randomUUID } from "node:crypto";
import { Worker } from "node:worker_threads";
import { isDebugging } from "../common/debugger.js";
import type { Logger } from "../common/logger.js";
import type { Scopes } from "../common/scopes.js";
import type { LogFormat } from "../logging/format.js";
import { trimTraces } from "../logging/trace.js";

export interface WatchdogOptions {
  /** How long the main thread may be busy without a break. */
  readonly seconds: number;
  readonly scopes: Scopes;
  readonly logger: Logger;
  readonly format: LogFormat;
  /** The log file, which the watchdog appends to by itself. */
  readonly file: string | null;
}

/** What the watching thread is started with. */
export interface WatchdogData extends Pick<WatchdogOptions, "seconds" | "format" | "file"> {
  /** A counter that the main thread raises every `beatMs`; whether a debugger can attach; whether the start is over. */
  readonly beats: Int32Array;
  readonly beatMs: number;
  /** The key, for `Symbol.for`, of the global function that gives a `Sighting`. */
  readonly hook: string;
}

/** Where the main thread was when it was interrupted. */
export interface Sighting {
  readonly plugin: string | null;
  readonly frames: string;
}

const BEAT_MS = 250;
const FRAMES = 40;

/**
 * Watches the main thread from another one. When it is stuck, the other thread interrupts it through
 * the inspector to read its stack, and writes to standard output and the log file directly.
 */
export class Watchdog {
  readonly #worker: Worker;
  readonly #timer: NodeJS.Timeout;
  readonly #hook = `pailkit.watchdog.${randomUUID()}`;
  readonly #beats = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  #sighting: Sighting | null = null;

  constructor({ seconds, scopes, logger, format, file }: WatchdogOptions) {
    // The inspector evaluates in the global scope, and can reach nothing else.
    Reflect.set(globalThis, Symbol.for(this.#hook), () => (this.#sighting = sight(scopes)));

    const beats = this.#beats;
    Atomics.store(beats, 1, Number(isDebugging()));
    let beatAt = performance.now();
    this.#timer = setInterval(() => {
      Atomics.add(beats, 0, 1);
      Atomics.store(beats, 1, Number(isDebugging()));
      const gap = (performance.now() - beatAt) / 1000;
      beatAt = performance.now();
      const sighting = this.#sighting;
      this.#sighting = null;
      if (!sighting || gap < seconds) return;
      if (sighting.plugin === null && Atomics.load(beats, 2) === 0) return;
      const culprit = sighting.plugin === null ? "" : ` in ${sighting.plugin}`;
      logger.warn(`The tick is running again, after ${gap.toFixed(1)} s${culprit}.`);
    }, BEAT_MS).unref();

    const hook = this.#hook;
    const workerData: WatchdogData = { seconds, format, file, beats, beatMs: BEAT_MS, hook };
    this.#worker = new Worker(new URL("watchdog-thread.js", import.meta.url), {
      workerData,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 1 },
    });
    this.#worker.on("error", (error) => logger.warn("The watchdog has stopped:", error));
    this.#worker.unref();
  }

  /** Says that the server has started. Until then, only a plugin's stall is reported at once. */
  started(): void {
    Atomics.store(this.#beats, 2, 1);
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
    clearInterval(this.#timer);
    Reflect.deleteProperty(globalThis, Symbol.for(this.#hook));
  }
}

/** Runs in the middle of whatever is stuck, so it reads and changes nothing else. */
function sight(scopes: Scopes): Sighting {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = FRAMES;
  const lines = (new Error().stack ?? "").split("\n");
  Error.stackTraceLimit = stackTraceLimit;
  // Above the stuck code are the message, this function, the hook and the inspector's expression.
  const stack = trimTraces(`\n${lines.slice(4).join("\n")}`).replace(/^\s+/gm, "");
  return { plugin: scopes.ownerOf(stack)?.name ?? null, frames: stack };
}
