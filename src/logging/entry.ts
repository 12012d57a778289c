import { formatWithOptions, types } from "node:util";
import type { LogLevel } from "../common/logger.js";

/** One record of the log. */
export interface LogEntry {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly level: LogLevel;
  /** The plugin that wrote it, or `SERVER_LOG_NAME`. */
  readonly name: string;
  /** It may hold `§` codes, tabs and line feeds, but no other control character. */
  readonly message: string;
}

/** The name that the server's own entries carry. Text formats leave it out. */
export const SERVER_LOG_NAME = "Server";

// What could move a terminal's cursor, start a line, or reverse the direction of text.
const UNSAFE = /[^\P{Cc}\n\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out control characters, as `\u001b`, so that they are seen and not obeyed. */
export function escapeControls(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(UNSAFE, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** Joins a logger's arguments as `console.log` would. It never throws. */
export function formatMessage(message: unknown, details: readonly unknown[]): string {
  if (typeof message === "string" && details.length === 0) return message;
  try {
    // A `%c` that a player typed into the message must not swallow the error after it.
    return details.some(isError)
      ? formatWithOptions({}, typeof message === "string" ? "%s" : "%O", message, ...details)
      : formatWithOptions({}, message, ...details);
  } catch {
    return `${typeof message === "string" ? `${message} ` : ""}[a value that throws when it is read]`;
  }
}
