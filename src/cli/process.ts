import { syncBuiltinESMExports } from "node:module";
import { ExitError, isAbortError } from "../common/errors.js";
import { trimTraces } from "../logging/trace.js";
import type { GameServer } from "../server/game-server.js";

/** Logs what nothing else caught, under the plugin that its trace points to, and carries on. */
export function catchStrayErrors(server: GameServer): void {
  const report = (error: unknown, during: string): void => {
    if (!isAbortError(error)) (server.scopes.blame(error) ?? server.scope).report(error, during);
  };
  process.on("unhandledRejection", (error) => report(error, "a promise that nothing awaited"));
  process.on("uncaughtException", (error) => report(error, "a callback"));
}

/** Stops the server on a signal. Returns the function that does so, for a typed Ctrl-C. */
export function stopOnSignals(server: GameServer): () => void {
  const interrupt = (): void => {
    // A repeat must not cut a save short: npm passes on a Ctrl-C that its child got already.
    const isRepeat = server.health.phase === "stopping";
    server.logger.info(isRepeat ? "The server is already stopping." : "Stopping the server.");
    void server.stop();
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, interrupt);
  return interrupt;
}

/**
 * Turns `process.exit()` into a clean stop, since nothing can be saved once Node is exiting. Returns
 * the function that undoes this.
 */
export function stopOnExit(server: GameServer): () => void {
  const { exit } = process;
  const replace = (next: typeof exit): void => {
    process.exit = next;
    syncBuiltinESMExports();
  };
  replace(function stop(code): never {
    const error = new ExitError("process.exit() stops the server");
    Error.captureStackTrace(error, stop);
    const frames = trimTraces(error.stack ?? "").replace(/^.*/, "");
    let plugin = server.scopes.blame(error);
    try {
      plugin ??= server.scopes.caller();
    } catch {
      // It was the package of a disabled plugin, which the frames show.
    }
    // A signal's listener is called with the signal's name.
    if (/^\d+$/.test(`${code}`)) process.exitCode = Number(code);
    server.logger.error(
      `${plugin ? `The plugin ${plugin.name}` : "Code outside any plugin"} called process.exit(${code ?? ""}). ` +
        `The server saves and stops. A plugin should call this.server.shutdown() instead.${frames}`,
    );
    void server.stop();
    throw error;
  });
  return () => replace(exit);
}

/**
 * Gives the memory that starting took back to the system, about 15 MB. The engine would hold it for
 * a good while, and now is the one moment at which a full collection delays no player.
 */
export async function releaseStartUpMemory(): Promise<void> {
  if (!process.features.inspector) return;
  const { Session } = await import("node:inspector/promises");
  const session = new Session();
  session.connect();
  await session.post("HeapProfiler.collectGarbage");
  session.disconnect();
}
