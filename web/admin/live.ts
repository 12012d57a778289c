import { batch, signal } from "@preact/signals";
import {
  SAMPLES,
  type AdminEvent,
  type LogLine,
  type Sample,
  type AdminTables,
} from "../../src/gateways/web/admin/protocol";
import { LineHistory } from "../shared/line-history";
import { TimedList } from "../shared/timed-list";
import { events, post } from "./api";

const KEPT_LINES = 1000;
const RETRY_MS = 1500;
const TOAST_MS = 6000;

/** A line of the log, or of an answer to a command. */
export type ConsoleLine = Omit<LogLine, "level"> & {
  readonly key: number;
  readonly level: LogLine["level"] | "reply";
};

/** What the server has told one session. */
export class Live {
  readonly connected = signal(false);
  readonly tables = signal<AdminTables | null>(null);
  readonly samples = signal<readonly Sample[]>([]);
  readonly lines = signal<readonly ConsoleLine[]>([]);
  /** Answers, for the views that have no console. */
  readonly toasts = new TimedList<string>(3);
  readonly draft = signal("");
  readonly history = new LineHistory();
  #nextKey = 0;

  /** Keeps the state current, through lost connections, until `stop` is aborted. */
  async follow(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      try {
        for await (const arrived of events(stop)) batch(() => this.#apply(arrived));
      } catch {
        // Whatever ended the stream, the remedy is the same.
      }
      this.connected.value = false;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** Runs a console command. Its answer comes through the stream. */
  async run(line: string): Promise<void> {
    try {
      await post("command", { line });
    } catch (error) {
      this.#reply(Date.now(), `§c${(error as Error).message}`);
    }
  }

  #apply(arrived: AdminEvent[]): void {
    if (!this.connected.value) {
      // Each stream brings the recent past with it.
      this.samples.value = this.lines.value = [];
      this.connected.value = true;
    }
    for (const event of arrived) {
      if (event.type === "tables") this.tables.value = { ...this.tables.value!, ...event.tables };
      else if (event.type === "samples")
        this.samples.value = [...this.samples.value, ...event.samples].slice(-SAMPLES);
      else if (event.type === "log") this.#append(event.lines);
      else this.#reply(event.time, event.text);
    }
  }

  #reply(time: number, message: string): void {
    this.#append([{ time, level: "reply", plugin: null, message }]);
    this.toasts.add(message, TOAST_MS);
  }

  #append(lines: readonly Omit<ConsoleLine, "key">[]): void {
    this.lines.value = [
      ...this.lines.value,
      ...lines.map((line) => ({ ...line, key: this.#nextKey++ })),
    ].slice(-KEPT_LINES);
  }
}
