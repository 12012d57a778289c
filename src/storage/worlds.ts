import type { JsonValue } from "../common/json.js";
import type { StoredChunk, WorldStore } from "./contracts.js";
import { LeaseLostError } from "./lease.js";
import type { Changes, ChangeSource, Saver } from "./saver.js";
import { decodeText, encodeText, forEachRow, type Sql, type Statement } from "./sql/sql.js";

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
    const key = this.#key(world);
    return this.#queue([
      {
        sql: "INSERT INTO worlds VALUES (?, ?, ?) ON CONFLICT (server, name) DO UPDATE SET settings = excluded.settings",
        params: [...key, JSON.stringify(settings)],
      },
      ...forEachRow(
        "INSERT INTO chunks VALUES (?, ?, ?, ?, ?) ON CONFLICT (server, world, x, z) DO UPDATE SET data = excluded.data",
        chunks.map(({ x, z, data }) => [...key, x, z, data]),
      ),
    ]);
  }

  delete(world: string): Promise<void> {
    const params = this.#key(world);
    return this.#queue([
      { sql: "DELETE FROM chunks WHERE server = ? AND world = ?", params },
      { sql: "DELETE FROM worlds WHERE server = ? AND name = ?", params },
    ]);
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
