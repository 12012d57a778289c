import { dirname, join } from "node:path";
import type { Manifest } from "../../api/manifest.js";
import { answersTo, dependenciesOf } from "../dependency.js";
import { discover, peekManifest } from "../source.js";

/**
 * The plugins within a project's reach, nearest first: in `extra` folders, in its own `plugins`
 * folder, among its npm packages, and beside it.
 */
export function neighboursOf(
  project: string,
  extra: readonly string[] = [],
): Map<string, Manifest> {
  const neighbours = new Map<string, Manifest>();
  for (const place of [...extra, join(project, "plugins"), dirname(project)]) {
    for (const folder of discover(place, project).folders) {
      const manifest = folder === project ? null : peekManifest(folder);
      if (manifest) neighbours.set(folder, manifest);
    }
  }
  return neighbours;
}

/** The folders of the plugins that a project depends on, softly or through others, that are in reach. */
export function dependencyFolders(project: string, extra: readonly string[]): string[] {
  const found = new Map([[project, peekManifest(project)]]);
  let neighbours: [string, Manifest][] | undefined;
  for (const manifest of found.values()) {
    for (const { name } of manifest ? dependenciesOf(manifest) : []) {
      if ([...found.values()].some((known) => known && answersTo(known, name))) continue;
      neighbours ??= [...neighboursOf(project, extra)];
      const match = neighbours.find(([, neighbour]) => answersTo(neighbour, name));
      if (match) found.set(...match);
    }
  }
  return [...found.keys()].slice(1);
}
