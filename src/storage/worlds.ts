import type { JsonValue } from "../common/json.js";
import type { StoredChunk, WorldStore } from "./contracts.js";
import type { Saver } from "./saver.js";
import { decodeText, encodeText, forEachRow, type Sql } from "./sql/sql.js";

/** The worlds of the server with this name. */
export class StoredWorlds implements WorldStore {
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

  async save(world: string, settings: JsonValue, chunks: readonly StoredChunk[]): Promise<void> {
    const key = this.#key(world);
    await this.saver.commit([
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

  async delete(world: string): Promise<void> {
    const params = this.#key(world);
    await this.saver.commit([
      { sql: "DELETE FROM chunks WHERE server = ? AND world = ?", params },
      { sql: "DELETE FROM worlds WHERE server = ? AND name = ?", params },
    ]);
  }

  #key(world: string): [string, string] {
    return [this.server, encodeText(world)];
  }
}
