import { MAX_Y, MIN_Y, type ChunkPosition } from "../../../protocol/world.js";
import type { BlockBatch, Column } from "../../../world/messages.js";
import { encodeFields } from "../codec/codec.js";
import {
  blockUpdate,
  levelChunk,
  sectionUpdate,
  writeChunkContents,
  type ChunkContents,
} from "../packets/world.js";
import type { Framer } from "../play/output.js";
import type { JavaVersion } from "../versions/version.js";
import type { BlockTraits } from "./blocks.js";
import { lightOf, type Area } from "./light.js";
import { packLongs } from "./sections.js";
import { ChunkBlocks } from "./terrain.js";

const HEIGHT_BITS = Math.ceil(Math.log2(MAX_Y - MIN_Y + 2));
const CACHED_FRAME_BYTES = 32 << 20;
const CACHED_CONTENTS = 32;
/** About what a key and its buffer cost beside the bytes. */
const ENTRY_BYTES = 300;

/** Lights and frames chunks, each once for all the players of a version who come to see it. */
export class ChunkFramer {
  readonly #frames = new RecentCache<Buffer>(CACHED_FRAME_BYTES, (f) => f.length + ENTRY_BYTES);
  /** All of a packet but its position: most chunks of a flat world share one. */
  readonly #contents = new RecentCache<Buffer>(CACHED_CONTENTS, () => 1);

  /** `columnAt` is asked for this chunk and its eight neighbours. */
  chunk(framer: Framer, at: ChunkPosition, columnAt: (x: number, z: number) => Column): Buffer {
    const { x, z } = at;
    const { version } = framer;
    const area = Array.from({ length: 9 }, (_, i) =>
      ChunkBlocks.of(columnAt(x + (i % 3) - 1, z + Math.floor(i / 3) - 1)),
    );
    const key = [version.protocol, ...area.map(({ serial }) => serial)].join();
    const contents = (): Buffer =>
      encodeFields(version, (out) => writeChunkContents(out, contentsOf(area, version)));
    return this.#frames.get(`${x} ${z} ${key}`, () =>
      framer.frame(levelChunk(at, this.#contents.get(key, contents))),
    );
  }
}

/** The game relights around a changed block by itself. */
export function frameChanges(framer: Framer, batch: BlockBatch): Buffer {
  return framer.once(batch, ({ chunk, changes }) => {
    if (changes.length === 1) return framer.frame(blockUpdate(changes[0]!, changes[0]!.block));
    const levels = [...new Set(changes.map(({ y }) => y >> 4))];
    return framer.frame(
      ...levels.map((level) =>
        sectionUpdate(
          { x: chunk.x, y: level, z: chunk.z },
          changes.filter(({ y }) => y >> 4 === level),
        ),
      ),
    );
  });
}

function contentsOf(area: Area, version: JavaVersion): ChunkContents {
  const terrain = area[4]!;
  const heightmap = (test: (traits: BlockTraits) => boolean): Buffer => {
    const heights = terrain.heights(test);
    return packLongs(heights.length, HEIGHT_BITS, (place) => heights[place]!);
  };
  return {
    heightmaps: {
      world_surface: heightmap(({ isAir }) => !isAir),
      motion_blocking: heightmap(({ blocksMotion }) => blocksMotion),
      motion_blocking_no_leaves: heightmap((traits) => traits.blocksMotion && !traits.isLeaves),
    },
    sections: encodeFields(version, (out) => terrain.sections.forEach((part) => part.write(out))),
    blockEntities: terrain.sections.flatMap((section, level) =>
      section.blockEntities.map((index) => ({
        x: index & 15,
        z: (index >> 4) & 15,
        y: MIN_Y + level * 16 + (index >> 8),
        type: section.at(index).blockEntity!,
      })),
    ),
    ...lightOf(area),
  };
}

/** Keeps the values that were used last, up to a total weight. */
class RecentCache<T> {
  readonly #values = new Map<string, T>();
  #weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: T) => number,
  ) {}

  get(key: string, make: () => T): T {
    const value = this.#values.get(key) ?? make();
    if (!this.#values.delete(key)) this.#weight += this.weigh(value);
    this.#values.set(key, value);
    for (const [oldKey, old] of this.#weight > this.capacity ? this.#values : []) {
      this.#values.delete(oldKey);
      this.#weight -= this.weigh(old);
      if (this.#weight <= this.capacity) break;
    }
    return value;
  }
}
