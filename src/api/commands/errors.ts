/**
 * Throw it from an executor or an argument type to tell the sender why the command cannot be done.
 * The message is shown in red, and nothing is logged.
 */
export class CommandError extends Error {
  override readonly name = "CommandError";
}

/** The text is not of the argument's type. The message comes from what the type expects. */
export class Mismatch extends CommandError {}

/** The text is well formed, but the sender lacks the permission to use it. */
export class Forbidden extends CommandError {
  constructor(
    message: string,
    readonly permission: string,
  ) {
    super(message);
  }
}

/** Typed text in quotes for a message, cut short if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${[...text.slice(0, 80)].slice(0, 40).join("")}…` : text}"`;
}
