import { StorageUnavailableError } from "./errors.js";
import type { Changes, ChangeSource, Saver } from "./saver.js";
import {
  ConflictError,
  decodeText,
  encodeText,
  forEachRow,
  prefixRange,
  type Row,
  type SqlValue,
  type Statement,
} from "./sql/sql.js";
import type { WatchedSql } from "./sql/watched.js";

/** PostgreSQL cannot index much more. */
const MAX_KEY_BYTES = 2000;
/** How long a transaction's callback may keep the others of its space waiting. */
const TURN_MS = 250;
const MAX_ATTEMPTS = 100;

const READ = "SELECT value FROM entries WHERE space = ? AND key = ?";
const LIST = "SELECT key FROM entries WHERE space = ? AND key >= ? AND key < ? ORDER BY key";

/** JSON text by encoded key. Null deletes the key. */
type Writes = Map<string, string | null>;

/** JSON text under plain-text keys. */
export interface EntryAccess {
  get(key: string): Promise<string | null>;
  set(key: string, value: string | null): Promise<void>;
  keys(prefix: string): Promise<string[]>;
}

/** Keys and values in named spaces. A write joins the next snapshot of the players. */
export class Entries implements ChangeSource {
  #pending = new Map<string, Writes>();
  #saving = new Map<string, Writes>();
  readonly #turns = new Map<string, Promise<void>>();

  constructor(
    private readonly sql: WatchedSql,
    private readonly saver: Saver,
  ) {}

  in(space: string): EntryAccess {
    return {
      get: async (key) => {
        const stored = encodeKey(key);
        const waiting = this.#waiting(space, stored);
        return waiting === undefined ? valueOf(await this.sql.query(READ, space, stored)) : waiting;
      },
      set: (key, value) => {
        const writes = this.#pending.get(space) ?? (new Map() as Writes);
        this.#pending.set(space, writes.set(encodeKey(key), value));
        return this.saver.flush();
      },
      keys: async (prefix) => {
        const waiting = new Map([
          ...(this.#saving.get(space) ?? []),
          ...(this.#pending.get(space) ?? []),
        ]);
        return keysOf(await this.sql.scan(LIST, space, ...prefixRange(prefix)), waiting, prefix);
      },
    };
  }

  /** Every entry whose space starts with `prefix`. */
  async all(prefix: string): Promise<{ space: string; key: string; value: string }[]> {
    const rows = await this.sql.query<{ space: string; key: string; value: string }>(
      "SELECT space, key, value FROM entries WHERE space >= ? AND space < ? ORDER BY space, key",
      ...prefixRange(prefix),
    );
    return rows.map((row) => ({ ...row, key: decodeText(row.key) }));
  }

  /**
   * Runs `work` until nothing that it read has changed by the time its writes commit. `also` is
   * committed with them.
   */
  async transaction<T>(
    space: string,
    work: (access: EntryAccess) => T | Promise<T>,
    also: readonly Statement[] = [],
  ): Promise<T> {
    const assertSameLease = this.saver.watchLease();
    // Taking turns only spares retries. A slow callback gives its turn up, so that a transaction
    // which waits for another cannot wait for ever.
    const before = this.#turns.get(space);
    let endTurn!: () => void;
    this.#turns.set(space, new Promise((resolve) => (endTurn = resolve)));
    await before;
    try {
      for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        if (this.#pending.has(space) || this.#saving.has(space)) await this.saver.flush();
        const draft = new Draft(this.sql, space);
        const timer = setTimeout(endTurn, TURN_MS);
        let result: T;
        try {
          result = await work(draft);
        } catch (error) {
          if (!(error instanceof StorageUnavailableError) && (await this.#wasMisled(draft)))
            continue;
          throw error;
        } finally {
          clearTimeout(timer);
          draft.over = true;
        }
        assertSameLease();
        const writes = this.#statements(new Map([[space, draft.writes]]), draft.reads);
        if (await this.saver.commit([...writes, ...also])) return result;
        await new Promise((resolve) => setTimeout(resolve, Math.random() * attempt * 5));
      }
      throw new StorageUnavailableError(
        `The transaction ran ${MAX_ATTEMPTS} times, and each time something else changed a key that it had read. Inside it, write only through the transaction.`,
      );
    } finally {
      endTurn();
    }
  }

  takeChanges(): Changes {
    this.#saving = this.#pending;
    this.#pending = new Map();
    return { statements: this.#statements(this.#saving), settled: () => this.#saving.clear() };
  }

  /** Drops the writes that no snapshot has taken. Their promises reject. */
  discard(): void {
    this.#pending.clear();
  }

  /** Whether a callback may have seen some keys before another's commit, and some after it. */
  async #wasMisled({ reads }: Draft): Promise<boolean> {
    if (reads.length < 2) return false;
    return this.sql.transact(reads).then(
      () => false,
      (error: unknown) => error instanceof ConflictError,
    );
  }

  #waiting(space: string, key: string): string | null | undefined {
    const pending = this.#pending.get(space)?.get(key);
    return pending === undefined ? this.#saving.get(space)?.get(key) : pending;
  }

  #statements(spaces: Map<string, Writes>, checks: readonly Statement[] = []): Statement[] {
    if (spaces.size === 0) return [];
    const sets: SqlValue[][] = [];
    const deletes: SqlValue[][] = [];
    for (const [space, writes] of spaces) {
      for (const [key, value] of writes) {
        if (value === null) deletes.push([space, key]);
        else sets.push([space, key, value]);
      }
    }
    return [
      // One lock for all spaces: a save may touch several, and two locks could deadlock.
      ...this.sql.dialect.lock("entries"),
      ...checks,
      ...forEachRow("DELETE FROM entries WHERE (space, key) IN (VALUES (?, ?))", deletes),
      ...forEachRow(
        "INSERT INTO entries VALUES (?, ?, ?) ON CONFLICT (space, key) DO UPDATE SET value = excluded.value",
        sets,
      ),
    ];
  }
}

/** One attempt at a transaction. Its reads are run again at the commit, and must give the same. */
class Draft implements EntryAccess {
  readonly reads: Statement[] = [];
  readonly writes: Writes = new Map();
  over = false;

  constructor(
    private readonly sql: WatchedSql,
    private readonly space: string,
  ) {}

  async get(key: string): Promise<string | null> {
    const stored = encodeKey(key);
    const written = this.writes.get(stored);
    return written === undefined ? valueOf(await this.#read(READ, stored)) : written;
  }

  set(key: string, value: string | null): Promise<void> {
    if (this.over) throw new Error("This transaction is over. Await its work inside the callback.");
    this.writes.set(encodeKey(key), value);
    return Promise.resolve();
  }

  async keys(prefix: string): Promise<string[]> {
    return keysOf(await this.#read(LIST, ...prefixRange(prefix)), this.writes, prefix);
  }

  async #read(sql: string, ...params: SqlValue[]): Promise<Row[]> {
    const rows = await this.sql[sql === LIST ? "scan" : "query"](sql, this.space, ...params);
    this.reads.push({ sql, params: [this.space, ...params], expect: rows });
    return rows;
  }
}

function encodeKey(key: string): string {
  if (typeof key !== "string") throw new TypeError(`A key must be a string, not ${typeof key}.`);
  const stored = encodeText(key);
  if (Buffer.byteLength(stored) > MAX_KEY_BYTES) {
    throw new RangeError(`The key "${key.slice(0, 40)}…" is longer than ${MAX_KEY_BYTES} bytes.`);
  }
  return stored;
}

function valueOf(rows: readonly Row[]): string | null {
  return (rows[0]?.value as string | undefined) ?? null;
}

function keysOf(rows: readonly Row[], writes: Writes, prefix: string): string[] {
  const keys = new Set(rows.map((row) => row.key as string));
  for (const [key, value] of writes) {
    if (value === null) keys.delete(key);
    else keys.add(key);
  }
  return [...keys]
    .map(decodeText)
    .filter((key) => key.startsWith(prefix))
    .sort();
}
