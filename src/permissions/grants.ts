import type { OfflinePlayer } from "../api/player.js";
import type { SharedTable } from "../storage/contracts.js";
import { normalizeNode } from "./registry.js";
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

const DEFAULT_GROUP = "default";
const EMPTY_GROUP: GroupRow = { grants: [], parents: [] };

/** The stored operators, grants and groups. */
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

  async setMeta(player: OfflinePlayer, key: string, value: string | null): Promise<void> {
    const name = normalizeMeta(key, value);
    await this.#updatePlayer(player, ({ meta = [] }) => ({ meta: withPair(meta, name, value) }));
  }

  async setGroupMeta(group: string, key: string, value: string | null): Promise<void> {
    const name = normalizeMeta(key, value);
    await this.#updateGroup(group, ({ meta = [] }) => ({ meta: withPair(meta, name, value) }));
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

  async setOp(player: OfflinePlayer, op: boolean): Promise<void> {
    await this.#updatePlayer(player, () => ({ op }));
  }

  async setGrant(player: OfflinePlayer, node: string, value: boolean | null): Promise<void> {
    const name = normalizeGrant(node, value);
    await this.#updatePlayer(player, ({ grants }) => ({ grants: withPair(grants, name, value) }));
  }

  async setMember(player: OfflinePlayer, group: string, isMember: boolean): Promise<void> {
    const name = isMember ? this.#existing(group) : group.toLowerCase();
    if (name === DEFAULT_GROUP)
      throw new GroupError("Every player is always in the default group.");
    await this.#updatePlayer(player, ({ groups }) => ({ groups: toggled(groups, name, isMember) }));
  }

  async createGroup(group: string): Promise<void> {
    const name = group.toLowerCase();
    if (!/^[\p{L}\p{N}_-]{1,32}$/u.test(name)) {
      throw new GroupError("A group's name is 1 to 32 letters, digits, hyphens or underscores.");
    }
    if (this.group(name)) throw new GroupError(`The group "${name}" already exists.`);
    await this.groups.update(name, (row) => row ?? EMPTY_GROUP);
  }

  async deleteGroup(group: string): Promise<void> {
    const name = this.#existing(group);
    if (name === DEFAULT_GROUP) throw new GroupError("The default group cannot be deleted.");
    // Its members go first, or a later group of this name would inherit them after a crash.
    for (const [id, row] of [...this.players.entries()]) {
      if (row.groups.includes(name)) await this.setMember({ id, name: row.name }, name, false);
    }
    for (const [child, row] of [...this.groups.entries()]) {
      if (row.parents.includes(name)) await this.setParent(child, name, false);
    }
    await this.groups.update(name, () => undefined);
  }

  async setGroupGrant(group: string, node: string, value: boolean | null): Promise<void> {
    const name = normalizeGrant(node, value);
    await this.#updateGroup(group, ({ grants }) => ({ grants: withPair(grants, name, value) }));
  }

  async setParent(group: string, parent: string, inherits: boolean): Promise<void> {
    const name = inherits ? this.#existing(parent) : parent.toLowerCase();
    const child = this.#existing(group);
    if (inherits && this.#lineageOf(name).has(child)) {
      throw new GroupError(
        `"${child}" cannot inherit from "${name}": it would inherit from itself.`,
      );
    }
    await this.#updateGroup(group, ({ parents }) => ({
      parents: toggled(parents, name, inherits),
    }));
  }

  #lineageOf(group: string): Set<string> {
    const lineage = new Set([group]);
    for (const name of lineage)
      for (const parent of this.group(name)?.parents ?? []) lineage.add(parent);
    return lineage;
  }

  #existing(group: string): string {
    const name = group.toLowerCase();
    if (!this.group(name)) throw new GroupError(`There is no group named "${name}".`);
    return name;
  }

  #updateGroup(group: string, change: (row: GroupRow) => Partial<GroupRow>): Promise<void> {
    return this.groups.update(this.#existing(group), (row = EMPTY_GROUP) => ({
      ...row,
      ...change(row),
    }));
  }

  #updatePlayer(
    { id, name }: OfflinePlayer,
    change: (row: PlayerRow) => Partial<PlayerRow>,
  ): Promise<void> {
    if (typeof id !== "string") throw new TypeError("Expected a player or an account, not a name.");
    return this.players.update(id, (stored = { name, op: false, grants: [], groups: [] }) => {
      const row = { ...stored, ...change(stored), name };
      const size = row.grants.length + row.groups.length + (row.meta?.length ?? 0);
      return row.op || size > 0 ? row : undefined;
    });
  }
}

/** Checks a grant, and returns its node in lower case. */
export function normalizeGrant(node: string, value: boolean | null): string {
  if (value !== null && typeof value !== "boolean") {
    throw new TypeError(
      `The value of ${node} must be true or false, not ${JSON.stringify(value)}.`,
    );
  }
  return normalizeNode(node);
}

function normalizeMeta(key: string, value: string | null): string {
  if (typeof key !== "string" || !/^[\p{L}\p{N}_.-]{1,64}$/u.test(key)) {
    throw new GroupError("A meta key is 1 to 64 letters, digits, dots, hyphens or underscores.");
  }
  if (value !== null && typeof value !== "string") {
    throw new TypeError(`The value of ${key} must be a string or null, not a ${typeof value}.`);
  }
  return key.toLowerCase();
}

function withPair<T>(
  pairs: readonly (readonly [string, T])[],
  key: string,
  value: T | null,
): (readonly [string, T])[] {
  const others = pairs.filter(([name]) => name !== key);
  return value === null ? others : [...others, [key, value]];
}

function toggled(names: readonly string[], name: string, present: boolean): string[] {
  return [...names.filter((each) => each !== name), ...(present ? [name] : [])];
}
