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
import { normalizeGrant } from "./grants.js";
import type { Permissions } from "./permissions.js";

/** A server's permissions, bound to one plugin's scope. */
export class PluginPermissions extends PermissionManager {
  constructor(
    private readonly scope: Scope,
    private readonly service: Permissions,
  ) {
    super();
  }

  get declared(): DeclaredPermission[] {
    return this.service.registry.all;
  }

  get groups(): string[] {
    return this.service.store.groupNames;
  }

  get operators(): OfflinePlayer[] {
    const rows = [...this.service.store.players.entries()];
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
    const row = this.service.store.players.get(id);
    return { op: row?.op ?? false, grants: new Map(row?.grants), groups: [...(row?.groups ?? [])] };
  }

  getGroup(group: string): PermissionGroup | null {
    const name = group.toLowerCase();
    const row = this.service.store.group(name);
    return row && { name, grants: new Map(row.grants), parents: [...row.parents] };
  }

  getMeta({ id }: OfflinePlayer, key: string): string | null {
    return this.service.store.meta(id, key);
  }

  getOwnMeta(holder: OfflinePlayer | string): ReadonlyMap<string, string> {
    const { store } = this.service;
    const row =
      typeof holder === "string" ? store.group(holder.toLowerCase()) : store.players.get(holder.id);
    return new Map(row?.meta);
  }

  setMeta(player: OfflinePlayer, key: string, value: string | null): Promise<void> {
    return this.service.store.setMeta(player, key, value);
  }

  setGroupMeta(group: string, key: string, value: string | null): Promise<void> {
    return this.service.store.setGroupMeta(group, key, value);
  }

  setOp(player: OfflinePlayer, op: boolean): Promise<void> {
    return this.service.store.setOp(player, op);
  }

  setGrant(player: OfflinePlayer, node: string, value: boolean | null): Promise<void> {
    return this.service.store.setGrant(player, node, value);
  }

  setMember(player: OfflinePlayer, group: string, isMember: boolean): Promise<void> {
    return this.service.store.setMember(player, group, isMember);
  }

  createGroup(name: string): Promise<void> {
    return this.service.store.createGroup(name);
  }

  deleteGroup(name: string): Promise<void> {
    return this.service.store.deleteGroup(name);
  }

  setGroupGrant(group: string, node: string, value: boolean | null): Promise<void> {
    return this.service.store.setGroupGrant(group, node, value);
  }

  setParent(group: string, parent: string, inherits: boolean): Promise<void> {
    return this.service.store.setParent(group, parent, inherits);
  }
}
