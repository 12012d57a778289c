import { RELEASES } from "./legacy.generated.js";

/** The data versions at which the game's formats changed. Before 1.9 it wrote none, which is 0 here. */
export const SINCE = {
  /** 1.13: blocks have names and states in place of numbers. */
  names: 1451,
  /** 1.14: `stone_slab` is of plain stone, and lore is JSON. */
  stoneSlab: 1802,
  jsonLore: 1803,
  /** 1.21.5: text is NBT, where it was JSON. */
  nbtText: 4290,
} as const;

/** For a file that has block names but no data version. */
export const VERSION_1_13 = 1631;

const releases = RELEASES.split("\n").map((row) => row.split(" ") as [string, string]);

export function versionName(dataVersion: number): string {
  if (dataVersion < 100) return "1.12 or older";
  const [number, name] = releases.find(([each]) => Number(each) >= dataVersion) ?? [];
  if (!name) return `newer than ${releases.at(-1)![1]}`;
  return Number(number) === dataVersion ? name : `a snapshot of ${name}`;
}
