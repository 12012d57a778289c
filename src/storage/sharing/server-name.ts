import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { SetupError } from "../../common/errors.js";
import { ConflictError, decodeText, type Sql, type Statement } from "../sql/sql.js";
import { TABLES } from "../tables.js";

const MADE_UP = /^server-[\da-f]{8}$/;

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
    await sql.transact([
      { sql: "SELECT name FROM worlds WHERE server = ?", params: [configured], expect: [] },
      isStopped(sql, madeUp),
      ...moveWorlds(madeUp, configured),
    ]);
    await rm(file);
  } catch (error) {
    // The name has worlds of its own, or this folder is a copy of a running server's.
    if (!(error instanceof ConflictError)) throw error;
  }
  return configured;
}

/**
 * A warning if the database holds worlds that may be meant for this server, or null. An unnamed
 * server always gets it. A named one gets it while it has no worlds, for servers that are not running.
 */
export async function describeOtherWorlds(
  sql: Sql,
  server: string,
  isNamed: boolean,
): Promise<string | null> {
  const worlds = await worldsByServer(sql);
  if (worlds.delete(server) && isNamed) return null;
  if (isNamed) {
    const running = `SELECT server FROM leases WHERE expires_at > ${sql.dialect.now}`;
    for (const row of await sql.query<{ server: string }>(running)) worlds.delete(row.server);
  }
  const names = [...worlds.keys()];
  if (names.length === 0) return null;
  const name = names.length === 1 ? names[0] : "NAME";
  const reason = isNamed
    ? `This server, ${server}, has no worlds yet`
    : `This server has no cluster.name, and is called ${server} only while it keeps data/server-name`;
  const hint = names.some((other) => MADE_UP.test(other)) ? "lost its folder" : "was renamed";
  return `The database holds another server's worlds: ${listOf(worlds)}. ${reason}. If it is that server and ${hint}, set cluster.name to ${name}, or stop it and run "pailkit migrate --worlds-from ${name}".`;
}

/** Exchanges the worlds of two stopped servers, so that none is lost. Gives those that `server` got. */
export async function takeOverWorlds(sql: Sql, server: string, from: string): Promise<string[]> {
  const worlds = await worldsByServer(sql);
  if (from === server) throw new SetupError(`${from} is this server. Name another.`);
  const taken = worlds.get(from);
  if (!taken) {
    const known = worlds.size > 0 ? ` It has those of ${listOf(worlds)}.` : "";
    throw new SetupError(`The database has no worlds of "${from}".${known}`);
  }
  // No server can have this name.
  const aside = "(moving)";
  try {
    await sql.transact([
      isStopped(sql, server),
      isStopped(sql, from),
      // A server that was only silent must not save into the worlds that now have its name.
      { sql: "DELETE FROM leases WHERE server IN (?, ?)", params: [server, from] },
      ...moveWorlds(server, aside),
      ...moveWorlds(from, server),
      ...moveWorlds(aside, from),
    ]);
  } catch (error) {
    if (!(error instanceof ConflictError)) throw error;
    throw new SetupError(
      `${[server, from][error.index]} is running. Stop it first. After a crash, wait for storage.claim-seconds.`,
    );
  }
  return taken;
}

function isStopped({ dialect }: Sql, server: string): Statement {
  const sql = `SELECT id FROM leases WHERE server = ? AND expires_at > ${dialect.now}`;
  return { sql, params: [server], expect: [] };
}

function moveWorlds(from: string, to: string): Statement[] {
  return TABLES.filter(({ byServer }) => byServer).map(({ name }) => ({
    sql: `UPDATE ${name} SET server = ? WHERE server = ?`,
    params: [to, from],
  }));
}

async function worldsByServer(sql: Sql): Promise<Map<string, string[]>> {
  const worlds = new Map<string, string[]>();
  const rows = await sql.query<{ server: string; name: string }>(
    "SELECT server, name FROM worlds ORDER BY server, name",
  );
  for (const { server, name } of rows) {
    worlds.set(server, [...(worlds.get(server) ?? []), decodeText(name)]);
  }
  return worlds;
}

function listOf(worlds: ReadonlyMap<string, readonly string[]>): string {
  return [...worlds].map(([server, names]) => `${server} (${names.join(", ")})`).join(", ");
}
