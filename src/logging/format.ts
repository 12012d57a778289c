import type { LogLevel } from "../common/logger.js";
import { COLORS, parseFormatting, stripColors, type StyledRun } from "../protocol/formatting.js";
import { SERVER_LOG_NAME, type LogEntry } from "./entry.js";

export type LogFormat = "text" | "json";

// Only an entry's first line starts at the margin, so no message can pass for another entry.
const CONTINUATION = "\n    ";

/** `[12:00:00 INFO] [Plugin] message`, without colours. */
export function formatText(entry: LogEntry, withDate = false): string {
  return `${stampOf(entry, withDate)} ${stripColors(bodyOf(entry))}`;
}

/** One line of JSON, with `time`, `level`, `name` and `message`. */
export function formatJson({ time, level, name, message }: LogEntry): string {
  return JSON.stringify({
    time: new Date(time).toISOString(),
    level,
    name,
    message: stripColors(message),
  });
}

/** One entry as a log file holds it. */
export function fileLine(entry: LogEntry, format: LogFormat): string {
  return `${format === "json" ? formatJson(entry) : formatText(entry, true)}\n`;
}

const LEVEL_STYLES: Readonly<Record<LogLevel, string>> = {
  debug: "90",
  info: "",
  warn: "33",
  error: "91",
};

// The terminal's own sixteen colours, in the order of the codes §0 to §f.
const ANSI_CODES = [30, 34, 32, 36, 31, 35, 33, 37, 90, 94, 92, 96, 91, 95, 93, 97];
const ANSI_COLORS = new Map<string, string>(COLORS.map(({ hex }, i) => [hex, `${ANSI_CODES[i]}`]));

/** Like `formatText`, with levels and `§` codes as a terminal's colours. */
export function formatColored(entry: LogEntry): string {
  const base = LEVEL_STYLES[entry.level];
  const body = parseFormatting(bodyOf(entry)).map((run) => paint(run.text, styleOf(run, base)));
  return `${paint(stampOf(entry, false), base || "90")} ${body.join("")}`;
}

function styleOf(run: StyledRun, base: string): string {
  const color = run.color ? (ANSI_COLORS.get(run.color) ?? trueColor(run.color)) : base;
  return [
    color,
    run.bold && "1",
    run.italic && "3",
    run.underlined && "4",
    run.strikethrough && "9",
  ]
    .filter(Boolean)
    .join(";");
}

function trueColor(hex: string): string {
  return `38;2;${Buffer.from(hex.slice(1), "hex").join(";")}`;
}

function paint(text: string, style: string): string {
  return style === "" ? text : `\x1b[${style}m${text}\x1b[0m`;
}

function bodyOf({ name, message }: LogEntry): string {
  return (name === SERVER_LOG_NAME ? "" : `[${name}] `) + message.replaceAll("\n", CONTINUATION);
}

function stampOf({ time, level }: LogEntry, withDate: boolean): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString();
  const date = withDate ? `${local.slice(0, 10)} ` : "";
  return `[${date}${local.slice(11, 19)} ${level.toUpperCase()}]`;
}
