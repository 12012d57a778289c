import type { IncomingMessage } from "node:http";
import { SetupError } from "../../common/errors.js";

/**
 * Makes the check of which web pages may open `/play`. An empty list allows all. The server's own
 * page, and a client that is no browser, always pass. Throws `SetupError`.
 */
export function compileOrigins(allowed: readonly string[]): (request: IncomingMessage) => boolean {
  const patterns = allowed.filter((entry) => entry !== "*").map(patternOf);
  if (allowed.length === 0 || allowed.includes("*")) return () => true;
  return ({ headers }) => {
    const origin = headers.origin?.toLowerCase();
    if (origin === undefined || origin.split("://")[1] === headers.host?.toLowerCase()) return true;
    return patterns.some((pattern) => pattern.test(origin));
  };
}

function patternOf(entry: string): RegExp {
  const url = URL.canParse(entry) ? new URL(entry) : null;
  const host = url?.host.replace(/^\*\./, "") ?? "";
  if (!url || host === "" || host.includes("*") || !["", "/"].includes(url.pathname)) {
    throw new SetupError(
      `allowed-origins: "${entry}" is not an origin. Write it as https://example.com or https://*.example.com.`,
    );
  }
  const literal = `${url.protocol}//${url.host}`.replace(/[^\w*]/g, "\\$&");
  return new RegExp(`^${literal.replace("*", "[a-z0-9.-]+")}$`);
}
