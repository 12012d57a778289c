import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/**
 * Takes away what others may do with a file or a folder. One that is missing, or that this user may
 * not change, is left alone: a container often mounts such files.
 */
export function makePrivate(path: string): void {
  try {
    const { mode } = statSync(path);
    if (mode & 0o077) chmodSync(path, mode & 0o7700);
  } catch {
    // See above.
  }
}

/** Makes a folder private, and the files in it too, so that their copies are. */
export function makeFolderPrivate(folder: string): void {
  makePrivate(folder);
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isFile()) makePrivate(join(folder, entry.name));
    }
  } catch {
    // There is no such folder yet.
  }
}
