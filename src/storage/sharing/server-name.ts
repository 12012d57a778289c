import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { SetupError } from "../../common/errors.js";
import { ConflictError, type Sql } from "../sql/sql.js";

/**
 * The name that a server's worlds are kept under in PostgreSQL. A server without a `cluster.name`
 * makes one up and keeps it in its folder, and its worlds follow when it is given a real one.
 */
export async function resolveServerName(
  sql: Sql,
  directory: string,
  configured: string | null,
): Promise<string> {
  const file = join(directory, "data", "server-name");
  const madeUp = existsSync(file) ? (await readFile(file, "utf8")).trim() : "";
  if (configured === null) {
    if (madeUp) return madeUp;
    const name = `server-${randomBytes(4).toString("hex")}`;
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, `${name}\n`, { flush: true });
    return name;
  }
  if (!/^[\w.-]{1,64}$/.test(configured)) {
    throw new SetupError("cluster.name is 1 to 64 letters, digits, dots, dashes or underscores.");
  }
  if (!madeUp) return configured;
  try {
    const params = [configured, madeUp];
    const running = `SELECT id FROM leases WHERE server = ? AND expires_at > ${sql.dialect.now}`;
    await sql.transact([
      { sql: "SELECT name FROM worlds WHERE server = ?", params: [configured], expect: [] },
      { sql: running, params: [madeUp], expect: [] },
      { sql: "UPDATE worlds SET server = ? WHERE server = ?", params },
      { sql: "UPDATE chunks SET server = ? WHERE server = ?", params },
    ]);
    await rm(file);
  } catch (error) {
    // The name has worlds of its own, or this folder is a copy of a running server's.
    if (!(error instanceof ConflictError)) throw error;
  }
  return configured;
}
