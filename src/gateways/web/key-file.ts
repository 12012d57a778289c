import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, SetupError } from "../../common/errors.js";

/** Reads the key or certificate that `setting` names. Throws `SetupError`. */
export function readKeyFile(directory: string, path: string, setting: string): Buffer {
  // The error below would print a key that was pasted in place of its path.
  if (path.includes("-----BEGIN")) {
    throw new SetupError(`${setting} must be the path of a file, not the file's content.`);
  }
  try {
    return readFileSync(resolve(directory, path));
  } catch (error) {
    throw new SetupError(`${setting}: cannot read the file (${messageOf(error)}).`);
  }
}
