import { messageOf, SetupError } from "../common/errors.js";
import { migrateSchema, readSchemaVersion } from "./schema.js";
import type { Postgres, PostgresOptions } from "./sql/postgres.js";
import type { Sql } from "./sql/sql.js";
import { Sqlite } from "./sql/sqlite.js";
import { describeUrl } from "./sql/url.js";

/** Opens a SQLite file for this process alone, and brings its schema up to date. */
export async function connectSqlite(path: string): Promise<Sqlite> {
  const sql = await Sqlite.open(path);
  await closingOnFailure(sql, path, async () => {
    await readSchemaVersion(sql);
    await sql.prepareToWrite();
    await migrateSchema(sql);
  });
  return sql;
}

/** Connects to PostgreSQL, and brings its schema up to date. */
export async function connectPostgres(url: string, options: PostgresOptions): Promise<Postgres> {
  if (!URL.canParse(url)) {
    throw new SetupError(
      "The PostgreSQL URL is not valid. Percent-encode characters such as / # ? in the password.",
    );
  }
  const { Postgres } = await import("./sql/postgres.js");
  const sql = new Postgres(url, options);
  await closingOnFailure(sql, url, async () => {
    const [row] = await sql.query<{ server_encoding: string }>("SHOW server_encoding");
    if (row?.server_encoding !== "UTF8") {
      throw new Error(`its encoding is ${row?.server_encoding}. Create it with ENCODING 'UTF8'.`);
    }
    await migrateSchema(sql);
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
    // A refused connection to a name with several addresses has a code and no message.
    const reason = messageOf(error) || (error as NodeJS.ErrnoException).code;
    throw new SetupError(`Cannot use the database ${describeUrl(url)}: ${reason}`);
  }
}
