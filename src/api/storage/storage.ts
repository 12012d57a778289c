import type { JsonValue } from "../../common/json.js";

/** JSON values under plain-text keys. */
export abstract class KeyValueStore {
  /** A copy of the stored value, or null if there is none. `T` is taken on trust. */
  abstract get<T = JsonValue>(key: string): Promise<T | null>;
  /** A copy of the stored value, or `fallback` if there is none. */
  abstract get<T>(key: string, fallback: T): Promise<T>;
  /** Stores a copy of `value`. One that JSON would change is refused by its field's name. */
  abstract set(key: string, value: unknown): Promise<void>;
  /** Removes a key, if it is there. */
  abstract delete(key: string): Promise<void>;
  /** The keys that start with `prefix`, sorted. */
  abstract keys(prefix?: string): Promise<string[]>;
}

/**
 * One plugin's stored data, the same on every server of a network. A write is durable once its
 * promise resolves, and waits while the database is away. It is saved together with whatever the
 * plugin changed about players without an `await` in between.
 */
export abstract class Storage extends KeyValueStore {
  /**
   * Reads and writes through `tx` as if nothing else ran meanwhile, all or nothing. `work` runs
   * again if a key that it read has changed, so it should do nothing else.
   */
  abstract transaction<T>(work: (tx: KeyValueStore) => T | Promise<T>): Promise<T>;
}
