import { existsSync } from "node:fs";
import { mkdir, open, realpath, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf, SetupError } from "../../common/errors.js";
import { makePrivate } from "../../common/private-files.js";
import type { Dialect, Row, Sql, SqlValue, Statement } from "./sql.js";
import type { SqliteRequest } from "./sqlite-connection.js";
import { SqliteThread } from "./sqlite-thread.js";
import { IN_MEMORY } from "./url.js";

const dialect: Dialect = {
  shared: false,
  text: "TEXT",
  bytes: "BLOB",
  now: "unixepoch()",
  findTable: "SELECT name FROM sqlite_master WHERE name = ?",
  numberIn: (column, field) => ({
    sql: `CASE WHEN json_type(${column}, ?) IN ('integer', 'real') THEN json_extract(${column}, ?) * 1.0 END`,
    params: [`$.${JSON.stringify(field)}`, `$.${JSON.stringify(field)}`],
  }),
  lock: () => [],
};

interface Connection {
  handle(request: SqliteRequest): Row[] | Promise<Row[]>;
}

/** A SQLite file that no other server may use meanwhile, or a database in memory. */
export class Sqlite implements Sql {
  readonly dialect = dialect;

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
    const thread = new SqliteThread();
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
    return (await this.connection.handle({ type: "query", statement: { sql, params } })) as R[];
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
    const reader = this.path === IN_MEMORY ? null : new SqliteThread();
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
    await this.connection.handle({ type: "close" });
  }
}
