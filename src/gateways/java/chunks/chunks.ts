import { MAX_Y, MIN_Y } from "../../../protocol/world.js";
import type { BlockBatch, Column } from "../../../world/messages.js";
import type { Framer } from "../play/output.js";
import type { BlockTraits } from "./blocks.js";
import { lightOf, type Area, type LightSections } from "./light.js";
import { packLongs } from "./sections.js";
import { ChunkBlocks } from "./terrain.js";

const HEIGHT_BITS = Math.ceil(Math.log2(MAX_Y - MIN_Y + 2));
const CACHED_FRAME_BYTES = 32 << 20;
const CACHED_BODIES = 16;
/** About what a key and its buffer cost beside the bytes. */
const ENTRY_BYTES = 300;

/** Lights and frames chunks, each once for all the players who come to see it. */
export class ChunkFramer {
  readonly #frames = new RecentCache<Buffer>(CACHED_FRAME_BYTES, (f) => f.length + ENTRY_BYTES);
  /** All of a packet but its position: most chunks of a flat world share one. */
  readonly #bodies = new RecentCache<object>(CACHED_BODIES, () => 1);

  constructor(
    private readonly framer: Framer,
    private readonly biome: number,
  ) {}

  /** `columnAt` is asked for this chunk and its eight neighbours. */
  chunk(x: number, z: number, columnAt: (x: number, z: number) => Column): Buffer {
    const area = Array.from({ length: 9 }, (_, i) =>
      ChunkBlocks.of(columnAt(x + (i % 3) - 1, z + Math.floor(i / 3) - 1)),
    );
    const key = area.map(({ serial }) => serial).join();
    return this.#frames.get(`${x} ${z} ${key}`, () =>
      this.framer.packet("map_chunk", { x, z, ...this.#bodies.get(key, () => this.#body(area)) }),
    );
  }

  /** The game relights around a changed block by itself. */
  changes(batch: BlockBatch): Buffer {
    return this.framer.once(batch, ({ chunk, changes }) => {
      if (changes.length === 1) {
        const { block, ...location } = changes[0]!;
        return this.framer.packet("block_change", { location, type: block.stateId });
      }
      const sections = new Map<number, number[]>();
      for (const { x, y, z, block } of changes) {
        const records = sections.get(y >> 4) ?? [];
        records.push((block.stateId << 12) | ((x & 15) << 8) | ((z & 15) << 4) | (y & 15));
        sections.set(y >> 4, records);
      }
      return Buffer.concat(
        Array.from(sections, ([y, records]) =>
          this.framer.packet("multi_block_change", {
            chunkCoordinates: { x: chunk.x, y, z: chunk.z },
            records,
          }),
        ),
      );
    });
  }

  #body(area: Area): object {
    const terrain = area[4]!;
    const { sky, block } = lightOf(area);
    const heightmap = (type: string, test: (traits: BlockTraits) => boolean): object => {
      const heights = terrain.heights(test);
      const longs = packLongs(heights.length, HEIGHT_BITS, (place) => heights[place]!);
      const data = Array.from({ length: longs.length / 8 }, (_, i) => longs.readBigInt64BE(8 * i));
      return { type, data };
    };
    return {
      heightmaps: [
        heightmap("world_surface", ({ isAir }) => !isAir),
        heightmap("motion_blocking", ({ blocksMotion }) => blocksMotion),
        heightmap("motion_blocking_no_leaves", (traits) => traits.blocksMotion && !traits.isLeaves),
      ],
      chunkData: Buffer.concat(terrain.sections.map((section) => section.encode(this.biome))),
      blockEntities: terrain.sections.flatMap((section, level) =>
        section.blockEntities.map((index) => ({
          x: index & 15,
          z: (index >> 4) & 15,
          y: MIN_Y + level * 16 + (index >> 8),
          type: section.at(index).blockEntity,
        })),
      ),
      skyLightMask: maskOf(sky, true),
      blockLightMask: maskOf(block, true),
      emptySkyLightMask: maskOf(sky, false),
      emptyBlockLightMask: maskOf(block, false),
      skyLight: sky.filter(Boolean),
      blockLight: block.filter(Boolean),
    };
  }
}

/** The set of the sections that have light, or of those that have none. */
function maskOf(sections: LightSections, lit: boolean): bigint[] {
  const mask = sections.reduce((bits, light, i) => (!!light === lit ? bits | (1 << i) : bits), 0);
  return mask === 0 ? [] : [BigInt(mask)];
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
