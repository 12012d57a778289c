import type { OfflinePlayer, Player } from "../player.js";
import type { DeclaredPermission, PermissionDecision, PermissionDefinition } from "./permission.js";

/** Grants that one plugin lends one player. They outrank stored grants, and are never saved. */
export interface PermissionAttachment {
  /** Grants a node or a wildcard, or denies it with false. */
  set(node: string, value?: boolean): void;
  /** Says nothing of the node any more. */
  unset(node: string): void;
  /** Ends it now. It also ends when the player quits or the plugin is disabled. */
  remove(): void;
}

/** What is stored for one account. */
export interface PlayerGrants {
  readonly op: boolean;
  /** The account's own nodes and wildcards, without its groups'. False is a denial. */
  readonly grants: ReadonlyMap<string, boolean>;
  /** The groups they were added to. Everyone is also in `default`. */
  readonly groups: readonly string[];
}

/** What is stored for one group. */
export interface PermissionGroup {
  readonly name: string;
  /** Its own nodes and wildcards, with none inherited. False is a denial. */
  readonly grants: ReadonlyMap<string, boolean>;
  /** The groups that it inherits from. */
  readonly parents: readonly string[];
}

/**
 * Declares, grants and explains permissions. Nodes and groups ignore case. A method that returns a
 * promise changes stored state, which outlives the plugin: it has taken effect when the promise
 * resolves. One that is refused, for a group that does not exist say, rejects with a `GroupError`.
 */
export abstract class PermissionManager {
  /** Every declared node. */
  abstract readonly declared: readonly DeclaredPermission[];
  /** The names of the groups, `default` among them. */
  abstract readonly groups: readonly string[];
  /** The operators' accounts. */
  abstract readonly operators: readonly OfflinePlayer[];

  /** Declares a node as `plugin.yml` would, until the plugin is disabled. */
  abstract declare(node: string, definition?: PermissionDefinition): void;
  /** Lends an online player some grants. Of several attachments, the newest decides first. */
  abstract attach(player: Player, grants?: Readonly<Record<string, boolean>>): PermissionAttachment;
  /** Whether an account holds a node, and why. Unlike `hasPermission`, it is not cached. */
  abstract check(player: OfflinePlayer, node: string): PermissionDecision;
  /** What is stored for an account. */
  abstract getGrants(player: OfflinePlayer): PlayerGrants;
  /** What is stored for a group, or null if there is no such group. */
  abstract getGroup(name: string): PermissionGroup | null;
  /**
   * A text such as `prefix`, as it was written: the account's own, else that of its nearest group,
   * else null. Between groups that are equally near, the one with the higher meta `weight` wins.
   */
  abstract getMeta(player: OfflinePlayer, key: string): string | null;
  /** The meta that is set on an account, or on the group of this name, with none inherited. */
  abstract getOwnMeta(holder: OfflinePlayer | string): ReadonlyMap<string, string>;

  /** Makes an account an operator, or no longer one. */
  abstract setOp(player: OfflinePlayer, op: boolean): Promise<void>;
  /** Grants or denies an account a node or a wildcard. Null takes that back. */
  abstract setGrant(player: OfflinePlayer, node: string, value: boolean | null): Promise<void>;
  /** Adds an account to a group, or removes it. */
  abstract setMember(player: OfflinePlayer, group: string, isMember: boolean): Promise<void>;
  /** Makes an empty group. */
  abstract createGroup(name: string): Promise<void>;
  /** Deletes a group, and takes it from its members and the groups that inherit from it. */
  abstract deleteGroup(name: string): Promise<void>;
  /** Grants or denies a group a node or a wildcard. Null takes that back. */
  abstract setGroupGrant(group: string, node: string, value: boolean | null): Promise<void>;
  /** Makes a group inherit from another, or no longer. A cycle is refused. */
  abstract setParent(group: string, parent: string, inherits: boolean): Promise<void>;
  /** Sets an account's meta, which outranks its groups'. Null takes it back. Keys ignore case. */
  abstract setMeta(player: OfflinePlayer, key: string, value: string | null): Promise<void>;
  /** Sets a group's meta. Null takes it back. */
  abstract setGroupMeta(group: string, key: string, value: string | null): Promise<void>;
}
