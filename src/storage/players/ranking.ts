import type { Ranked } from "../player-data.js";
import type { Sql } from "../sql/sql.js";
import type { DataType } from "./data-type.js";

/** Few enough rows to migrate well within a tick. */
const PAGE = 500;

interface RankRow {
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly text: string;
}

const COLUMNS = "a.id, a.name, d.version, d.value AS text";
const JOINED = "player_data d JOIN accounts a ON a.id = d.player_id";

/** The stored players with the highest `field`. Ties go by name. */
export async function rank<T extends object>(
  sql: Sql,
  type: DataType<T>,
  field: keyof T & string,
  limit: number,
): Promise<Ranked<T>[]> {
  const fallback = new type.shape()[field];
  if (typeof fallback !== "number" || type.unsaved?.has(field)) {
    throw new TypeError(
      `${type.shape.name}.${field} is not a saved field whose default is a number.`,
    );
  }
  if (!Number.isSafeInteger(limit) || limit < 0) {
    throw new RangeError(`The limit of top must be a whole number from 0 up, not ${limit}.`);
  }

  const best = new Map<string, Ranked<T>>();
  const consider = (rows: readonly RankRow[]): Ranked<T>[] => {
    for (const row of rows) {
      const data = type.revive(row);
      const value = typeof data[field] === "number" ? data[field] : fallback;
      best.set(row.id, { id: row.id, name: row.name, value, data });
    }
    const sorted = [...best.values()].sort(byRank);
    for (const { id } of sorted.splice(limit)) best.delete(id);
    return sorted;
  };

  // Only the plugin knows what the rows of an older version are worth, so those are read in pages.
  for (let after: [number, string] = [0, ""]; ;) {
    const page = await sql.query<RankRow>(
      `SELECT ${COLUMNS} FROM ${JOINED}
       WHERE d.part = ? AND (d.version, d.player_id) > (?, ?) AND d.version < ?
       ORDER BY d.version, d.player_id LIMIT ${PAGE}`,
      ...[type.part, ...after, type.version],
    );
    consider(page);
    if (page.length < PAGE) break;
    after = [page.at(-1)!.version, page.at(-1)!.id];
  }
  const number = sql.dialect.numberIn("d.value", field);
  return consider(
    await sql.query<RankRow>(
      `SELECT ${COLUMNS} FROM ${JOINED} WHERE d.part = ? AND d.version = ?
       ORDER BY COALESCE(${number.sql}, ?) DESC, a.name_key LIMIT ?`,
      ...[type.part, type.version, ...number.params, fallback, limit],
    ),
  );
}

function byRank(a: Ranked<object>, b: Ranked<object>): number {
  return b.value - a.value || (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1);
}
