import { messageOf, SetupError } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import { withTimeLimit } from "../../common/time-limit.js";
import { applicationOf, type Lease } from "../lease.js";
import type { NotificationListener, Postgres } from "../sql/postgres.js";
import type { Statement } from "../sql/sql.js";

/** A notification holds 8000 bytes. */
const PIECE = 7800;
const UNSENT_MS = 200;
const PROBES = 3;

/** What every server listens to: changed rows of shared tables, and the `ChangeFeed`. */
export const TOPICS = { tables: "pailkit", players: "pailkit players" } as const;

type Envelope =
  /** A request without an id wants no reply. */
  | { readonly from: string; readonly id?: string; readonly request: unknown }
  | { readonly id: string; readonly reply: unknown };

/**
 * Requests between the servers on one database, carried by its notifications. They work whenever
 * saving does, with or without Redis, and on a connection that no read shares.
 */
export class Peers<Request> {
  onRequest: (request: Request) => unknown = () => null;
  onAnnouncement: (topic: string, payload: string) => void = () => {};
  readonly #waiting = new Map<string, (reply: unknown) => void>();
  #listener: NotificationListener | null = null;
  #pieces = "";
  #nextId = 0;

  constructor(
    private readonly postgres: Postgres,
    private readonly lease: Lease,
    private readonly logger: Logger,
  ) {}

  get listening(): boolean {
    return this.#listener !== null;
  }

  /** Listens, and refuses a connection that cannot hear what another one sends. */
  async start(): Promise<void> {
    await this.listen();
    let heard = 0;
    this.#waiting.set("probe", () => heard++);
    // A pooler may pass one on by chance.
    for (let sent = 0; sent < PROBES; sent++) {
      await this.postgres.transact([this.reply(this.lease.id, "probe", true)]);
      await this.#listener?.run({ sql: "SELECT 1" });
    }
    this.#waiting.delete("probe");
    if (heard === PROBES) return;
    throw new SetupError(
      "PostgreSQL's notifications do not reach this server, as with a pooler in transaction mode. Set pool_mode = session in PgBouncer, or connect to PostgreSQL directly.",
    );
  }

  /** Makes sure that all that was announced so far has been heard. False if it may not have been. */
  async catchUp(ms: number): Promise<boolean> {
    const listener = this.#listener;
    if (!listener) return false;
    try {
      // PostgreSQL sends a connection's notifications before it ends the reply to a query.
      await withTimeLimit(listener.run({ sql: "SELECT 1" }), ms, "A ping");
      return true;
    } catch {
      if (this.#listener === listener) this.close();
      return false;
    }
  }

  async listen(): Promise<void> {
    const inbox = applicationOf(this.lease.id);
    let listener: NotificationListener | null = null;
    listener = this.#listener = await this.postgres.listen(
      [inbox, ...Object.values(TOPICS)],
      (channel, payload) =>
        channel === inbox ? this.#hear(payload) : this.onAnnouncement(channel, payload),
      () => {
        if (this.#listener === listener) this.close();
      },
    );
  }

  /** Tells every server, when the transaction that it is part of commits. */
  announcement(topic: string, payloads: readonly string[]): Statement {
    return {
      sql: "SELECT pg_notify(?, payload) FROM json_array_elements_text(?) payload",
      params: [topic, JSON.stringify(payloads)],
    };
  }

  /** Gives that server what it `expect`s, when the transaction that it is part of commits. */
  reply(lease: string, id: string, reply: unknown): Statement {
    return this.#statement(lease, { id, reply });
  }

  /** The reply with this id, or null if none came within `ms`. */
  async expect<Reply>(id: string, ms: number): Promise<Reply | null> {
    let timer: NodeJS.Timeout | undefined;
    try {
      return (await new Promise<unknown>((resolve) => {
        this.#waiting.set(id, resolve);
        // After a long tick, timers run before a reply that has been waiting is read.
        timer = setTimeout(() => setImmediate(resolve, null), ms);
      })) as Reply | null;
    } finally {
      clearTimeout(timer);
      this.#waiting.delete(id);
    }
  }

  /** The reply of the server with that lease, or null if none came within `ms`. */
  ask<Reply>(lease: string, request: Request, ms: number): Promise<Reply | null> {
    const id = String(this.#nextId++);
    this.#send(lease, { from: this.lease.id, id, request });
    return this.expect(id, this.#listener ? ms : UNSENT_MS);
  }

  tell(lease: string, request: Request): void {
    this.#send(lease, { from: this.lease.id, request });
  }

  close(): void {
    const listener = this.#listener;
    this.#listener = null;
    this.#pieces = "";
    listener?.close();
  }

  // One transaction's notifications arrive together and in order, but equal ones are dropped, so
  // each piece starts with the number of pieces after it.
  #statement(lease: string, envelope: Envelope): Statement {
    const text = Buffer.from(JSON.stringify(envelope)).toString("base64");
    const count = Math.ceil(text.length / PIECE);
    const pieces = Array.from(
      { length: count },
      (_, i) => `${count - 1 - i}:${text.slice(i * PIECE, (i + 1) * PIECE)}`,
    );
    return this.announcement(applicationOf(lease), pieces);
  }

  #send(lease: string, envelope: Envelope): void {
    this.#listener?.run(this.#statement(lease, envelope)).catch(this.#noteFailure);
  }

  #hear(payload: string): void {
    this.#pieces += payload.slice(payload.indexOf(":") + 1);
    if (!payload.startsWith("0:")) return;
    const json = Buffer.from(this.#pieces, "base64").toString();
    this.#pieces = "";
    this.#answer(json).catch(this.#noteFailure);
  }

  async #answer(json: string): Promise<void> {
    const envelope = JSON.parse(json) as Envelope;
    if (!("request" in envelope)) return this.#waiting.get(envelope.id)?.(envelope.reply);
    const { from, id, request } = envelope;
    const reply = (await this.onRequest(request as Request)) ?? null;
    if (id !== undefined) this.#send(from, { id, reply });
  }

  /** The asker tries again when it gets no reply. */
  readonly #noteFailure = (error: unknown): void =>
    this.logger.debug(`Could not reach another server: ${messageOf(error)}`);
}
