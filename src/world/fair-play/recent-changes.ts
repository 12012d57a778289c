import type { Block } from "../../minecraft/blocks/block.js";
import type { Box } from "../../minecraft/coordinates.js";
import { overlaps, shapeOf, type Aabb } from "../../protocol/shapes.js";

/** The longest stall of a connection that fair play allows for. */
export const LONGEST_STALL_MS = 5000;
const MOST_CHANGES = 2048;

/** A point in a world's history of changes. */
export interface Moment {
  readonly serial: number;
  readonly clock: number;
}

interface Change extends Moment {
  readonly area: Aabb;
}

/** Where a world's blocks have just changed, so that a client may still have others there. */
export class RecentChanges {
  #changes: Change[] = [];
  #serial = 0;

  constructor(private readonly context: { readonly clock: number }) {}

  get now(): Moment {
    return { serial: this.#serial, clock: this.context.clock };
  }

  /** The box includes the blocks at both corners. */
  note({ min, max }: Box): void {
    const { clock } = this.context;
    const changes = this.#changes;
    while (changes[0] && changes[0].clock < clock - LONGEST_STALL_MS) changes.shift();
    if (changes.length >= MOST_CHANGES) {
      const old = changes.splice(0, MOST_CHANGES / 2);
      changes.unshift({ ...old.at(-1)!, area: old.map(({ area }) => area).reduce(hull) });
    }
    changes.push({
      serial: ++this.#serial,
      clock,
      area: [min.x, min.y, min.z, max.x + 1, max.y + 1, max.z + 1],
    });
  }

  /** Whether anything in an area has changed after a moment, and within so many milliseconds. */
  touch(area: Aabb, since: Moment, within = LONGEST_STALL_MS): boolean {
    const oldest = this.context.clock - within;
    for (let index = this.#changes.length - 1; index >= 0; index--) {
      const change = this.#changes[index]!;
      if (change.serial <= since.serial || change.clock < oldest) break;
      if (overlaps(change.area, area)) return true;
    }
    return false;
  }
}

/** Whether a body cannot tell that one whole cube has become another. */
export function feelsSame(old: Block, block: Block): boolean {
  const isCube = (each: Block): boolean => shapeOf(each).join() === "0,0,0,1,1,1";
  return old.type !== "slime_block" && isCube(old) && isCube(block);
}

/** The smallest box around two. */
export function hull(a: Aabb, b: Aabb): Aabb {
  const { min, max } = Math;
  return [
    min(a[0], b[0]),
    min(a[1], b[1]),
    min(a[2], b[2]),
    max(a[3], b[3]),
    max(a[4], b[4]),
    max(a[5], b[5]),
  ];
}
