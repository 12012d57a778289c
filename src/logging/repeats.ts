import type { LogEntry } from "./entry.js";

const SHOWN_IN_FULL = 3;
const SUMMARY_MS = 10_000;
const MOST_TRACKED = 500;

interface Run {
  latest: LogEntry;
  shown: number;
  held: number;
}

/** Holds back an entry that keeps coming, and tells now and then how often it came. */
export class Repeats {
  readonly #runs = new Map<string, Run>();
  #timer: NodeJS.Timeout | null = null;

  constructor(private readonly write: (summary: LogEntry) => void) {}

  /** Whether `entry` is to be shown. */
  admit(entry: LogEntry): boolean {
    const key = keyOf(entry);
    const run = this.#runs.get(key);
    if (!run) {
      if (this.#runs.size < MOST_TRACKED) this.#runs.set(key, { latest: entry, shown: 1, held: 0 });
      this.#timer ??= setInterval(() => this.summarise(), SUMMARY_MS).unref();
      return true;
    }
    run.latest = entry;
    if (run.shown++ < SHOWN_IN_FULL) return true;
    run.held++;
    return false;
  }

  /** Writes a line for each entry that was held back, and forgets those that have stopped. */
  summarise(): void {
    for (const [key, run] of this.#runs) {
      if (run.held === 0) {
        this.#runs.delete(key);
        continue;
      }
      const times = run.held === 1 ? "1 more time" : `${run.held} more times`;
      const message = `Repeated ${times}: ${run.latest.message.split("\n", 1)[0]}`;
      run.held = 0;
      this.write({ ...run.latest, time: Date.now(), message });
    }
    if (this.#runs.size === 0) this.#stopTimer();
  }

  close(): void {
    this.summarise();
    this.#runs.clear();
    this.#stopTimer();
  }

  #stopTimer(): void {
    if (this.#timer) clearInterval(this.#timer);
    this.#timer = null;
  }
}

/** Errors thrown from one place are the same error, even if a number in their text changes. */
function keyOf({ name, message }: LogEntry): string {
  const trace = message.indexOf("\n    at ");
  if (trace < 0) return `${name} ${message}`;
  return `${name} ${message.slice(0, trace).replace(/\d+/g, "0")}${message.slice(trace)}`;
}
