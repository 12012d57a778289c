/** How serious a log line is. */
export type LogLevel = "debug" | "info" | "warn" | "error";

/** Writes to the server's log under one plugin's name. An `Error` among `details` shows its trace. */
export abstract class Logger {
  /** Writes one entry. `details` are formatted as `console.log` would, after the message. */
  abstract log(level: LogLevel, message: unknown, ...details: unknown[]): void;

  /** Detail for the author, hidden unless the owner sets the log level to `debug`. */
  debug(message: unknown, ...details: unknown[]): void {
    this.log("debug", message, ...details);
  }

  /** Something the owner may like to know. */
  info(message: unknown, ...details: unknown[]): void {
    this.log("info", message, ...details);
  }

  /** Something the owner should look at. */
  warn(message: unknown, ...details: unknown[]): void {
    this.log("warn", message, ...details);
  }

  /** Something that failed. */
  error(message: unknown, ...details: unknown[]): void {
    this.log("error", message, ...details);
  }
}
