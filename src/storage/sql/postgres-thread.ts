import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { POSTGRES_DIALECT, type PostgresOptions } from "./postgres.js";
import type { Row, Sql, SqlValue, Statement } from "./sql.js";
import type { Stall } from "./stall.js";
import { DatabaseThread, type ThreadReply } from "./thread.js";

export type PostgresRequest =
  | { readonly statements: readonly Statement[] }
  /** With a `ticket`, the reply goes to the port that a stalled thread reads. */
  | { readonly query: Statement; readonly ticket?: number };

export interface PostgresThreadData {
  readonly url: string;
  readonly options: PostgresOptions;
  readonly port: MessagePort;
  /** Holds the last ticket that was answered. */
  readonly answered: Int32Array;
}

/**
 * The connection that saves. No read shares it, and a transaction runs to its end whatever the main
 * thread does meanwhile.
 */
export class PostgresThread extends DatabaseThread<PostgresRequest> implements Sql {
  readonly dialect = POSTGRES_DIALECT;
  readonly #port: MessagePort;
  readonly #answered: Int32Array;
  #tickets = 0;

  constructor(url: string, options: PostgresOptions) {
    const { port1, port2: port } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const workerData: PostgresThreadData = { url, options, port, answered };
    super(new URL("./postgres-worker.js", import.meta.url), { workerData, transferList: [port] });
    this.#port = port1;
    this.#answered = answered;
  }

  async query<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]> {
    return (await this.handle({ query: { sql, params } })) as R[];
  }

  async transact(statements: readonly Statement[]): Promise<void> {
    await this.handle({ statements });
  }

  /** Blocks until this query and all before it are done. Null if it fails or the stall runs out. */
  queryNow<R = Row>(query: Statement, stall: Stall): R[] | null {
    const ticket = (this.#tickets = (this.#tickets + 1) | 0);
    this.worker.postMessage({ query, ticket } satisfies PostgresRequest);
    for (let last; (last = Atomics.load(this.#answered, 0)) !== ticket;) {
      if (!stall.wait(undefined, this.#answered, last)) return null;
    }
    // Those before the last are late replies to queries that were given up.
    let reply!: ThreadReply;
    for (let next; (next = receiveMessageOnPort(this.#port));) reply = next.message as ThreadReply;
    return "rows" in reply ? (reply.rows as R[]) : null;
  }
}
