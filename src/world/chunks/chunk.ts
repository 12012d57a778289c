import { Block } from "../../minecraft/blocks/block.js";
import {
  indexInSection,
  MAX_Y,
  MIN_Y,
  SECTION_COUNT,
  type Position,
} from "../../protocol/world.js";
import type { Column } from "../messages.js";
import { Section } from "./section.js";

/** A column whose sections are all sealed. */
export interface SealedColumn extends Column {
  readonly sections: readonly Section[];
}

export const EMPTY_COLUMN: SealedColumn = {
  sections: Array.from({ length: SECTION_COUNT }, () => Section.filledWith(Block.AIR)),
};

/**
 * The blocks of a chunk. It shares the column that it started from, and copies a section only to
 * change it. Coordinates are whole, y is in range, and only the low four bits of x and z count.
 */
export class Chunk {
  #column: SealedColumn;
  #edited: Section[] | null = null;

  constructor(column: SealedColumn) {
    this.#column = column;
  }

  /** The blocks as they are now. It is the same object until the next change. */
  get column(): SealedColumn {
    if (this.#edited) this.#column = { sections: this.#edited.map((section) => section.sealed()) };
    this.#edited = null;
    return this.#column;
  }

  get(x: number, y: number, z: number): Block {
    return this.#sectionAt(y).get(indexInSection(x, y, z));
  }

  set(x: number, y: number, z: number, block: Block): void {
    if (this.get(x, y, z) === block) return;
    this.#replace(y, this.#sectionAt(y).set(indexInSection(x, y, z), block));
  }

  /** Fills a box that is within this chunk. */
  fill(min: Position, max: Position, block: Block): void {
    const wholeLayers = max.x - min.x === 15 && max.z - min.z === 15;
    for (let y = min.y; y <= max.y; y++) {
      if (wholeLayers && (y & 15) === 0 && y + 15 <= max.y) {
        this.#replace(y, Section.filledWith(block));
        y += 15;
        continue;
      }
      for (let z = min.z; z <= max.z; z++) {
        for (let x = min.x; x <= max.x; x++) this.set(x, y, z, block);
      }
    }
  }

  highestSolidY(x: number, z: number): number | null {
    for (let y = MAX_Y; y >= MIN_Y; y--) if (this.get(x, y, z).solid) return y;
    return null;
  }

  #sectionAt(y: number): Section {
    return (this.#edited ?? this.#column.sections)[(y - MIN_Y) >> 4]!;
  }

  #replace(y: number, section: Section): void {
    (this.#edited ??= [...this.#column.sections])[(y - MIN_Y) >> 4] = section;
  }
}
