import { closeSync, mkdirSync, openSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { finished } from "node:stream/promises";
import { createStream } from "rotating-file-stream";
import { messageOf } from "../common/errors.js";
import { makePrivate } from "../common/private-files.js";
import type { LogEntry } from "./entry.js";
import { fileLine } from "./format.js";
import type { Log } from "./log.js";

interface LogFileSettings {
  readonly format: "text" | "json";
  readonly file: string;
  readonly fileMegabytes: number;
  readonly files: number;
}

export interface LogFile {
  readonly path: string;
  /** Resolves once everything logged so far is written. */
  close(): Promise<void>;
}

// A disk that cannot keep up costs lines, not the server's memory.
const MOST_WAITING_BYTES = 16 * 1024 * 1024;
// It holds the addresses of players.
const PRIVATE = 0o600;

/**
 * Copies the log, from its recent entries on, to a file that rotates by size. Gives null if there is
 * to be none. A file that cannot be written is a warning: the server runs on without it.
 */
export function openLogFile(
  log: Log,
  directory: string,
  settings: LogFileSettings,
): LogFile | null {
  if (!settings.file) return null;
  const path = resolve(directory, settings.file);
  const warn = (error: unknown): void =>
    log.logger().warn(`The log is not being written to ${path}: ${messageOf(error)}`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    closeSync(openSync(path, "a", PRIVATE));
    if (statSync(path).isFile()) makePrivate(path);
  } catch (error) {
    warn(error);
    return null;
  }

  const name = basename(path);
  const kilobytes = Math.ceil(settings.fileMegabytes * 1024);
  const stream = createStream((index) => (index ? `${name}.${String(index)}` : name), {
    path: dirname(path),
    mode: PRIVATE,
    rotate: Math.max(1, settings.files),
    ...(kilobytes > 0 && { size: `${kilobytes}K` }),
  });
  let dropped = 0;
  const write = (entry: LogEntry): void => {
    if (stream.writableLength > MOST_WAITING_BYTES) dropped++;
    else stream.write(fileLine(entry, settings.format));
  };
  log.recent.forEach(write);
  const unsubscribe = log.subscribe(write);
  stream.on("drain", () => {
    if (dropped > 0) log.logger().warn(`The disk was too slow: ${name} lacks ${dropped} entries.`);
    dropped = 0;
  });
  stream.on("error", (error) => {
    unsubscribe();
    warn(error);
  });

  return {
    path,
    async close() {
      unsubscribe();
      // A failure has been logged by the listener above.
      await finished(stream.end()).catch(() => {});
    },
  };
}
