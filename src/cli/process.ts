import { isAbortError } from "../common/errors.js";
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
