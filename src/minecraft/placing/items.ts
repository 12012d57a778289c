import { Block } from "../blocks/block.js";
import type { BlockData } from "../blocks/block-data.js";
import { BLOCK_TYPES } from "../blocks/types.js";
import { ItemStack } from "../items/item-stack.js";
import { findItemType } from "../items/item-types.js";

/** Items that place a block of another name. */
const PLANTED = new Map([
  ["redstone", "redstone_wire"],
  ["string", "tripwire"],
  ["wheat_seeds", "wheat"],
  ["beetroot_seeds", "beetroots"],
  ["carrot", "carrots"],
  ["potato", "potatoes"],
  ["pumpkin_seeds", "pumpkin_stem"],
  ["melon_seeds", "melon_stem"],
  ["torchflower_seeds", "torchflower_crop"],
  ["pitcher_pod", "pitcher_crop"],
  ["cocoa_beans", "cocoa"],
  ["sweet_berries", "sweet_berry_bush"],
  ["glow_berries", "cave_vines"],
]);
const COUNTS = ["candles", "pickles", "eggs", "flower_amount", "segment_amount", "layers"];

/** The block that an item places, before it is turned, or null. */
export function blockOfItem(item: string): Block | null {
  const type = PLANTED.get(item) ?? item;
  return item !== "wheat" && BLOCK_TYPES.has(type) ? Block.of(type) : null;
}

/** The form that a torch, sign, banner, head or coral fan has on a wall, or null. */
export function wallFormOf({ type }: Block): Block | null {
  const form = type.replace(/(torch|hanging_sign|sign|banner|head|skull|fan)$/, "wall_$1");
  return form !== type && BLOCK_TYPES.has(form) ? Block.of(form) : null;
}

/** The state that counts the items in a block that holds several, such as `candles`. */
export function countStateOf({ states }: Block): string | undefined {
  return COUNTS.find((name) => name in states);
}

/** The items that a block is made of. */
export function itemsOf(block: Block, data: BlockData | null): ItemStack[] {
  const type = block.type
    .replace("wall_", "")
    .replace(/^(kelp|.*_vines|big_dripleaf|bamboo)_(plant|stem|sapling)$/, "$1");
  const item = findItemType(type) ?? [...PLANTED].find(([, planted]) => planted === type)?.[0];
  const count = block.states.type === "double" ? 2 : (block.states[countStateOf(block) ?? ""] ?? 1);
  return item ? [new ItemStack(item, Number(count), data?.skin ? { skin: data.skin } : {})] : [];
}
