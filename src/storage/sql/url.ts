import { resolve } from "node:path";
import { SetupError } from "../../common/errors.js";

export const IN_MEMORY = ":memory:";

export function isPostgresUrl(url: string): boolean {
  return /^postgres(ql)?:\/\//.test(url);
}

/** The file that a `sqlite:` URL names, or `IN_MEMORY`. */
export function sqlitePath(url: string, directory: string): string {
  const path = /^sqlite:(?:\/\/)?(.+)$/.exec(url)?.[1];
  if (path === undefined) {
    throw new SetupError(
      "storage.url must be like sqlite:data/pailkit.db or postgres://user:password@host/database.",
    );
  }
  return path === IN_MEMORY ? path : resolve(directory, path);
}

/** The URL without its user, password and options, for messages. */
export function describeUrl(url: string): string {
  return isPostgresUrl(url) ? url.replace(/\/\/.*@/s, "//").replace(/\?.*/s, "") : url;
}
