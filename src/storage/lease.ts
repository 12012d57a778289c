import { StorageUnavailableError } from "./errors.js";
import { FORMAT } from "./schema.js";
import { ConflictError, type Sql, type Statement } from "./sql/sql.js";

/** Other servers took this one for dead, so what it had not saved by then no longer counts. */
export class LeaseLostError extends StorageUnavailableError {
  constructor() {
    super("This server was silent for so long that the others took over its players' data.");
  }
}

/**
 * This run of the server's right to write: a row that every save checks. Deleting the row fences
 * the server off as a whole, so a snapshot is never saved for some of its players only.
 */
export class Lease {
  #losses = 0;
  #saves = 0;
  #held = false;
  readonly #lossListeners: (() => void)[] = [];

  constructor(
    private readonly sql: Sql,
    private readonly run: string,
    readonly server: string,
    readonly seconds: number,
  ) {}

  /** Changes when the lease is lost. */
  get id(): string {
    return `${this.run}/${this.#losses}`;
  }

  get saves(): number {
    return this.#saves;
  }

  get held(): boolean {
    return this.#held;
  }

  onLoss(listener: () => void): void {
    this.#lossListeners.push(listener);
  }

  /** False if another run of a server has this name. */
  async take(): Promise<boolean> {
    await this.sql.query(
      `INSERT INTO leases VALUES (?, ?, 0, ${this.#expiry}, ${FORMAT}) ON CONFLICT DO NOTHING`,
      this.id,
      this.server,
    );
    this.#held = (await this.sql.query("SELECT id FROM leases WHERE id = ?", this.id)).length > 0;
    return this.#held;
  }

  async renew(): Promise<void> {
    const id = this.id;
    const renewal = `UPDATE leases SET expires_at = ${this.#expiry} WHERE id = ? RETURNING id`;
    if ((await this.sql.query(renewal, id)).length === 0) this.#lose(id);
  }

  /**
   * Commits under the lease `id`. Saves are counted, so after a failure whose outcome is unknown
   * the call can be repeated, and takes effect once. One call at a time.
   */
  async commit(id: string, statements: readonly Statement[]): Promise<void> {
    if (id !== this.id) throw new LeaseLostError();
    if (!this.#held) throw new Error("This server has not got its lease back yet.");
    const fence = {
      sql: `UPDATE leases SET saves = saves + 1, expires_at = ${this.#expiry} WHERE id = ? AND saves = ? RETURNING id`,
      params: [id, this.#saves],
      expect: [{ id }],
    };
    try {
      await this.sql.transact([fence, ...statements]);
    } catch (error) {
      if (!(error instanceof ConflictError && error.index === 0)) throw error;
      if ((await this.sql.query("SELECT id FROM leases WHERE id = ?", id)).length === 0) {
        this.#lose(id);
        throw new LeaseLostError();
      }
    }
    if (id === this.id) this.#saves++;
  }

  async giveUp(): Promise<void> {
    this.#held = false;
    await this.sql.query("DELETE FROM leases WHERE id = ?", this.id);
  }

  get #expiry(): string {
    return `${this.sql.dialect.now} + ${this.seconds}`;
  }

  #lose(id: string): void {
    if (id !== this.id || !this.#held) return;
    this.#held = false;
    // What the listeners cause, such as the writes of quit handlers, still belongs to the old lease.
    for (const listener of this.#lossListeners) listener();
    this.#losses++;
    this.#saves = 0;
  }
}

/** What PostgreSQL calls the connections and the notification channel of a lease's run. */
export function applicationOf(lease: string): string {
  return `pailkit ${lease.split("/")[0]}`;
}
