import type { Scope } from "../common/scope.js";

const shown = new Set<string>();

/** Nobody reads a passing test's log, so the warning is also printed, once for each plugin. */
export function warnAuthor(scope: Scope, text: string): void {
  scope.logger.warn(text);
  if (!shown.has(scope.name)) console.warn(`[${scope.name}] ${text}`);
  shown.add(scope.name);
}
