import type { Nbt } from "../codec/nbt.js";
import type { Packages } from "../packages.js";

export interface BlockRow {
  readonly id: number;
  readonly name: string;
  /** -1 if it cannot be broken. */
  readonly hardness: number;
  /** Names in the materials table, joined by `;`. */
  readonly material: string;
}

export interface NamedRow {
  readonly id: number;
  readonly name: string;
}

export interface EntityRow extends NamedRow {
  /** The names of the entity's metadata, by index. */
  readonly metadataKeys: readonly string[];
}

export interface Registry {
  readonly id: string;
  readonly entries: readonly { readonly key: string; readonly value: Nbt }[];
}

/** The game's data, from minecraft-data. */
export interface Tables {
  readonly blocks: readonly BlockRow[];
  readonly items: readonly NamedRow[];
  readonly entities: readonly EntityRow[];
  /** For each material, the speed of each tool by item id. */
  readonly materials: Readonly<Record<string, Readonly<Record<number, number>>>>;
  /** The registries that a server sends during configuration. */
  readonly registries: readonly Registry[];
}

export function loadTables(packages: Packages): Tables {
  const login = packages.table<{ dimensionCodec: Record<string, Registry> }>("loginPacket");
  return {
    blocks: packages.table("blocks"),
    items: packages.table("items"),
    entities: packages.table("entities"),
    materials: packages.table("materials"),
    registries: Object.values(login.dimensionCodec),
  };
}

/** The number by which packets refer to an entry of one of the registries. */
export function registryId(tables: Tables, registry: string, key: string): number {
  const entries = tables.registries.find(({ id }) => id === `minecraft:${registry}`)?.entries;
  const index = entries?.findIndex((entry) => entry.key === key) ?? -1;
  if (index < 0) throw new Error(`minecraft-data has no ${key} in ${registry}.`);
  return index;
}
