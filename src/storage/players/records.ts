import type { OfflinePlayer } from "../../api/player.js";
import { LeaseLostError, type Lease } from "../lease.js";
import type { Changes, ChangeSource, Saver } from "../saver.js";
import type { Sql, Statement } from "../sql/sql.js";
import type { ChangeFeed } from "./change-feed.js";
import { PlayerRecord, Slot, writeParts } from "./record.js";

/** Decides which of the servers on one database owns a player's data. */
export interface Claims {
  /** Claims a player if nobody has them. Null if they are this server's, or else the holder's lease. */
  claim(player: string): Promise<string | null>;
  release(players: readonly string[]): Statement[];
}

const SOLE_OWNER: Claims = { claim: () => Promise.resolve(null), release: () => [] };

/** The players whose data this server has in memory: those online, and those being edited. */
export class Records implements ChangeSource {
  claims = SOLE_OWNER;
  readonly #byId = new Map<string, PlayerRecord>();
  readonly #loading = new Map<string, Promise<unknown>>();

  constructor(
    private readonly sql: Sql,
    private readonly saver: Saver,
    private readonly lease: Lease,
    private readonly feed: ChangeFeed,
  ) {}

  get all(): Iterable<PlayerRecord> {
    return this.#byId.values();
  }

  get(id: string): PlayerRecord | undefined {
    return this.#byId.get(id);
  }

  /** Loads a record and pins it, or gives the lease of the other server that holds it. */
  async acquire(account: OfflinePlayer): Promise<PlayerRecord | string> {
    for (;;) {
      const record = this.#byId.get(account.id);
      if (record && !record.leaving) {
        record.pins++;
        return record;
      }
      const busy = record?.leaving ?? this.#loading.get(account.id);
      if (!busy) break;
      await busy;
    }
    const loading = this.#load(account).finally(() => this.#loading.delete(account.id));
    this.#loading.set(
      account.id,
      loading.catch(() => {}),
    );
    return loading;
  }

  unpin(record: PlayerRecord): void {
    record.pins--;
    if (record.pins === 0 && record.wanted) this.saver.request();
  }

  /** Throws if the record was dropped with the lease that it was loaded under. */
  assertOwned(record: PlayerRecord): void {
    if (!this.lease.held || this.#byId.get(record.account.id) !== record) {
      throw new LeaseLostError();
    }
  }

  takeChanges(): Changes {
    const parts: Parameters<typeof writeParts>[0][number][] = [];
    const unused: PlayerRecord[] = [];
    for (const record of this.#byId.values()) {
      for (const slot of record.slots) {
        slot.capture();
        if (!slot.dirty) continue;
        slot.dirty = false;
        const { part, version, text } = slot;
        parts.push({ player: record.account.id, part, version, text });
      }
      if (record.pins === 0) unused.push(record);
    }
    let gone!: () => void;
    const leaving = new Promise<void>((resolve) => (gone = resolve));
    for (const record of unused) record.leaving = leaving;
    const announcement = this.feed.announce(parts);
    return {
      statements: [
        ...writeParts(parts),
        ...announcement.statements,
        ...this.claims.release(unused.map((record) => record.account.id)),
      ],
      settled: () => {
        announcement.committed();
        for (const record of unused) {
          if (this.get(record.account.id) === record) this.#byId.delete(record.account.id);
        }
        gone();
      },
    };
  }

  /** Sends every player away and forgets their data unsaved, because it may be stale. */
  discard(reason: string): void {
    for (const record of [...this.all])
      for (const visitor of record.visitors) visitor.evict(reason);
    this.#byId.clear();
  }

  async #load({ id, name }: OfflinePlayer): Promise<PlayerRecord | string> {
    const lease = this.lease.id;
    const holder = await this.claims.claim(id);
    if (holder !== null) return holder;
    const rows = await this.sql.query<{ part: string; version: number; value: string }>(
      "SELECT part, version, value FROM player_data WHERE player_id = ?",
      id,
    );
    if (lease !== this.lease.id) throw new LeaseLostError();
    const record = new PlayerRecord({ id, name });
    for (const { part, version, value } of rows) record.slots.push(new Slot(part, version, value));
    record.pins++;
    this.#byId.set(id, record);
    return record;
  }
}
