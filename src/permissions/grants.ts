import type { SharedTable } from "../storage/contracts.js";
import type { Layer } from "./resolve.js";

/** Pairs, not an object, so that any text can be a node. */
type GrantList = readonly (readonly [node: string, value: boolean])[];

/** Texts by key, such as `prefix`. Rows of 1.0 have none. */
type MetaList = readonly (readonly [key: string, value: string])[];

/** Keyed by the account's id. The name is for lists. */
export interface PlayerRow {
  readonly name: string;
  readonly op: boolean;
  readonly grants: GrantList;
  readonly groups: readonly string[];
  readonly meta?: MetaList;
}

/** Keyed by the group's name. */
export interface GroupRow {
  readonly grants: GrantList;
  readonly parents: readonly string[];
  readonly meta?: MetaList;
}

/** A change to groups that cannot be made. Its message is fit to show to whoever asked for it. */
export class GroupError extends Error {
  override readonly name = "GroupError";
}

export const DEFAULT_GROUP = "default";
export const EMPTY_GROUP: GroupRow = { grants: [], parents: [] };

/** Reads the stored operators, grants and groups. */
export class GrantStore {
  constructor(
    readonly players: SharedTable<PlayerRow>,
    readonly groups: SharedTable<GroupRow>,
  ) {}

  get groupNames(): string[] {
    const stored = [...this.groups.entries()].map(([name]) => name);
    return [...new Set([DEFAULT_GROUP, ...stored])].sort();
  }

  group(name: string): GroupRow | null {
    return this.groups.get(name) ?? (name === DEFAULT_GROUP ? EMPTY_GROUP : null);
  }

  /** A player's own grants, then their groups, each before those it inherits from, then `default`. */
  layersOf(row: PlayerRow | undefined): Layer[] {
    const layers: Layer[] = [];
    if (row?.grants.length)
      layers[0] = [{ source: "player", holder: null, grants: new Map(row.grants) }];
    for (const [holder, level] of this.#levelsOf(row)) {
      const grants = new Map(this.group(holder)?.grants);
      if (grants.size > 0)
        layers[level] = [...(layers[level] ?? []), { source: "group", holder, grants }];
    }
    return layers.filter(Boolean);
  }

  /** In the order of `layersOf`. Between groups of one level, the higher `weight`, then the name. */
  meta(id: string, given: string): string | null {
    const read = (row: { meta?: MetaList } | null | undefined, key: string): string | undefined =>
      row?.meta?.find(([name]) => name === key)?.[1];
    const weight = (group: string): number => Number(read(this.group(group), "weight")) || 0;
    const [row, key] = [this.players.get(id), given.toLowerCase()];
    const [first] = [...this.#levelsOf(row)]
      .filter(([group]) => read(this.group(group), key) !== undefined)
      .sort(([a, x], [b, y]) => x - y || weight(b) - weight(a) || (a < b ? -1 : 1));
    return read(row, key) ?? (first && read(this.group(first[0]), key)) ?? null;
  }

  /** How far each of a player's groups is from them. */
  #levelsOf(row: PlayerRow | undefined): Map<string, number> {
    const levels = new Map<string, number>();
    const visit = (name: string, level: number, path: readonly string[]): void => {
      // Two servers can each add half of a cycle.
      if (path.includes(name) || (levels.get(name) ?? -1) >= level) return;
      levels.set(name, level);
      for (const parent of this.group(name)?.parents ?? [])
        visit(parent, level + 1, [...path, name]);
    };
    for (const name of row?.groups ?? []) visit(name, 1, []);
    visit(DEFAULT_GROUP, Math.max(0, ...levels.values()) + 1, []);
    return levels;
  }
}
