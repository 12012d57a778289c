import { indexInSection } from "../../../protocol/world.js";
import type { Column } from "../../../world/messages.js";
import type { BlockTraits } from "./blocks.js";
import { JavaSection } from "./sections.js";

let lastSerial = 0;

/** A chunk's blocks, read once. Heights count from the bottom of the world. */
export class ChunkBlocks {
  static readonly #known = new WeakMap<Column, ChunkBlocks>();

  /** Tells one from another in a cache's key. */
  readonly serial = ++lastSerial;
  readonly sections: readonly JavaSection[];
  /** How many sections there are up to the highest that has a block. */
  readonly filled: number;
  /** For each x and z, the height from which nothing dims the sky. */
  readonly skyFloor: Uint16Array;

  static of(column: Column): ChunkBlocks {
    let terrain = ChunkBlocks.#known.get(column);
    if (!terrain) ChunkBlocks.#known.set(column, (terrain = new ChunkBlocks(column)));
    return terrain;
  }

  private constructor(readonly column: Column) {
    this.sections = column.sections.map(JavaSection.of);
    this.filled = this.sections.findLastIndex(({ isEmpty }) => !isEmpty) + 1;
    this.skyFloor = this.heights(({ opacity }) => opacity > 0);
  }

  /** For each `z * 16 + x`, the height just above the top block that passes `test`, or 0. */
  heights(test: (traits: BlockTraits) => boolean): Uint16Array {
    const heights = new Uint16Array(256);
    for (let place = 0; place < 256; place++) {
      let y = this.filled * 16 - 1;
      while (y >= 0) {
        const section = this.sections[y >> 4]!;
        if (section.isEmpty) y -= 16;
        else if (test(section.at(indexInSection(place, y, place >> 4)))) break;
        else y--;
      }
      heights[place] = y + 1;
    }
    return heights;
  }
}
