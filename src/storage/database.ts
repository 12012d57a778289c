import { join, resolve } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import type { Logger } from "../api/logger.js";
import { messageOf, SetupError } from "../common/errors.js";
import type { Scope } from "../common/scope.js";
import { withTimeLimit } from "../common/time-limit.js";
import { Accounts } from "./accounts.js";
import type { SharedTable, WorldStore } from "./contracts.js";
import { Entries } from "./entries.js";
import { Lease } from "./lease.js";
import { Operations } from "./operations.js";
import type { PlayerData, PlayerDataOptions } from "./player-data.js";
import { DataType } from "./players/data-type.js";
import { Editor } from "./players/editor.js";
import { PluginData, type PlayerServices } from "./players/plugin-data.js";
import { Records } from "./players/records.js";
import { Visits } from "./players/visits.js";
import { PluginStorage } from "./plugin-storage.js";
import { Saver } from "./saver.js";
import { migrateSchema, readSchemaVersion } from "./schema.js";
import { SharedTables } from "./shared-tables.js";
import { encodeText } from "./sql/sql.js";
import { IN_MEMORY, Sqlite } from "./sql/sqlite.js";
import { WatchedSql } from "./sql/watched.js";
import type { Storage } from "./storage.js";
import { keepUnsaved, replayUnsaved } from "./unsaved-file.js";
import { StoredWorlds } from "./worlds.js";

export interface DatabaseOptions {
  /** `sqlite:PATH`, `sqlite::memory:` or `postgres://…`. */
  readonly url: string;
  /** The server folder, where a relative path starts. */
  readonly directory: string;
  /** Tells this server's worlds from those of others on the same PostgreSQL database. */
  readonly serverName?: string | null;
  /** How long a silent server keeps its players before others may take them. */
  readonly claimSeconds?: number;
  readonly logger: Logger;
}

const STOP_WAIT_MS = 15_000;

/** Everything that one server stores. */
export class Database {
  readonly accounts: Accounts;
  readonly worlds: WorldStore;
  readonly players: Visits;
  readonly #operations = new Operations();
  readonly #saver: Saver;
  readonly #entries: Entries;
  readonly #tables: SharedTables;
  readonly #playerServices: PlayerServices;
  readonly #declared = new WeakMap<Scope, Map<string, PluginData<object>>>();
  readonly #enabled = new WeakSet<Scope>();
  #closed: Promise<void> | null = null;

  private constructor(
    private readonly sql: WatchedSql,
    private readonly lease: Lease,
    private readonly options: DatabaseOptions,
  ) {
    const saver = (this.#saver = new Saver(lease, options.logger));
    const records = new Records(sql, saver, lease);
    this.accounts = new Accounts(sql);
    this.worlds = new StoredWorlds(sql, saver, lease.server);
    this.players = new Visits(records, saver, options.logger, () => this.healthy);
    this.#entries = new Entries(sql, saver);
    this.#tables = new SharedTables(this.#entries, this.#operations);
    const editor = new Editor(this.accounts, records, this.players, saver);
    this.#playerServices = { sql, saver, records, editor };
    saver.add(records);
    saver.add(this.#entries);
  }

  /** Rejects with a `SetupError` that says what the owner should do. */
  static async open(options: DatabaseOptions): Promise<Database> {
    const path = options.url.replace(/^sqlite:/, "");
    const sql = await Sqlite.open(path === IN_MEMORY ? path : resolve(options.directory, path));
    try {
      await readSchemaVersion(sql);
      await sql.prepareToWrite();
      await migrateSchema(sql);
      await replayUnsaved(unsavedFile(options), sql, options.logger);
      await sql.query("DELETE FROM leases");
      const watched = new WatchedSql(sql);
      const lease = new Lease(watched, "", options.claimSeconds ?? 10);
      await lease.take();
      const database = new Database(watched, lease, options);
      await database.#tables.reload();
      return database;
    } catch (error) {
      await sql.close();
      if (error instanceof SetupError) throw error;
      throw new SetupError(`Cannot use the database ${options.url}: ${messageOf(error)}`);
    }
  }

  /** False while saves fail or the database cannot be reached. */
  get healthy(): boolean {
    return !this.#saver.failing && this.lease.held;
  }

  /** Whether a read or a save is under way. A save that is failing does not count. */
  get busy(): boolean {
    return this.sql.inFlight > 0 || (this.#saver.busy && !this.#saver.failing);
  }

  /** Resolves once the database is not `busy`. It is for tests. */
  async idle(): Promise<void> {
    await setImmediate();
    while (this.busy) await setTimeout(1);
  }

  table<T>(name: string): SharedTable<T> {
    return this.#tables.table(name);
  }

  storageFor(scope: Scope): Storage {
    return new PluginStorage(this.#entries, spaceOf(scope), this.#operations.runnerFor(scope));
  }

  playerData<T extends object>(
    scope: Scope,
    name: string,
    shape: new () => T,
    options: PlayerDataOptions<T> = {},
  ): PlayerData<T> {
    const declared = this.#declared.get(scope) ?? new Map<string, PluginData<object>>();
    this.#declared.set(scope, declared);
    const earlier = declared.get(name);
    if (earlier && earlier.type.shape !== shape) {
      throw new Error(
        `The player data "${name}" already holds ${earlier.type.shape.name}. Give ${shape.name} another name.`,
      );
    }
    const data =
      earlier ??
      new PluginData(
        new DataType(`${spaceOf(scope)}:${encodeText(name)}`, shape, options),
        scope,
        this.#playerServices,
        this.#operations.runnerFor(scope),
        !this.#enabled.has(scope),
      );
    declared.set(name, data as PluginData<object>);
    return data as PlayerData<T>;
  }

  /** Call it when `onEnable` has succeeded. Until then, the plugin's data upgrades can be undone. */
  pluginEnabled(scope: Scope): void {
    this.#enabled.add(scope);
    for (const data of this.#declared.get(scope)?.values() ?? []) data.confirm();
  }

  /** Resolves once everything that has changed so far is durable. */
  flush(): Promise<void> {
    return this.#saver.flush();
  }

  /** Saves, then copies the whole database into `file`. */
  async backup(file: string): Promise<void> {
    const sql = this.sql.inner;
    if (!(sql instanceof Sqlite)) throw new SetupError("Back PostgreSQL up with pg_dump.");
    if (this.healthy) await this.flush();
    await this.#operations.track(sql.backup(file));
  }

  /** Saves what is left. If the database stays away, that goes to a file for the next start. */
  close(waitMs = STOP_WAIT_MS): Promise<void> {
    return (this.#closed ??= this.#close(waitMs));
  }

  async #close(waitMs: number): Promise<void> {
    const saver = this.#saver;
    const finished = this.#operations.idle().then(() => saver.flush());
    await withTimeLimit(finished, waitMs, "Saving").catch(() => {});
    saver.abandon();
    await saver.close();
    try {
      if (saver.unsaved.length === 0) {
        // A lease that cannot be given up expires.
        await this.lease.giveUp().catch(() => {});
      } else {
        const file = unsavedFile(this.options);
        const { id, saves } = this.lease;
        await keepUnsaved(file, { lease: id, saves, batches: saver.unsaved });
        this.options.logger.error(
          `The database did not come back. The last changes are in ${file}, and the next start saves them.`,
        );
      }
    } finally {
      await this.sql.close();
    }
  }
}

function unsavedFile({ directory }: DatabaseOptions): string {
  return join(directory, "data", "unsaved.bin");
}

function spaceOf(scope: Scope): string {
  return `plugin:${encodeText(scope.name.toLowerCase())}`;
}
