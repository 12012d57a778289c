import {
  PermissionManager,
  type PermissionAttachment,
  type PermissionGroup,
  type PlayerGrants,
} from "../api/permissions/manager.js";
import type {
  DeclaredPermission,
  PermissionDecision,
  PermissionDefinition,
} from "../api/permissions/permission.js";
import type { OfflinePlayer, Player } from "../api/player.js";
import type { Scope } from "../common/scope.js";
import {
  DEFAULT_GROUP,
  EMPTY_GROUP,
  GroupError,
  type GrantStore,
  type GroupRow,
  type PlayerRow,
} from "./grants.js";
import type { Permissions } from "./permissions.js";
import { normalizeNode } from "./registry.js";

/** A server's permissions, bound to one plugin's scope. */
export class PluginPermissions extends PermissionManager {
  readonly #store: GrantStore;

  constructor(
    private readonly scope: Scope,
    private readonly service: Permissions,
  ) {
    super();
    this.#store = service.store;
  }

  get declared(): DeclaredPermission[] {
    return this.service.registry.all;
  }

  get groups(): string[] {
    return this.#store.groupNames;
  }

  get operators(): OfflinePlayer[] {
    const rows = [...this.#store.players.entries()];
    return rows.filter(([, row]) => row.op).map(([id, { name }]) => ({ id, name }));
  }

  declare(node: string, definition: PermissionDefinition = {}): void {
    this.service.declare(this.scope, { [node]: definition });
  }

  attach(player: Player, initial: Readonly<Record<string, boolean>> = {}): PermissionAttachment {
    const entries = Object.entries(initial);
    const grants = new Map(entries.map(([node, value]) => [normalizeGrant(node, value), value]));
    const holder = this.service.holderOf(player);
    const remove = holder?.lend(this.scope, grants) ?? ((): void => {});
    const changed = (): void => holder?.changed();
    return {
      set(node, value = true) {
        grants.set(normalizeGrant(node, value), value);
        changed();
      },
      unset(node) {
        if (grants.delete(node.toLowerCase())) changed();
      },
      remove,
    };
  }

  check(player: OfflinePlayer, node: string): PermissionDecision {
    return this.service.check(player.id, node);
  }

  getGrants({ id }: OfflinePlayer): PlayerGrants {
    const row = this.#store.players.get(id);
    return { op: row?.op ?? false, grants: new Map(row?.grants), groups: [...(row?.groups ?? [])] };
  }

  getGroup(group: string): PermissionGroup | null {
    const name = group.toLowerCase();
    const row = this.#store.group(name);
    return row && { name, grants: new Map(row.grants), parents: [...row.parents] };
  }

  getMeta({ id }: OfflinePlayer, key: string): string | null {
    return this.#store.meta(id, key);
  }

  getOwnMeta(holder: OfflinePlayer | string): ReadonlyMap<string, string> {
    const row =
      typeof holder === "string"
        ? this.#store.group(holder.toLowerCase())
        : this.#store.players.get(holder.id);
    return new Map(row?.meta);
  }

  async setMeta(player: OfflinePlayer, key: string, value: string | null): Promise<void> {
    const name = normalizeMeta(key, value);
    await this.#updatePlayer(player, ({ meta = [] }) => ({ meta: withPair(meta, name, value) }));
  }

  async setGroupMeta(group: string, key: string, value: string | null): Promise<void> {
    const name = normalizeMeta(key, value);
    await this.#updateGroup(group, ({ meta = [] }) => ({ meta: withPair(meta, name, value) }));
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
    if (this.#store.group(name)) throw new GroupError(`The group "${name}" already exists.`);
    await this.#store.groups.update(name, (row) => row ?? EMPTY_GROUP);
  }

  async deleteGroup(group: string): Promise<void> {
    const name = this.#existing(group);
    if (name === DEFAULT_GROUP) throw new GroupError("The default group cannot be deleted.");
    // Its members go first, or a later group of this name would inherit them after a crash.
    for (const [id, row] of [...this.#store.players.entries()]) {
      if (row.groups.includes(name)) await this.setMember({ id, name: row.name }, name, false);
    }
    for (const [child, row] of [...this.#store.groups.entries()]) {
      if (row.parents.includes(name)) await this.setParent(child, name, false);
    }
    await this.#store.groups.update(name, () => undefined);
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
      for (const parent of this.#store.group(name)?.parents ?? []) lineage.add(parent);
    return lineage;
  }

  #existing(group: string): string {
    const name = group.toLowerCase();
    if (!this.#store.group(name)) throw new GroupError(`There is no group named "${name}".`);
    return name;
  }

  #updateGroup(group: string, change: (row: GroupRow) => Partial<GroupRow>): Promise<void> {
    return this.#store.groups.update(this.#existing(group), (row = EMPTY_GROUP) => ({
      ...row,
      ...change(row),
    }));
  }

  #updatePlayer(
    { id, name }: OfflinePlayer,
    change: (row: PlayerRow) => Partial<PlayerRow>,
  ): Promise<void> {
    if (typeof id !== "string") throw new TypeError("Expected a player or an account, not a name.");
    return this.#store.players.update(
      id,
      (stored = { name, op: false, grants: [], groups: [] }) => {
        const row = { ...stored, ...change(stored), name };
        const size = row.grants.length + row.groups.length + (row.meta?.length ?? 0);
        return row.op || size > 0 ? row : undefined;
      },
    );
  }
}

/** Checks a grant, and returns its node in lower case. */
function normalizeGrant(node: string, value: boolean | null): string {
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
