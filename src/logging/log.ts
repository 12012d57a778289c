import { Logger, type LogLevel } from "../common/logger.js";
import { escapeControls, formatMessage, SERVER_LOG_NAME, type LogEntry } from "./entry.js";
import type { LogFormat } from "./format.js";
import { Repeats } from "./repeats.js";
import { trimTraces } from "./trace.js";

export type LogListener = (entry: LogEntry) => void;

const RANK: Readonly<Record<LogLevel, number>> = { debug: 0, info: 1, warn: 2, error: 3 };
const HISTORY = 500;
const HIDDEN = "[hidden]";
const URL_PASSWORD = /(:\/\/[^\s:/@]{0,200}:)[^\s/]{1,500}@/g;
// Hiding a very short secret would garble ordinary words, and show what the secret is.
const SHORTEST_SECRET = 8;

/** One server's log. It prints nothing itself: consoles, files and pages subscribe to it. */
export class Log {
  /** Entries below this level are dropped. */
  level: LogLevel = "info";
  format: LogFormat = "text";

  readonly #listeners = new Set<LogListener>();
  readonly #consoles = new Set<LogListener>();
  readonly #secrets = new Set<string>();
  readonly #history: LogEntry[] = [];
  readonly #repeats = new Repeats((summary) => this.#publish(summary));

  /** The latest entries, oldest first. */
  get recent(): readonly LogEntry[] {
    return this.#history.slice(-HISTORY);
  }

  /** A logger that writes under a plugin's name or, with none, as the server. */
  logger(name: string = SERVER_LOG_NAME): Logger {
    return new NamedLogger((level, message, details) => this.#write(level, name, message, details));
  }

  /** Tells `listener` every later entry. Returns a function that ends this. */
  subscribe(listener: LogListener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Like `subscribe`, for the owner's own console, which also gets `print` and `printSecret`. */
  attachConsole(listener: LogListener): () => void {
    this.#consoles.add(listener);
    return () => void this.#consoles.delete(listener);
  }

  /** Logs a line whatever the level: a command's answer, or the address that is listened on. */
  print(message: string, level: LogLevel = "info"): void {
    this.#publish(entryOf(level, SERVER_LOG_NAME, this.#redact(message)));
  }

  /** Like `print`, but not on the console: for the record of what was typed there. */
  record(message: string): void {
    this.#publish(entryOf("info", SERVER_LOG_NAME, this.#redact(message)), []);
  }

  /** Shows a token or a private link on the console alone: no file, subscriber or history has it. */
  printSecret(message: string): void {
    const entry = entryOf("info", SERVER_LOG_NAME, message);
    for (const listener of this.#consoles) listener(entry);
  }

  /** Blanks `secret` out of every later entry. A password in a URL is blanked without being asked. */
  hide(secret: string): void {
    if (secret.length >= SHORTEST_SECRET) this.#secrets.add(secret);
  }

  /** Writes the summaries that are still due. */
  close(): void {
    this.#repeats.close();
  }

  #write(level: LogLevel, name: string, message: unknown, details: unknown[]): void {
    if (RANK[level] < RANK[this.level]) return;
    const text = formatMessage(message, details);
    const entry = entryOf(
      level,
      name,
      this.#redact(this.level === "debug" ? text : trimTraces(text)),
    );
    if (RANK[level] < RANK.warn || this.#repeats.admit(entry)) this.#publish(entry);
  }

  #redact(text: string): string {
    for (const secret of this.#secrets) text = text.replaceAll(secret, HIDDEN);
    return text.replace(URL_PASSWORD, `$1${HIDDEN}@`);
  }

  #publish(entry: LogEntry, consoles: Iterable<LogListener> = this.#consoles): void {
    if (this.#history.push(entry) === 2 * HISTORY) this.#history.splice(0, HISTORY);
    for (const listener of consoles) listener(entry);
    for (const listener of this.#listeners) listener(entry);
  }
}

function entryOf(level: LogLevel, name: string, text: string): LogEntry {
  return { time: Date.now(), level, name, message: escapeControls(text) };
}

class NamedLogger extends Logger {
  readonly #write: (level: LogLevel, message: unknown, details: unknown[]) => void;

  constructor(write: (level: LogLevel, message: unknown, details: unknown[]) => void) {
    super();
    this.#write = write;
  }

  log(level: LogLevel, message: unknown, ...details: unknown[]): void {
    this.#write(level, message, details);
  }
}
