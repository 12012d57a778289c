import { BEDROCK, WHAT_IS_READ } from "../other-files.js";
import { printable } from "../tally.js";
import type { FileTree } from "./files.js";

/** Where the parts of one world are, in a folder or a zip. Each is the start of a path. */
export interface WorldLayout {
  readonly root: string;
  /** The folder of the dimension that is imported, which has `region/` and `entities/`. */
  readonly dimension: string;
  readonly regions: string;
  /** The names of the dimensions that have chunks and are not imported. */
  readonly others: readonly string[];
}

const REGION_FILE = /^(.*\/)?r\.-?\d+\.-?\d+\.mca$/;
const DIMENSION = /^(.*?)((?<=^|\/)(?:DIM-?\d+|dimensions\/[^/]+\/.+)\/)?$/;
const DIMENSION_NAMES: Readonly<Record<string, string>> = {
  "": "overworld",
  "DIM-1/": "the_nether",
  "DIM1/": "the_end",
};

/** Finds the one world among the files, or gives null if they hold no region file. */
export function findWorld({ files }: FileTree): WorldLayout | null {
  const folders = new Set<string>();
  for (const [path, { size }] of files) {
    const match = size > 0 ? REGION_FILE.exec(path) : null;
    if (match && !/(^|\/)(entities|poi)\/$/.test(match[1] ?? "")) folders.add(match[1] ?? "");
  }
  const found = [...folders].map((regions) => {
    const dimension = regions.replace(/(?<=^|\/)region\/$/, "");
    const [, root = "", own = ""] = DIMENSION.exec(dimension) ?? [];
    const name = DIMENSION_NAMES[own] ?? own.split("/").at(-2)!;
    // The game moved the overworld in 26.1, so a folder with both has its newer chunks there.
    const rank = name !== "overworld" ? 2 : own ? 0 : 1;
    return { root, dimension, regions, name, rank, depth: root.split("/").length };
  });
  const isOther = (each: { rank: number }): number => Number(each.rank === 2);
  found.sort((a, b) => isOther(a) - isOther(b) || a.depth - b.depth || a.rank - b.rank);
  const [best, ...rest] = found;
  if (!best) return null;
  const rivals = rest.filter(
    (each) =>
      each.root !== best.root && each.depth === best.depth && isOther(each) === isOther(best),
  );
  if (rivals.length > 0) {
    const names = printable([best, ...rivals].map(({ root }) => root.slice(0, -1)).join(", "));
    throw new Error(`it holds several worlds (${names}). Give the folder of one of them.`);
  }
  const others = rest.map(({ root, name }) => (root === best.root ? name : root.slice(0, -1)));
  return { root: best.root, dimension: best.dimension, regions: best.regions, others };
}

/** What a folder or a zip without region files is, and what to do about it. */
export function describeOtherFolder({ files }: FileTree): string {
  const has = (pattern: RegExp): boolean => [...files.keys()].some((path) => pattern.test(path));
  if (has(/(^|\/)(db\/(CURRENT|.*\.(ldb|log))|levelname\.txt|.*\.mcworld)$/)) return BEDROCK;
  if (has(/\.mcr$|(^|\/)c\.-?\w+\.-?\w+\.dat$/)) {
    return "it is a world from before Minecraft 1.2. Open it in 1.8 once, so that the game converts it.";
  }
  if (has(/\.linear$/)) return "its regions are in the Linear format. Convert them to .mca first.";
  if (has(/(^|\/)level\.dat$/))
    return "it is a world without chunks: its region folder is missing or empty.";
  if (has(/\.(schem|schematic|litematic)$/i))
    return "it holds schematics. Give one of those files.";
  if (has(/(^|\/)pack\.mcmeta$/)) return `it is a resource pack or a data pack. ${WHAT_IS_READ}`;
  if (has(/\.(zip|rar|7z)$/i))
    return "it holds no world, but other archives. Unpack the one with the map.";
  return `it holds no world. ${WHAT_IS_READ}`;
}
