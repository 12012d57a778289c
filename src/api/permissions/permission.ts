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
  readonly default: PermissionDefault;
  readonly children: ReadonlyMap<string, boolean>;
}

/** Whether a player holds a node, and what decided it. */
export interface PermissionDecision {
  readonly value: boolean;
  readonly source: "attachment" | "player" | "group" | "default";
  /** The plugin of the attachment, or the group's name. Null for the other sources. */
  readonly holder: string | null;
  /** The node that is set or has the default: the one asked for, a parent of it, or a wildcard. */
  readonly node: string;
}
