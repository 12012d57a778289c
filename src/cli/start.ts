import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { SetupError } from "../common/errors.js";
import { VERSION } from "../common/version.js";
import { createWebGateway } from "../gateways/web/gateway.js";
import { openLogFile, type LogFile } from "../logging/file.js";
import { Log } from "../logging/log.js";
import { Watchdog } from "../monitoring/watchdog.js";
import { Ticker } from "../scheduler/ticker.js";
import { prepareFolder } from "../server/folder.js";
import { GameServer, loadSettings } from "../server/game-server.js";
import type { Gateway } from "../server/gateway.js";
import type { Settings, SettingsOverrides } from "../server/settings.js";
import { Terminal } from "./console.js";
import { addListenOptions, listenOverrides, type ListenOptions } from "./options.js";
import { catchStrayErrors, releaseStartUpMemory, stopOnSignals } from "./process.js";

export interface RunOptions {
  readonly directory: string;
  /** Where plugins are discovered: `plugins` in the server folder by default, null for nowhere. */
  readonly pluginsDirectory?: string | null;
  /** More plugins' folders. */
  readonly plugins?: readonly string[];
  readonly settings?: SettingsOverrides;
  /** Called once the server listens. */
  readonly onStarted?: (server: GameServer) => unknown;
}

export function addStartCommand(program: Command): void {
  const command = program
    .command("start")
    .description("run a server")
    .argument("[dir]", "the server folder; what it lacks is created", ".")
    .option("--plugins <dir>", "the folder of plugins (default: DIR/plugins)");
  addListenOptions(command).action(
    (directory: string, options: ListenOptions & { plugins?: string }) => {
      const { plugins } = options;
      if (plugins !== undefined && !statSync(plugins, { throwIfNoEntry: false })?.isDirectory()) {
        throw new SetupError(`--plugins: there is no folder ${resolve(plugins)}.`);
      }
      return runServer({
        directory,
        pluginsDirectory: plugins && resolve(plugins),
        settings: listenOverrides(options),
      });
    },
  );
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
    const settings = loadSettings(directory, log, options.settings ?? {}, process.env);
    terminal.format = settings.log.format;
    file = openLogFile(log, directory, settings.log);
    log.logger().info(`Starting Pailkit ${VERSION} in ${directory}`);
    const gateways = await createGateways(settings);
    const server = await GameServer.open({ directory, pluginsDirectory, settings, log });
    await serve(server, gateways, terminal, file, options);
  } finally {
    log.close();
    await file?.close();
    terminal.close();
  }
}

async function createGateways({ java, host }: Settings): Promise<Gateway[]> {
  if (!java) return [createWebGateway()];
  const { createJavaGateway } = await import("../gateways/java/index.js");
  // The web gateway is last, as its "Listening" line tells scripts that all is up.
  return [createJavaGateway({ ...java, host: java.host ?? host }), createWebGateway()];
}

async function serve(
  server: GameServer,
  gateways: readonly Gateway[],
  terminal: Terminal,
  file: LogFile | null,
  { plugins, onStarted }: RunOptions,
): Promise<void> {
  const { settings, scopes, logger, commands, console } = server;
  const warnOfSkip = (ticks: number): void => {
    // Compiling plugins stalls the start, when nobody is there to notice.
    if (server.timeline.currentTick <= startedAtTick) return;
    logger.warn(`The server could not keep up, and skipped ${ticks} ticks.`);
  };
  const ticker = new Ticker(() => server.tick(), warnOfSkip);
  let startedAtTick = Infinity;
  let watchdog: Watchdog | null = null;
  catchStrayErrors(server);
  const interrupt = stopOnSignals(server);
  // Ticks run from the start to the end, so that `onEnable` and `onDisable` can wait for one.
  ticker.start();
  try {
    await server.start(gateways, plugins);
    startedAtTick = server.timeline.currentTick;
    terminal.listen({
      run: (line) => server.runConsoleCommand(console, line),
      complete: (line) => commands.complete(console, line),
      interrupt,
      historyFile: join(server.directory, "data", "console-history.txt"),
    });
    if (settings.watchdogSeconds > 0) {
      const { watchdogSeconds: seconds, log } = settings;
      watchdog = new Watchdog({
        seconds,
        scopes,
        logger,
        format: log.format,
        file: file?.path ?? null,
      });
    }
    await onStarted?.(server);
    await releaseStartUpMemory();
    if (await server.stopped) logger.info("Stopped");
    else process.exitCode = 1;
  } finally {
    await server.stop();
    ticker.stop();
    await watchdog?.stop();
  }
}
