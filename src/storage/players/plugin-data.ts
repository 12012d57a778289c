import { checkOptions } from "../../api/check-options.js";
import type { Player } from "../../api/player.js";
import type {
  PlayerData,
  PlayerRef,
  Ranked,
  RankField,
  TopOptions,
} from "../../api/storage/player-data.js";
import { setOwn } from "../../common/json.js";
import type { Scope } from "../../common/scope.js";
import type { Run } from "../operations.js";
import type { Saver } from "../saver.js";
import type { Sql } from "../sql/sql.js";
import type { ChangeFeed } from "./change-feed.js";
import type { DataType } from "./data-type.js";
import type { Edit, Editor } from "./editor.js";
import { Leaderboard } from "./leaderboard.js";
import { own } from "./patch.js";
import { NOTHING, type PlayerRecord, type Stored } from "./record.js";
import type { Records } from "./records.js";
import { DataSource } from "./sources.js";

export interface PlayerServices {
  readonly sql: Sql;
  readonly saver: Saver;
  readonly records: Records;
  readonly editor: Editor;
  readonly feed: ChangeFeed;
}

/** One run of a plugin's use of one data class. The JSON underneath outlives it. */
export class PluginData<T extends object> implements PlayerData<T> {
  /**
   * While the plugin is being enabled, the data that it has taken to a newer version. If enabling
   * fails that is put back, since the plugin's old version may return and could not read it.
   */
  #upgraded: Map<PlayerRecord, Stored> | null;
  readonly #leaderboards = new Map<string, Leaderboard<T>>();

  constructor(
    readonly type: DataType<T>,
    private readonly scope: Scope,
    private readonly services: PlayerServices,
    private readonly run: Run,
    enabling: boolean,
  ) {
    this.#upgraded = enabling && type.version > 1 ? new Map() : null;
    scope.add(() => this.#dispose());
  }

  of(player: Player): T {
    const record = this.services.records.get(player?.id);
    if (record && record.visitors.length > 0) return this.#live(record);
    this.scope.assertOpen();
    throw new Error(
      typeof player?.id === "string"
        ? `${player.name} is not on this server. Use edit() or get() for a player who may be offline.`
        : "of() takes a Player. Use edit() or get() with a name or an id.",
    );
  }

  get(player: PlayerRef): Promise<Readonly<T> | null> {
    return this.run(async () => {
      const { editor, records, sql } = this.services;
      const account = await editor.find(player);
      if (!account) return null;
      const loaded = records.get(account.id)?.slot(this.type.part).current();
      if (loaded) return this.type.revive(loaded);
      const [stored] = await sql.query<Stored>(
        "SELECT version, value AS text FROM player_data WHERE player_id = ? AND part = ?",
        account.id,
        this.type.part,
      );
      return this.type.revive(stored ?? NOTHING);
    });
  }

  edit<R>(players: PlayerRef | readonly PlayerRef[], change: (...data: T[]) => R): Promise<R> {
    return this.run(async () => {
      let result!: R;
      await this.services.editor.edit([players].flat(), (ids) =>
        this.#prepare(ids, (drafts) => (result = change(...drafts))),
      );
      return result;
    });
  }

  top(field: RankField<T>, limit = 10, options?: TopOptions): Promise<Ranked<T>[]> {
    checkOptions.top(options, "top");
    return this.run(async () => {
      const { type } = this;
      const order = options?.order ?? "desc";
      const fallback: unknown = new type.shape()[field];
      if ((typeof fallback !== "number" && fallback !== null) || type.unsaved?.has(field)) {
        throw new TypeError(
          `${type.shape.name}.${field} is not a saved field whose default is a number or null.`,
        );
      }
      if (!Number.isSafeInteger(limit) || limit < 0) {
        throw new RangeError(`The limit of top must be a whole number from 0 up, not ${limit}.`);
      }
      if (order !== "asc" && order !== "desc") {
        throw new RangeError(`The order of top is "asc" or "desc", not ${JSON.stringify(order)}.`);
      }
      const key = `${order} ${field}`;
      const board =
        this.#leaderboards.get(key) ??
        new Leaderboard(this.services, type, field, fallback, order === "asc" ? 1 : -1);
      this.#leaderboards.set(key, board);
      return board.top(limit);
    });
  }

  /** The plugin is enabled, so its upgrades stand. */
  confirm(): void {
    for (const record of this.#upgraded?.keys() ?? []) this.services.records.unpin(record);
    this.#upgraded = null;
  }

  #live(record: PlayerRecord): T {
    const live = this.#liveIfAny(record);
    if (live) return live;
    this.scope.assertOpen();
    const slot = record.slot(this.type.part);
    slot.detach();
    const data = this.type.revive(slot);
    this.#noteUpgrade(record);
    slot.source = new DataSource(this.type, data, (error) =>
      this.scope.report(error, `saving the data of ${record.account.name}`),
    );
    return data;
  }

  #liveIfAny(record: PlayerRecord | undefined): T | null {
    const source = record?.slot(this.type.part).source;
    return source instanceof DataSource && source.type === this.type ? (source.data as T) : null;
  }

  /** The callback works on copies, so that one which throws leaves nothing behind. */
  #prepare(ids: readonly string[], change: (drafts: T[]) => unknown): Edit {
    const { type } = this;
    const { records } = this.services;
    let drafts = new Map<string, T>();
    return {
      part: type.part,
      compute: (current) => {
        drafts = new Map([...current].map(([id, stored]) => [id, type.revive(stored)]));
        for (const [id, draft] of drafts)
          this.#copyUnsaved(this.#liveIfAny(records.get(id)), draft);
        const result = change(ids.map((id) => drafts.get(id)!));
        if (result instanceof Promise) {
          result.catch(() => {});
          throw new TypeError("The callback of edit() cannot be async. Await before or after it.");
        }
        const after = new Map<string, Stored>();
        for (const [id, draft] of drafts) {
          after.set(id, type.store(draft));
          this.#noteUpgrade(records.get(id));
        }
        return after;
      },
      upgrade: (stored) => type.store(type.revive(stored)),
      applied: () => {
        for (const [id, draft] of type.unsaved ? drafts : []) {
          const record = records.get(id);
          if (record?.visitors.length && !this.scope.disposed) {
            this.#copyUnsaved(draft, this.#live(record));
          }
        }
      },
    };
  }

  #copyUnsaved(from: T | null, to: T): void {
    if (from) for (const field of this.type.unsaved ?? []) setOwn(to, field, own(from, field));
  }

  #noteUpgrade(record: PlayerRecord | undefined): void {
    if (!record || !this.#upgraded || this.#upgraded.has(record)) return;
    const stored = record.slot(this.type.part).current();
    if (stored.version === this.type.version) return;
    this.#upgraded.set(record, stored);
    record.pins++;
  }

  #dispose(): void {
    for (const board of this.#leaderboards.values()) board.close();
    for (const record of this.services.records.all) {
      if (this.#liveIfAny(record)) record.slot(this.type.part).detach();
    }
    for (const [record, stored] of this.#upgraded ?? []) record.slot(this.type.part).store(stored);
    this.confirm();
  }
}
