import { setTimeout as sleep } from "node:timers/promises";
import type { OfflinePlayer } from "../../api/player.js";
import { wasCommitted } from "../edit-outcome.js";
import { whenUnlocked } from "../players/editor.js";
import type { PlayerRecord, Slot, Stored } from "../players/record.js";
import type { Records } from "../players/records.js";
import type { Saver } from "../saver.js";
import type { Sql } from "../sql/sql.js";

/** How long a server keeps its players for another's edit. Its saves may wait as long. */
export const EDIT_MS = 2500;

/** One player's data after an edit, and what to go back to if the edit is not committed. */
export interface Proposal {
  readonly after: Stored;
  readonly undo: Stored;
}

export type EditRequest =
  /** Keeps other edits off the players. The reply is their data, or null if one is not here. */
  | { type: "lock"; edit: string; part: string; accounts: readonly OfflinePlayer[] }
  /** Compares and swaps. The reply is a `Vote`. */
  | { type: "prepare"; edit: string; proposals: readonly Proposal[] }
  /** The edit is decided, or given up. The reply comes once the players are free again. */
  | { type: "end"; edit: string };

export type Vote = "ready" | "changed" | "older plugin";

interface Hold {
  readonly records: PlayerRecord[];
  readonly ended: Promise<void>;
  end(): void;
  over: boolean;
  /** What must finish before the players are free. */
  work: Promise<unknown>;
  freed?: Promise<void>;
  locked?: { slot: Slot; seen: Stored }[];
}

/**
 * One server's side of an edit that involves several. Plugins may change an online player at any
 * instant, so the new data goes live as soon as it has been compared. The server then saves nothing
 * until the database says whether the edit was committed, and takes the change back if it was not.
 */
export class EditHost {
  readonly #holds = new Map<string, Hold>();

  constructor(
    private readonly sql: Sql,
    private readonly saver: Saver,
    private readonly records: Records,
  ) {}

  async handle(request: EditRequest): Promise<unknown> {
    if (request.type === "lock") return this.#lock(request);
    const hold = this.#holds.get(request.edit);
    if (request.type === "prepare") return hold ? this.#prepare(hold, request) : "changed";
    hold?.end();
    return hold?.freed;
  }

  /** Whether an edit was committed. It waits for the database, until a stop or the lease's loss. */
  async outcome(edit: string): Promise<boolean> {
    const assertSameLease = this.saver.watchLease();
    for (;;) {
      try {
        return await wasCommitted(this.sql, edit);
      } catch (error) {
        if (this.saver.abandoned) throw error;
        assertSameLease();
        await sleep(200);
      }
    }
  }

  #lock({ edit, part, accounts }: EditRequest & { type: "lock" }): Promise<Stored[] | null> {
    let resolveEnded!: () => void;
    let unlock!: () => void;
    const lock = new Promise<void>((resolve) => (unlock = resolve));
    const timer = setTimeout(() => hold.end(), EDIT_MS);
    const hold: Hold = {
      records: [],
      ended: new Promise((resolve) => (resolveEnded = resolve)),
      end: () => {
        hold.over = true;
        resolveEnded();
      },
      over: false,
      work: Promise.resolve(),
    };
    this.#holds.set(edit, hold);

    const take = async (): Promise<Stored[] | null> => {
      for (const account of accounts) {
        const record = await this.records.acquire(account);
        if (typeof record === "string") return null;
        hold.records.push(record);
        if (record.wanted) return null;
      }
      return whenUnlocked(hold.records, () => {
        for (const record of hold.records) record.lock = lock;
        const slots = hold.records.map((record) => record.slot(part));
        hold.locked = slots.map((slot) => ({ slot, seen: slot.current() }));
        return hold.locked.map(({ seen }) => seen);
      });
    };
    const taken = take();
    hold.work = taken;
    hold.freed = hold.ended.then(async () => {
      await hold.work.catch(() => {});
      clearTimeout(timer);
      this.#holds.delete(edit);
      for (const record of hold.records) {
        if (record.lock === lock) record.lock = null;
        this.records.unpin(record);
      }
      unlock();
    });
    return taken;
  }

  #prepare(hold: Hold, { edit, proposals }: EditRequest & { type: "prepare" }): Promise<Vote> {
    const { locked } = hold;
    if (hold.over || !locked) return Promise.resolve("changed");
    return new Promise((vote, reject) => {
      hold.work = this.saver.inTurn(async (save) => {
        for (const record of hold.records) this.records.assertOwned(record);
        const parts = locked.map((one, i) => ({ ...one, ...proposals[i]! }));
        if (hold.over || parts.some(({ slot, seen }) => slot.current().text !== seen.text)) {
          return vote("changed");
        }
        if (parts.some(({ slot, after }) => slot.source && slot.source.version < after.version)) {
          return vote("older plugin");
        }
        // The edit may build on unsaved changes, so the state just before it is saved first.
        const saved = save();
        for (const { slot, seen, after } of parts) slot.change(seen, after);
        const takeBack = (): void => {
          for (const { slot, after, undo } of parts) slot.change(after, undo);
        };
        let committed: boolean;
        try {
          await saved;
          vote("ready");
          await hold.ended;
          committed = await this.saver.interruptible(this.outcome(edit));
        } catch (error) {
          if (this.saver.abandoned) this.saver.keepUndecided(edit, takeBack);
          else takeBack();
          throw error;
        }
        if (!committed) takeBack();
      });
      hold.work.catch(reject);
    });
  }
}
