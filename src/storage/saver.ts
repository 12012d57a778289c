import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../common/errors.js";
import type { Logger } from "../common/logger.js";
import { StorageUnavailableError } from "./errors.js";
import { LeaseLostError, type Lease } from "./lease.js";
import { ConflictError, type Statement } from "./sql/sql.js";
import type { Unsaved } from "./unsaved-file.js";

const SAVE_EVERY_MS = 2000;
const LONGEST_RETRY_MS = 1000;
const REMIND_EVERY_MS = 30_000;
const LAST_TRY_MS = 5000;
/** After a snapshot, the main thread gets this many times as long for everything else. */
const REST_FACTOR = 9;
const STOPPED = "The server stopped before the database came back.";

/** What has changed in one part of the server since its last snapshot. */
export interface Changes {
  readonly statements: readonly Statement[];
  /** Called once they are durable, or with the reason why they never will be. */
  settled(error: Error | null): void;
}

export interface ChangeSource {
  takeChanges(): Changes;
}

/**
 * Takes a snapshot before it returns, and saves it. `extra` is committed with it, and so is `once`
 * if the first try works. False if one of their expectations did not hold.
 */
export type Save = (extra?: readonly Statement[], once?: readonly Statement[]) => Promise<boolean>;

/**
 * Writes every change in the order of its snapshot. A save is one transaction over everything that
 * had changed at one instant, and it is retried until it succeeds.
 */
export class Saver {
  /** The saves that `close` left unwritten. */
  #unsaved: Unsaved | null = null;
  /** Stops the wait that `interruptible` has under way. */
  #interrupt: (error: Error) => void = () => {};
  readonly #sources: ChangeSource[] = [];
  readonly #timer = setInterval(() => this.request(), SAVE_EVERY_MS).unref();
  #tail: Promise<unknown> = Promise.resolve();
  /** The save that has not taken its snapshot yet, which any number of callers can share. */
  #next: { lease: string; done: Promise<void> } | null = null;
  #turns = 0;
  #restUntil = 0;
  #failedAt: number | null = null;
  #abandoned = false;

  constructor(
    private readonly lease: Lease,
    private readonly logger: Logger,
  ) {}

  get failing(): boolean {
    return this.#failedAt !== null;
  }

  get abandoned(): boolean {
    return this.#abandoned;
  }

  get busy(): boolean {
    return this.#turns > 0;
  }

  add(source: ChangeSource): void {
    this.#sources.push(source);
  }

  /** Resolves once everything that has changed so far is durable. */
  flush(): Promise<void> {
    if (this.#next?.lease === this.lease.id) return this.#next.done;
    const done: Promise<void> = this.inTurn(async (save) => {
      if (this.#next?.done === done) this.#next = null;
      await save();
    });
    this.#next = { lease: this.lease.id, done };
    return done;
  }

  /** Starts a save. Its failure has been logged by the time it is given up. */
  request(): void {
    this.flush().catch(() => {});
  }

  /** Saves `statements` along with a snapshot. False if one of their expectations did not hold. */
  commit(statements: readonly Statement[]): Promise<boolean> {
    return this.inTurn((save) => save(statements));
  }

  /** Runs `work` while no other save can. */
  inTurn<T>(work: (save: Save) => Promise<T>): Promise<T> {
    const lease = this.lease.id;
    const assertSameLease = this.watchLease();
    const turn = this.#tail.then(async () => {
      const rest = this.#restUntil - performance.now();
      if (rest > 0) await sleep(rest);
      assertSameLease();
      return work((extra = [], once = []) => this.#save(lease, extra, once));
    });
    this.#turns++;
    this.#tail = turn.catch(() => {}).then(() => this.#turns--);
    return turn;
  }

  /**
   * Gives a check that throws once the present lease is lost. Work that began before then may be the
   * second half of something whose first half was discarded, so it must not go on under a new lease.
   */
  watchLease(): () => void {
    const { id } = this.lease;
    return () => {
      if (id !== this.lease.id) throw new LeaseLostError();
    };
  }

  /** Waits for the database in a turn, but no longer than a stop does. */
  interruptible<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      answer.then(resolve, reject);
    });
  }

  /**
   * For a turn that a stop ends before the outcome of an edit is known. If the edited data has changed
   * since, the last snapshot is kept for the next start only in case the edit was not committed.
   */
  keepUndecided(edit: string, changedSince: boolean): void {
    if (!changedSince) return;
    const snapshot = this.#sources.flatMap((source) => {
      const changes = source.takeChanges();
      changes.settled(new StorageUnavailableError(STOPPED));
      return changes.statements;
    });
    this.#unsaved ??= { lease: this.lease.id, saves: this.lease.saves, batches: [] };
    this.#unsaved.undecided ??= { edit, undo: snapshot };
  }

  /** Saves once more without retrying, and gives what could not be saved. */
  async close(): Promise<Unsaved | null> {
    clearInterval(this.#timer);
    this.#abandoned = true;
    this.request();
    const impatience = setInterval(
      () => this.#interrupt(new Error("The database does not answer.")),
      LAST_TRY_MS,
    );
    await this.#tail;
    clearInterval(impatience);
    return this.#unsaved;
  }

  async #save(
    lease: string,
    extra: readonly Statement[],
    once: readonly Statement[],
  ): Promise<boolean> {
    const started = performance.now();
    const changes = this.#sources.map((source) => source.takeChanges());
    const took = performance.now() - started;
    if (took > 1) this.#restUntil = performance.now() + Math.min(took * REST_FACTOR, 100);

    const snapshot = changes.flatMap(({ statements }) => statements);
    try {
      const committed = await this.#write(lease, snapshot, extra, once).then(
        () => true,
        (error: unknown) => {
          if (!(error instanceof ConflictError)) throw error;
          return this.#write(lease, snapshot).then(() => false);
        },
      );
      for (const change of changes) change.settled(null);
      return committed;
    } catch (error) {
      for (const change of changes) change.settled(error as Error);
      throw error;
    }
  }

  async #write(
    lease: string,
    snapshot: Statement[],
    extra: readonly Statement[] = [],
    once: readonly Statement[] = [],
  ): Promise<void> {
    let statements = [...snapshot, ...extra, ...once];
    const { saves } = this.lease;
    if (statements.length === 0 && !this.#unsaved) return;
    for (let wait = 50; !this.#unsaved; wait = Math.min(wait * 2, LONGEST_RETRY_MS)) {
      try {
        await this.interruptible(this.lease.commit(lease, statements));
        return this.#recover();
      } catch (error) {
        if (error instanceof ConflictError || error instanceof LeaseLostError) {
          this.#recover();
          throw error;
        }
        this.#fail(error);
      }
      if (this.#abandoned) break;
      statements = [...snapshot, ...extra];
      await sleep(wait);
    }
    this.#keep(lease, saves, snapshot);
    throw new StorageUnavailableError(STOPPED);
  }

  #keep(lease: string, saves: number, snapshot: Statement[]): void {
    const unsaved = (this.#unsaved ??= { lease, saves, batches: [] });
    // A later snapshot builds on one that may never be saved.
    if (!unsaved.undecided) unsaved.batches.push(snapshot);
  }

  #fail(error: unknown): void {
    if (this.#failedAt !== null && performance.now() - this.#failedAt < REMIND_EVERY_MS) return;
    this.#failedAt = performance.now();
    this.logger.error(`Saving failed, so the changes are kept and retried. ${messageOf(error)}`);
  }

  #recover(): void {
    if (this.#failedAt !== null) this.logger.info("Saving works again.");
    this.#failedAt = null;
  }
}
