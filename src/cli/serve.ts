import { join } from "node:path";
import { isDebugging } from "../common/debugger.js";
import { createGateways } from "../gateways/create.js";
import { GATEWAY_NAMES, type AllSettings } from "../gateways/index.js";
import type { LogFile } from "../logging/file.js";
import { Watchdog } from "../monitoring/watchdog.js";
import { Ticker } from "../scheduler/ticker.js";
import { GameServer } from "../server/game-server.js";
import type { Foundation } from "../server/services.js";
import type { Terminal } from "./console.js";
import { catchStrayErrors, releaseStartUpMemory, stopOnExit, stopOnSignals } from "./process.js";
import type { RunOptions } from "./run.js";

/** Runs a server on the clock, with its gateways, console and watchdog, until it stops. */
export async function serve(
  foundation: Foundation & { readonly settings: AllSettings },
  terminal: Terminal,
  file: LogFile | null,
  { plugins, onStarted }: RunOptions,
): Promise<void> {
  const server = await GameServer.open(foundation);
  const { settings, scopes, logger, commands, console } = server;
  const warnOfSkip = (ticks: number): void => {
    // Compiling plugins stalls the start, when nobody is there to notice.
    if (server.timeline.currentTick <= startedAtTick || isDebugging()) return;
    logger.warn(`The server could not keep up, and skipped ${ticks} ticks.`);
  };
  const ticker = new Ticker(() => server.tick(), warnOfSkip);
  let startedAtTick = Infinity;
  const { watchdogSeconds: seconds, log } = settings;
  const watchdog =
    seconds > 0
      ? new Watchdog({ seconds, scopes, logger, format: log.format, file: file?.path ?? null })
      : null;
  for (const name of GATEWAY_NAMES) server.gatekeeper.traffic.of(name);
  catchStrayErrors(server);
  const restoreExit = stopOnExit(server);
  const interrupt = stopOnSignals(server);
  // Ticks run from the start to the end, so that `onEnable` and `onDisable` can wait for one.
  ticker.start();
  try {
    await server.start(await createGateways(foundation.settings), plugins);
    startedAtTick = server.timeline.currentTick;
    watchdog?.started();
    terminal.listen({
      run: (line) => server.runConsoleCommand(console, line),
      complete: (line) => commands.complete(console, line),
      interrupt,
      historyFile: join(server.directory, "data", "console-history.txt"),
    });
    await onStarted?.(server);
    await releaseStartUpMemory();
    if (await server.stopped) logger.info("Stopped");
    else process.exitCode = 1;
  } finally {
    await server.stop();
    ticker.stop();
    await watchdog?.stop();
    restoreExit();
  }
}
