import { boxesIn, shifted, sweep, type Aabb, type BlockLookup } from "../../../src/protocol/shapes";
import type { Position } from "../../../src/protocol/world";

export const STEP_HEIGHT = 0.6;
const EDGE_STEP = 0.05;

export function isFree(blocks: BlockLookup, box: Aabb): boolean {
  return boxesIn(blocks, box).length === 0;
}

/** How much of `motion` a walking body makes. It steps onto the lowest ledge that takes it further. */
export function slide(
  blocks: BlockLookup,
  box: Aabb,
  motion: Position,
  onGround: boolean,
): Position {
  const plain = sweep(blocks, box, motion);
  const lands = motion.y < 0 && plain.y !== motion.y;
  if (!(onGround || lands) || (plain.x === motion.x && plain.z === motion.z)) return plain;

  const drop = lands ? plain.y : 0;
  const from = shifted(box, 0, drop, 0);
  const ahead: Aabb = [
    from[0] + Math.min(0, motion.x),
    from[1],
    from[2] + Math.min(0, motion.z),
    from[3] + Math.max(0, motion.x),
    from[1] + STEP_HEIGHT,
    from[5] + Math.max(0, motion.z),
  ];
  const ledges = boxesIn(blocks, ahead).map((other) => other[4] - from[1]);
  for (const y of ledges.filter((height) => height <= STEP_HEIGHT).sort((a, b) => a - b)) {
    const stepped = sweep(blocks, from, { ...motion, y });
    if (Math.hypot(stepped.x, stepped.z) > Math.hypot(plain.x, plain.z) + 1e-9)
      return { ...stepped, y: stepped.y + drop };
  }
  return plain;
}

/** Shortens a sneaking body's motion, so that it drops no further than it could step back up. */
export function keepToEdge(blocks: BlockLookup, box: Aabb, motion: Position): Position {
  const below: Aabb = [box[0], box[1] - STEP_HEIGHT, box[2], box[3], box[1], box[5]];
  const falls = (x: number, z: number) => isFree(blocks, shifted(below, x, 0, z));
  const shorter = (length: number) =>
    Math.abs(length) <= EDGE_STEP ? 0 : length - Math.sign(length) * EDGE_STEP;
  let { x, z } = motion;
  while (x !== 0 && falls(x, 0)) x = shorter(x);
  while (z !== 0 && falls(0, z)) z = shorter(z);
  while (x !== 0 && z !== 0 && falls(x, z)) [x, z] = [shorter(x), shorter(z)];
  return { x, y: motion.y, z };
}
