import { connectPostgres, connectSqlite, type Opener } from "./connect.js";
import { applicationOf } from "./lease.js";
import type { Postgres } from "./sql/postgres.js";
import type { PostgresThread } from "./sql/postgres-thread.js";
import { isPostgresUrl, sqlitePath } from "./sql/url.js";
import { WatchedSql } from "./sql/watched.js";

/** With the writer, the heartbeat and the listener, three servers fit PgBouncer's default pool of 20. */
const GENERAL_CONNECTIONS = 3;
const QUERY_MS = 30_000;
const HEARTBEAT_MS = 5000;

/** A server's connections to its database. Saves and the lease have their own, which no read can hold up. */
export class Connections {
  private constructor(
    readonly general: WatchedSql,
    readonly writer: WatchedSql,
    readonly heartbeat: WatchedSql,
    /** Null on SQLite, where the three are one, which puts saves first. */
    readonly postgres: { readonly pool: Postgres; readonly writer: PostgresThread } | null,
  ) {}

  /** `run` tells this run of the server from every other. */
  static async open(
    url: string,
    run: string,
    claimSeconds: number,
    opener: Opener,
  ): Promise<Connections> {
    if (!isPostgresUrl(url)) {
      const sql = new WatchedSql(await connectSqlite(sqlitePath(url, opener.directory), opener));
      return new Connections(sql, sql, sql, null);
    }
    const options = {
      application: applicationOf(run),
      // A server that waits for a paused one's locks must get them before its own lease runs out.
      idleMs: Math.ceil(Math.max(claimSeconds * 500, 1000)),
      queryMs: QUERY_MS,
    };
    const general = { ...options, connections: GENERAL_CONNECTIONS };
    const pool = await connectPostgres(url, general, opener.logger);
    const { Postgres } = await import("./sql/postgres.js");
    const { PostgresThread } = await import("./sql/postgres-thread.js");
    const writer = new PostgresThread(url, options);
    const heartbeat = new Postgres(url, { ...options, queryMs: HEARTBEAT_MS });
    const watched = [
      new WatchedSql(pool),
      new WatchedSql(writer),
      new WatchedSql(heartbeat),
    ] as const;
    return new Connections(...watched, { pool, writer });
  }

  async close(): Promise<void> {
    const all = new Set([this.general, this.writer, this.heartbeat]);
    await Promise.all([...all].map((sql) => sql.close()));
  }
}
