import { shapeOf } from "../../protocol/shapes.js";
import type { BlockFace, Position } from "../../protocol/world.js";
import type { Block } from "./block.js";

export const SIDES = ["north", "east", "south", "west"] as const;
export type Side = (typeof SIDES)[number];

/** Gives the block that touches one face of the block in question. */
export type Neighbors = (face: BlockFace) => Block;
export type BlockSource = (at: Position) => Block;

export const STEPS: Readonly<Record<BlockFace, Position>> = {
  down: { x: 0, y: -1, z: 0 },
  up: { x: 0, y: 1, z: 0 },
  north: { x: 0, y: 0, z: -1 },
  south: { x: 0, y: 0, z: 1 },
  west: { x: -1, y: 0, z: 0 },
  east: { x: 1, y: 0, z: 0 },
};

/** Which of a face's 16 by 16 pixels must be there for each kind of hold. */
const HOLDS = {
  whole: () => true,
  rim: (u: number, v: number) => Math.min(u, v) < 2 || Math.max(u, v) > 13,
  middle: (u: number, v: number) => Math.min(u, v) >= 7 && Math.max(u, v) <= 8,
};
const covered = new Map<string, boolean>();

/** The block that touches one side of another. */
export function beside({ x, y, z }: Position, face: BlockFace): Position {
  const step = STEPS[face];
  return { x: x + step.x, y: y + step.y, z: z + step.z };
}

/** The neighbours of a position, among the blocks that `blockAt` gives. */
export function neighborsOf(at: Position, blockAt: BlockSource): Neighbors {
  return (face) => blockAt(beside(at, face));
}

/** The side that is `quarters` right turns from `side`. */
export function turned(side: Side, quarters: number): Side {
  return SIDES[(SIDES.indexOf(side) + quarters) & 3]!;
}

export function isSide(face: BlockFace): face is Side {
  return face !== "up" && face !== "down";
}

export function opposite(face: BlockFace): BlockFace {
  return isSide(face) ? turned(face, 2) : face === "up" ? "down" : "up";
}

export function axisOf(face: BlockFace): keyof Position {
  return STEPS[face].x ? "x" : STEPS[face].y ? "y" : "z";
}

export function facingOf(block: Block): Side {
  return block.states.facing as Side;
}

/** The side that a player with this yaw looks to. */
export function sideAt(yaw: number): Side {
  return turned("south", Math.round(yaw / 90));
}

/** Whether a block's shape fills one of its faces, or that part of it. */
export function covers(block: Block, face: BlockFace, part: keyof typeof HOLDS = "whole"): boolean {
  // A body sinks into these a little, but they hold as whole cubes.
  if (block.type === "soul_sand" || block.type === "mud" || block.states.layers === 8) return true;
  const key = `${block.stateId} ${face} ${part}`;
  if (!covered.has(key)) covered.set(key, measure(block, face, HOLDS[part]));
  return covered.get(key)!;
}

function measure(block: Block, face: BlockFace, needs: (u: number, v: number) => boolean): boolean {
  const axis = "xyz".indexOf(axisOf(face));
  const depth = STEPS[face][axisOf(face)] > 0 ? 0.999 : 0.001;
  for (let pixel = 0; pixel < 256; pixel++) {
    const [u, v] = [pixel >> 4, pixel & 15];
    const point = [(u + 0.5) / 16, (v + 0.5) / 16].toSpliced(axis, 0, depth);
    const isThere = shapeOf(block).some((box) =>
      point.every((at, i) => box[i]! < at && at < box[i + 3]!),
    );
    if (!isThere && needs(u, v)) return false;
  }
  return true;
}
