// Whether blocks stand between two places, for a body or for a look.
import {
  bodyAt,
  boxesIn,
  overlaps,
  shifted,
  shapeOf,
  traceBox,
  type Aabb,
  type BlockLookup,
} from "../../protocol/shapes.js";
import type { Position } from "../../protocol/world.js";
import { hull } from "./recent-changes.js";

export const WIDTH = 0.6;
/** How high a player steps without a jump. */
export const STEP = 0.6;
/** Clients round differently, so a body may be this far inside a block. */
const SKIN = 0.02;
/** No honest move is longer, and following one would hold up the server. */
const LONGEST_MOVE = 256;
const LIFTS = [0.07, 0.13, 0.2, 0.26, 0.4, 0.5, STEP];
/** Their shape depends on their position or on the body, so it cannot be held against anyone. */
const UNSURE = /^(bamboo|pointed_dripstone|sulfur_spike|scaffolding|powder_snow|moving_piston)$/;
/** A fence stops a body at 1.5 blocks, but can be looked over from this height. */
const FENCE_TOP = 13 / 16;
const SAMPLES = [0.5, 0.02, 0.98, 0.25, 0.75];

/** The blocks that count against a player, without those for which `isExcused` is true. */
export function obstacles(blocks: BlockLookup, isExcused?: (cell: Aabb) => boolean): BlockLookup {
  return (x, y, z) => {
    const block = blocks(x, y, z);
    if (!block || shapeOf(block).length === 0 || UNSURE.test(block.type)) return null;
    return isExcused?.([x, y, z, x + 1, y + 1, z + 1]) ? null : block;
  };
}

export function slimBody({ x, y, z }: Position, height: number): Aabb {
  return bodyAt({ x, y: y + SKIN, z }, WIDTH - 2 * SKIN, height - 2 * SKIN);
}

/** Whether a body can get from one place to the other. Blocks that reach into `start` do not hold it. */
export function canPass(
  blocks: BlockLookup,
  start: Aabb,
  from: Position,
  to: Position,
  height: number,
): boolean {
  const length = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
  if (length > LONGEST_MOVE) return false;
  const isClear = (a: Position, b: Position): boolean =>
    boxesIn(blocks, hull(slimBody(a, height), slimBody(b, height))).every((box) =>
      overlaps(box, start),
    );
  const isOpen = (path: readonly Position[]): boolean =>
    path.slice(1).every((point, index) => isClear(path[index]!, point));
  if (length < 2 && isClear(from, to)) return true;
  if (!isClear(to, to)) return false;

  // The game moves along one axis at a time, and may step up before it does.
  const top = Math.max(from.y, to.y);
  for (const y of [to.y, from.y, ...LIFTS.map((lift) => top + lift)]) {
    for (const corner of [
      { x: to.x, y, z: from.z },
      { x: from.x, y, z: to.z },
    ]) {
      if (isOpen([from, { x: from.x, y, z: from.z }, corner, { x: to.x, y, z: to.z }, to]))
        return true;
    }
  }
  // A client that reports seldom may have gone straight.
  const steps = Math.ceil(length * 4);
  return isOpen(Array.from({ length: steps + 1 }, (_, step) => between(from, to, step / steps)));
}

/** Whether any part of a box can be seen from a point. */
export function canSee(blocks: BlockLookup, eye: Position, look: Position, target: Aabb): boolean {
  const area = hull(target, bodyAt(eye, 0, 0));
  const walls: Aabb[] = [];
  for (let x = Math.floor(area[0]); x <= area[3]; x++) {
    for (let y = Math.floor(area[1]); y <= area[4]; y++) {
      for (let z = Math.floor(area[2]); z <= area[5]; z++) {
        const block = blocks(x, y, z);
        for (const box of block ? shapeOf(block) : [])
          walls.push(
            shifted(box[4] > 1 ? (box.with(4, FENCE_TOP) as unknown as Aabb) : box, x, y, z),
          );
      }
    }
  }
  const isOpen = (direction: Position, length: number): boolean =>
    walls.every((wall) => !traceBox(wall, eye, direction, length)?.distance);
  // The look itself finds a slit that the samples miss.
  const aimed = traceBox(target, eye, look, Infinity);
  if (aimed && isOpen(look, aimed.distance - 1e-6)) return true;
  const along = (axis: number, start: number): number[] =>
    SAMPLES.map((share) => target[axis]! + share * (target[axis + 3]! - target[axis]!) - start);
  return along(0, eye.x).some((x) =>
    along(1, eye.y).some((y) => along(2, eye.z).some((z) => isOpen({ x, y, z }, 1))),
  );
}

function between(from: Position, to: Position, share: number): Position {
  const at = (axis: keyof Position): number => from[axis] + (to[axis] - from[axis]) * share;
  return { x: at("x"), y: at("y"), z: at("z") };
}
