import type { JsonValue } from "../common/json.js";

/**
 * A small table of the server's own (grants, groups, bans), stored and mirrored in memory. Every
 * server of a cluster sees the same rows.
 */
export interface SharedTable<T> {
  get(key: string): T | undefined;
  entries(): Iterable<[string, T]>;
  /**
   * Replaces a row with `change(row)`; undefined deletes it. `change` may run more than once. When
   * the promise resolves the row is durable, mirrored, and announced to `onChange`.
   */
  update(key: string, change: (row: T | undefined) => T | undefined): Promise<void>;
  /** Hears of every changed row, whichever server changed it. */
  onChange(listener: (key: string) => void): void;
}

export interface StoredChunk {
  readonly x: number;
  readonly z: number;
  readonly data: Uint8Array;
}

/** One server's stored worlds. */
export interface WorldStore {
  /** Each world's settings, by name. */
  list(): Promise<Map<string, JsonValue>>;
  loadChunks(world: string): Promise<StoredChunk[]>;
  /** Stores the settings and the chunks in one transaction. It is retried until it succeeds. */
  save(world: string, settings: JsonValue, chunks: readonly StoredChunk[]): Promise<void>;
  delete(world: string): Promise<void>;
  /**
   * Stores many chunks, a few in each transaction, where no world has them. `publish` then makes them
   * the only chunks of the world, in one. What is never published goes with `deleteDrafts`.
   */
  draft(
    world: string,
    chunks: Iterable<StoredChunk>,
    signal: AbortSignal,
  ): Promise<{ publish(settings: JsonValue): Promise<void> }>;
  deleteDrafts(): Promise<void>;
  /**
   * Calls `listener`, which must not throw, at the instant of every snapshot. What it saves before it
   * returns is committed together with the players.
   */
  beforeSnapshot(listener: () => void): void;
  /**
   * Calls `listener` when the players have fallen back to the last save, for the blocks to do the
   * same. Nobody is online and nothing is saved until it resolves. If it rejects it is called again.
   */
  onRevert(listener: () => Promise<void>): void;
}
