import { StorageUnavailableError } from "./errors.js";
import { FORMAT } from "./schema.js";
import { ConflictError, type Sql, type Statement } from "./sql/sql.js";

const TAKEN =
  "This server has lost its claim on its players: it was silent for too long, or the database has gone back to before it started.";
const GONE_BACK =
  "The database has gone back to an older state, as after a failover or a restore: it lacks commits that it had confirmed.";

/** This server fell back to what is stored, so what it had not saved by then no longer counts. */
export class LeaseLostError extends StorageUnavailableError {
  constructor() {
    super("This server has lost its claim on its players' data, and fell back to its last save.");
  }
}

/** Counts the rows, among these keys, that are as this lease last saw them. */
export type Evidence = (keys: readonly string[], lease: string) => Statement;

/**
 * This run of the server's right to write: a row that every save checks. Deleting the row fences
 * the server off as a whole, so a snapshot is never saved for some of its players only.
 */
export class Lease {
  #losses = 0;
  #saves = 0;
  #held = false;
  /** Whether a commit has failed in a way that does not say if it happened. */
  #unsure = false;
  readonly #reliedOn = new Map<Evidence, Set<string>>();
  readonly #lossListeners: ((why: string) => void)[] = [];

  constructor(
    private readonly writer: Sql,
    /** A connection that waits neither for reads nor for a save that hangs. */
    private readonly heartbeat: Sql,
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

  onLoss(listener: (why: string) => void): void {
    this.#lossListeners.push(listener);
  }

  /** False if another run of a server has this name. */
  async take(): Promise<boolean> {
    const { heartbeat: sql, id } = this;
    await sql.query("DELETE FROM leases WHERE id LIKE ? AND id <> ?", `${this.run}/%`, id);
    await sql.query(
      `INSERT INTO leases VALUES (?, ?, 0, ${this.#expiry}, ${FORMAT}) ON CONFLICT DO NOTHING`,
      id,
      this.server,
    );
    this.#held = (await sql.query("SELECT id FROM leases WHERE id = ?", id)).length > 0;
    return this.#held;
  }

  async renew(): Promise<void> {
    const { id, saves } = this;
    const renewal = `UPDATE leases SET expires_at = ${this.#expiry} WHERE id = ? RETURNING saves`;
    const [row] = await this.heartbeat.query<{ saves: number }>(renewal, id);
    if (!row || row.saves < saves) this.lose(id, row ? GONE_BACK : TAKEN);
  }

  /**
   * Makes the next save fail if the database no longer has a row that the live data builds on. The
   * count of saves covers only what this server has committed itself.
   */
  relyOn(evidence: Evidence, key: string): void {
    this.#reliedOn.set(evidence, (this.#reliedOn.get(evidence) ?? new Set<string>()).add(key));
  }

  /**
   * Commits under the lease `id`. Saves are counted, so after a failure whose outcome is unknown
   * the call can be repeated, and takes effect once. One call at a time.
   */
  async commit(id: string, statements: readonly Statement[]): Promise<void> {
    if (id !== this.id) throw new LeaseLostError();
    if (!this.#held) throw new Error("This server has not got its lease back yet.");
    const relied = [...this.#reliedOn].map(([evidence, keys]) => ({ evidence, keys: [...keys] }));
    const checks = [
      {
        sql: `UPDATE leases SET saves = saves + 1, expires_at = ${this.#expiry} WHERE id = ? AND saves = ? RETURNING id`,
        params: [id, this.#saves],
        expect: [{ id }],
      },
      ...relied
        .filter(({ keys }) => keys.length > 0)
        .map(({ evidence, keys }) => ({ ...evidence(keys, id), expect: [{ count: keys.length }] })),
    ];
    try {
      await this.writer.transact([...checks, ...statements]);
      for (const { evidence, keys } of relied) {
        for (const key of keys) this.#reliedOn.get(evidence)?.delete(key);
      }
    } catch (error) {
      if (!(error instanceof ConflictError)) this.#unsure ||= id === this.id;
      if (!(error instanceof ConflictError && error.index < checks.length)) throw error;
      await this.#assertCommittedBefore(id);
    }
    if (id !== this.id) return;
    this.#saves++;
    this.#unsure = false;
  }

  /** Fences this server off, if `id` is still its lease. `why` is a sentence for the log. */
  lose(id: string, why: string): void {
    if (id !== this.id || !this.#held) return;
    this.#held = false;
    // What the listeners cause, such as the writes of quit handlers, still belongs to the old lease.
    for (const listener of this.#lossListeners) listener(why);
    this.#losses++;
    this.#saves = 0;
    this.#unsure = false;
    this.#reliedOn.clear();
  }

  async giveUp(): Promise<void> {
    this.#held = false;
    await this.heartbeat.query("DELETE FROM leases WHERE id = ?", this.id);
  }

  get #expiry(): string {
    return `${this.writer.dialect.now} + ${this.seconds}`;
  }

  /** A failed check is harmless only if the database is one save ahead, by an earlier try of this one. */
  async #assertCommittedBefore(id: string): Promise<void> {
    const count = "SELECT saves FROM leases WHERE id = ?";
    const [row] = await this.writer.query<{ saves: number }>(count, id);
    if (id === this.id && this.#unsure && row?.saves === this.#saves + 1) return;
    this.lose(id, row ? GONE_BACK : TAKEN);
    throw new LeaseLostError();
  }
}

/** What PostgreSQL calls the connections and the notification channel of a lease's run. */
export function applicationOf(lease: string): string {
  return `pailkit ${lease.split("/")[0]}`;
}
