import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import { applicationOf, type Evidence, type Lease } from "../lease.js";
import type { Claims } from "../players/records.js";
import { forEachRow, type Sql, type Statement } from "../sql/sql.js";

const HOUR = 3600;

const CLAIMED: Evidence = (players, lease) => ({
  sql: "SELECT count(*) FROM claims WHERE lease = ? AND player_id = ANY (string_to_array(?, ' '))",
  params: [lease, players.join(" ")],
});

interface LeaseRow {
  readonly id: string;
  readonly expires_at: number;
}

/** Gives each player to one server at a time, and takes players from a server that fell silent. */
export class Ownership implements Claims {
  #patientUntil = 0;

  constructor(
    private readonly sql: Sql,
    private readonly lease: Lease,
    private readonly logger: Logger,
  ) {}

  /** After an outage every lease has run out, so the others get time to renew theirs. */
  noteOutage(): void {
    this.#patientUntil = performance.now() + this.lease.seconds * 1000;
  }

  /** Takes this server's lease, in place of that of its last run if it crashed. */
  async takeName(): Promise<void> {
    let first: LeaseRow | undefined;
    while (!(await this.lease.take())) {
      const [other] = await this.sql.query<LeaseRow>(
        "SELECT id, expires_at FROM leases WHERE server = ?",
        this.lease.server,
      );
      if (!other) continue;
      if (first?.id === other.id && other.expires_at > first.expires_at) {
        throw new SetupError(
          `A server named ${this.lease.server} is already running on this database. Give each server its own cluster.name.`,
        );
      }
      first = other;
      const connections = await this.sql.query(
        "SELECT 1 FROM pg_stat_activity WHERE application_name = ?",
        applicationOf(other.id),
      );
      if (connections.length === 0)
        await this.sql.query("DELETE FROM leases WHERE id = ?", other.id);
      else if (!(await this.#evictIfSilent(other.id))) await sleep(200);
    }
  }

  async claim(player: string): Promise<string | null> {
    for (;;) {
      const own = this.lease.id;
      const insert = "INSERT INTO claims VALUES (?, ?) ON CONFLICT DO NOTHING RETURNING lease";
      if ((await this.sql.query(insert, player, own)).length > 0) return this.#claimed(player, own);
      const [claim] = await this.sql.query<{ lease: string }>(
        "SELECT lease FROM claims WHERE player_id = ?",
        player,
      );
      if (claim?.lease === own) return this.#claimed(player, own);
      if (claim && !(await this.#evictIfSilent(claim.lease))) return claim.lease;
    }
  }

  release(players: readonly string[]): Statement[] {
    return forEachRow(
      "DELETE FROM claims WHERE (player_id, lease) IN (VALUES (?, ?))",
      players.map((player) => [player, this.lease.id]),
    );
  }

  /** Forgets long-dead servers, and the outcomes of edits that no server can still ask about. */
  async tidy(): Promise<void> {
    const { now } = this.sql.dialect;
    const dead = `SELECT id FROM leases WHERE expires_at < ${now} - ${24 * HOUR}`;
    for (const { id } of await this.sql.query<LeaseRow>(dead)) await this.#evictIfSilent(id);
    await this.sql.query(
      `DELETE FROM edits WHERE decided_at < (SELECT min(expires_at) FROM leases) - ${HOUR}`,
    );
  }

  #claimed(player: string, lease: string): null {
    if (lease === this.lease.id) this.lease.relyOn(CLAIMED, player);
    return null;
  }

  async #evictIfSilent(id: string): Promise<boolean> {
    if (performance.now() < this.#patientUntil) return false;
    const { now } = this.sql.dialect;
    const silent = `id = ? AND expires_at < ${now}
      AND date_part('epoch', pg_postmaster_start_time()) < ${now} - ${this.lease.seconds}`;
    if ((await this.sql.query(`SELECT 1 FROM leases WHERE ${silent}`, id)).length === 0)
      return false;
    // A server that was paused in the middle of a save still holds its locks.
    await this.sql.query(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = ? AND xact_start IS NOT NULL AND usename = current_user",
      applicationOf(id),
    );
    const [evicted] = await this.sql.query<{ server: string }>(
      `DELETE FROM leases WHERE ${silent} RETURNING server`,
      id,
    );
    if (evicted) this.logger.warn(`${evicted.server} has fallen silent, so its players are free.`);
    return evicted !== undefined;
  }
}
