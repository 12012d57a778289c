import pg from "pg";
import {
  checkExpectation,
  type Dialect,
  type Row,
  type Sql,
  type SqlValue,
  type Statement,
} from "./sql.js";

const ROWS_A_STATEMENT = 1000;

const dialect: Dialect = {
  shared: true,
  text: 'TEXT COLLATE "C"',
  bytes: "BYTEA",
  now: "date_part('epoch', clock_timestamp())",
  findTable: "SELECT 1 WHERE to_regclass(?) IS NOT NULL",
  numberIn(column, field) {
    // PostgreSQL cannot parse JSON that holds a NUL or half a surrogate pair in any string.
    const json = String.raw`regexp_replace(${column}, '\\u(0000|d[89a-f]..)', '\\ufffd', 'g')::jsonb`;
    return {
      sql: `(SELECT CASE WHEN jsonb_typeof(v) = 'number' THEN v::float8 END FROM jsonb_extract_path(${json}, ?) v)`,
      params: [field],
    };
  },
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
}

/** A pool of connections to PostgreSQL. */
export class Postgres implements Sql {
  readonly dialect = dialect;
  readonly #config: pg.PoolConfig;
  readonly #pool: pg.Pool;

  constructor(url: string, { application, idleMs, queryMs }: PostgresOptions) {
    const address = new URL(url);
    // The URL's name would win over ours, by which the other servers know these connections.
    address.searchParams.delete("application_name");
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    this.#config = {
      connectionString: address.href,
      application_name: application,
      idle_in_transaction_session_timeout: idleMs,
      query_timeout: queryMs,
      connectionTimeoutMillis: 10_000,
      keepAlive: true,
      max: 6,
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
    let open = true;
    try {
      await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
      let index = 0;
      for await (const statement of statements) {
        const rows = await run(client, statement);
        try {
          checkExpectation(statement, rows, index++);
        } catch (conflict) {
          await client.query("ROLLBACK");
          open = false;
          throw conflict;
        }
      }
      await client.query("COMMIT");
      open = false;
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
    return { ping: async () => void (await client.query("SELECT 1")), close };
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

export interface NotificationListener {
  ping(): Promise<void>;
  close(): void;
}

async function run(client: pg.PoolClient, { sql, params, each }: Statement): Promise<Row[]> {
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
