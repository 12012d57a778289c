import { setTimeout as sleep } from "node:timers/promises";
import type { AccountDirectory } from "../../api/accounts.js";
import type { OfflinePlayer } from "../../api/player.js";
import type { PlayerRef } from "../../api/storage/player-data.js";
import { StorageUnavailableError, UnknownPlayerError } from "../errors.js";
import type { Saver } from "../saver.js";
import { combine } from "./combine.js";
import type { PlayerDataLoader } from "./loader.js";
import { parse, type PlayerRecord, type Stored } from "./record.js";
import type { Records } from "./records.js";

const GIVE_UP_MS = 60_000;

/** One `edit` call. */
export interface Edit {
  readonly part: string;
  /** Runs the plugin's callback on these players' data, and gives the data that it left. */
  compute(current: ReadonlyMap<string, Stored>): Map<string, Stored>;
  /** The same data at the plugin's version, with every default. */
  upgrade(stored: Stored): Stored;
  /** Called when the last computed change has been made. */
  applied(): void;
}

/** Where each player of an edit is: a record here, or the lease of another server. */
export type Holders = ReadonlyMap<OfflinePlayer, PlayerRecord | string>;

/** Changes players' data wherever it is. */
export class Editor {
  /** Tries an edit of players on other servers, and says whether it was made. */
  acrossServers: ((edit: Edit, holders: Holders) => Promise<boolean>) | null = null;
  /** The last edit to wait for each player, so that a server's edits keep their order. */
  readonly #queued = new Map<string, Promise<void>>();
  #lookups: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly accounts: AccountDirectory,
    private readonly records: Records,
    private readonly visits: PlayerDataLoader,
    private readonly saver: Saver,
  ) {}

  async find(player: PlayerRef): Promise<OfflinePlayer | null> {
    const key = keyOf(player);
    return this.visits.find(key)?.account ?? (await this.accounts.find(key));
  }

  /** `prepare` gets the players' ids. If they are all here, the change is made before this returns. */
  async edit(players: readonly PlayerRef[], prepare: (ids: string[]) => Edit): Promise<void> {
    const here = players.map((player) => this.visits.find(keyOf(player)));
    if (here.every((record): record is PlayerRecord => this.#isFree(record))) {
      this.#apply(prepare(here.map((record) => record.account.id)), here);
      return this.saver.flush();
    }
    const assertSameLease = this.saver.watchLease();
    const found = this.#lookups.then(() => Promise.all(players.map((one) => this.find(one))));
    this.#lookups = found.catch(() => {});
    const accounts = (await found).map((account, i) => {
      if (!account) throw new UnknownPlayerError(keyOf(players[i]!));
      return account;
    });
    const distinct = [...new Map(accounts.map((account) => [account.id, account])).values()];
    const prepared = prepare(accounts.map(({ id }) => id));
    const edit: Edit = {
      ...prepared,
      compute(current) {
        assertSameLease();
        return prepared.compute(current);
      },
    };
    const { saved } = await this.#inOrder(distinct, () => this.#editAnywhere(edit, distinct));
    await saved;
  }

  #isFree(record: PlayerRecord | null): boolean {
    return record !== null && !record.lock && !this.#queued.has(record.account.id);
  }

  async #inOrder<T>(accounts: readonly OfflinePlayer[], work: () => Promise<T>): Promise<T> {
    const earlier = accounts.flatMap(({ id }) => this.#queued.get(id) ?? []);
    let done!: () => void;
    const turn = new Promise<void>((resolve) => (done = resolve));
    for (const { id } of accounts) this.#queued.set(id, turn);
    try {
      await Promise.all(earlier);
      return await work();
    } finally {
      for (const { id } of accounts) if (this.#queued.get(id) === turn) this.#queued.delete(id);
      done();
    }
  }

  /** Resolves once the change is made, so that the next edit need not wait for the disk. */
  async #editAnywhere(
    edit: Edit,
    accounts: readonly OfflinePlayer[],
  ): Promise<{ saved?: Promise<void> }> {
    const deadline = performance.now() + GIVE_UP_MS;
    for (let attempt = 1; performance.now() < deadline; attempt++) {
      const holders = new Map<OfflinePlayer, PlayerRecord | string>();
      const here: PlayerRecord[] = [];
      try {
        for (const account of accounts) {
          const holder = await this.records.acquire(account);
          holders.set(account, holder);
          if (typeof holder !== "string") here.push(holder);
        }
        if (here.some((record) => record.wanted)) {
          // The player is on their way to another server.
        } else if (here.length < accounts.length) {
          if (await this.acrossServers?.(edit, holders)) return {};
        } else {
          await whenUnlocked(here, () => this.#apply(edit, here));
          return { saved: this.saver.flush() };
        }
      } finally {
        for (const record of here) this.records.unpin(record);
      }
      await sleep(Math.random() * Math.min(attempt * 10, 200));
    }
    throw new StorageUnavailableError(
      `The data of ${accounts.map(({ name }) => name).join(" and ")} stayed busy on another server, or the database is too slow for storage.stall-ms, so nothing was changed.`,
    );
  }

  #apply(edit: Edit, records: readonly PlayerRecord[]): void {
    for (const record of records) this.records.assertOwned(record);
    const slots = new Map(records.map((record) => [record.account.id, record.slot(edit.part)]));
    const before = new Map([...slots].map(([id, slot]) => [id, slot.current()]));
    const after = edit.compute(before);
    for (const [id, slot] of slots) {
      const live = slot.current();
      if (live.text === before.get(id)!.text) continue;
      // The callback has used of(), which also brings the data up to date.
      const [from, to, now] = [edit.upgrade(before.get(id)!), after.get(id)!, edit.upgrade(live)];
      const text = JSON.stringify(combine(parse(from), parse(to), parse(now)));
      before.set(id, live);
      after.set(id, { version: to.version, text });
    }
    for (const [id, slot] of slots) slot.change(before.get(id)!, after.get(id)!);
    edit.applied();
  }
}

/** Runs `work` at an instant when no edit across servers has any of the records. */
async function whenUnlocked<T>(records: readonly PlayerRecord[], work: () => T): Promise<T> {
  for (;;) {
    const lock = records.find((record) => record.lock)?.lock;
    if (!lock) return work();
    await lock;
  }
}

function keyOf(player: PlayerRef): string {
  const key: unknown = typeof player === "string" ? player : player?.id;
  if (typeof key === "string") return key;
  throw new TypeError(`Expected a player, a name or an id, but got ${String(player)}.`);
}
