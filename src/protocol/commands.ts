/** The answer to a `complete` message, with its `id`. */
export type CommandsServerMessage = {
  readonly type: "completions";
  readonly id: number | string;
  /** The index in the line, as it was sent, from which a suggestion replaces the rest. */
  readonly start: number;
  readonly suggestions: readonly { readonly text: string; readonly tooltip?: string }[];
  /** The usage lines that fit what is typed so far. Absent until the command is known. */
  readonly usage?: readonly string[];
};
