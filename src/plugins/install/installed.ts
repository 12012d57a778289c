import { existsSync, lstatSync, mkdirSync, mkdtempSync, realpathSync, renameSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Manifest } from "../../api/manifest.js";
import { SetupError } from "../../common/errors.js";
import { planLoad } from "../load-order.js";
import { discover, namesIn, peekManifest } from "../source.js";

/** Marks a folder that `pailkit add` made, which holds nothing that cannot be fetched again. */
export const RECEIPT_FILE = ".pailkit-added";

export interface InstallOptions {
  /** The server folder. */
  readonly directory: string;
  readonly pluginsDirectory: string;
  /** Goes on although a plugin will lack a dependency. */
  readonly force?: boolean;
}

export interface InstalledPlugin {
  readonly manifest: Manifest | null;
  /** Its entry in the plugins folder, which may be a link; or else its folder among npm's packages. */
  readonly path: string;
  readonly isNpmPackage: boolean;
}

export function installedPlugins({
  directory,
  pluginsDirectory,
}: InstallOptions): InstalledPlugin[] {
  const entries = namesIn(pluginsDirectory).map((name) => join(pluginsDirectory, name));
  return discover(pluginsDirectory, directory).folders.map((folder) => {
    const entry = entries.find((path) => existsSync(path) && realpathSync(path) === folder);
    return { manifest: peekManifest(folder), path: entry ?? folder, isNpmPackage: !entry };
  });
}

/** Why each plugin that can run among `before` cannot among `after`. */
export function newlyRefused(
  before: readonly InstalledPlugin[],
  after: readonly Manifest[],
): Map<Manifest, string> {
  const known = planLoad(before.flatMap(({ manifest }) => manifest ?? [])).refused;
  return new Map([...planLoad(after).refused].filter(([manifest]) => !known.has(manifest)));
}

export function assertNotNpms(
  { manifest, isNpmPackage }: InstalledPlugin,
  packageName = "<package>",
): void {
  if (!isNpmPackage) return;
  throw new SetupError(
    `${manifest?.name} is listed in the server's package.json. Run "npm uninstall ${packageName}" in the server folder.`,
  );
}

/**
 * Moves a plugin out of the plugins folder in one step, and gives its new place. What `pailkit add`
 * made, and a link, go to `scratch`. Any other folder may be its author's only copy, and is kept.
 */
export function retire(path: string, scratch: string): { place: string; isKept: boolean } {
  const isKept = !lstatSync(path).isSymbolicLink() && !existsSync(join(path, RECEIPT_FILE));
  let place = join(scratch, "retired");
  if (isKept) {
    const attic = join(dirname(path), ".removed");
    mkdirSync(attic, { recursive: true });
    place = join(attic, basename(path));
    for (let count = 2; existsSync(place); count++)
      place = join(attic, `${basename(path)}-${count}`);
  }
  renameSync(path, place);
  return { place, isKept };
}

/** A hidden folder beside the plugins, so that a move into or out of it is one step. */
export function makeScratch(pluginsDirectory: string): string {
  return realpathSync(mkdtempSync(join(pluginsDirectory, ".pailkit-")));
}
