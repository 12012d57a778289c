import type { Block } from "../../../minecraft/blocks/block.js";
import { BLOCK_ENTITY_TYPES, FLUID_BLOCKS, LIGHT_WHEN_LIT } from "../version/facts.js";

export const MAX_LIGHT = 15;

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
  readonly blockEntity: number | null;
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

function lookUp(table: readonly (readonly [RegExp, number])[], block: Block): number | null {
  return table.find(([name]) => name.test(block.type))?.[1] ?? null;
}
