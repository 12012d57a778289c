import type { CommandsServerMessage } from "../../protocol/commands.js";

/** One thing that could be typed next. */
export interface Suggestion {
  /** Replaces what was typed from `Completions.start` on. */
  readonly text: string;
  /** Shown beside the text by clients that can. */
  readonly tooltip?: string;
}

/** What could follow a partly typed command. */
export interface Completions {
  /** The index in the line, as it was given, from which a suggestion replaces the rest. */
  readonly start: number;
  readonly suggestions: readonly Suggestion[];
  /** The usage lines that fit what is typed so far. Absent until the command is known. */
  readonly usage?: readonly string[];
}

/** How a client that parses commands by itself should read an argument. */
export type ArgumentShape =
  | { readonly kind: "int" | "float"; readonly min?: number; readonly max?: number }
  | { readonly kind: "long"; readonly min?: bigint; readonly max?: bigint }
  | { readonly kind: "players" | "entities"; readonly single: boolean }
  | { readonly kind: "group"; readonly parts: readonly ArgumentShape[] }
  /** `word` ends at a space, `string` may be quoted, and `greedy` is the rest of the line. */
  | { readonly kind: "word" | "string" | "greedy" }
  | { readonly kind: "bool" | "uuid" | "id" | "json" | "position" | "block_position" }
  | { readonly kind: "item" | "block" };

/** A node of the commands that one player may run. Labels of one command share one `children`. */
export interface CommandTreeNode {
  /** A literal's text in lower case, or an argument's name. Siblings never share one. */
  readonly name: string;
  /** Null for a literal. */
  readonly shape: Exclude<ArgumentShape, { kind: "group" }> | null;
  /** Whether the client should ask the server to complete this argument. */
  readonly suggests: boolean;
  /** Whether a command may end here. */
  readonly executable: boolean;
  readonly children: readonly CommandTreeNode[];
  /** If set, what follows is the children of the node that is this many levels up. */
  readonly redirect?: number;
}

/** What a client is shown of commands. */
export type CommandsUpdate =
  | CommandsServerMessage
  /** The root's children, for a client that keeps its own tree. */
  | { readonly type: "command_tree"; readonly commands: readonly CommandTreeNode[] };

/** What a client wishes of commands, beside running one. */
export interface CommandsIntent {
  readonly type: "complete";
  readonly id: number | string;
  readonly line: string;
}
