// A player's changes to blocks, which unlike a plugin's reach the blocks around them.
import { Location } from "../../api/world/location.js";
import type { Block } from "../../minecraft/blocks/block.js";
import { beside, opposite, SIDES, type BlockSource } from "../../minecraft/blocks/faces.js";
import { isBlockHeight } from "../../minecraft/coordinates.js";
import {
  findOtherHalf,
  fitted,
  otherHalfOf,
  remainsOf,
  type PlacedBlock,
} from "../../minecraft/placing/neighbors.js";
import { soaked } from "../../minecraft/placing/placement.js";
import { layRail } from "../../minecraft/placing/rails.js";
import { isReplaceable } from "../../minecraft/placing/support.js";
import { BLOCK_FACES, type BlockFace, type Position } from "../../protocol/world.js";
import type { LiveWorld } from "../live-world.js";

/** How many blocks follow one change at most. A wall follows the wall above it, all the way down. */
const MAX_FOLLOWERS = 512;

export function sourceOf(world: LiveWorld): BlockSource {
  return ({ x, y, z }) => world.blockAt(x, y, z);
}

/** Whether players may change the block at a position. */
export function isOpenTo(world: LiveWorld, at: Position): boolean {
  return isBlockHeight(at.y) && world.contains(at);
}

export function locate(world: LiveWorld, { x, y, z }: Position): Location {
  return new Location(world, x, y, z);
}

/** Sets a block, with its other half if it has one and there is room. */
export function putBlock(world: LiveWorld, placed: PlacedBlock): void {
  const blockAt = sourceOf(world);
  const met = placed.block.type.endsWith("rail") ? layRail(placed, blockAt).slice(1) : [];
  const other = otherHalfOf(placed);
  replace(world, placed.at, placed.block);
  if (other && isReplaceable(blockAt(other.at)))
    replace(world, other.at, soaked(other.block, blockAt(other.at)));
  for (const { at, block } of met) change(world, at, block);
}

/** Takes a block away, with its other half. Water that it stood in stays. */
export function removeBlock(world: LiveWorld, at: Position): void {
  replace(world, at, remainsOf(world.getBlock(at)));
}

/** Sets a block, and lets its neighbours join it or let go of it. */
export function change(world: LiveWorld, at: Position, block: Block): void {
  if (!isOpenTo(world, at)) return;
  const blockAt = sourceOf(world);
  world.setBlock(at, block);
  const changed = [at];
  const follow = (next: Position, from?: BlockFace): void => {
    const after = fitted(blockAt(next), next, blockAt, from);
    if (after === blockAt(next) || !isOpenTo(world, next) || changed.length > MAX_FOLLOWERS) return;
    world.setBlock(next, after);
    changed.push(next);
  };
  for (const each of changed)
    for (const face of BLOCK_FACES) follow(beside(each, face), opposite(face));
  // Redstone dust also reaches one step up and down.
  const slopes = SIDES.flatMap((side) => [
    beside(beside(at, side), "up"),
    beside(beside(at, side), "down"),
  ]);
  for (const next of slopes) if (blockAt(next).type === "redstone_wire") follow(next);
}

function replace(world: LiveWorld, at: Position, block: Block): void {
  const orphan = findOtherHalf(at, sourceOf(world));
  change(world, at, block);
  if (orphan) change(world, orphan.at, remainsOf(orphan.block));
}
