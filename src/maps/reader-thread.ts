import { Worker } from "node:worker_threads";
import type { ReaderJob, ReaderReply } from "./reader-messages.js";

/** A thread takes a moment to start, and a plugin often loads several files in a row. */
const IDLE_MS = 1000;
const HEAP = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 8 };

/** Reads maps on a thread of its own, one at a time, so that the tick goes on whatever a file holds. */
export class ReaderThread {
  #worker: Worker | null = null;
  #tail: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;

  /** Rejects with what is wrong with the map, or with the signal's reason. */
  run<T>(
    job: ReaderJob,
    hear: (reply: ReaderReply) => void = () => {},
    signal?: AbortSignal,
  ): Promise<T> {
    const turn = this.#tail.then(() => this.#run<T>(job, hear, signal));
    this.#tail = turn.then(
      () => {},
      () => {},
    );
    return turn;
  }

  async #run<T>(
    job: ReaderJob,
    hear: (reply: ReaderReply) => void,
    signal?: AbortSignal,
  ): Promise<T> {
    signal?.throwIfAborted();
    clearTimeout(this.#idle);
    const worker = (this.#worker ??= new Worker(new URL("./reader-worker.js", import.meta.url), {
      execArgv: [],
      resourceLimits: HEAP,
    }));
    let abort = (): void => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        const fail = (error: Error): void => {
          this.#end();
          reject(error);
        };
        signal?.addEventListener("abort", (abort = () => fail(signal.reason as Error)));
        worker.on("error", (error: Error & { code?: string }) => {
          const isTooLarge = error.code === "ERR_WORKER_OUT_OF_MEMORY";
          fail(isTooLarge ? new Error("it needs over 2 GB of memory to read.") : error);
        });
        worker.on("message", (reply: ReaderReply) => {
          if ("result" in reply) resolve(reply.result as T);
          else if ("error" in reply) reject(new Error(reply.error));
          else hear(reply);
        });
        worker.ref();
        worker.postMessage(job);
      });
    } finally {
      signal?.removeEventListener("abort", abort);
      worker
        .removeAllListeners("message")
        .removeAllListeners("error")
        .on("error", () => {})
        .unref();
      this.#idle = setTimeout(() => this.#end(), IDLE_MS).unref();
    }
  }

  #end(): void {
    void this.#worker?.terminate();
    this.#worker = null;
  }
}
