import { SetupError } from "../../common/errors.js";

// A host-source of the content security policy. Anything else could add a directive of its own.
const SOURCE = /^(?:([a-z]+):\/\/)?(?:\*\.)?[a-z0-9-]+(?:\.[a-z0-9-]+)*(?::(?:\d+|\*))?\/?$/i;

/** Checks a list of hosts from server.yml. `scheme` is the one that may be named, with or without an s. */
export function checkedSources(
  entries: readonly string[],
  key: string,
  scheme: "http" | "ws",
): string[] {
  return entries.flatMap((entry) => {
    const match = SOURCE.exec(entry);
    if (!match || ![scheme, `${scheme}s`, undefined].includes(match[1]?.toLowerCase())) {
      throw new SetupError(
        `${key}: "${entry}" is not a host. Write it as example.com, *.example.com or ${scheme}s://example.com:8443.`,
      );
    }
    const source = entry.replace(/\/$/, "");
    return match[1] ? [source] : [`${scheme}://${source}`, `${scheme}s://${source}`];
  });
}

/** The source that allows a WebSocket to another server's address, if that is one a policy can name. */
export function sourcesOfAddress(address: string | null): string[] {
  const origin =
    address && URL.canParse(address) ? new URL(address).origin.replace(/^http/, "ws") : "";
  return /^wss?:/.test(origin) && SOURCE.test(origin) ? [origin] : [];
}

/** A policy that allows a page its own files, and no inline code, frame, form target or string-to-markup call. */
export function contentPolicy(
  images: readonly string[] = [],
  sockets: readonly string[] = [],
  trustedTypes = "'none'",
): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    ["img-src 'self'", ...images].join(" "),
    ["connect-src 'self'", ...new Set(sockets)].join(" "),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    `trusted-types ${trustedTypes}`,
  ].join("; ");
}
