import { findItemType } from "../../../minecraft/items/item-types.js";

/** Blocks whose item has another name. The first match counts. */
const ITEM_NAMES: readonly (readonly [block: RegExp, item: string])[] = [
  [/(^|_)wall_(torch|sign|hanging_sign|banner|head|skull|fan)$/, "$1$2"],
  [/^potted_(.*azalea)_bush$/, "$1"],
  [/^potted_/, ""],
  [/^.*candle_cake$/, "cake"],
  [/^.*_cauldron$/, "cauldron"],
  [/^cave_vines(_plant)?$/, "glow_berries"],
  [/^(kelp|weeping_vines|twisting_vines)_plant$/, "$1"],
  [/^(attached_)?(pumpkin|melon)_stem$/, "$2_seeds"],
  [/^wheat$/, "wheat_seeds"],
  [/^beetroots$/, "beetroot_seeds"],
  [/^torchflower_crop$/, "torchflower_seeds"],
  [/^pitcher_crop$/, "pitcher_pod"],
  [/^(carrot|potato)e?s$/, "$1"],
  [/^cocoa$/, "cocoa_beans"],
  [/^sweet_berry_bush$/, "sweet_berries"],
  [/^(bamboo|big_dripleaf)_(sapling|stem)$/, "$1"],
  [/^tall_seagrass$/, "seagrass"],
  [/^redstone_wire$/, "redstone"],
  [/^tripwire$/, "string"],
  [/^piston_head$/, "piston"],
  [/^powder_snow$/, "powder_snow_bucket"],
];

/** The item that the middle button takes from a block, or null if there is none, as for fire. */
export function pickedItem(blockType: string): string | null {
  const [name, item] = ITEM_NAMES.find(([name]) => name.test(blockType)) ?? [];
  return findItemType(name ? blockType.replace(name, item!) : blockType);
}
