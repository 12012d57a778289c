import type { OfflinePlayer } from "../api/player.js";
import type { SharedTable } from "../storage/contracts.js";
import { normalizeNode } from "./registry.js";
import type { Layer } from "./resolve.js";

/** Pairs, not an object, so that any text can be a node. */
type GrantList = readonly (readonly [node: string, value: boolean])[];

/** Keyed by the account's id. The name is for lists. */
export interface PlayerRow {
  readonly name: string;
  readonly op: boolean;
  readonly grants: GrantList;
  readonly groups: readonly string[];
}

/** Keyed by the group's name. */
export interface GroupRow {
  readonly grants: GrantList;
  readonly parents: readonly string[];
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

    const layers: Layer[] = [];
    if (row?.grants.length)
      layers[0] = [{ source: "player", holder: null, grants: new Map(row.grants) }];
    for (const [holder, level] of levels) {
      const grants = new Map(this.group(holder)?.grants);
      if (grants.size > 0)
        layers[level] = [...(layers[level] ?? []), { source: "group", holder, grants }];
    }
    return layers.filter(Boolean);
  }

  async setOp(player: OfflinePlayer, op: boolean): Promise<void> {
    await this.#updatePlayer(player, () => ({ op }));
  }

  async setGrant(player: OfflinePlayer, node: string, value: boolean | null): Promise<void> {
    const name = normalizeGrant(node, value);
    await this.#updatePlayer(player, ({ grants }) => ({ grants: withGrant(grants, name, value) }));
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
    await this.#updateGroup(group, ({ grants }) => ({ grants: withGrant(grants, name, value) }));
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
      return row.op || row.grants.length > 0 || row.groups.length > 0 ? row : undefined;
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

function withGrant(grants: GrantList, node: string, value: boolean | null): GrantList {
  const others = grants.filter(([name]) => name !== node);
  return value === null ? others : [...others, [node, value]];
}

function toggled(names: readonly string[], name: string, present: boolean): string[] {
  return [...names.filter((each) => each !== name), ...(present ? [name] : [])];
}
