import { join } from "node:path";
import { SetupError } from "../common/errors.js";
import type { Logger } from "../common/logger.js";
import { FORMAT, migrateSchema, readSchemaVersion } from "./schema.js";
import { explainFault } from "./sql/faults.js";
import type { Postgres, PostgresOptions } from "./sql/postgres.js";
import type { Sql } from "./sql/sql.js";
import { Sqlite } from "./sql/sqlite.js";
import { describeUrl } from "./sql/url.js";

/** The server whose database is being opened. */
export interface Opener {
  readonly directory: string;
  readonly logger: Logger;
}

/** Opens a SQLite file for this process alone. One of an older format is backed up and upgraded. */
export async function connectSqlite(path: string, { directory, logger }: Opener): Promise<Sqlite> {
  const sql = await Sqlite.open(path);
  await closingOnFailure(sql, path, async () => {
    const version = await readSchemaVersion(sql);
    const time = new Date().toISOString().replace(/[:.]/g, "-");
    const backup = join(directory, "backups", `pailkit-format-${version}-${time}.db`);
    if (isOlder(version)) {
      await sql.backup(backup).catch((error: unknown) => {
        throw new SetupError(
          `The database was not upgraded, because its backup ${backup} could not be written first: ${explainFault(error)}`,
        );
      });
    }
    await sql.prepareToWrite();
    await migrateSchema(sql);
    if (isOlder(version)) logger.info(`${upgraded(version)} The old one is kept as ${backup}.`);
  });
  return sql;
}

/** Connects to PostgreSQL, and upgrades an older format unless a server is still using it. */
export async function connectPostgres(
  url: string,
  options: PostgresOptions,
  logger?: Logger,
): Promise<Postgres> {
  if (!URL.canParse(url)) {
    throw new SetupError(
      "The PostgreSQL URL is not valid. Percent-encode characters such as / # ? % in the password.",
    );
  }
  const { Postgres } = await import("./sql/postgres.js");
  const sql = new Postgres(url, options);
  await closingOnFailure(sql, url, async () => {
    const [row] = await sql.query<{ server_encoding: string }>("SHOW server_encoding");
    if (row?.server_encoding !== "UTF8") {
      throw new Error(`its encoding is ${row?.server_encoding}. Create it with ENCODING 'UTF8'.`);
    }
    const version = await readSchemaVersion(sql);
    if (isOlder(version)) await assertNoOlderServer(sql);
    if ((await migrateSchema(sql)) && isOlder(version)) logger?.info(upgraded(version));
  });
  return sql;
}

/** Runs a step of starting up. A failure closes the connection and becomes a `SetupError`. */
export async function closingOnFailure<T>(
  connection: Pick<Sql, "close">,
  url: string,
  step: () => Promise<T>,
): Promise<T> {
  try {
    return await step();
  } catch (error) {
    await connection.close();
    if (error instanceof SetupError) throw error;
    const reason = explainFault((error as Error).cause ?? error, url);
    throw new SetupError(`Cannot use the database ${describeUrl(url)}: ${reason}`);
  }
}

function isOlder(version: number): boolean {
  return version > 0 && version < FORMAT;
}

function upgraded(from: number): string {
  return `Upgraded the database from format ${from} to ${FORMAT}.`;
}

async function assertNoOlderServer(sql: Sql): Promise<void> {
  const running = await sql.query<{ server: string }>(
    `SELECT server FROM leases WHERE expires_at > ${sql.dialect.now} AND 'pailkit ' || split_part(id, '/', 1)
     IN (SELECT application_name FROM pg_stat_activity) ORDER BY server`,
  );
  // They may be new ones, which started with this one and were quicker.
  if (running.length === 0 || !isOlder(await readSchemaVersion(sql))) return;
  throw new SetupError(
    `The database needs an upgrade, and an older Pailkit still runs on it: ${running.map(({ server }) => server).join(", ")}. Stop every server, then start the new ones. Nothing was changed.`,
  );
}
