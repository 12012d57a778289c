import type { Ranked } from "../../api/storage/player-data.js";
import type { Sql } from "../sql/sql.js";
import type { DataType } from "./data-type.js";

/** Few enough rows to migrate well within a tick. */
const PAGE = 500;
/** How many of the best rows of older versions are remembered. */
const SHORTLIST = 200;

interface RankRow {
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly text: string;
}

const SELECT = "SELECT a.id, a.name, d.version, d.value AS text";
const JOINED = "player_data d JOIN accounts a ON a.id = d.player_id";

/** The leaderboards of one data class. */
export class Ranking<T extends object> {
  /** By field. Rows of an older version never change, they only leave it, so these stay the best. */
  readonly #shortlists = new Map<string, string[]>();

  constructor(
    private readonly sql: Sql,
    private readonly type: DataType<T>,
  ) {}

  /** The stored players with the highest `field`. Ties go by name. */
  async top(field: keyof T & string, limit: number): Promise<Ranked<T>[]> {
    const { sql, type } = this;
    const fallback = new type.shape()[field];
    if (typeof fallback !== "number" || type.unsaved?.has(field)) {
      throw new TypeError(
        `${type.shape.name}.${field} is not a saved field whose default is a number.`,
      );
    }
    if (!Number.isSafeInteger(limit) || limit < 0) {
      throw new RangeError(`The limit of top must be a whole number from 0 up, not ${limit}.`);
    }
    const rank = (row: RankRow): Ranked<T> => {
      const data = type.revive(row);
      const value = typeof data[field] === "number" ? data[field] : fallback;
      return { id: row.id, name: row.name, value, data };
    };

    const older = type.version > 1 ? await this.#bestOlder(field, limit, rank) : [];
    const number = sql.dialect.numberIn("d.value", field);
    const current = await sql.query<RankRow>(
      `${SELECT} FROM ${JOINED} WHERE d.part = ? AND d.version = ?
       ORDER BY COALESCE(${number.sql}, ?) DESC, a.name_key LIMIT ?`,
      ...[type.part, type.version, ...number.params, fallback, limit],
    );
    return best([...older, ...current.map(rank)], limit);
  }

  /** Only the plugin knows what the rows of an older version are worth, so they are ranked here. */
  async #bestOlder(
    field: string,
    limit: number,
    rank: (row: RankRow) => Ranked<T>,
  ): Promise<Ranked<T>[]> {
    const { sql, type } = this;
    const shortlist = this.#shortlists.get(field);
    if (shortlist) {
      const rows = await sql.query<RankRow>(
        `${SELECT} FROM ${JOINED} WHERE d.part = ? AND d.version < ? AND d.player_id IN (${shortlist.map(() => "?").join()})`,
        ...[type.part, type.version, ...shortlist],
      );
      if (rows.length >= limit) return rows.map(rank);
    }

    let found: Ranked<T>[] = [];
    for (let after: [number, string] = [0, ""]; ;) {
      // The names are looked up row by row: without fresh statistics, PostgreSQL plans a join badly.
      const page = await sql.query<RankRow>(
        `SELECT player_id AS id, (SELECT name FROM accounts WHERE id = player_id) AS name, version, value AS text
         FROM player_data WHERE part = ? AND (version, player_id) > (?, ?) AND version < ?
         ORDER BY version, player_id LIMIT ${PAGE}`,
        ...[type.part, ...after, type.version],
      );
      const ranked = page.filter(({ name }) => name).map(rank);
      found = best([...found, ...ranked], Math.max(limit, SHORTLIST));
      if (page.length < PAGE) break;
      after = [page.at(-1)!.version, page.at(-1)!.id];
    }
    const ids = found.slice(0, SHORTLIST).map(({ id }) => id);
    if (ids.length === SHORTLIST) this.#shortlists.set(field, ids);
    return found;
  }
}

/** Of two places for one player, the later counts. */
function best<T>(places: readonly Ranked<T>[], limit: number): Ranked<T>[] {
  return [...new Map(places.map((place) => [place.id, place])).values()]
    .sort((a, b) => b.value - a.value || (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1))
    .slice(0, limit);
}
