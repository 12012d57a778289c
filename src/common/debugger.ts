import { createRequire } from "node:module";
import type * as Inspector from "node:inspector";

let inspector: typeof Inspector | undefined;

/** Whether a debugger can attach, and so hold this thread at a breakpoint for any length of time. */
export function isDebugging(): boolean {
  if (!process.features.inspector) return false;
  inspector ??= createRequire(import.meta.url)("node:inspector") as typeof Inspector;
  return inspector.url() !== undefined;
}
