import type { OfflinePlayer } from "../../api/player.js";
import type { SavedPart } from "../../api/player-feature.js";
import type { JsonValue } from "../../common/json.js";
import type { Logger } from "../../common/logger.js";
import { StorageUnavailableError } from "../errors.js";
import type { Saver } from "../saver.js";
import type { PlayerRecord, Visitor } from "./record.js";
import type { Records } from "./records.js";
import { PartSource } from "./sources.js";

/** Lends players' records to their logins. */
export class PlayerDataLoader {
  /** Gets a record that another server holds. Without other servers it is never needed. */
  takeOver: ((account: OfflinePlayer) => Promise<PlayerRecord>) | null = null;
  readonly #byName = new Map<string, PlayerRecord>();

  constructor(
    readonly records: Records,
    readonly saver: Saver,
    readonly logger: Logger,
    private readonly isHealthy: () => boolean,
  ) {}

  /**
   * Loads a player's data for a login, which must `release` it however it ends. `evict` is called if
   * the data has to go to another server: kick the player with that reason.
   */
  async load(account: OfflinePlayer, evict: (reason: string) => void): Promise<PlayerDataHandle> {
    if (!this.isHealthy()) {
      throw new StorageUnavailableError("The server's database is unavailable. Try again shortly.");
    }
    const record = (await (this.takeOver?.(account) ??
      this.records.acquire(account))) as PlayerRecord;
    try {
      while (record.lock) await record.lock;
      this.records.assertOwned(record);
    } catch (error) {
      this.records.unpin(record);
      throw error;
    }
    this.#forgetName(record);
    record.account = { id: account.id, name: account.name };
    this.#byName.set(account.name.toLowerCase(), record);
    const visit = new PlayerDataHandle(this, record, evict);
    record.visitors = [...record.visitors, visit];
    return visit;
  }

  /** Whether no other server holds the player's data now. */
  async isFree(account: OfflinePlayer): Promise<boolean> {
    const record = await this.records.acquire({ id: account.id, name: account.name });
    if (typeof record !== "string") this.records.unpin(record);
    return typeof record !== "string";
  }

  /** The record of a player who is on this server. */
  find(nameOrId: string): PlayerRecord | null {
    const id = this.#byName.get(nameOrId.toLowerCase())?.account.id ?? nameOrId;
    const record = this.records.get(id);
    return record && record.visitors.length > 0 ? record : null;
  }

  end(visit: PlayerDataHandle, record: PlayerRecord): void {
    record.visitors = record.visitors.filter((other) => other !== visit);
    if (record.visitors.length === 0) {
      for (const slot of record.slots) slot.detach();
      this.#forgetName(record);
    }
    this.records.unpin(record);
  }

  #forgetName(record: PlayerRecord): void {
    const key = record.account.name.toLowerCase();
    if (this.#byName.get(key) === record) this.#byName.delete(key);
  }
}

/** One login's hold on a player's data. Two logins of one account share the data. */
export class PlayerDataHandle implements Visitor {
  #attached: readonly PartSource[] = [];
  #released: Promise<void> | null = null;

  constructor(
    private readonly visits: PlayerDataLoader,
    private readonly record: PlayerRecord,
    readonly evict: (reason: string) => void,
  ) {}

  /** Notes that the player has joined, and says whether it is for the first time. */
  markJoined(): boolean {
    const slot = this.record.slot("first-join");
    if (slot.text !== null) return false;
    slot.store({ version: 1, text: String(Date.now()) });
    return true;
  }

  /** The latest state of a part, or undefined for a new player. */
  stored(name: string): JsonValue | undefined {
    const { text } = this.record.slot(name).current();
    return text === null ? undefined : (JSON.parse(text) as JsonValue);
  }

  /** Saves `part` under `name` whenever its revision has changed, until the release. */
  attach(name: string, part: SavedPart): void {
    const slot = this.record.slot(name);
    slot.detach();
    const source = new PartSource(part, (error) =>
      this.visits.logger.error(`Could not save the ${name} of ${this.record.account.name}:`, error),
    );
    slot.source = source;
    this.#attached = [...this.#attached, source];
  }

  /** Resolves once the player's changes are durable. Rejects if a value had to be left out. */
  async save(): Promise<void> {
    if (this.#released) return this.#released;
    this.visits.records.assertOwned(this.record);
    await this.visits.saver.flush();
    for (const { source } of this.record.slots) if (source?.fault) throw source.fault;
  }

  /**
   * Takes the player's final state now, and resolves once it is saved and another server may load
   * it. There is no need to wait for it or to catch it.
   */
  release(): Promise<void> {
    if (this.#released) return this.#released;
    for (const slot of this.record.slots) {
      if (this.#attached.some((source) => source === slot.source)) slot.detach();
    }
    this.visits.end(this, this.record);
    this.#released = this.flush();
    this.#released.catch(() => {});
    return this.#released;
  }

  /** Like `save`, but does not mind a value that had to be left out. */
  async flush(): Promise<void> {
    this.visits.records.assertOwned(this.record);
    await this.visits.saver.flush();
  }
}
