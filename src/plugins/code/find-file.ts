import { statSync } from "node:fs";
import { join } from "node:path";

const EXTENSIONS = [".ts", ".js", ".mts", ".mjs", ".cts", ".cjs", ".json"];

/** The file that an import of `path` means: with or without its extension, `.js` for `.ts`, or a folder's index. */
export function findFile(path: string): string | null {
  const candidates = [
    path.replace(/\.([cm]?)js$/, ".$1ts"),
    path,
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ];
  return candidates.find(isFile) ?? null;
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false; // A step of the path is a file, or cannot be entered.
  }
}
