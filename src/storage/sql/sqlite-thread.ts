import { Worker } from "node:worker_threads";
import { ConflictError, type Row } from "./sql.js";
import type { SqliteRequest } from "./sqlite-connection.js";
import type { SqliteReply } from "./sqlite-worker.js";

/** A SQLite connection on a thread of its own, so that the tick never waits for the disk. */
export class SqliteThread {
  readonly #worker = new Worker(new URL("./sqlite-worker.js", import.meta.url), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
  /** Replies come in the order of the requests. */
  readonly #waiting: ((reply: SqliteReply) => void)[] = [];
  #ended: string | null = null;

  constructor() {
    this.#worker.on("message", (reply: SqliteReply) => this.#waiting.shift()?.(reply));
    this.#worker.on("error", (error) => (this.#ended ??= error.message));
    this.#worker.on("exit", () => {
      const error = (this.#ended ??= "the database is closed");
      for (const settle of this.#waiting.splice(0)) settle({ error });
    });
  }

  async handle(request: SqliteRequest): Promise<Row[]> {
    if (this.#ended !== null) throw new Error(this.#ended);
    this.#worker.postMessage(request);
    const reply = await new Promise<SqliteReply>((resolve) => this.#waiting.push(resolve));
    if (request.type === "close") await this.#worker.terminate();
    if ("rows" in reply) return reply.rows;
    throw "conflict" in reply ? new ConflictError(reply.conflict) : new Error(reply.error);
  }
}
