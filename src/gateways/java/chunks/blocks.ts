import type { Block } from "../../../minecraft/blocks/block.js";

export const MAX_LIGHT = 15;

/** Blocks that the game draws only if the chunk lists a block entity for them. The first match counts. */
const BLOCK_ENTITY_TYPES: readonly (readonly [name: RegExp, type: string])[] = [
  [/^trapped_chest$/, "trapped_chest"],
  [/^ender_chest$/, "ender_chest"],
  [/(^|_)chest$/, "chest"],
  [/_hanging_sign$/, "hanging_sign"],
  [/_sign$/, "sign"],
  [/^enchanting_table$/, "enchanting_table"],
  [/^end_portal$/, "end_portal"],
  [/^beacon$/, "beacon"],
  [/^(?!piston).*_(skull|head)$/, "skull"],
  [/_banner$/, "banner"],
  [/^end_gateway$/, "end_gateway"],
  [/shulker_box$/, "shulker_box"],
  [/_bed$/, "bed"],
  [/^conduit$/, "conduit"],
  [/^lectern$/, "lectern"],
  [/^bell$/, "bell"],
  [/campfire$/, "campfire"],
  [/^decorated_pot$/, "decorated_pot"],
  [/copper_golem_statue$/, "copper_golem_statue"],
];

/** The light of blocks that are unlit by default, which is all that minecraft-data tells of. */
const LIGHT_WHEN_LIT: readonly (readonly [name: RegExp, level: number])[] = [
  [/^redstone_lamp$/, 15],
  [/furnace$|^smoker$/, 13],
  [/redstone_ore$/, 9],
  [/candle(_cake)?$/, 3],
  [/oxidized_copper_bulb$/, 4],
  [/weathered_copper_bulb$/, 8],
  [/exposed_copper_bulb$/, 12],
  [/copper_bulb$/, 15],
  [/^cave_vines/, 14],
  [/^glow_lichen$/, 7],
];

/** Blocks that hold a fluid without a `waterlogged` state. */
const FLUID_BLOCKS = /^(water|lava|bubble_column|kelp|kelp_plant|(tall_)?seagrass)$/;

/** What a chunk's packet needs to know of a block. */
export interface BlockTraits {
  readonly isAir: boolean;
  readonly hasFluid: boolean;
  /** Whether rain stops here. */
  readonly blocksMotion: boolean;
  readonly isLeaves: boolean;
  /** How much it dims light. Light that spreads loses at least 1 a block anyway. */
  readonly opacity: number;
  readonly emission: number;
  readonly blockEntity: string | null;
}

const known = new WeakMap<Block, BlockTraits>();

export function traitsOf(block: Block): BlockTraits {
  let traits = known.get(block);
  if (traits) return traits;
  const hasFluid = block.states.waterlogged === true || FLUID_BLOCKS.test(block.type);
  traits = {
    isAir: block.isAir,
    hasFluid,
    blocksMotion: block.solid || hasFluid,
    isLeaves: block.type.endsWith("_leaves"),
    opacity:
      block.states.type === "double" ? MAX_LIGHT : Math.max(block.kind.filterLight, +hasFluid),
    emission: emissionOf(block),
    blockEntity: lookUp(BLOCK_ENTITY_TYPES, block),
  };
  known.set(block, traits);
  return traits;
}

function emissionOf(block: Block): number {
  const { lit, berries, level, candles = 1 } = block.states;
  if (block.type === "light") return Number(level);
  if (lit === false || berries === false) return 0;
  return block.kind.emitLight || (lookUp(LIGHT_WHEN_LIT, block) ?? 0) * Number(candles);
}

function lookUp<T>(table: readonly (readonly [RegExp, T])[], block: Block): T | null {
  return table.find(([name]) => name.test(block.type))?.[1] ?? null;
}
