import {
  indexInSection,
  MAX_Y,
  MIN_Y,
  SECTION_COUNT,
  type ChunkPosition,
  type Position,
} from "../../protocol/world.js";
import { Block } from "../blocks/block.js";
import type { BlockData } from "../blocks/block-data.js";
import { biomeAt, type Biomes } from "./biomes.js";
import { Section } from "./section.js";

/** A column whose sections are all sealed. */
export interface SealedColumn {
  readonly sections: readonly Section[];
  /** By `indexInColumn`. */
  readonly data: ReadonlyMap<number, BlockData>;
  readonly biomes: Biomes | null;
}

/** Where a block is in its column: x changes fastest, then z, then y. Takes world coordinates. */
export function indexInColumn(x: number, y: number, z: number): number {
  return ((y - MIN_Y) << 8) | ((z & 15) << 4) | (x & 15);
}

/** The world position that `indexInColumn` was given. */
export function positionInColumn(chunk: ChunkPosition, index: number): Position {
  const [x, z] = [chunk.x * 16 + (index & 15), chunk.z * 16 + ((index >> 4) & 15)];
  return { x, y: (index >> 8) + MIN_Y, z };
}

export const EMPTY_COLUMN: SealedColumn = {
  sections: Array.from({ length: SECTION_COUNT }, () => Section.filledWith(Block.AIR)),
  data: new Map(),
  biomes: null,
};

/**
 * The blocks of a chunk. It shares the column that it started from, and copies a section only to
 * change it. Coordinates are whole, y is in range, and only the low four bits of x and z count.
 */
export class Chunk {
  #column: SealedColumn;
  #edited: Section[] | null = null;
  #editedData: Map<number, BlockData> | null = null;

  constructor(column: SealedColumn) {
    this.#column = column;
  }

  /** The blocks as they are now. It is the same object until the next change. */
  get column(): SealedColumn {
    if (!this.#edited && !this.#editedData) return this.#column;
    const sections = this.#edited?.map((section) => section.sealed()) ?? this.#column.sections;
    this.#column = { sections, data: this.#data, biomes: this.#column.biomes };
    this.#edited = this.#editedData = null;
    return this.#column;
  }

  get(x: number, y: number, z: number): Block {
    return this.#sectionAt(y).get(indexInSection(x, y, z));
  }

  /** A block of another type loses the data of the one that it replaces. */
  set(x: number, y: number, z: number, block: Block): void {
    const old = this.get(x, y, z);
    if (old === block) return;
    if (old.type !== block.type) this.setData(x, y, z, null);
    this.#replace(y, this.#sectionAt(y).set(indexInSection(x, y, z), block));
  }

  getData(x: number, y: number, z: number): BlockData | null {
    return this.#data.get(indexInColumn(x, y, z)) ?? null;
  }

  setData(x: number, y: number, z: number, data: BlockData | null): void {
    if (this.getData(x, y, z) === data) return;
    this.#editedData ??= new Map(this.#column.data);
    if (data) this.#editedData.set(indexInColumn(x, y, z), data);
    else this.#editedData.delete(indexInColumn(x, y, z));
  }

  getBiome(x: number, y: number, z: number): string {
    return biomeAt(this.#column.biomes, x, y, z);
  }

  /** Fills a box that is within this chunk. */
  fill(min: Position, max: Position, block: Block): void {
    const wholeLayers = max.x - min.x === 15 && max.z - min.z === 15;
    for (let y = min.y; y <= max.y; y++) {
      if (wholeLayers && (y & 15) === 0 && y + 15 <= max.y) {
        for (const index of this.#data.keys()) {
          const at = positionInColumn({ x: 0, z: 0 }, index);
          if (at.y >> 4 === y >> 4) this.set(at.x, at.y, at.z, block);
        }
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

  get #data(): ReadonlyMap<number, BlockData> {
    return this.#editedData ?? this.#column.data;
  }

  #sectionAt(y: number): Section {
    return (this.#edited ?? this.#column.sections)[(y - MIN_Y) >> 4]!;
  }

  #replace(y: number, section: Section): void {
    (this.#edited ??= [...this.#column.sections])[(y - MIN_Y) >> 4] = section;
  }
}
