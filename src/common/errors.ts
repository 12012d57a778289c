/** Work was stopped because its plugin was disabled. The server does not log it. */
export class AbortError extends Error {
  override readonly name = "AbortError";
}

/** Thrown by `process.exit()`, so that the code after it does not run. The call itself was logged. */
export class ExitError extends AbortError {}

/**
 * A fault in the owner's set-up. Its message says what to do, so it is shown without a trace, also
 * when a plugin throws it from `onEnable`.
 */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

export function isAbortError(error: unknown): boolean {
  return (error as { name?: unknown } | null | undefined)?.name === "AbortError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
