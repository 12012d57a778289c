import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import { reasonOf } from "./thread.js";

/** Less room than this does not hold SQLite's own working files. */
const FULL_BYTES = 64 * 1024;

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/no space left|disk quota/i, "Its disk is full: free some space there."],
  [
    /does not support SSL/,
    "It does not offer TLS: turn on its ssl setting, or write sslmode=disable in the URL.",
  ],
  [
    /self.signed|unable to (verify|get local issuer)|does not match certificate|certificate has expired/i,
    "Its certificate is not trusted: add sslrootcert=FILE with one for this host to the URL, or write sslmode=no-verify to encrypt without checking.",
  ],
  [/statement pooling/, "Set pool_mode = session in PgBouncer."],
];

/** Why a database failed and, if that is known, what to do. It never shows the URL. */
export function explainFault(error: unknown, url = ""): string {
  const reason = reasonOf(error);
  if (/URI malformed|authentication failed/.test(reason) && hasBarePercent(url)) {
    return "the login failed, and the password has a % in it. Write % as %25 in the URL.";
  }
  const remedy = REMEDIES.find(([pattern]) => pattern.test(reason))?.[1];
  return remedy ? `${reason.replace(/\.\s*$/, "")}. ${remedy}` : reason;
}

/** SQLite has several words for a full disk, and most do not say it. */
export function explainSqliteFault(error: unknown, path: string): unknown {
  const reason = reasonOf(error);
  const isFull =
    /disk is full|ENOSPC/.test(reason) || (/I\/O|unable to open/.test(reason) && !hasRoom(path));
  return isFull ? new Error(`the disk that holds ${path} is full. Free some space there.`) : error;
}

/** Whether the user or password has a % that may have been meant as it stands. */
function hasBarePercent(url: string): boolean {
  return /%(?!25).*@/s.test(url);
}

function hasRoom(path: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(dirname(path));
    return bavail * bsize >= FULL_BYTES;
  } catch {
    return true;
  }
}
