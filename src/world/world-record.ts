import type { Sky } from "../protocol/effects.js";
import { chunkKey, chunkOfKey, type Bounds, type GameMode, type Pose } from "../protocol/world.js";
import type { WorldStore } from "../storage/contracts.js";
import type { PackedChunks } from "./chunks/chunk-map.js";
import type { TerrainKind } from "./chunks/terrain.js";

/** A world's settings as they are stored. The format is released: only add to it. */
export type StoredSettings = {
  readonly generator: TerrainKind;
  readonly spawn: { readonly [K in keyof Pose]: Pose[K] };
  readonly bounds: { readonly [K in keyof Bounds]: Bounds[K] } | null;
  readonly pvp: boolean;
  readonly gameMode?: GameMode | null;
  readonly sky?: { readonly [K in keyof Sky]: Sky[K] };
  /** Only a throwaway world is. */
  readonly isolated?: boolean;
  /** The names of the rules that are on. */
  readonly rules?: readonly string[];
  /** The path of the map that it was made from, and when, in milliseconds. */
  readonly map?: { readonly source: string; readonly importedAt: number };
};

/** All of a world that lasts: its settings and the packed bytes of every chunk that was changed. */
export class WorldRecord implements PackedChunks {
  #chunks: Map<number, Uint8Array>;
  readonly #unsaved: Set<number>;
  #settings: StoredSettings;
  #settingsUnsaved = true;
  #isReplaced = false;
  #saving: Promise<void> = Promise.resolve();

  /** `store` is null for a throwaway world. */
  constructor(
    readonly name: string,
    private readonly store: WorldStore | null,
    settings: StoredSettings,
    template?: WorldRecord,
  ) {
    this.#settings = settings;
    this.#chunks = new Map(template ? template.#chunks : []);
    this.#unsaved = new Set(store ? this.#chunks.keys() : []);
  }

  static async read(
    store: WorldStore,
    name: string,
    settings: StoredSettings,
  ): Promise<WorldRecord> {
    const record = new WorldRecord(name, store, settings);
    await record.reread();
    record.#settingsUnsaved = false;
    return record;
  }

  /** The record of a map, which `store` holds already. */
  static imported(
    name: string,
    store: WorldStore | null,
    settings: StoredSettings,
    chunks: Map<number, Uint8Array>,
  ): WorldRecord {
    const record = new WorldRecord(name, store, settings);
    record.#chunks = chunks;
    record.#settingsUnsaved = false;
    return record;
  }

  /** Whether any chunk was ever changed. */
  get hasChunks(): boolean {
    return this.#chunks.size > 0;
  }

  /** Saves nothing from now on, unless `publish` fails to store the world that takes its place. */
  async replacedBy(publish: () => Promise<void>): Promise<void> {
    this.#isReplaced = true;
    await publish().catch((error: unknown) => {
      this.#isReplaced = false;
      throw error;
    });
  }

  get stored(): boolean {
    return this.store !== null;
  }

  get settings(): StoredSettings {
    return this.#settings;
  }

  change(changes: Partial<StoredSettings>): void {
    this.#settings = { ...this.#settings, ...changes };
    this.#settingsUnsaved = true;
  }

  get(key: number): Uint8Array | undefined {
    return this.#chunks.get(key);
  }

  set(key: number, bytes: Uint8Array): void {
    this.#chunks.set(key, bytes);
    if (this.store) this.#unsaved.add(key);
  }

  /** Replaces its chunks with the stored ones. */
  async reread(): Promise<void> {
    if (!this.store) return;
    const stored = await this.store.loadChunks(this.name);
    this.#chunks.clear();
    this.#unsaved.clear();
    for (const { x, z, data } of stored) this.#chunks.set(chunkKey(x, z), data);
  }

  /** Resolves once everything so far is durable. What a failed save held goes with the next. */
  save(): Promise<void> {
    if (this.#isReplaced) return Promise.resolve();
    if (!this.store || (this.#unsaved.size === 0 && !this.#settingsUnsaved)) return this.#saving;
    const keys = [...this.#unsaved];
    this.#unsaved.clear();
    this.#settingsUnsaved = false;
    const chunks = keys.map((key) => ({ ...chunkOfKey(key), data: this.#chunks.get(key)! }));
    this.#saving = this.store.save(this.name, this.#settings, chunks).catch((error: unknown) => {
      for (const key of keys) if (this.#chunks.has(key)) this.#unsaved.add(key);
      this.#settingsUnsaved = true;
      throw error;
    });
    return this.#saving;
  }
}
