import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "../../common/logger.js";
import { abortEdit, wasCommitted } from "../edit-outcome.js";
import type { Evidence, Lease } from "../lease.js";
import { NOTHING, type PlayerRecord, type Slot, type Stored } from "../players/record.js";
import type { Records } from "../players/records.js";
import type { Save, Saver } from "../saver.js";
import type { PostgresThread } from "../sql/postgres-thread.js";
import type { Statement } from "../sql/sql.js";
import { Stall } from "../sql/stall.js";
import { unavailable } from "../sql/watched.js";

/** The part of `storage.stall-ms` that is left for showing the result. */
const SHOW_MS = 20;
/** After this share of a stall, a server stops waiting for the commit and aborts the edit. */
const ABORT_AFTER = 0.57;

/** Begins the time for which a server may stand still for an edit. */
export function beginStall({ stallMs }: ParticipantServices): Stall {
  return new Stall(stallMs - SHOW_MS);
}

export const PING: Statement = { sql: "SELECT 1" };

const COMMITTED: Evidence = (edits) => ({
  sql: "SELECT count(*) FROM edits WHERE committed = 1 AND id = ANY (string_to_array(?, ' '))",
  params: [edits.join(" ")],
});

/** One server's players, as an edit finds them. */
export interface Offer {
  readonly lease: string;
  /** The count of that lease's saves, once this data is stored. */
  readonly saves: number;
  /** `inUse` is the data version of the plugin that has the live object. */
  readonly players: readonly (Stored & { readonly id: string; readonly inUse?: number })[];
}

/** None while the edit is undecided. After a commit, one for each player. */
type OutcomeRow = Stored & { readonly committed: number; readonly id: string };

export interface ParticipantServices {
  readonly writer: PostgresThread;
  readonly saver: Saver;
  readonly records: Records;
  readonly lease: Lease;
  readonly logger: Logger;
  readonly stallMs: number;
}

/**
 * One server's share of an edit across servers, during which no other save of it runs. Call `offer`,
 * `save` and `settle` with no `await` in between. No plugin code can then run from the reading of the
 * data to the outcome, so the edit is shown once it is committed and nothing is ever taken back.
 */
export class Participant {
  readonly lease: string;
  /** Settles when the server is free again. */
  readonly over: Promise<unknown>;
  #finish!: (work: Promise<unknown> | null) => void;
  #offered: { readonly record: PlayerRecord; readonly slot: Slot; readonly before: Stored }[] = [];
  #saving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: ParticipantServices,
    private readonly edit: string,
    private readonly part: string,
    private readonly records: readonly PlayerRecord[],
    private readonly saveWith: Save,
  ) {
    this.lease = services.lease.id;
    this.over = new Promise((resolve) => (this.#finish = resolve));
  }

  /** Whether a plugin may hold the live data of one of the players. */
  get hasLiveData(): boolean {
    return this.records.some((record) => record.visitors.length > 0);
  }

  /** Whether the players' data is still as it was offered. */
  get isUnchanged(): boolean {
    return this.#offered.every(({ slot, before }) => slot.current().text === before.text);
  }

  /** Lets the server go on. It does nothing once `settle` has been called. */
  withdraw(): void {
    this.#finish(null);
  }

  offer(): Offer {
    this.#offered = this.records.map((record) => {
      const slot = record.slot(this.part);
      return { record, slot, before: slot.current() };
    });
    const players = this.#offered.map(({ record, slot, before }) => ({
      ...before,
      id: record.account.id,
      inUse: slot.source?.version,
    }));
    return { lease: this.lease, saves: this.services.lease.saves + 1, players };
  }

  /**
   * Starts a save of this instant, since the edit may build on unsaved changes. `statements` are
   * committed with it, or never.
   */
  save(statements: readonly Statement[]): void {
    this.#saving = this.saveWith([], statements);
    // `settle` awaits it.
    this.#saving.catch(() => {});
  }

  waitForSave(stall: Stall): void {
    this.services.writer.queryNow(PING, stall);
  }

  /**
   * Stands still until the edit is decided, and shows it if it was committed. With no `stall`, or
   * one that runs out, it learns the outcome while the server plays on. Gives whether it committed.
   */
  settle(stall: Stall | null, abortAfter = ABORT_AFTER): Promise<boolean> {
    const rows = stall && this.#learnNow(stall, stall.limitMs * abortAfter);
    const outcome = rows ? Promise.resolve(this.#show(rows)) : this.#learnLater();
    this.#finish(Promise.allSettled([outcome, this.#saving]));
    return outcome;
  }

  get #outcome(): Required<Pick<Statement, "sql" | "params">> {
    return {
      sql: `SELECT committed, player_id AS id, version, value AS text FROM edits LEFT JOIN player_data
        ON committed = 1 AND part = ? AND player_id = ANY (string_to_array(?, ' ')) WHERE edits.id = ?`,
      params: [this.part, this.records.map(({ account }) => account.id).join(" "), this.edit],
    };
  }

  #learnNow(stall: Stall, abortAfterMs: number): OutcomeRow[] | null {
    const { writer } = this.services;
    for (;;) {
      const rows = writer.queryNow<OutcomeRow>(this.#outcome, stall);
      if (rows?.length) return rows;
      if (stall.elapsedMs >= abortAfterMs) {
        const decided = writer.queryNow<OutcomeRow>(abortEdit(writer, this.edit), stall);
        if (decided?.[0]?.committed === 0) return decided;
      }
      if (!stall.wait(Math.min(1 + stall.elapsedMs / 10, 25))) return null;
    }
  }

  /** The players leave, since what they did meanwhile might not fit the outcome. */
  async #learnLater(): Promise<boolean> {
    const { saver, logger } = this.services;
    let unlock!: () => void;
    const lock = new Promise<void>((resolve) => (unlock = resolve));
    for (const record of this.records) record.lock = lock;
    try {
      for (const { account, visitors } of this.records) {
        if (visitors.length === 0) continue;
        logger.warn(
          `The database did not say in time whether an edit across servers was committed, so ${account.name} is disconnected. If this is frequent, bring PostgreSQL closer or raise storage.stall-ms.`,
        );
        for (const visitor of visitors) {
          visitor.evict("The server lost touch with its database. Please join again.");
        }
      }
      // The edit may have been committed even if the lease was lost afterwards.
      await this.#saving.catch((error: unknown) => {
        if (saver.abandoned) throw error;
      });
      return this.#show(await saver.interruptible(this.#askUntilAnswered()));
    } catch (error) {
      if (saver.abandoned) saver.keepUndecided(this.edit, !this.isUnchanged);
      throw error;
    } finally {
      for (const record of this.records) record.lock = null;
      unlock();
    }
  }

  async #askUntilAnswered(): Promise<OutcomeRow[]> {
    const { writer, saver } = this.services;
    const assertSameLease = saver.watchLease();
    for (;;) {
      try {
        if (!(await wasCommitted(writer, this.edit))) return [];
        return await writer.query<OutcomeRow>(this.#outcome.sql, ...this.#outcome.params);
      } catch (error) {
        if (saver.abandoned) throw unavailable(error);
        assertSameLease();
        await sleep(200);
      }
    }
  }

  #show(rows: readonly OutcomeRow[]): boolean {
    if (rows[0]?.committed !== 1) return false;
    const { lease } = this.services;
    if (lease.id !== this.lease) return true;
    lease.relyOn(COMMITTED, this.edit);
    for (const { record, slot, before } of this.#offered) {
      const after = rows.find(({ id }) => id === record.account.id) ?? NOTHING;
      if (slot.fits(before, after)) {
        slot.change(before, after);
        // The row is no longer the slot's last text, so a change back to that text must be saved too.
        slot.dirty = true;
      } else {
        // That change may be half of a trade, so only the whole server can take it back.
        lease.lose(
          this.lease,
          `A plugin changed a field of ${record.account.name}'s data that an edit across servers had changed, while its outcome was unknown.`,
        );
      }
    }
    return true;
  }
}
