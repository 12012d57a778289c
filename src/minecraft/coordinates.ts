import { MAX_Y, MIN_Y, type Bounds, type Position } from "../protocol/world.js";

/** No coordinate is further from 0 than this. */
const WORLD_LIMIT = 30_000_000;

export interface Box {
  readonly min: Position;
  readonly max: Position;
}

/** The whole coordinates of the block that holds a point. Throws unless it is a point. */
export function toBlockPosition(position: Position): Position {
  if (typeof position !== "object" || position === null) {
    throw new TypeError(`A position is an object such as { x: 0, y: 64, z: 0 }, not ${position}.`);
  }
  return { x: whole(position.x, "x"), y: whole(position.y, "y"), z: whole(position.z, "z") };
}

function whole(value: number, name: string): number {
  if (Math.abs(finite(value, name)) <= WORLD_LIMIT) return Math.floor(value) + 0;
  throw new RangeError(`${name} is ${value}, but worlds end at ${WORLD_LIMIT}.`);
}

export function isBlockHeight(y: number): boolean {
  return y >= MIN_Y && y <= MAX_Y;
}

export function assertBlockHeight(y: number): void {
  if (!isBlockHeight(y)) throw new RangeError(`Blocks go from y = ${MIN_Y} to ${MAX_Y}, not ${y}.`);
}

/** The blocks between two corners. Throws if it reaches above or below the world. */
export function boxBetween(from: Position, to: Position): Box {
  const [a, b] = [toBlockPosition(from), toBlockPosition(to)];
  assertBlockHeight(a.y);
  assertBlockHeight(b.y);
  return {
    min: { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), z: Math.min(a.z, b.z) },
    max: { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y), z: Math.max(a.z, b.z) },
  };
}

/** The part of a box that is in a chunk. If there is none, `min` is past `max`. */
export function clipToChunk({ min, max }: Box, chunkX: number, chunkZ: number): Box {
  const [x, z] = [chunkX * 16, chunkZ * 16];
  return {
    min: { x: Math.max(min.x, x), y: min.y, z: Math.max(min.z, z) },
    max: { x: Math.min(max.x, x + 15), y: max.y, z: Math.min(max.z, z + 15) },
  };
}

/** Whether a point is within the bounds and the limits of every world. False for `NaN`. */
export function isWithin(bounds: Bounds | null, { x, y, z }: Position): boolean {
  if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= WORLD_LIMIT)) return false;
  if (!bounds) return true;
  return x >= bounds.minX && x < bounds.maxX + 1 && z >= bounds.minZ && z < bounds.maxZ + 1;
}

/** A checked copy of a plugin's bounds. */
export function toBounds(bounds: Bounds | null): Bounds | null {
  if (bounds === null) return null;
  const [minX, minZ] = [whole(bounds.minX, "minX"), whole(bounds.minZ, "minZ")];
  const [maxX, maxZ] = [whole(bounds.maxX, "maxX"), whole(bounds.maxZ, "maxZ")];
  if (minX > maxX || minZ > maxZ)
    throw new RangeError("A minimum of the bounds is past its maximum.");
  return Object.freeze({ minX, minZ, maxX, maxZ });
}

/** The distance from a point to the nearest point of a box. */
export function distanceToBox({ x, y, z }: Position, { min, max }: Box): number {
  return Math.hypot(
    Math.max(min.x - x, 0, x - max.x),
    Math.max(min.y - y, 0, y - max.y),
    Math.max(min.z - z, 0, z - max.z),
  );
}

export function finite(value: number, name: string): number {
  if (Number.isFinite(value)) return value;
  const shown = typeof value === "string" ? `the text "${String(value)}"` : String(value);
  throw new RangeError(`${name} must be a finite number, not ${shown}.`);
}

/** Whether a client's coordinates are those of a block. */
export function isBlockPosition(position: Position): boolean {
  const { x, y, z } = position;
  return [x, y, z].every(Number.isInteger) && isBlockHeight(y) && isWithin(null, position);
}
