import type { Block, BlockLike } from "../../minecraft/blocks/block.js";
import type { Position } from "../../protocol/world.js";

/** A chunk that is being generated. It starts as air, and takes world coordinates. */
export interface ChunkDraft {
  /** The chunk's x, which is `minX / 16`. */
  readonly x: number;
  /** The chunk's z, which is `minZ / 16`. */
  readonly z: number;
  /** The lowest x of its 16 by 16 blocks. */
  readonly minX: number;
  /** The lowest z of its 16 by 16 blocks. */
  readonly minZ: number;

  /** What has been set so far. Outside the chunk it is air. */
  getBlock(position: Position): Block;
  /** Does nothing outside the chunk, so each chunk can draw the whole of a shape that spans several. */
  setBlock(position: Position, block: BlockLike): void;
  /** Sets the blocks between two corners, as far as they are in the chunk. */
  fill(from: Position, to: Position, block: BlockLike): void;
  /** Sets whole layers, from `minY` to `maxY`. */
  fillLayers(minY: number, maxY: number, block: BlockLike): void;
}

/**
 * Draws one chunk, synchronously. Only chunks that were changed afterwards are kept, so it must
 * draw the same blocks each time it is asked for the same chunk.
 */
export type ChunkGenerator = (chunk: ChunkDraft) => void;
