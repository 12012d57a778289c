import type { Block } from "../../minecraft/blocks/block.js";
import { boxesIn, type Aabb } from "../../protocol/shapes.js";
import { MIN_Y, type Position } from "../../protocol/world.js";
import type { LiveWorld } from "../live-world.js";

/** Whatever falls below this dies. */
export const VOID_Y = MIN_Y - 64;
/** How far above a block a body still stands on it. */
const STANDING = 1e-3;

const SLIPPERINESS = new Map([
  ["ice", 0.98],
  ["packed_ice", 0.98],
  ["frosted_ice", 0.98],
  ["blue_ice", 0.989],
  ["slime_block", 0.8],
]);

/** Whether a body of this width, with its feet at a point, stands on a block. */
export function standsAt(world: LiveWorld, { x, y, z }: Position, width: number): boolean {
  const half = Math.max(width / 2, STANDING);
  const sole: Aabb = [x - half, y - STANDING, z - half, x + half, y, z + half];
  return world.loaded && boxesIn(world.blockAt, sole).length > 0;
}

export function blockHolding(world: LiveWorld, { x, y, z }: Position, depth = 0): Block {
  return world.blockAt(Math.floor(x), Math.floor(y - depth), Math.floor(z));
}

/** The share of its speed that a body keeps each tick on the block under it. */
export function slipperinessAt(world: LiveWorld, feet: Position): number {
  return SLIPPERINESS.get(blockHolding(world, feet, 0.5).type) ?? 0.6;
}

export function isWater({ type, states }: Block): boolean {
  return (
    type === "water" ||
    states.waterlogged === true ||
    /^(bubble_column|kelp|seagrass|tall_seagrass)/.test(type)
  );
}
