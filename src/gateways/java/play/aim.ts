import type { Player } from "../../../api/player.js";
import { Block } from "../../../minecraft/blocks/block.js";
import { shapeOf, traceBlocks, type ShapeHit } from "../../../protocol/shapes.js";

/** How far the game reaches for a block, outside creative mode. */
const REACH = 4.5;
const UNSEEN = /^(water|lava|bubble_column|light|structure_void)$/;
const FLAT = /_pressure_plate$|rail$|^(redstone_wire|tripwire|leaf_litter|snow)$/;

/** The block that a player looks at. Unlike `rayTrace`, it also meets those that stop no body. */
export function aimedBlock({ world, eyeLocation }: Player): ShapeHit | null {
  const blockAt = (x: number, y: number, z: number): Block =>
    outlineOf(world.getBlock({ x, y, z }));
  return traceBlocks(blockAt, eyeLocation, eyeLocation.direction, REACH);
}

/** A block whose shape is near to what can be clicked of this one. */
function outlineOf(block: Block): Block {
  if (block.isAir || UNSEEN.test(block.type) || shapeOf(block).length > 0) return block;
  return Block.of(FLAT.test(block.type) ? "white_carpet" : "stone");
}
