import Libsql from "libsql";
import { checkExpectation, type Row, type SqlValue, type Statement } from "./sql.js";

/** What a connection can be asked, from its own thread or another. */
export type SqliteRequest =
  | { readonly type: "open"; readonly path: string }
  | { readonly type: "lock"; readonly path: string }
  | { readonly type: "exec"; readonly sql: string }
  | { readonly type: "query"; readonly statement: Statement }
  | { readonly type: "transact"; readonly statements: readonly Statement[] }
  | { readonly type: "close" };

/** A blocking connection to SQLite. */
export class SqliteConnection {
  #database!: Libsql.Database;
  #lock: Libsql.Database | null = null;
  readonly #prepared = new Map<string, Libsql.Statement<unknown[]>>();

  handle(request: SqliteRequest): Row[] {
    switch (request.type) {
      case "query":
        return this.#run(request.statement);
      case "transact":
        this.#transact(request.statements);
        break;
      case "exec":
        this.#database.exec(request.sql);
        break;
      case "open":
        this.#database = new Libsql(request.path);
        this.#database.exec("PRAGMA busy_timeout = 1000; PRAGMA foreign_keys = ON");
        break;
      case "lock":
        // The operating system drops this lock when the process dies, so it is never stale.
        this.#lock = new Libsql(request.path, { timeout: 0 });
        this.#lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
        break;
      case "close":
        this.#prepared.clear();
        this.#database?.close();
        this.#lock?.close();
    }
    return [];
  }

  #transact(statements: readonly Statement[]): void {
    this.#database.exec("BEGIN IMMEDIATE");
    try {
      statements.forEach((statement, i) => checkExpectation(statement, this.#run(statement), i));
      this.#database.exec("COMMIT");
    } catch (error) {
      if (this.#database.inTransaction) this.#database.exec("ROLLBACK");
      throw error;
    }
  }

  #run({ sql, params = [], each }: Statement): Row[] {
    let prepared = this.#prepared.get(sql);
    if (!prepared) this.#prepared.set(sql, (prepared = this.#database.prepare(sql)));
    try {
      if (/^\s*SELECT\b|\bRETURNING\b/.test(sql)) return prepared.all(params.map(bind)) as Row[];
      for (const row of each ?? [params]) prepared.run(row.map(bind));
      return [];
    } catch (error) {
      // libsql does not reset a statement that failed.
      this.#prepared.delete(sql);
      throw error;
    }
  }
}

function bind(value: SqlValue): SqlValue {
  return value instanceof Uint8Array ? Buffer.from(value) : value;
}
