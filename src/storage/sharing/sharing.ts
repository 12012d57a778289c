import { setTimeout as sleep } from "node:timers/promises";
import type { OfflinePlayer } from "../../api/player.js";
import { messageOf } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import { withTimeLimit } from "../../common/time-limit.js";
import { StorageUnavailableError } from "../errors.js";
import type { Lease } from "../lease.js";
import { EVERYTHING } from "../players/change-feed.js";
import type { PlayerDataLoader } from "../players/loader.js";
import type { PlayerServices } from "../players/plugin-data.js";
import type { PlayerRecord } from "../players/record.js";
import type { SharedTables } from "../shared-tables.js";
import type { Postgres } from "../sql/postgres.js";
import type { PostgresThread } from "../sql/postgres-thread.js";
import type { WatchedSql } from "../sql/watched.js";
import type { StoredWorlds } from "../worlds.js";
import { EditCoordinator, offerKey } from "./edit-across.js";
import { EditHost, type EditRequest } from "./edit-host.js";
import { Ownership } from "./ownership.js";
import { Peers, TOPICS } from "./peers.js";

const TIDY_EVERY_MS = 600_000;
const ANSWER_MS = 5000;

type Request =
  | EditRequest
  | { type: "ping" }
  /** Asks a server to send a player away, save them and let them go. */
  | { type: "yield"; account: OfflinePlayer };

export interface SharedParts extends PlayerServices {
  readonly sql: WatchedSql;
  readonly writer: PostgresThread;
  readonly lease: Lease;
  readonly visits: PlayerDataLoader;
  readonly tables: SharedTables;
  readonly worlds: StoredWorlds;
  readonly logger: Logger;
  readonly stallMs: number;
}

/** Everything that it takes for several servers to share one PostgreSQL database. */
export class Sharing {
  readonly #peers: Peers<Request>;
  readonly #ownership: Ownership;
  readonly #host: EditHost;
  readonly #stopping = new AbortController();
  #heartbeat: Promise<void> = Promise.resolve();
  #reachable = true;
  /** Whether a change to a shared table may have been missed. */
  #stale = false;

  constructor(
    postgres: Postgres,
    private readonly parts: SharedParts,
  ) {
    const { sql, records, editor, lease, visits, tables, feed, logger } = parts;
    const peers = (this.#peers = new Peers<Request>(postgres, lease, logger));
    this.#host = new EditHost(parts);
    const coordinator = new EditCoordinator(parts, this.#host, peers);

    records.claims = this.#ownership = new Ownership(sql, lease, logger);
    visits.takeOver = (account) => this.#takeOver(account);
    editor.acrossServers = (edit, holders) => coordinator.attempt(edit, holders);
    tables.announce = (space, key) => [
      peers.announcement(TOPICS.tables, [JSON.stringify([space, key])]),
    ];
    feed.notify = (notices) => [peers.announcement(TOPICS.players, notices)];
    feed.catchUp = async () => {
      if (!(await sql.watch(peers.catchUp(ANSWER_MS)))) feed.hear(EVERYTHING);
    };
    peers.onRequest = (request) => this.#answer(request);
    peers.onAnnouncement = (topic, payload) => {
      if (topic === TOPICS.tables) return void this.#refresh(payload);
      if (payload === EVERYTHING) this.#stale = true;
      feed.hear(payload);
    };
  }

  get healthy(): boolean {
    return this.#reachable && this.#peers.listening;
  }

  async start(): Promise<void> {
    await Promise.all([this.parts.writer.transact([]), this.#peers.start()]);
    await this.#ownership.takeName();
    this.#heartbeat = this.#beatUntilStopped();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#heartbeat;
    this.#peers.close();
  }

  #answer(request: Request): unknown {
    switch (request.type) {
      case "ping":
        return true;
      case "yield":
        return this.#yield(request.account);
      case "reserve":
        return this.#host.reserve(request);
      case "offer":
        return this.#host.offer(request.edit, (offer) =>
          this.#peers.reply(request.editor, offerKey(request.edit, offer.lease), offer),
        );
      case "release":
        return this.#host.release(request.edit);
    }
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
          // It is tried again next time, and the lease must not wait for it.
          this.#ownership.tidy().catch(() => {});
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
    const { lease, tables, worlds, feed, writer } = this.parts;
    const peers = this.#peers;
    if (lease.held) await withTimeLimit(lease.renew(), ANSWER_MS, "A heartbeat");
    if (!lease.held) {
      await worlds.revert();
      // If the database has gone back, what any server remembers of it may be wrong.
      await writer.transact(feed.notify([EVERYTHING]));
      await this.#ownership.takeName();
    }
    if (!(await peers.catchUp(ANSWER_MS))) {
      await peers.listen();
      peers.onAnnouncement(TOPICS.players, EVERYTHING);
    }
    if (!this.#stale) return;
    this.#stale = false;
    tables.reload().catch(() => (this.#stale = true));
  }
}
