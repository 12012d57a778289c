import { AbortError } from "../common/errors.js";

let installed = false;

/**
 * Keeps a disabled plugin's pending `wait` from counting as an unhandled rejection, as a real server
 * does. A listener could not: the test runner's own would still hear of it.
 */
export function ignoreAbortedWork(): void {
  if (installed) return;
  installed = true;
  const emit = process.emit as (...args: unknown[]) => boolean;
  process.emit = function (this: unknown, ...args: unknown[]): boolean {
    const isAbortedWork = args[0] === "unhandledRejection" && args[1] instanceof AbortError;
    return isAbortedWork || emit.apply(this, args);
  } as typeof process.emit;
}
