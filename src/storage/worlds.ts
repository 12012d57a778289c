import type { JsonValue } from "../common/json.js";
import type { StoredChunk, WorldStore } from "./contracts.js";
import { LeaseLostError } from "./lease.js";
import type { Changes, ChangeSource, Saver } from "./saver.js";
import {
  decodeText,
  encodeText,
  forEachRow,
  prefixRange,
  type Sql,
  type Statement,
} from "./sql/sql.js";

/** Goes before the name of a world whose import is under way. No world's name starts with it. */
const DRAFT = "~";
/** Small enough that handing one transaction to the database does not stall the tick. */
const DRAFT_BATCH = { chunks: 512, bytes: 2 ** 21 };

/** The worlds of the server with this name. */
export class StoredWorlds implements WorldStore, ChangeSource {
  readonly #pending: Changes[] = [];
  #beforeSnapshot = (): void => {};
  #onRevert = (): Promise<void> => Promise.resolve();
  #collecting = false;
  /** Whether the worlds in memory hold changes that were discarded. */
  #stale = false;

  constructor(
    private readonly sql: Sql,
    private readonly saver: Saver,
    private readonly server: string,
  ) {}

  async list(): Promise<Map<string, JsonValue>> {
    const rows = await this.sql.query<{ name: string; settings: string }>(
      "SELECT name, settings FROM worlds WHERE server = ? ORDER BY name",
      this.server,
    );
    return new Map(rows.map((row) => [decodeText(row.name), JSON.parse(row.settings)]));
  }

  async loadChunks(world: string): Promise<StoredChunk[]> {
    const rows = await this.sql.query<{ x: number; z: number; data: ArrayBuffer }>(
      "SELECT x, z, data FROM chunks WHERE server = ? AND world = ?",
      ...this.#key(world),
    );
    return rows.map(({ x, z, data }) => ({ x, z, data: new Uint8Array(data) }));
  }

  save(world: string, settings: JsonValue, chunks: readonly StoredChunk[]): Promise<void> {
    return this.#queue([this.#putSettings(world, settings), ...this.#putChunks(world, chunks)]);
  }

  delete(world: string): Promise<void> {
    return this.#queue([
      this.#deleteChunks(world),
      { sql: "DELETE FROM worlds WHERE server = ? AND name = ?", params: this.#key(world) },
    ]);
  }

  async draft(
    world: string,
    chunks: Iterable<StoredChunk>,
    signal: AbortSignal,
  ): ReturnType<WorldStore["draft"]> {
    const draft = DRAFT + world;
    // Once the lease is lost, a part may be missing.
    const assertSameLease = this.saver.watchLease();
    const write = (statements: Statement[]): Promise<void> => {
      signal.throwIfAborted();
      assertSameLease();
      return this.#queue(statements);
    };
    let [batch, bytes] = [[] as StoredChunk[], 0];
    await write([this.#deleteChunks(draft)]);
    for (const chunk of chunks) {
      bytes += chunk.data.length;
      if (batch.push(chunk) < DRAFT_BATCH.chunks && bytes < DRAFT_BATCH.bytes) continue;
      await write(this.#putChunks(draft, batch));
      [batch, bytes] = [[], 0];
    }
    const publish = (settings: JsonValue): Promise<void> =>
      write([
        ...this.#putChunks(draft, batch),
        this.#deleteChunks(world),
        {
          sql: "UPDATE chunks SET world = ? WHERE server = ? AND world = ?",
          params: [encodeText(world), ...this.#key(draft)],
        },
        this.#putSettings(world, settings),
      ]);
    return { publish };
  }

  async deleteDrafts(): Promise<void> {
    const drafts = "FROM chunks WHERE server = ? AND world >= ? AND world < ?";
    const params = [this.server, ...prefixRange(DRAFT)];
    const found = await this.sql.query(`SELECT 1 ${drafts} LIMIT 1`, ...params);
    if (found.length > 0) await this.#queue([{ sql: `DELETE ${drafts}`, params }]);
  }

  beforeSnapshot(listener: () => void): void {
    this.#beforeSnapshot = listener;
  }

  onRevert(listener: () => Promise<void>): void {
    this.#onRevert = listener;
  }

  /** Refuses every write that no snapshot has taken, now and until `revert` is done. */
  discard(): void {
    this.#stale = true;
    for (const change of this.#pending.splice(0)) change.settled(new LeaseLostError());
  }

  /** Takes the worlds in memory back to what is stored. */
  async revert(): Promise<void> {
    if (this.#stale) await this.#onRevert();
    this.#stale = false;
  }

  takeChanges(): Changes {
    this.#collecting = true;
    if (!this.#stale) this.#beforeSnapshot();
    this.#collecting = false;
    const taken = this.#pending.splice(0);
    return {
      statements: taken.flatMap(({ statements }) => statements),
      settled: (error) => taken.forEach((change) => change.settled(error)),
    };
  }

  #putSettings(world: string, settings: JsonValue): Statement {
    return {
      sql: "INSERT INTO worlds VALUES (?, ?, ?) ON CONFLICT (server, name) DO UPDATE SET settings = excluded.settings",
      params: [...this.#key(world), JSON.stringify(settings)],
    };
  }

  #putChunks(world: string, chunks: readonly StoredChunk[]): Statement[] {
    const key = this.#key(world);
    return forEachRow(
      "INSERT INTO chunks VALUES (?, ?, ?, ?, ?) ON CONFLICT (server, world, x, z) DO UPDATE SET data = excluded.data",
      chunks.map(({ x, z, data }) => [...key, x, z, data]),
    );
  }

  #deleteChunks(world: string): Statement {
    return { sql: "DELETE FROM chunks WHERE server = ? AND world = ?", params: this.#key(world) };
  }

  #queue(statements: readonly Statement[]): Promise<void> {
    if (this.#stale) return Promise.reject(new LeaseLostError());
    if (!this.#collecting) this.saver.request();
    return new Promise((resolve, reject) => {
      this.#pending.push({ statements, settled: (error) => (error ? reject(error) : resolve()) });
    });
  }

  #key(world: string): [string, string] {
    return [this.server, encodeText(world)];
  }
}
