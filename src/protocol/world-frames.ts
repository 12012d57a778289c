import { SECTION_VOLUME, type EntityAnimation } from "./world.js";
import type { ByteReader, ByteWriter } from "./world-bytes.js";

/** The first byte of each record of a binary frame. docs/replication.md gives their layouts. */
export enum Op {
  Center = 1,
  Column,
  Chunks,
  Blocks,
  Show,
  Hide,
  Moves,
  Change,
}

/** A record from this op up states its length, and comes after all that a 1.0 client knows. */
export const FIRST_SIZED_OP = 128;

/** Positions are whole multiples of 1/160 block, which holds tenths and 32nds exactly. */
export const UNITS_PER_BLOCK = 160;
/** Angles are whole multiples of 1.5 degrees, which fits a byte and holds 15, 45 and 90 exactly. */
export const DEGREES_PER_UNIT = 1.5;
/** How far an entity strays from its cell before it joins another. With it, a cell spans 12 bits. */
export const CELL_MARGIN = 4;

export enum BlockFlag {
  Solid = 1,
  Transparent = 2,
}

export enum AppearanceFlag {
  Sneaking = 1,
  Invisible = 2,
  Glowing = 4,
}

export const ANIMATIONS: readonly EntityAnimation[] = ["swing", "hurt"];

/** Writes a section's palette indexes as runs: a length, then the index. */
export function writeRuns(out: ByteWriter, indexes: Uint16Array): void {
  for (let start = 0, end = 1; start < SECTION_VOLUME; start = end++) {
    const index = indexes[start]!;
    while (end < SECTION_VOLUME && indexes[end] === index) end++;
    out.uint(end - start).uint(index);
  }
}

/** Reads what `writeRuns` wrote. */
export function readRuns(input: ByteReader, paletteSize: number): Uint16Array {
  const indexes = new Uint16Array(SECTION_VOLUME);
  for (let start = 0; start < SECTION_VOLUME;) {
    const end = start + input.uint();
    const index = input.uint();
    if (end > SECTION_VOLUME || index >= paletteSize) throw new RangeError("A section is damaged.");
    indexes.fill(index, start, end);
    start = end;
  }
  return indexes;
}
