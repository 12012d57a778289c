import { randomUUID } from "node:crypto";
import { setImmediate, setTimeout } from "node:timers/promises";
import type { PlayerData, PlayerDataOptions } from "../api/storage/player-data.js";
import type { Storage } from "../api/storage/storage.js";
import { SetupError } from "../common/errors.js";
import type { Logger } from "../common/logger.js";
import type { Scope } from "../common/scope.js";
import { withTimeLimit } from "../common/time-limit.js";
import { Accounts } from "./accounts.js";
import { closingOnFailure } from "./connect.js";
import { Connections } from "./connections.js";
import type { SharedTable } from "./contracts.js";
import { Entries } from "./entries.js";
import { Lease } from "./lease.js";
import { Operations } from "./operations.js";
import { ChangeFeed } from "./players/change-feed.js";
import { DataType } from "./players/data-type.js";
import { Editor } from "./players/editor.js";
import { PlayerDataLoader } from "./players/loader.js";
import { PluginData, type PlayerServices } from "./players/plugin-data.js";
import { Records } from "./players/records.js";
import { PluginStorage } from "./plugin-storage.js";
import { Saver } from "./saver.js";
import { SharedTables } from "./shared-tables.js";
import type { Sharing } from "./sharing/sharing.js";
import { encodeText } from "./sql/sql.js";
import { Sqlite } from "./sql/sqlite.js";
import type { WatchedSql } from "./sql/watched.js";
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
  /** The longest that the server stands still for an edit across servers. */
  readonly stallMs?: number;
  readonly logger: Logger;
}

const STOP_WAIT_MS = 15_000;
const DISCONNECT_MS = 10_000;

/** Everything that one server stores. */
export class Database {
  readonly accounts: Accounts;
  readonly worlds: StoredWorlds;
  readonly players: PlayerDataLoader;
  readonly #operations = new Operations();
  readonly #saver: Saver;
  readonly #entries: Entries;
  readonly #tables: SharedTables;
  readonly #playerServices: PlayerServices;
  readonly #declared = new WeakMap<Scope, Map<string, PluginData<object>>>();
  readonly #enabled = new WeakSet<Scope>();
  #sharing: Sharing | null = null;
  #closed: Promise<void> | null = null;

  private readonly sql: WatchedSql;

  private constructor(
    private readonly connections: Connections,
    private readonly lease: Lease,
    private readonly options: DatabaseOptions,
  ) {
    const sql = (this.sql = connections.general);
    const feed = new ChangeFeed();
    const saver = (this.#saver = new Saver(lease, options.logger));
    const records = new Records(sql, saver, lease, feed);
    this.accounts = new Accounts(sql, feed);
    this.worlds = new StoredWorlds(sql, saver, lease.server);
    this.players = new PlayerDataLoader(records, saver, options.logger, () => this.healthy);
    this.#entries = new Entries(sql, saver);
    this.#tables = new SharedTables(this.#entries, this.#operations);
    const editor = new Editor(this.accounts, records, this.players, saver);
    this.#playerServices = { sql, saver, records, editor, feed };
    saver.add(records);
    saver.add(this.#entries);
    saver.add(this.worlds);
    lease.onLoss((why) => {
      options.logger.error(
        `${why} Its players are disconnected, what was not saved is discarded, and it carries on from what is stored.`,
      );
      records.discard("The server lost touch with the network. Please join again.");
      this.#entries.discard();
      this.worlds.discard();
    });
  }

  /** Rejects with a `SetupError` that says what the owner should do. */
  static async open(options: DatabaseOptions): Promise<Database> {
    const { url, directory, logger, claimSeconds = 10 } = options;
    const run = randomUUID();
    const connections = await Connections.open(url, run, claimSeconds, options);
    const { general: sql, writer, heartbeat } = connections;
    const server = await closingOnFailure(connections, url, async () => {
      await replayUnsaved(directory, sql, logger);
      if (!sql.dialect.shared) return "";
      const { describeOtherWorlds, resolveServerName } = await import("./sharing/server-name.js");
      const name = await resolveServerName(sql, directory, options.serverName ?? null);
      const warning = await describeOtherWorlds(sql, name, name === options.serverName);
      if (warning) logger.warn(warning);
      return name;
    });
    const lease = new Lease(writer, heartbeat, run, server, claimSeconds);
    const database = new Database(connections, lease, options);
    await closingOnFailure(database, url, () => database.#start());
    return database;
  }

  /** False while saves fail or the database cannot be reached. */
  get healthy(): boolean {
    return !this.#saver.failing && this.lease.held && (this.#sharing?.healthy ?? true);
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

  /** Differs after a plugin has changed a loaded player's data, or made any storage call. */
  fingerprint(scope: Scope): string {
    const texts = [...this.#playerServices.records.all]
      .flatMap(({ slots }) => slots)
      .filter(({ part }) => part.startsWith(`${spaceOf(scope)}:`))
      .map((slot) => slot.current().text);
    return [this.#operations.countOf(scope), ...texts].join();
  }

  /** Resolves once everything that has changed so far is durable. */
  flush(): Promise<void> {
    return this.#saver.flush();
  }

  /** Saves, then copies the whole database into `file`. */
  async backup(file: string): Promise<void> {
    const sql = this.sql.inner;
    if (!(sql instanceof Sqlite))
      throw new SetupError("The data is in PostgreSQL: back it up with pg_dump.");
    if (this.healthy) await this.flush();
    await this.#operations.track(sql.backup(file));
  }

  /** Saves what is left. If the database stays away, that goes to a file for the next start. */
  close(waitMs = STOP_WAIT_MS): Promise<void> {
    return (this.#closed ??= this.#close(waitMs));
  }

  async #start(): Promise<void> {
    const { lease, players: visits, worlds } = this;
    const { postgres } = this.connections;
    if (!postgres) {
      // The file's lock shows that any lease in it is a dead server's.
      await this.sql.query("DELETE FROM leases");
      await lease.take();
    } else {
      const { Sharing } = await import("./sharing/sharing.js");
      const { logger, stallMs = 250 } = this.options;
      const parts = {
        ...this.#playerServices,
        sql: this.sql,
        writer: postgres.writer,
        lease,
        visits,
        tables: this.#tables,
        worlds,
        logger,
        stallMs,
      };
      this.#sharing = new Sharing(postgres.pool, parts);
      await this.#sharing.start();
    }
    await this.#tables.reload();
  }

  async #close(waitMs: number): Promise<void> {
    const saver = this.#saver;
    const finished = this.#operations.idle().then(() => saver.flush());
    await withTimeLimit(finished, waitMs, "Saving").catch(() => {});
    const unsaved = await saver.close();
    try {
      if (unsaved) await keepUnsaved(this.options.directory, unsaved, this.options.logger);
    } finally {
      // Nothing is at stake any more, and a lease that cannot be given up expires.
      await withTimeLimit(this.#disconnect(unsaved === null), DISCONNECT_MS, "Closing").catch(
        () => {},
      );
    }
  }

  /** The lease stays if saves are left, because they may be made only while it stands. */
  async #disconnect(allSaved: boolean): Promise<void> {
    try {
      await this.#sharing?.stop();
      if (allSaved) await this.lease.giveUp();
    } finally {
      await this.connections.close();
    }
  }
}

function spaceOf(scope: Scope): string {
  return `plugin:${encodeText(scope.name.toLowerCase())}`;
}
