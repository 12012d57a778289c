import { isDeepStrictEqual } from "node:util";
import type { OfflinePlayer } from "../../api/player.js";
import { forEachRow, type SqlValue, type Statement } from "../sql/sql.js";
import { takeMarks } from "./nested-defaults.js";
import { own, patch } from "./patch.js";
import { DataSource, type Source } from "./sources.js";

/** One part of a player as JSON. The text is null if there is none. */
export interface Stored {
  readonly version: number;
  readonly text: string | null;
}

export const NOTHING: Stored = { version: 0, text: null };

/** One part of a loaded player: its latest JSON, and the live state that it comes from, if any. */
export class Slot implements Stored {
  source: Source | null = null;
  /** Whether the text is newer than the last snapshot. */
  dirty = false;

  constructor(
    readonly part: string,
    public version: number,
    public text: string | null,
  ) {}

  /** Brings the text up to date with the source. */
  capture(): void {
    const text = this.source?.changedText(this.text) ?? null;
    if (text !== null) this.store({ version: this.source!.version, text });
  }

  current(): Stored {
    this.capture();
    return { version: this.version, text: this.text };
  }

  detach(): void {
    this.capture();
    this.source = null;
  }

  store({ version, text }: Stored): void {
    if (version === this.version && text === this.text) return;
    this.version = version;
    this.text = text;
    this.dirty = true;
  }

  /** Whether every field in which `after` differs from `before` is still as it was before. */
  fits(before: Stored, after: Stored): boolean {
    this.capture();
    if (this.text === before.text && this.version === before.version) return true;
    if (this.version !== after.version) return false;
    const [now, from, to] = [parse(this), parse(before), parse(after)];
    return Object.keys({ ...from, ...to }).every((field) =>
      [to, now].some((other) => isDeepStrictEqual(own(from, field), own(other, field))),
    );
  }

  /** Sets the fields in which `after` differs from `before`. They must still be as before. */
  change(before: Stored, after: Stored): void {
    if (this.source instanceof DataSource && this.source.version === after.version) {
      const [from, to] = [parse(before), parse(after)];
      for (const fields of [from, to]) takeMarks(fields);
      patch(this.source.data, from, to);
    } else if (this.text === before.text) {
      this.source = null;
      this.store(after);
    } else {
      const text = JSON.stringify(patch(parse(this), parse(before), parse(after)));
      this.store({ version: after.version, text });
    }
  }
}

export function parse({ text }: Stored): Record<string, unknown> {
  return JSON.parse(text ?? "{}") as Record<string, unknown>;
}

/** Something that has a player on this server, and can be made to let go. */
export interface Visitor {
  evict(reason: string): void;
}

/** All the data of one player, while this server is its only owner. */
export class PlayerRecord {
  /** A player has few parts, and a list is smaller and quicker to scan than a map. */
  readonly slots: Slot[] = [];
  visitors: readonly Visitor[] = [];
  /** How many visits and edits need the record. At none, the next save lets it go. */
  pins = 0;
  /** Set by the save that lets it go. Resolves when that save is over. */
  leaving: Promise<void> | null = null;
  /** Set while the outcome of an edit across servers is unknown. Edits and logins wait for it. */
  lock: Promise<void> | null = null;
  /** Another server is waiting for it, so no new edit may start. */
  wanted = false;

  constructor(public account: OfflinePlayer) {}

  slot(part: string): Slot {
    for (const slot of this.slots) if (slot.part === part) return slot;
    const slot = new Slot(part, NOTHING.version, NOTHING.text);
    this.slots.push(slot);
    return slot;
  }
}

/** The statements that store parts of players. */
export function writeParts(
  parts: readonly (Stored & { readonly player: string; readonly part: string })[],
): Statement[] {
  const writes: SqlValue[][] = [];
  const deletes: SqlValue[][] = [];
  for (const { player, part, version, text } of parts) {
    if (text === null) deletes.push([player, part]);
    else writes.push([player, part, version, text]);
  }
  return [
    ...forEachRow("DELETE FROM player_data WHERE (player_id, part) IN (VALUES (?, ?))", deletes),
    ...forEachRow(
      "INSERT INTO player_data VALUES (?, ?, ?, ?) ON CONFLICT (player_id, part) DO UPDATE SET version = excluded.version, value = excluded.value",
      writes,
    ),
  ];
}
