import { messageOf } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import { withTimeLimit } from "../../common/time-limit.js";
import { applicationOf, type Lease } from "../lease.js";
import type { NotificationListener, Postgres } from "../sql/postgres.js";
import type { Sql, Statement } from "../sql/sql.js";

/** A notification holds 8000 bytes. */
const PIECE = 7800;
const EVERYONE = "pailkit";

type Envelope =
  | { readonly from: string; readonly id: number; readonly request: unknown }
  | { readonly id: number; readonly reply: unknown };

/**
 * Requests between the servers on one database, carried by its notifications. They work whenever
 * saving does, with or without Redis.
 */
export class Peers<Request> {
  onRequest: (request: Request) => Promise<unknown> = () => Promise.resolve(null);
  onAnnouncement: (payload: string) => void = () => {};
  readonly #waiting = new Map<number, (reply: unknown) => void>();
  #listener: NotificationListener | null = null;
  #pieces = "";
  #nextId = 0;

  constructor(
    private readonly postgres: Postgres,
    private readonly sql: Sql,
    private readonly lease: Lease,
    private readonly logger: Logger,
  ) {}

  get listening(): boolean {
    return this.#listener !== null;
  }

  /** Listens, or makes sure that it still does. True if it had stopped, and so may have missed some. */
  async check(ms: number): Promise<boolean> {
    if (this.#listener) {
      try {
        await withTimeLimit(this.#listener.ping(), ms, "A ping");
        return false;
      } catch {
        this.close();
      }
    }
    let listener: NotificationListener | null = null;
    listener = this.#listener = await this.postgres.listen(
      [EVERYONE, applicationOf(this.lease.id)],
      (channel, payload) =>
        channel === EVERYONE ? this.onAnnouncement(payload) : this.#hear(payload),
      () => {
        if (this.#listener === listener) this.close();
      },
    );
    return true;
  }

  /** Tells every server, when the transaction that it is part of commits. */
  announcement(payload: string): Statement {
    return { sql: "SELECT pg_notify(?, ?)", params: [EVERYONE, payload] };
  }

  /** The reply of the server with that lease, or null if none came within `ms`. */
  async ask<Reply>(lease: string, request: Request, ms: number): Promise<Reply | null> {
    const id = this.#nextId++;
    let timer: NodeJS.Timeout | undefined;
    const reply = new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      timer = setTimeout(resolve, ms, null);
    });
    try {
      await this.#send(lease, { from: this.lease.id, id, request });
      return (await reply) as Reply | null;
    } finally {
      clearTimeout(timer);
      this.#waiting.delete(id);
    }
  }

  close(): void {
    const listener = this.#listener;
    this.#listener = null;
    this.#pieces = "";
    listener?.close();
  }

  // One transaction's notifications arrive together and in order, but equal ones are dropped, so
  // each piece starts with the number of pieces after it.
  async #send(lease: string, envelope: Envelope): Promise<void> {
    const text = Buffer.from(JSON.stringify(envelope)).toString("base64");
    const count = Math.ceil(text.length / PIECE);
    const pieces = Array.from(
      { length: count },
      (_, i) => `${count - 1 - i}:${text.slice(i * PIECE, (i + 1) * PIECE)}`,
    );
    await this.sql.query(
      "SELECT pg_notify(?, piece) FROM unnest(string_to_array(?, ' ')) piece",
      applicationOf(lease),
      pieces.join(" "),
    );
  }

  #hear(payload: string): void {
    this.#pieces += payload.slice(payload.indexOf(":") + 1);
    if (!payload.startsWith("0:")) return;
    const json = Buffer.from(this.#pieces, "base64").toString();
    this.#pieces = "";
    // The asker tries again when it gets no reply.
    this.#answer(json).catch((error: unknown) =>
      this.logger.debug(`Could not answer another server: ${messageOf(error)}`),
    );
  }

  async #answer(json: string): Promise<void> {
    const envelope = JSON.parse(json) as Envelope;
    if (!("request" in envelope)) return this.#waiting.get(envelope.id)?.(envelope.reply);
    const reply = (await this.onRequest(envelope.request as Request)) ?? null;
    await this.#send(envelope.from, { id: envelope.id, reply });
  }
}
