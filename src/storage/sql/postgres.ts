import pg from "pg";
import {
  checkExpectation,
  ConflictError,
  type Dialect,
  type Row,
  type Sql,
  type SqlValue,
  type Statement,
} from "./sql.js";

const ROWS_A_STATEMENT = 1000;
const STATEMENTS_AT_ONCE = 16;
const UNIQUE_VIOLATION = "23505";

export const POSTGRES_DIALECT: Dialect = {
  shared: true,
  text: 'TEXT COLLATE "C"',
  bytes: "BYTEA",
  now: "date_part('epoch', clock_timestamp())",
  findTable: "SELECT 1 WHERE to_regclass(?) IS NOT NULL",
  eachOf: "SELECT json_array_elements_text(?)",
  lock: (name) => [
    { sql: "SELECT pg_advisory_xact_lock(hashtext(?))", params: [`pailkit ${name}`] },
  ],
};

export interface PostgresOptions {
  /** What the connections are called in `pg_stat_activity`. */
  readonly application: string;
  /** PostgreSQL ends a transaction that is left open so long, which frees a paused server's locks. */
  readonly idleMs: number;
  /** 0 is no limit. */
  readonly queryMs: number;
  /** The most that the pool opens. One by default. */
  readonly connections?: number;
}

/** A pool of connections to PostgreSQL. */
export class Postgres implements Sql {
  readonly dialect = POSTGRES_DIALECT;
  readonly #config: pg.PoolConfig;
  readonly #pool: pg.Pool;
  readonly #begin: string;

  constructor(url: string, { application, idleMs, queryMs, connections = 1 }: PostgresOptions) {
    const address = new URL(url);
    // The URL's name would win over ours, by which the other servers know these connections.
    address.searchParams.delete("application_name");
    const options = address.searchParams;
    // This is what pg does with these modes anyway, after a warning of ten lines.
    const isLoose = ["prefer", "require", "verify-ca"].includes(options.get("sslmode") ?? "");
    if (isLoose && options.get("uselibpqcompat") !== "true") options.set("sslmode", "verify-full");
    // PgBouncer refuses this setting as a parameter of the connection.
    this.#begin = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = ${idleMs}`;
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    this.#config = {
      connectionString: address.href,
      application_name: application,
      query_timeout: queryMs,
      connectionTimeoutMillis: 10_000,
      keepAlive: true,
      pipeline: true,
      max: connections,
      types,
    };
    this.#pool = new pg.Pool(this.#config);
    // A broken connection also fails its next query, which is where it is dealt with.
    this.#pool.on("error", () => {});
    this.#pool.on("connect", (client) => client.on("error", () => {}));
  }

  async query<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]> {
    return (await this.#pool.query(numbered(sql), params)).rows as R[];
  }

  async transact(statements: Iterable<Statement> | AsyncIterable<Statement>): Promise<void> {
    const client = await this.#pool.connect();
    const pipeline = new Pipeline();
    let open = true;
    let ending = false;
    try {
      pipeline.add(client.query(this.#begin));
      let index = 0;
      for await (const statement of statements) {
        // The time limit of a query runs from when it is sent, so a large one goes alone.
        const isLarge = (statement.each?.length ?? 0) > ROWS_A_STATEMENT;
        if (isLarge || statement.withCommit || pipeline.isFull) await pipeline.drain();
        pipeline.add(runChecked(client, statement, index++));
        ending = statement.withCommit === true;
        if (ending) pipeline.add(client.query("COMMIT"));
        if (isLarge) await pipeline.drain();
      }
      await pipeline.drain();
      if (!ending) await client.query("COMMIT");
      open = false;
    } catch (error) {
      if (error instanceof ConflictError) {
        if (!ending) await client.query("ROLLBACK");
        open = false;
      }
      throw error;
    } finally {
      // Dropping the connection rolls back, without waiting for a database that may be gone.
      client.release(open);
    }
  }

  /** A connection of its own that hears notifications, until it ends. */
  async listen(
    channels: readonly string[],
    hear: (channel: string, payload: string) => void,
    ended: () => void,
  ): Promise<NotificationListener> {
    const client = new pg.Client(this.#config);
    client.on("error", ended).on("end", ended);
    client.on("notification", ({ channel, payload }) => hear(channel, payload ?? ""));
    const close = (): void => void client.connection.stream.destroy();
    try {
      await client.connect();
      for (const channel of channels) await client.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
    } catch (error) {
      close();
      throw error;
    }
    return { run: (statement) => run(client, statement), close };
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

export interface NotificationListener {
  /** Statements run in the order of the calls. */
  run(statement: Statement): Promise<Row[]>;
  close(): void;
}

/** Queries that are sent without waiting for each other, so most transactions take two round trips. */
class Pipeline {
  readonly #sent: Promise<unknown>[] = [];

  get isFull(): boolean {
    return this.#sent.length >= STATEMENTS_AT_ONCE;
  }

  add(query: Promise<unknown>): void {
    // `drain` reports it.
    query.catch(() => {});
    this.#sent.push(query);
  }

  /** Waits for all of them, and rejects as the first that failed. */
  async drain(): Promise<void> {
    for (const result of await Promise.allSettled(this.#sent.splice(0))) {
      if (result.status === "rejected") throw result.reason;
    }
  }
}

async function runChecked(
  client: pg.ClientBase,
  statement: Statement,
  index: number,
): Promise<void> {
  try {
    checkExpectation(statement, await run(client, statement), index);
  } catch (error) {
    const isTaken = statement.withCommit && (error as pg.DatabaseError).code === UNIQUE_VIOLATION;
    throw isTaken ? new ConflictError(index) : error;
  }
}

async function run(client: pg.ClientBase, { sql, params, each }: Statement): Promise<Row[]> {
  if (!each) return (await client.query<Row>(numbered(sql), params as SqlValue[])).rows;
  for (let start = 0; start < each.length; start += ROWS_A_STATEMENT) {
    const rows = each.slice(start, start + ROWS_A_STATEMENT);
    const many = sql.replace(/(?<=VALUES )\([?, ]+\)/, (one) => rows.map(() => one).join());
    await client.query(numbered(many), rows.flat());
  }
  return [];
}

function numbered(sql: string): string {
  let count = 0;
  return sql.replace(/\?/g, () => `$${++count}`);
}
