import type { ServerResponse } from "node:http";
import { SERVER_LOG_NAME, type LogEntry } from "../../../logging/entry.js";
import type { GatewayHost } from "../../../server/gateway.js";
import type { AdminSession } from "./logins.js";
import {
  SAMPLES,
  type AdminEvent,
  type AdminTables,
  type LogLine,
  type Sample,
} from "./protocol.js";
import { sampleOf, tablesOf } from "./readings.js";

const SAMPLE_MS = 1000;
const LONGEST_LINE = 8000;
/** A page that has stopped reading is dropped here. It comes back with a fresh stream. */
const BACKLOG_BYTES = 8 * 1024 * 1024;

/** Streams the log, the charts' samples and the tables to each open admin page, as lines of JSON. */
export class Feed {
  readonly #streams = new Map<ServerResponse, AdminSession>();
  readonly #samples: Sample[] = [];
  readonly #sentTables = new Map<string, string>();
  readonly #timer: NodeJS.Timeout;
  readonly #unsubscribe: () => void;

  constructor(private readonly host: GatewayHost) {
    this.#timer = setInterval(() => this.#sample(), SAMPLE_MS).unref();
    this.#unsubscribe = host.log.subscribe((entry) =>
      this.#send({ type: "log", lines: [lineOf(entry)] }),
    );
  }

  /** Streams until the page goes or its session ends. */
  attach(response: ServerResponse, session: AdminSession): void {
    this.refresh();
    response.writeHead(200, {
      "Content-Type": "application/x-ndjson",
      "Cache-Control": "no-store",
      // Keeps nginx from holding lines back.
      "X-Accel-Buffering": "no",
    });
    const end = (): void => {
      this.#streams.delete(response);
      session.ended.removeEventListener("abort", end);
      response.end();
    };
    session.ended.addEventListener("abort", end);
    response.on("close", end);
    this.#streams.set(response, session);
    response.write(encode({ type: "tables", tables: tablesOf(this.host) }));
    response.write(encode({ type: "samples", samples: this.#samples }));
    response.write(encode({ type: "log", lines: this.host.log.recent.map(lineOf) }));
  }

  reply(session: AdminSession, text: string): void {
    this.#send({ type: "reply", time: Date.now(), text }, session);
  }

  /** Sends the tables that have changed. With no page open it does no work. */
  refresh(): void {
    if (this.#streams.size === 0) return this.#sentTables.clear();
    const changed = Object.entries(tablesOf(this.host)).filter(([name, table]) => {
      const [before, now] = [this.#sentTables.get(name), JSON.stringify(table)];
      this.#sentTables.set(name, now);
      return now !== before;
    });
    if (changed.length > 0)
      this.#send({ type: "tables", tables: Object.fromEntries(changed) as Partial<AdminTables> });
  }

  close(): void {
    clearInterval(this.#timer);
    this.#unsubscribe();
  }

  #sample(): void {
    const sample = sampleOf(this.host);
    if (this.#samples.push(sample) > SAMPLES) this.#samples.shift();
    this.#send({ type: "samples", samples: [sample] });
    this.refresh();
  }

  #send(event: AdminEvent, only?: AdminSession): void {
    let line: string | undefined;
    for (const [response, session] of this.#streams) {
      if (only && session !== only) continue;
      if (response.writableLength > BACKLOG_BYTES) response.destroy();
      else response.write((line ??= encode(event)));
    }
  }
}

function encode(event: AdminEvent): string {
  return `${JSON.stringify(event)}\n`;
}

function lineOf({ time, level, name, message }: LogEntry): LogLine {
  const shown = message.length > LONGEST_LINE ? `${message.slice(0, LONGEST_LINE)}…` : message;
  return { time, level, plugin: name === SERVER_LOG_NAME ? null : name, message: shown };
}
