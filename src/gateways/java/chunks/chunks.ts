import { shownData } from "../../../minecraft/blocks/block-data.js";
import { positionInColumn } from "../../../minecraft/chunks/chunk.js";
import { MAX_Y, MIN_Y, SECTION_VOLUME, type ChunkPosition } from "../../../protocol/world.js";
import type { BlockBatch, BlockChange, Column } from "../../../world/messages.js";
import { encodeFields } from "../codec/codec.js";
import type { NbtFields } from "../codec/nbt.js";
import {
  blockUpdate,
  levelChunk,
  sectionUpdate,
  writeChunkContents,
  type ChunkContents,
} from "../packets/world.js";
import type { Framer } from "../play/output.js";
import type { JavaVersion } from "../versions/version.js";
import { writeBiomes } from "./biomes.js";
import type { BlockTraits } from "./blocks.js";
import { blockDataPackets, blockEntityTags } from "./block-entities.js";
import { lightOf, type Area } from "./light.js";
import { packLongs } from "./sections.js";
import { ChunkBlocks } from "./terrain.js";

const HEIGHT_BITS = Math.ceil(Math.log2(MAX_Y - MIN_Y + 2));
const CACHED_FRAME_BYTES = 32 << 20;
/** A packet has at most 2 MB, so block data past this many characters follows the chunk. */
const MAX_INLINE_DATA = 100_000;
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
    return this.#frames.get(`${x} ${z} ${key}`, () => {
      const { inline, later } = dataOf(area[4]!.column, at);
      const contents = (): Buffer =>
        encodeFields(version, (out) => writeChunkContents(out, contentsOf(area, inline, version)));
      const chunk = levelChunk(at, this.#contents.get(key, contents));
      return framer.frame(chunk, ...later.flatMap(blockDataPackets));
    });
  }
}

/** A chunk's signs, heads and banners: by `indexInColumn` those that fit in its packet, and the rest. */
function dataOf(
  column: Column,
  at: ChunkPosition,
): { inline: Map<number, BlockChange>; later: BlockChange[] } {
  const [inline, later] = [new Map<number, BlockChange>(), [] as BlockChange[]];
  let size = 0;
  for (const [index, held] of column.data) {
    const [data, section] = [shownData(held), column.sections[index >> 12]!];
    if (!data) continue;
    const block = section.palette[section.paletteIndexAt(index & 4095)]!;
    const change = { ...positionInColumn(at, index), block, data };
    if ((size += JSON.stringify(data).length) <= MAX_INLINE_DATA) inline.set(index, change);
    else later.push(change);
  }
  return { inline, later };
}

/** The data of changed signs, heads and banners. It must follow their blocks. */
export function frameBlockData(framer: Framer, { changes }: BlockBatch): Buffer {
  return framer.once(changes, () => framer.frame(...changes.flatMap(blockDataPackets)));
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

function contentsOf(
  area: Area,
  data: Map<number, BlockChange>,
  version: JavaVersion,
): ChunkContents {
  const terrain = area[4]!;
  const heightmap = (test: (traits: BlockTraits) => boolean): Buffer => {
    const heights = terrain.heights(test);
    return packLongs(heights.length, HEIGHT_BITS, (place) => heights[place]!);
  };
  const tagsAt = (index: number): NbtFields | undefined =>
    (data.has(index) && blockEntityTags(data.get(index)!)) || undefined;
  return {
    heightmaps: {
      world_surface: heightmap(({ isAir }) => !isAir),
      motion_blocking: heightmap(({ blocksMotion }) => blocksMotion),
      motion_blocking_no_leaves: heightmap((traits) => traits.blocksMotion && !traits.isLeaves),
    },
    sections: encodeFields(version, (out) => {
      for (const [level, section] of terrain.sections.entries()) {
        section.write(out);
        writeBiomes(out, terrain.column.biomes, level);
      }
    }),
    blockEntities: terrain.sections.flatMap((section, level) =>
      section.blockEntities.map((index) => ({
        x: index & 15,
        z: (index >> 4) & 15,
        y: MIN_Y + level * 16 + (index >> 8),
        type: section.at(index).blockEntity!,
        data: tagsAt(level * SECTION_VOLUME + index),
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
