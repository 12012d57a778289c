import type { BlockType } from "./types.js";

const TOOL = /^(wooden|stone|copper|iron|diamond|netherite|golden)_(pickaxe|axe|shovel|hoe)$/;
/** Each material's speed, and its tier. */
const MATERIALS: Readonly<Record<string, readonly [speed: number, tier: number]>> = {
  wooden: [2, 1],
  stone: [4, 2],
  copper: [5, 2],
  iron: [6, 3],
  diamond: [8, 4],
  netherite: [9, 4],
  golden: [12, 1],
};
const CUTTERS: readonly (readonly [item: RegExp, block: RegExp, speed: number])[] = [
  [/_sword$/, /^bamboo(_sapling)?$/, Infinity],
  [/_sword$|^shears$/, /^cobweb$/, 15],
  [/^shears$/, /_leaves$/, 15],
  [/^shears$/, /_wool/, 5],
  [/^shears$/, /^(vine|glow_lichen)$/, 2],
  [
    /_sword$/,
    /_leaves$|pumpkin$|^(jack_o_lantern|melon|cocoa|vine|glow_lichen|chorus_.*|big_dripleaf.*)$/,
    1.5,
  ],
];

/**
 * How many ticks the game takes to dig a block, for a player on dry ground. It is 0 if the first hit
 * breaks it, or if none does. `efficiency` and `haste` are levels.
 */
export function digTicks(
  block: BlockType,
  item: string,
  efficiency: number,
  haste: number,
): number {
  const [, material, kind] = TOOL.exec(item) ?? [];
  const cut = CUTTERS.find(([tool, type]) => tool.test(item) && type.test(block.id));
  const [base, tier] = kind === block.tool ? MATERIALS[material!]! : [cut?.[2] ?? 1, cut ? 1 : 0];
  const speed = (base + (base > 1 && efficiency > 0 ? efficiency ** 2 + 1 : 0)) * (1 + 0.2 * haste);
  const ticks = (block.hardness * (tier >= block.toolTier ? 30 : 100)) / speed;
  return ticks <= 1 ? 0 : Math.ceil(ticks);
}
