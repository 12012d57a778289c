// What stops a body or a ray. The server and the game page share it, so it imports nothing of Node.
import { FAMILIES, SHAPES } from "./shapes.generated.js";
import type { BlockFace, Position, StateValue } from "./world.js";

/** A box by its lowest and its highest corner. */
export type Aabb = readonly [
  minX: number,
  minY: number,
  minZ: number,
  maxX: number,
  maxY: number,
  maxZ: number,
];

/** A block as the server or a client holds it. */
export interface ShapedBlock {
  readonly type: string;
  readonly states: Readonly<Record<string, StateValue>>;
  readonly solid: boolean;
}

/** The block at whole coordinates, or null where there is none or it is not known. */
export type BlockLookup = (x: number, y: number, z: number) => ShapedBlock | null;

/** Where a ray enters a box. */
export interface BoxHit {
  /** How many times the ray's direction it is from the ray's start. */
  readonly distance: number;
  readonly face: BlockFace;
}

/** Where a ray meets a block, and that block's coordinates. */
export interface ShapeHit extends BoxHit, Position {}

interface Family {
  readonly states: readonly (readonly string[])[];
  readonly shapes: readonly (readonly Aabb[])[];
}

const NOTHING: readonly Aabb[] = [];
const CUBE: readonly Aabb[] = [[0, 0, 0, 1, 1, 1]];
/** Boxes that overlap by less than this only touch. */
const EPSILON = 1e-7;
/** How far a fence or a wall stands out of its block. */
const OVERHANG = 0.5;
const ENTERED_FACES = [
  ["west", "east"],
  ["down", "up"],
  ["north", "south"],
] as const;

let families: Map<string, Family> | undefined;
const known = new WeakMap<ShapedBlock, readonly Aabb[]>();

function readFamilies(): Map<string, Family> {
  const shapes = SHAPES.split("\n").map((row) => {
    const numbers = row ? row.split(" ").map((sixteenths) => Number(sixteenths) / 16) : [];
    const boxAt = (_: unknown, index: number): unknown => numbers.slice(index * 6, index * 6 + 6);
    return Array.from({ length: numbers.length / 6 }, boxAt) as Aabb[];
  });
  return new Map(
    FAMILIES.split("\n").flatMap((row) => {
      const [types, states, rows] = row.split(";") as [string, string, string];
      const family = {
        states: states ? states.split(",").map((state) => state.split(" ")) : [],
        shapes: rows.split(" ").map((index) => shapes[Number(index)]!),
      };
      return types.split(" ").map((type) => [type, family] as const);
    }),
  );
}

/**
 * A block's collision boxes, measured from its lowest corner. The game moves bamboo and dripstone
 * sideways by their position, and scaffolding and powder snow depend on the body: this has one shape.
 */
export function shapeOf(block: ShapedBlock): readonly Aabb[] {
  let shape = known.get(block);
  if (shape) return shape;
  const family = (families ??= readFamilies()).get(block.type);
  const index = family?.states.reduce(
    (sum, [name, ...values]) =>
      sum * values.length + Math.max(0, values.indexOf(String(block.states[name!]))),
    0,
  );
  shape = family?.shapes[index!] ?? (block.solid ? CUBE : NOTHING);
  known.set(block, shape);
  return shape;
}

/** The box of a body that stands at `feet`. */
export function bodyAt({ x, y, z }: Position, width: number, height: number): Aabb {
  const half = width / 2;
  return [x - half, y, z - half, x + half, y + height, z + half];
}

/** Whether two boxes share more than a side. */
export function overlaps(a: Aabb, b: Aabb): boolean {
  return overlapsOn(0, a, b) && overlapsOn(1, a, b) && overlapsOn(2, a, b);
}

function overlapsOn(axis: number, a: Aabb, b: Aabb): boolean {
  return a[axis]! < b[axis + 3]! - EPSILON && a[axis + 3]! > b[axis]! + EPSILON;
}

/** The collision boxes that overlap `area`, in world coordinates. */
export function boxesIn(blocks: BlockLookup, area: Aabb): Aabb[] {
  const found: Aabb[] = [];
  for (let x = Math.floor(area[0]); x < area[3]; x++) {
    for (let z = Math.floor(area[2]); z < area[5]; z++) {
      for (let y = Math.floor(area[1] - OVERHANG); y < area[4]; y++) {
        const block = blocks(x, y, z);
        for (const own of block ? shapeOf(block) : NOTHING) {
          const box = shifted(own, x, y, z);
          if (overlaps(box, area)) found.push(box);
        }
      }
    }
  }
  return found;
}

export function shifted(box: Aabb, x: number, y: number, z: number): Aabb {
  return [box[0] + x, box[1] + y, box[2] + z, box[3] + x, box[4] + y, box[5] + z];
}

/**
 * How much of `motion` a body can make before blocks stop it. As in the game it goes up or down
 * first, then along the longer of the other two axes. A box that it is already in does not stop it.
 */
export function sweep(blocks: BlockLookup, body: Aabb, motion: Position): Position {
  const step = [motion.x, motion.y, motion.z];
  let box = body;
  for (const axis of Math.abs(motion.x) < Math.abs(motion.z) ? [1, 2, 0] : [1, 0, 2]) {
    let length = step[axis]!;
    if (length === 0) continue;
    const path: number[] = [...box];
    path[length > 0 ? axis + 3 : axis]! += length;
    for (const other of boxesIn(blocks, path as unknown as Aabb)) {
      if (overlapsOn(axis, box, other)) continue;
      length =
        step[axis]! > 0
          ? Math.min(length, other[axis]! - box[axis + 3]!)
          : Math.max(length, other[axis + 3]! - box[axis]!);
    }
    step[axis] = length;
    box = shifted(box, axis === 0 ? length : 0, axis === 1 ? length : 0, axis === 2 ? length : 0);
  }
  return { x: step[0]!, y: step[1]!, z: step[2]! };
}

/** Where a ray first is in a box, within `limit` times its direction. From inside, that is at 0. */
export function traceBox(
  box: Aabb,
  from: Position,
  direction: Position,
  limit: number,
): BoxHit | null {
  let enter = -Infinity;
  let leave = Infinity;
  let face: BlockFace = "up";
  for (let axis = 0; axis < 3; axis++) {
    const start = axis === 0 ? from.x : axis === 1 ? from.y : from.z;
    const speed = axis === 0 ? direction.x : axis === 1 ? direction.y : direction.z;
    if (speed === 0) {
      if (start < box[axis]! || start >= box[axis + 3]!) return null;
      continue;
    }
    const near = (box[speed > 0 ? axis : axis + 3]! - start) / speed;
    leave = Math.min(leave, (box[speed > 0 ? axis + 3 : axis]! - start) / speed);
    if (near <= enter) continue;
    enter = near;
    face = ENTERED_FACES[axis]![speed > 0 ? 0 : 1];
  }
  const meets = enter <= leave && leave > 0 && enter <= limit;
  return meets ? { distance: Math.max(0, enter), face } : null;
}

/** The first block whose shape a ray meets, within `limit` times its direction. */
export function traceBlocks(
  blocks: BlockLookup,
  from: Position,
  direction: Position,
  limit: number,
  boxesOf = shapeOf,
): ShapeHit | null {
  const { x: dx, y: dy, z: dz } = direction;
  let [x, y, z] = [Math.floor(from.x), Math.floor(from.y), Math.floor(from.z)];
  let best = null as ShapeHit | null;
  for (;;) {
    for (let at = y; at >= y - 1; at--) {
      const block = blocks(x, at, z);
      for (const box of block ? boxesOf(block) : NOTHING) {
        if (at < y && box[4] <= 1) continue;
        const hit = traceBox(shifted(box, x, at, z), from, direction, limit);
        if (hit && (!best || hit.distance < best.distance))
          best = { x, y: at, z, distance: hit.distance, face: hit.face };
      }
    }
    const toX = exitOf(x, from.x, dx);
    const toY = exitOf(y, from.y, dy);
    const exit = Math.min(toX, toY, exitOf(z, from.z, dz));
    if (!(exit <= limit) || (best && best.distance <= exit)) return best;
    if (exit === toX) x += Math.sign(dx);
    else if (exit === toY) y += Math.sign(dy);
    else z += Math.sign(dz);
  }
}

/** When a ray leaves a block along one axis. */
function exitOf(cell: number, start: number, speed: number): number {
  return speed === 0 ? Infinity : (cell + (speed > 0 ? 1 : 0) - start) / speed;
}
