import { existsSync } from "node:fs";
import { mkdir, open, realpath, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf, SetupError } from "../../common/errors.js";
import { makePrivate } from "../../common/private-files.js";
import { explainSqliteFault } from "./faults.js";
import {
  ConflictError,
  type Dialect,
  type Row,
  type Sql,
  type SqlValue,
  type Statement,
} from "./sql.js";
import type { SqliteRequest } from "./sqlite-connection.js";
import { DatabaseThread } from "./thread.js";
import { IN_MEMORY } from "./url.js";

/** How many small queries can be ahead of a save. The others wait on the main thread. */
const MOST_QUERIES = 8;
const SMALL_ROWS = 500;

const dialect: Dialect = {
  shared: false,
  text: "TEXT",
  bytes: "BLOB",
  now: "unixepoch()",
  findTable: "SELECT name FROM sqlite_master WHERE name = ?",
  eachOf: "SELECT value FROM json_each(?)",
  lock: () => [],
};

interface Connection {
  handle(request: SqliteRequest): Row[] | Promise<Row[]>;
}

/** A connection on a thread of its own, so that the tick never waits for the disk. */
class SqliteThread implements Connection {
  readonly #thread = new DatabaseThread<SqliteRequest>(
    new URL("./sqlite-worker.js", import.meta.url),
  );

  /** `written` is the file that its requests write. */
  constructor(private readonly written: string) {}

  async handle(request: SqliteRequest): Promise<Row[]> {
    try {
      return await this.#thread.handle(request);
    } catch (error) {
      throw error instanceof ConflictError ? error : explainSqliteFault(error, this.written);
    } finally {
      if (request.type === "close") await this.#thread.close();
    }
  }
}

/** A SQLite file that no other server may use meanwhile, or a database in memory. */
export class Sqlite implements Sql {
  readonly dialect = dialect;
  /** The connection for long reads, from the first one on. */
  #reader: SqliteThread | null = null;
  #queries = 0;
  readonly #queued = new Set<() => void>();

  private constructor(
    private readonly connection: Connection,
    private readonly path: string,
  ) {}

  /** Changes nothing in an existing file. */
  static async open(path: string): Promise<Sqlite> {
    if (path === IN_MEMORY) {
      const { SqliteConnection } = await import("./sqlite-connection.js");
      const connection = new SqliteConnection();
      connection.handle({ type: "open", path });
      return new Sqlite(connection, path);
    }
    const thread = new SqliteThread(path);
    try {
      await mkdir(dirname(path), { recursive: true });
      const real = existsSync(path) ? await realpath(path) : path;
      await thread.handle({ type: "lock", path: `${real}.lock` });
      await thread.handle({ type: "open", path });
      // SQLite gives the journals that it makes later the mode of the database.
      for (const end of ["", "-wal", "-shm", ".lock"]) makePrivate(real + end);
      return new Sqlite(thread, path);
    } catch (error) {
      await thread.handle({ type: "close" });
      throw new SetupError(
        messageOf(error).includes("database is locked")
          ? `${path} is already in use by another server. Stop that one first. Servers that share their data need PostgreSQL.`
          : `Cannot open the database ${path}: ${messageOf(error)}`,
      );
    }
  }

  /** Makes every commit wait for the disk, and lets a backup read meanwhile. */
  async prepareToWrite(): Promise<void> {
    const sql = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL";
    await this.connection.handle({ type: "exec", sql });
  }

  async query<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]> {
    if (this.#queries < MOST_QUERIES) this.#queries++;
    else await new Promise<void>((resolve) => this.#queued.add(resolve));
    try {
      return (await this.connection.handle({ type: "query", statement: { sql, params } })) as R[];
    } finally {
      const [next] = this.#queued;
      if (next && this.#queued.delete(next)) next();
      else this.#queries--;
    }
  }

  /** Most prove small, so a server may never need the second thread. */
  async scan<R = Row>(sql: string, ...params: SqlValue[]): Promise<R[]> {
    if (this.path === IN_MEMORY) return this.query<R>(sql, ...params);
    const rows = await this.query<R>(`${sql} LIMIT ${SMALL_ROWS}`, ...params);
    if (rows.length < SMALL_ROWS) return rows;
    if (!this.#reader) {
      this.#reader = new SqliteThread(this.path);
      // If it cannot be opened, its queries fail.
      this.#reader.handle({ type: "open", path: this.path }).catch(() => {});
    }
    return (await this.#reader.handle({ type: "query", statement: { sql, params } })) as R[];
  }

  async transact(statements: readonly Statement[]): Promise<void> {
    await this.connection.handle({ type: "transact", statements });
  }

  /** Copies the database as it is at one instant. A file of that name is always a whole copy. */
  async backup(target: string): Promise<void> {
    const partial = `${target}.partial`;
    const statement = { sql: "VACUUM INTO ?", params: [partial] };
    await mkdir(dirname(target), { recursive: true, mode: 0o700 });
    await rm(partial, { force: true });
    await writeFile(partial, "", { mode: 0o600 });
    // A second connection does the copying, so that saves go on.
    const reader = this.path === IN_MEMORY ? null : new SqliteThread(target);
    try {
      await reader?.handle({ type: "open", path: this.path });
      await (reader ?? this.connection).handle({ type: "query", statement });
      const file = await open(partial, "r+");
      await file.sync().finally(() => file.close());
      await rename(partial, target);
    } finally {
      await reader?.handle({ type: "close" });
      await rm(partial, { force: true });
    }
  }

  async close(): Promise<void> {
    await this.#reader?.handle({ type: "close" });
    await this.connection.handle({ type: "close" });
  }
}
