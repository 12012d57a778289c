import { Block } from "../minecraft/blocks/block.js";
import type { BlockData } from "../minecraft/blocks/block-data.js";
import type { Clipboard } from "../minecraft/chunks/paste.js";
import type { Position } from "../protocol/world.js";
import { LimitError, LIMITS } from "./limits.js";
import type { Compound } from "./nbt.js";
import type { MapPalette } from "./palette.js";
import type { Tally } from "./tally.js";

/** A box of blocks that is being read: a whole schematic, or one chunk of a world folder. */
export class Volume implements Clipboard {
  readonly indexes: Uint16Array;
  /** The map's block entities, and what is made of them, by place in `indexes`. */
  readonly entities = new Map<number, Compound>();
  readonly data = new Map<number, BlockData>();

  constructor(
    readonly width: number,
    readonly height: number,
    readonly length: number,
    readonly mapPalette: MapPalette,
  ) {
    const size = `it is ${width} x ${height} x ${length} blocks`;
    if (width * height * length > LIMITS.volume) {
      throw new LimitError(`${size}, and the limit is ${LIMITS.volume} in all. Split it.`);
    }
    if (Math.ceil(width / 16) * Math.ceil(length / 16) > LIMITS.area) {
      throw new LimitError(`${size}, and the limit is an area of ${LIMITS.area} chunks. Split it.`);
    }
    this.indexes = new Uint16Array(width * height * length);
  }

  get palette(): readonly Block[] {
    return this.mapPalette.blocks;
  }

  /** -1 outside the box. */
  indexOf({ x, y, z }: Position): number {
    const { width, height, length } = this;
    const isInside = x >= 0 && y >= 0 && z >= 0 && x < width && y < height && z < length;
    return isInside ? (y * length + z) * width + x : -1;
  }

  positionOf(index: number): Position {
    const row = Math.floor(index / this.width);
    return { x: index % this.width, y: Math.floor(row / this.length), z: row % this.length };
  }

  /** Air outside the box. */
  at(index: number): Block {
    return index >= 0 && index < this.indexes.length
      ? this.palette[this.indexes[index]!]!
      : Block.AIR;
  }

  put(index: number, block: Block): void {
    if (this.at(index) !== block) this.indexes[index] = this.mapPalette.placeOf(block);
  }

  readonly blockAt = (position: Position): Block => this.at(this.indexOf(position));

  dataAt(index: number): BlockData | null {
    return this.data.get(index) ?? null;
  }

  /** One that has no place in the box belongs to no block, and the game drops it too. */
  addEntity(position: Position | undefined, entity: Compound): void {
    const index = position ? this.indexOf(position) : -1;
    if (index >= 0) this.entities.set(index, entity);
  }

  /** Visits the blocks that pass `test`, from the top down. `test` is asked once for each kind. */
  forEach(test: (block: Block) => boolean, visit: (index: number, block: Block) => void): void {
    const { indexes, palette } = this;
    const verdicts = new Int8Array(palette.length);
    for (let index = indexes.length - 1; index >= 0; index--) {
      const place = indexes[index]!;
      if (verdicts[place] === 0) verdicts[place] = test(palette[place]!) ? 1 : -1;
      if (verdicts[place] === 1) visit(index, palette[place]!);
    }
  }

  /** Adds its blocks to a tally, as lying from `corner` up. Gives the count of each entry of the palette. */
  count(tally: Tally, corner: Position): Uint32Array {
    const { width, height, length, indexes, palette } = this;
    const counts = new Uint32Array(palette.length);
    const isEmpty = palette.map((block, place) => place === 0 || block.isAir);
    const [low, high] = [
      { x: width, y: height, z: length },
      { x: -1, y: -1, z: -1 },
    ];
    for (let y = 0, index = 0; y < height; y++) {
      for (let z = 0; z < length; z++) {
        let [first, last] = [-1, -1];
        for (let x = 0; x < width; x++) {
          const place = indexes[index++]!;
          counts[place]!++;
          if (isEmpty[place]) continue;
          if (first < 0) first = x;
          last = x;
        }
        if (first < 0) continue;
        [low.x, low.y, low.z] = [Math.min(low.x, first), Math.min(low.y, y), Math.min(low.z, z)];
        [high.x, high.y, high.z] = [Math.max(high.x, last), y, Math.max(high.z, z)];
      }
    }
    if (high.y >= 0) tally.include(plus(corner, low), plus(corner, high));
    counts.forEach((count, place) => (tally.blocks += isEmpty[place] ? 0 : count));
    for (const [place, { what }] of this.mapPalette.losses) tally.replace(what, counts[place]);
    return counts;
  }
}

export function plus(a: Position, b: Position, times = 1): Position {
  return { x: a.x + b.x * times, y: a.y + b.y * times, z: a.z + b.z * times };
}

export const ZERO: Position = { x: 0, y: 0, z: 0 };
