import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Credentials } from "../api/accounts.js";
import type { BedrockInfo, OfflinePlayer } from "../api/player.js";
import type { Server } from "../api/server.js";
import { ServerPlugin, type Class } from "../api/server-plugin.js";
import { bedrockUuid, isBedrockName } from "../common/names.js";
import { optionsOf } from "../common/options.js";
import { ALL_SETTINGS, type SettingsOverrides } from "../gateways/index.js";
import { Log } from "../logging/log.js";
import { stripColors } from "../protocol/formatting.js";
import { loadSettings, openDatabase } from "../server/folder.js";
import { GameServer } from "../server/game-server.js";
import type { BedrockLogin, Gateway } from "../server/gateway.js";
import { ignoreAbortedWork } from "./aborts.js";
import { Driver } from "./driver.js";
import { RecordedClient } from "./recorded/client.js";
import { TestPlayer } from "./test-player.js";
import { warnAuthor } from "./warnings.js";

/** What a test server runs. */
export interface TestServerOptions {
  /** Plugins' folders, dependencies included. A relative path starts at the working directory. */
  readonly plugins?: readonly string[];
  /**
   * A server folder to run in, with its `server.yml`, `plugins` and database, all of which are kept:
   * use it to test a restart. Without it, nothing is left behind.
   */
  readonly directory?: string;
  /** Keys of `server.yml`, in camel case. */
  readonly settings?: SettingsOverrides;
  /** Starts even if a plugin fails to. `server.plugins` then tells why. */
  readonly allowFailedPlugins?: boolean;
  /** @internal */
  readonly gateways?: readonly Gateway[];
}

/** How a test player logs in. */
export interface JoinOptions {
  /** Their language, `en_us` by default. */
  readonly locale?: string;
  /** Their IP address, `127.0.0.1` by default. */
  readonly address?: string;
  /** The token to send. By default the account's own, so that a name can always join again. */
  readonly token?: string | null;
  /** Makes them an operator before they log in. */
  readonly op?: boolean;
  /** Permissions to grant before they log in. */
  readonly permissions?: readonly string[];
  /** Makes them a Bedrock player. Their name must then start with a dot, as in `.Big_Bo`. */
  readonly bedrock?: BedrockInfo;
}

const checkStart = optionsOf<TestServerOptions>()([
  "plugins",
  "directory",
  "settings",
  "allowFailedPlugins",
  "gateways",
]);
const checkJoin = optionsOf<JoinOptions>()([
  "locale",
  "address",
  "token",
  "op",
  "permissions",
  "bedrock",
]);

/**
 * The real server, with no sockets and no clock. An error in a plugin makes the action that caused
 * it reject, or else `stop`, so that it fails the test.
 */
export class TestServer {
  /** The server as plugins see it. */
  readonly server: Server;
  /** Every line logged so far, without colour codes, as `LEVEL [Name] message`. */
  readonly log: readonly string[];
  readonly #game: GameServer;
  readonly #driver: Driver;
  readonly #tokens = new Map<string, string>();
  readonly #cleanUp: () => void;

  private constructor(game: GameServer, log: readonly string[], cleanUp: () => void) {
    this.server = game.server;
    this.log = log;
    this.#game = game;
    this.#driver = new Driver(game);
    this.#cleanUp = cleanUp;
  }

  /** Starts a server and enables its plugins. Rejects with the reason if one of them fails. */
  static async start(options: TestServerOptions = {}): Promise<TestServer> {
    ignoreAbortedWork();
    const isKept = options.directory !== undefined;
    const directory = resolve(options.directory ?? mkdtempSync(join(tmpdir(), "pailkit-test-")));
    const cleanUp = (): void =>
      void (isKept || rmSync(directory, { recursive: true, force: true }));
    const log = new Log();
    const lines: string[] = [];
    log.attachConsole(({ level, name, message }) => {
      lines.push(`${level.toUpperCase()} [${name}] ${stripColors(message)}`);
    });
    let game: GameServer | undefined;
    try {
      mkdirSync(directory, { recursive: true });
      const settings = loadSettings(ALL_SETTINGS, directory, log, {
        ...options.settings,
        limits: { newAccountsPerIp: 0, ...options.settings?.limits },
        storage: { url: isKept ? undefined : "sqlite::memory:", ...options.settings?.storage },
      });
      const pluginsDirectory = isKept ? join(directory, "plugins") : null;
      const database = await openDatabase(directory, settings, log);
      game = await GameServer.open(
        { directory, pluginsDirectory, settings, log, database, warnAuthor },
        "manual",
      );
      checkStart(options, "TestServer.start");
      const server = new TestServer(game, lines, cleanUp);
      await server.#start(options);
      return server;
    } catch (error) {
      await game?.stop();
      log.close();
      cleanUp();
      throw error;
    }
  }

  /** The server folder. */
  get directory(): string {
    return this.#game.directory;
  }

  /** @internal */
  get game(): GameServer {
    return this.#game;
  }

  /** The running instance of a plugin. Throws if there is none. */
  plugin<T extends ServerPlugin = ServerPlugin>(name: string): T {
    const plugin = this.server.plugins.get(name);
    if (!plugin) throw new Error(`No plugin called "${name}" is enabled.`);
    return plugin as T;
  }

  /**
   * Enables a plugin that the test defines, or an empty one to listen and register through.
   * `manifest` holds keys of `plugin.yml`. Having no folder, it does not own the entities it spawns.
   */
  async addPlugin<T extends ServerPlugin = ServerPlugin>(
    manifest: { readonly name: string; readonly [key: string]: unknown } = { name: "Test" },
    main: Class<T> = class extends ServerPlugin {} as never,
  ): Promise<T> {
    return (await this.#driver.tickThrough(() => this.#game.plugins.add({ manifest, main }))) as T;
  }

  /** Logs a player in. Rejects with the reason if the login is refused. */
  async join(name: string, options: JoinOptions = {}): Promise<TestPlayer> {
    checkJoin(options, "server.join");
    const { locale, address = "127.0.0.1" } = options;
    const bedrock = options.bedrock && { ...options.bedrock, name };
    const credentials = bedrock
      ? await this.#prepareBedrock(bedrock, options)
      : ({
          kind: "token",
          token: options.token === undefined ? await this.#prepare(name, options) : options.token,
        } as const);
    const client = new RecordedClient();
    const session = this.#game.connect(
      { name, credentials, address, locale, bedrock, client: "test" },
      client,
    );
    await this.#driver.tickThrough(() => session.loginOver);
    if (client.account?.token) this.#tokens.set(name.toLowerCase(), client.account.token);
    await this.settle();
    if (!client.account || !session.player) {
      throw new Error(`${name} was refused: ${client.kickReason}`);
    }
    return new TestPlayer(this.#driver, session.player, client);
  }

  /** Types a console command, and resolves to the lines that the console was shown meanwhile. */
  async console(line: string): Promise<string[]> {
    const from = this.log.length;
    let pending = true;
    let finished: Promise<unknown> | undefined;
    const run = (): void => {
      const running = this.#game.runConsoleCommand(this.server.console, line);
      finished = running.finally(() => (pending = false));
    };
    await this.#driver.perform(run, () => pending);
    if (!pending) await finished;
    this.#driver.throwFaults();
    return this.log.slice(from).map((entry) => entry.replace(/^\w+ \[.*?\] /, ""));
  }

  /** Runs ticks, letting promises and storage catch up after each. */
  async tick(count = 1): Promise<void> {
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new RangeError(`tick takes a whole number of ticks, not ${count}.`);
    }
    for (let i = 0; i < count; i++) {
      this.#game.tick();
      await this.#driver.settle();
    }
    this.#driver.throwFaults();
  }

  /** Lets promises and storage catch up with what the test did through the API, without a tick. */
  async settle(): Promise<void> {
    await this.#driver.settle();
    this.#driver.throwFaults();
  }

  /**
   * Runs `action`, in which plugins are meant to fail, and resolves to what they threw. Those errors
   * do not fail the test.
   */
  collectErrors(action: () => unknown): Promise<unknown[]> {
    return this.#driver.collect(action);
  }

  /** The errors that plugins have had and no action has reported. They no longer fail the test. */
  takeErrors(): unknown[] {
    return this.#driver.takeFaults().map(({ error }) => error);
  }

  /** Stops the server as `stop` does, and removes its files. Calling it again does nothing. */
  async stop(): Promise<void> {
    await this.#driver.tickThrough(() => this.#game.stop());
    this.#game.log.close();
    this.#cleanUp();
    this.#driver.throwFaults();
  }

  async #start({
    plugins = [],
    gateways = [],
    allowFailedPlugins,
  }: TestServerOptions): Promise<void> {
    const folders = plugins.map((folder) => resolve(folder));
    await this.#driver.tickThrough(() => this.#game.start(gateways, folders));
    await this.#driver.settle();
    if (allowFailedPlugins) return;
    const failed = this.server.plugins.list.filter(({ state }) => state === "failed");
    if (failed.length === 0) return this.#driver.throwFaults();
    const reasons = failed.map(({ name, problem }) => `${name} did not start: ${problem}`);
    throw new Error(reasons.join("\n"), { cause: this.takeErrors()[0] });
  }

  /** Makes the grants that a login asks for, and finds the token to log in with. */
  async #prepare(name: string, options: JoinOptions): Promise<string | null> {
    const { op, permissions = [] } = options;
    const { database } = this.#game;
    const key = name.toLowerCase();
    let account = await database.accounts.find(name);
    if (account && !this.#tokens.has(key)) {
      this.#tokens.set(key, await database.accounts.reset(account.id));
    }
    if (!account && (op || permissions.length > 0)) {
      const made = await database.accounts.create(name);
      if (made) this.#tokens.set(key, made.token);
      account = made?.account ?? null;
    }
    if (account) await this.#grant(account, options);
    return this.#tokens.get(key) ?? null;
  }

  async #prepareBedrock({ xuid, name }: BedrockLogin, options: JoinOptions): Promise<Credentials> {
    const subject = bedrockUuid(xuid);
    if (subject === null || !isBedrockName(name)) {
      throw new RangeError(`A Bedrock player has a name like ".Big_Bo", and an xuid like "25354".`);
    }
    const credentials = { kind: "verified", issuer: "mojang", subject } as const;
    const admission = await this.#game.database.accounts.authenticate(name, credentials);
    if ("account" in admission) await this.#grant(admission.account, options);
    return credentials;
  }

  async #grant(account: OfflinePlayer, { op, permissions = [] }: JoinOptions): Promise<void> {
    const grants = this.#game.permissions.bind(this.#game.scope);
    if (op) await grants.setOp(account, true);
    for (const node of permissions) await grants.setGrant(account, node, true);
  }
}
