import { setTimeout as sleep } from "node:timers/promises";
import type { OfflinePlayer } from "../../api/player.js";
import { messageOf } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import { withTimeLimit } from "../../common/time-limit.js";
import { StorageUnavailableError } from "../errors.js";
import type { Lease } from "../lease.js";
import type { PlayerDataLoader } from "../players/loader.js";
import type { PlayerServices } from "../players/plugin-data.js";
import type { PlayerRecord } from "../players/record.js";
import type { SharedTables } from "../shared-tables.js";
import type { Postgres } from "../sql/postgres.js";
import type { StoredWorlds } from "../worlds.js";
import { editAcross } from "./edit-across.js";
import { EDIT_MS, EditHost, type EditRequest } from "./edit-host.js";
import { Ownership } from "./ownership.js";
import { Peers } from "./peers.js";

const TIDY_EVERY_MS = 600_000;
const ANSWER_MS = 5000;

/** Asks a server to send a player away, save them and let them go. */
type Request = EditRequest | { type: "yield"; account: OfflinePlayer };

export interface SharedParts extends PlayerServices {
  readonly lease: Lease;
  readonly visits: PlayerDataLoader;
  readonly tables: SharedTables;
  readonly worlds: StoredWorlds;
  readonly logger: Logger;
}

/** Everything that it takes for several servers to share one PostgreSQL database. */
export class Sharing {
  readonly #peers: Peers<Request>;
  readonly #ownership: Ownership;
  readonly #stopping = new AbortController();
  #heartbeat: Promise<void> = Promise.resolve();
  #reachable = true;
  /** Whether a change to a shared table may have been missed. */
  #stale = false;

  constructor(
    postgres: Postgres,
    private readonly parts: SharedParts,
  ) {
    const { sql, saver, records, editor, lease, visits, tables, logger } = parts;
    const peers = (this.#peers = new Peers<Request>(postgres, sql, lease, logger));
    const host = new EditHost(sql, saver, records);
    const ask = <Reply>(server: string, request: EditRequest): Promise<Reply | null> =>
      server === lease.id
        ? (host.handle(request) as Promise<Reply>)
        : peers.ask<Reply>(server, request, EDIT_MS);

    records.claims = this.#ownership = new Ownership(sql, lease, logger);
    visits.takeOver = (account) => this.#takeOver(account);
    editor.acrossServers = (edit, holders) =>
      editAcross({ sql, saver, lease, host, ask }, edit, holders);
    peers.onRequest = (request) =>
      request.type === "yield" ? this.#yield(request.account) : host.handle(request);
    tables.announce = (space, key) => [peers.announcement(JSON.stringify([space, key]))];
    peers.onAnnouncement = (payload) => void this.#refresh(payload);
  }

  get healthy(): boolean {
    return this.#reachable && this.#peers.listening;
  }

  async start(): Promise<void> {
    await this.#peers.check(ANSWER_MS);
    await this.#ownership.takeName();
    this.#heartbeat = this.#beatUntilStopped();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#heartbeat;
    this.#peers.close();
  }

  async #takeOver(account: OfflinePlayer): Promise<PlayerRecord> {
    const { records, lease } = this.parts;
    const deadline = performance.now() + lease.seconds * 1000 + ANSWER_MS;
    for (;;) {
      const holder = await records.acquire(account);
      if (typeof holder !== "string") {
        holder.wanted = false;
        return holder;
      }
      if (performance.now() > deadline) {
        throw new StorageUnavailableError(
          `Another server has not let go of ${account.name}'s data.`,
        );
      }
      if ((await this.#peers.ask(holder, { type: "yield", account }, 500)) === false)
        await sleep(25);
    }
  }

  /** Says whether the player is free now. */
  async #yield(account: OfflinePlayer): Promise<boolean> {
    const { records, saver } = this.parts;
    // Acquiring also covers a claim that this server made without hearing that it had succeeded.
    const record = await records.acquire(account);
    if (typeof record === "string") return true;
    record.wanted = true;
    try {
      for (const visitor of record.visitors) visitor.evict("You logged in from somewhere else.");
    } finally {
      records.unpin(record);
    }
    await saver.flush();
    return records.get(account.id) !== record;
  }

  async #refresh(payload: string): Promise<void> {
    try {
      await this.parts.tables.refresh(...(JSON.parse(payload) as [string, string]));
    } catch {
      this.#stale = true;
    }
  }

  async #beatUntilStopped(): Promise<void> {
    const { lease, logger } = this.parts;
    const { signal } = this.#stopping;
    let tidyAt = performance.now() + TIDY_EVERY_MS;
    for (;;) {
      await sleep(Math.min(1000, lease.seconds * 200), null, { signal }).catch(() => {});
      if (signal.aborted) return;
      try {
        await this.#beat();
        if (!this.#reachable) {
          this.#ownership.noteOutage();
          logger.info("PostgreSQL is back.");
        }
        this.#reachable = true;
        if (performance.now() > tidyAt) {
          tidyAt = performance.now() + TIDY_EVERY_MS;
          await this.#ownership.tidy();
        }
      } catch (error) {
        if (this.#reachable) {
          logger.error(
            `PostgreSQL is unreachable, so logins are refused and saves wait. ${messageOf(error)}`,
          );
        }
        this.#reachable = false;
        this.#ownership.noteOutage();
      }
    }
  }

  async #beat(): Promise<void> {
    const { lease, tables, worlds } = this.parts;
    if (lease.held) await withTimeLimit(lease.renew(), ANSWER_MS, "A heartbeat");
    if (!lease.held) {
      await worlds.revert();
      if (!(await lease.take())) {
        throw new Error(`Another server has taken the name ${lease.server}.`);
      }
    }
    if (await this.#peers.check(ANSWER_MS)) this.#stale = true;
    if (!this.#stale) return;
    this.#stale = false;
    await tables.reload().catch(() => (this.#stale = true));
  }
}
