import { isObject } from "../../common/json.js";
import { didYouMean, nearest } from "../../common/nearest.js";

// The server does not check a plugin's types, so these mistakes do reach it.

const RESTRICTIONS = ["permission", "condition", "playersOnly"];
const KNOWN = [...RESTRICTIONS, "permissionMessage", "description", "aliases", "override", "types"];

/** Throws for options whose mistake would leave a command open to all. */
export function checkRestrictions(options: object): void {
  if (!isObject(options)) {
    throw new TypeError(
      `A command's options must be an object, such as { permission: "homes.set" }, not ${JSON.stringify(options) ?? typeof options}.`,
    );
  }
  for (const key of unknownKeys(options)) {
    const meant = /^perms?$/i.test(key) ? "permission" : nearest(key, RESTRICTIONS);
    if (meant === null) continue;
    throw new TypeError(
      `"${key}" is not an option, so the command would be open to all. Did you mean "${meant}"?`,
    );
  }
  const { permission } = options;
  if (typeof (permission ?? "") !== "string") {
    throw new TypeError('A permission must be a string. For either of two, write "a;b".');
  }
}

/** What to tell the author of the options of `/name` that have no effect. */
export function optionWarnings(name: string, options: object): string[] {
  return unknownKeys(options).map(
    (key) => `"${key}" is not an option of /${name}, and is ignored.${didYouMean(key, KNOWN)}`,
  );
}

/** A lone alias is read as meant, as in a manifest. */
export function aliasList(aliases: readonly string[] | string | undefined): readonly string[] {
  return typeof aliases === "string" ? [aliases] : (aliases ?? []);
}

function unknownKeys(options: object): string[] {
  return Object.keys(options).filter((key) => !KNOWN.includes(key));
}
