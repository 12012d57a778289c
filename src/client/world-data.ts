import type { ShownBlockData } from "../protocol/block-data.js";
import { chunkKey, MAX_Y, MIN_Y, type Position, type ChunkDataMessage } from "../protocol/world.js";

interface ChunkExtras {
  readonly blocks: Map<string, Position & { readonly data: ShownBlockData }>;
  biomes?: Extract<ChunkDataMessage, { type: "biomes" }>;
}

/** The block data and biomes of the chunks that a client holds. Coordinates are whole. */
export class DataMirror {
  readonly #chunks = new Map<number, ChunkExtras>();

  get all(): (Position & { readonly data: ShownBlockData })[] {
    return [...this.#chunks.values()].flatMap(({ blocks }) => [...blocks.values()]);
  }

  get({ x, y, z }: Position): ShownBlockData | null {
    return this.#chunks.get(chunkKey(x >> 4, z >> 4))?.blocks.get(`${x} ${y} ${z}`)?.data ?? null;
  }

  set({ x, y, z }: Position, data: ShownBlockData | null): void {
    if (data) this.#extras(x >> 4, z >> 4).blocks.set(`${x} ${y} ${z}`, { x, y, z, data });
    else this.#chunks.get(chunkKey(x >> 4, z >> 4))?.blocks.delete(`${x} ${y} ${z}`);
  }

  getBiome({ x, y, z }: Position): string {
    const biomes = this.#chunks.get(chunkKey(x >> 4, z >> 4))?.biomes;
    if (!biomes) return "plains";
    const { palette, runs } = biomes;
    const level = (Math.min(Math.max(y, MIN_Y), MAX_Y) - MIN_Y) >> 2;
    let [cell, run] = [(level << 4) | (z & 12) | ((x & 12) >> 2), 0];
    while (cell >= runs[run]!) [cell, run] = [cell - runs[run]!, run + 2];
    return palette[runs[run + 1] ?? 0]!;
  }

  setBiomes(biomes: NonNullable<ChunkExtras["biomes"]>): void {
    this.#extras(biomes.x, biomes.z).biomes = biomes;
  }

  /** The chunk has gone, or has been sent anew. */
  forget(key: number): void {
    this.#chunks.delete(key);
  }

  #extras(x: number, z: number): ChunkExtras {
    let extras = this.#chunks.get(chunkKey(x, z));
    if (!extras) this.#chunks.set(chunkKey(x, z), (extras = { blocks: new Map() }));
    return extras;
  }
}
