/** Who holds a node that nobody has granted or denied: all, none, operators, the others, no player. */
export type PermissionDefault = "true" | "false" | "op" | "not_op" | "console";

/** What a plugin says of one of its nodes. */
export interface PermissionDefinition {
  readonly description?: string | null;
  /** `op` if left out. */
  readonly default?: PermissionDefault | boolean;
  /** Nodes that follow this one: a true child takes its value, and a false child the opposite. */
  readonly children?: Readonly<Record<string, boolean>>;
}

/** A declared node. */
export interface DeclaredPermission {
  /** The node, in lower case. */
  readonly name: string;
  readonly description: string;
  /** Who holds the node when no grant says anything of it. */
  readonly default: PermissionDefault;
  /** Nodes that follow this one: a true child takes its value, and a false child the opposite. */
  readonly children: ReadonlyMap<string, boolean>;
}

/** Whether a player holds a node, and what decided it. */
export interface PermissionDecision {
  /** Whether the player holds the node. */
  readonly value: boolean;
  /** What decided. `default` is the node's own default; the group `default` counts as a `group`. */
  readonly source: "attachment" | "player" | "group" | "default";
  /** The plugin of the attachment, or the group's name. Null for the other sources. */
  readonly holder: string | null;
  /** The node that is set or has the default: the one asked for, a parent of it, or a wildcard. */
  readonly node: string;
}
