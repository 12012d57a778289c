import { readFileSync, writeFileSync } from "node:fs";

export const HISTORY_SIZE = 200;

/** The lines typed in earlier runs, newest first. */
export function readHistory(file: string): string[] {
  try {
    return readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean).reverse();
  } catch {
    return [];
  }
}

/** Keeps `history` where only the server's user can read it, since a command may hold a secret. */
export function writeHistory(file: string, history: readonly string[]): void {
  try {
    writeFileSync(file, `${history.toReversed().join("\n")}\n`, { mode: 0o600 });
  } catch {
    // History is a convenience, and a read-only folder should not make every command complain.
  }
}
