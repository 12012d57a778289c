import { join, resolve } from "node:path";
import { VERSION } from "../common/version.js";
import { ALL_SETTINGS, type SettingsOverrides } from "../gateways/index.js";
import { openLogFile, type LogFile } from "../logging/file.js";
import { Log } from "../logging/log.js";
import { loadSettings, openDatabase, prepareFolder } from "../server/folder.js";
import type { GameServer } from "../server/game-server.js";
import type { Foundation } from "../server/services.js";
import { Terminal } from "./console.js";
import { loadModule } from "./load-module.js";

export interface RunOptions {
  readonly directory: string;
  /** Where plugins are discovered: `plugins` in the server folder by default, null for nowhere. */
  readonly pluginsDirectory?: string | null;
  /** More plugins' folders. */
  readonly plugins?: readonly string[];
  readonly settings?: SettingsOverrides;
  readonly warnAuthor?: Foundation["warnAuthor"];
  /** Called once the server listens. */
  readonly onStarted?: (server: GameServer) => unknown;
}

/** Runs a server with this process's console and signals, and resolves when it has stopped. */
export async function runServer(options: RunOptions): Promise<void> {
  const directory = resolve(options.directory);
  const { pluginsDirectory = join(directory, "plugins") } = options;
  const log = new Log();
  const terminal = new Terminal(log);
  let file: LogFile | null = null;
  try {
    prepareFolder(directory);
    const settings = loadSettings(
      ALL_SETTINGS,
      directory,
      log,
      options.settings ?? {},
      process.env,
    );
    file = openLogFile(log, directory, settings.log);
    log.logger().info(`Starting Pailkit ${VERSION} in ${directory}`);
    // The database's thread starts while this one loads the rest of the server.
    const [database, { serve }] = await Promise.all([
      openDatabase(directory, settings, log),
      loadModule<typeof import("./serve.js")>("./serve.js"),
    ]);
    const { warnAuthor } = options;
    const foundation = { directory, pluginsDirectory, settings, log, database, warnAuthor };
    await serve(foundation, terminal, file, options);
  } finally {
    log.close();
    await file?.close();
    terminal.close();
  }
}
