import { Worker, type WorkerOptions } from "node:worker_threads";
import { messageOf } from "../../common/errors.js";
import { ConflictError, type Row } from "./sql.js";

export type ThreadReply = { rows: Row[] } | { conflict: number } | { error: string };

/** A database connection on a thread of its own. It runs one request at a time, in order. */
export class DatabaseThread<Request> {
  protected readonly worker: Worker;
  readonly #waiting: ((reply: ThreadReply) => void)[] = [];
  #ended: string | null = null;

  constructor(script: URL, options: WorkerOptions = {}) {
    const resourceLimits = { maxYoungGenerationSizeMb: 2 };
    this.worker = new Worker(script, { execArgv: [], resourceLimits, ...options });
    this.worker.on("message", (reply: ThreadReply) => this.#waiting.shift()?.(reply));
    this.worker.on("error", (error) => (this.#ended ??= error.message));
    this.worker.on("exit", () => {
      const error = (this.#ended ??= "the database is closed");
      for (const settle of this.#waiting.splice(0)) settle({ error });
    });
  }

  /** The thread has the request by the time this returns. */
  async handle(request: Request): Promise<Row[]> {
    if (this.#ended !== null) throw new Error(this.#ended);
    this.worker.postMessage(request);
    const reply = await new Promise<ThreadReply>((resolve) => this.#waiting.push(resolve));
    if ("rows" in reply) return reply.rows;
    throw "conflict" in reply ? new ConflictError(reply.conflict) : new Error(reply.error);
  }

  /** Ends the thread, whatever it is doing. */
  async close(): Promise<void> {
    await this.worker.terminate();
  }
}

export function replyOfFailure(error: unknown): ThreadReply {
  if (error instanceof ConflictError) return { conflict: error.index };
  return { error: reasonOf(error) };
}

/** A refused connection to a name with several addresses has a code and no message. */
export function reasonOf(error: unknown): string {
  return messageOf(error) || String((error as NodeJS.ErrnoException).code);
}
