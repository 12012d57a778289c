import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { SetupError } from "../common/errors.js";
import type { Logger } from "../common/logger.js";
import { closingOnFailure, connectPostgres, connectSqlite } from "./connect.js";
import { resolveServerName, takeOverWorlds } from "./sharing/server-name.js";
import type { Sql, SqlValue, Statement } from "./sql/sql.js";
import { TABLES, type StoredTable } from "./tables.js";
import { replayUnsaved } from "./unsaved-file.js";

const PAGE = 1000;
const UNHURRIED = { application: "pailkit migrate", idleMs: 0, queryMs: 0 };

export interface CopyOptions {
  /** The SQLite file, or the server that has the worlds. */
  readonly from: string;
  /** The PostgreSQL URL. */
  readonly to: string;
  /** The folder of the server that gets the worlds. */
  readonly directory: string;
  readonly serverName: string | null;
  readonly logger: Logger;
}

/**
 * Copies a SQLite database into an empty PostgreSQL one, all or nothing, and then reads both back
 * to compare them. Gives the number of rows in each table.
 */
export async function copyToPostgres(options: CopyOptions): Promise<Map<string, number>> {
  const { from, to, directory, serverName, logger } = options;
  if (!existsSync(from)) throw new SetupError(`There is no SQLite database at ${from}.`);
  const source = await connectSqlite(from, options);
  try {
    await replayUnsaved(directory, source, logger);
    const target = await connectPostgres(to, UNHURRIED);
    const counts = await closingOnFailure(target, to, async () => {
      await assertEmpty(target);
      const server = await resolveServerName(target, directory, serverName);
      await target.transact(inserts(source, server));
      await target.query(`ANALYZE ${TABLES.map(({ name }) => name).join()}`);
      return verifyCopy(source, target, server);
    });
    await target.close();
    return counts;
  } finally {
    await source.close();
  }
}

/** Gives the server the worlds of the one called `from`, in exchange for its own. Gives their names. */
export async function exchangeWorlds(options: CopyOptions): Promise<string[]> {
  const { from, to, directory, serverName, logger } = options;
  const sql = await connectPostgres(to, UNHURRIED, logger);
  const worlds = await closingOnFailure(sql, to, async () => {
    await replayUnsaved(directory, sql, logger);
    return takeOverWorlds(sql, await resolveServerName(sql, directory, serverName), from);
  });
  await sql.close();
  return worlds;
}

/** Rejects unless every row of every table is the same in both. */
export async function verifyCopy(
  source: Sql,
  target: Sql,
  server: string,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const table of TABLES) {
    const [a, b] = await Promise.all([digest(source, table, ""), digest(target, table, server)]);
    if (a.hash !== b.hash) {
      throw new SetupError(
        `The copy of ${table.name} differs from the original (${b.rows} rows against ${a.rows}). Do not use it.`,
      );
    }
    counts.set(table.name, a.rows);
  }
  return counts;
}

async function assertEmpty(target: Sql): Promise<void> {
  for (const { name } of TABLES) {
    if ((await target.query(`SELECT 1 FROM ${name} LIMIT 1`)).length === 0) continue;
    throw new SetupError(
      `The PostgreSQL database already holds Pailkit data (in ${name}), so nothing was copied. Use an empty one.`,
    );
  }
}

async function* inserts(source: Sql, server: string): AsyncGenerator<Statement> {
  for (const table of TABLES) {
    const columns = [...(table.byServer ? ["server"] : []), ...table.key, ...table.values];
    const sql = `INSERT INTO ${table.name} (${columns.join()}) VALUES (${marks(columns)})`;
    for await (const rows of pages(source, table, "")) {
      yield { sql, each: table.byServer ? rows.map((row) => [server, ...row]) : rows };
    }
  }
}

async function digest(
  sql: Sql,
  table: StoredTable,
  server: string,
): Promise<{ rows: number; hash: string }> {
  const hash = createHash("sha256");
  let rows = 0;
  for await (const page of pages(sql, table, server)) {
    rows += page.length;
    for (const value of page.flat()) {
      hash.update(value instanceof Buffer ? value.toString("base64") : JSON.stringify(value));
      hash.update("\n");
    }
  }
  return { rows, hash: hash.digest("hex") };
}

/** A table's rows in the order of its key, which both databases sort alike. */
async function* pages(sql: Sql, table: StoredTable, server: string): AsyncGenerator<SqlValue[][]> {
  const { name, key, values, byServer } = table;
  const columns = [...key, ...values];
  for (let after: SqlValue[] = []; ;) {
    const where = [
      byServer ? "server = ?" : "1 = 1",
      after.length > 0 ? `(${key.join()}) > (${marks(key)})` : "1 = 1",
    ];
    const rows = await sql.query<Record<string, SqlValue | ArrayBuffer>>(
      `SELECT ${columns.join()} FROM ${name} WHERE ${where.join(" AND ")} ORDER BY ${key.join()} LIMIT ${PAGE}`,
      ...(byServer ? [server, ...after] : after),
    );
    if (rows.length === 0) return;
    const page = rows.map((row) => columns.map((column) => portable(row[column] ?? null)));
    yield page;
    after = page.at(-1)!.slice(0, key.length);
  }
}

function portable(value: SqlValue | ArrayBuffer): SqlValue {
  return typeof value === "object" && value !== null
    ? Buffer.from(new Uint8Array(value as ArrayBuffer))
    : value;
}

function marks(columns: readonly string[]): string {
  return columns.map(() => "?").join(", ");
}
