import type { Ranked } from "../../api/storage/player-data.js";
import type { Sql } from "../sql/sql.js";
import type { ChangeFeed } from "./change-feed.js";
import type { DataType } from "./data-type.js";
import { own } from "./patch.js";
import type { PlayerRecord, Stored } from "./record.js";
import type { Records } from "./records.js";

/** Few enough rows to parse or migrate well within a tick, and for no save to wait for them. */
const PAGE = 500;
/** How many places are kept below those asked for, to move up when leaders fall. */
const SPARE = 256;
const MOST_PLACES = 10_000;
/** After more changes than this, reading every row is no slower. */
const MOST_CHANGES = 50_000;

// The names are looked up row by row: without fresh statistics, PostgreSQL plans a join badly.
const SELECT = `SELECT player_id AS id, (SELECT name FROM accounts WHERE id = player_id) AS name,
  part, version, value AS text FROM player_data`;

interface PlayerRow extends Stored {
  readonly id: string;
  /** Null if the account is gone. */
  readonly name: string | null;
}

interface Place extends PlayerRow {
  readonly name: string;
  readonly nameKey: string;
  readonly value: number;
}

export interface LeaderboardServices {
  readonly sql: Sql;
  readonly records: Records;
  readonly feed: ChangeFeed;
}

/**
 * The best players by one field, in one order. It reads every row once, and from then on only those
 * that have changed. The JSON is parsed here, as PostgreSQL refuses some that is valid.
 */
export class Leaderboard<T extends object> {
  readonly close: () => void;
  /** Everybody who is not behind `#last`, the changed aside. */
  #places = new Map<string, Place>();
  /** Null if nobody was left off. */
  #last: Place | null = null;
  #size = SPARE;
  #stale = true;
  /** Whose rows must be read again. Those of loaded players wait here until they have left. */
  readonly #changed = new Set<string>();
  #seen = new WeakMap<PlayerRecord, PlayerRow>();
  /** The refresh that has not begun yet, which any number of callers can share. */
  #next: { limit: number; done: Promise<Place[]> } | null = null;
  #tail: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: LeaderboardServices,
    private readonly type: DataType<T>,
    private readonly field: string,
    private readonly fallback: number | null,
    /** 1 puts the lowest first, and -1 the highest. */
    private readonly sign: number,
  ) {
    this.close = services.feed.subscribe(type.part, (players) => {
      for (const id of players ?? []) this.#changed.add(id);
      if (players && this.#changed.size <= MOST_CHANGES) return;
      this.#stale = true;
      this.#changed.clear();
    });
  }

  async top(limit: number): Promise<Ranked<T>[]> {
    const next = (this.#next ??= {
      limit,
      done: this.#tail.then(() => {
        const wanted = this.#next!.limit;
        this.#next = null;
        return this.#refresh(wanted);
      }),
    });
    next.limit = Math.max(next.limit, limit);
    this.#tail = next.done.catch(() => (this.#stale = true));
    return (await next.done).slice(0, limit).map((place) => {
      const { id, name, value } = place;
      return { id, name, value, data: this.type.revive(place) };
    });
  }

  async #refresh(limit: number): Promise<Place[]> {
    await this.services.feed.catchUp();
    if (!this.#stale) await this.#readChanged();
    while (this.#stale || (this.#last && this.#places.size < limit)) {
      this.#size = Math.max(this.#size, limit + SPARE);
      await this.#readAll();
      await this.#readChanged();
    }
    this.#size = Math.min(this.#size, MOST_PLACES);
    return this.#sortAndTrim();
  }

  async #readAll(): Promise<void> {
    const { sql, records } = this.services;
    const { part, version } = this.type;
    this.#stale = false;
    this.#last = null;
    this.#places.clear();
    this.#changed.clear();
    this.#seen = new WeakMap();
    for (let after: [number, string] = [0, ""]; ;) {
      // With `part = ?` and no statistics yet, PostgreSQL sorts all the rows for each page.
      const rows = await sql.query<PlayerRow & { part: string }>(
        `${SELECT} WHERE (part, version, player_id) > (?, ?, ?) ORDER BY part, version, player_id LIMIT ${PAGE}`,
        ...[part, ...after],
      );
      const page = rows.filter((row) => row.part === part);
      for (const row of page) {
        if (records.get(row.id)) this.#changed.add(row.id);
        else this.#put(row);
      }
      if (this.#places.size > 2 * this.#size) this.#sortAndTrim();
      const end = page[PAGE - 1];
      if (!end || end.version > version) return;
      after = [end.version, end.id];
    }
  }

  /** A loaded player's data is newer than their row, so it is taken from memory. */
  async #readChanged(): Promise<void> {
    const { sql, records } = this.services;
    const { part } = this.type;
    for (const record of records.all) {
      const row = { ...record.account, ...record.slot(part).current() };
      const seen = this.#seen.get(record);
      if (seen?.text === row.text && seen.version === row.version && seen.name === row.name)
        continue;
      this.#seen.set(record, row);
      this.#changed.add(row.id);
      this.#put(row);
    }
    const ids = [...this.#changed].filter((id) => !records.get(id));
    for (const id of ids) this.#changed.delete(id);
    while (ids.length > 0) {
      const page = ids.splice(0, PAGE);
      const rows = await sql.query<PlayerRow>(
        `${SELECT} WHERE part = ? AND player_id IN (${sql.dialect.eachOf})`,
        ...[part, JSON.stringify(page)],
      );
      for (const id of page) this.#places.delete(id);
      for (const row of rows) this.#put(row);
    }
  }

  #put(row: PlayerRow): void {
    const { id, name } = row;
    this.#places.delete(id);
    const value = this.#valueOf(row);
    if (value === null || name === null) return;
    if (this.#last && this.sign * (value - this.#last.value) > 0) return;
    const place = { ...row, name, nameKey: name.toLowerCase(), value };
    if (!this.#last || this.#compare(place, this.#last) <= 0) this.#places.set(id, place);
  }

  #valueOf(row: PlayerRow): number | null {
    const { type, field } = this;
    if (row.text === null || row.version > type.version) return null;
    const fields = row.version < type.version ? type.revive(row) : (JSON.parse(row.text) as object);
    const value = own(fields, field);
    return typeof value === "number" || value === null ? value : this.fallback;
  }

  /** Gives every place from before the trim. */
  #sortAndTrim(): Place[] {
    const sorted = [...this.#places.values()].sort((a, b) => this.#compare(a, b));
    // The map keeps this order, which makes the next sort quick.
    this.#places = new Map(sorted.slice(0, this.#size).map((place) => [place.id, place]));
    if (sorted.length > this.#size) this.#last = sorted[this.#size - 1]!;
    return sorted;
  }

  #compare(a: Place, b: Place): number {
    const byName = a.nameKey < b.nameKey ? -1 : Number(a.nameKey > b.nameKey);
    return this.sign * (a.value - b.value) || byName;
  }
}
