import { Block } from "../minecraft/blocks/block.js";
import { Chunk, EMPTY_COLUMN, type SealedColumn } from "../minecraft/chunks/chunk.js";
import { packColumn, unpackColumn } from "../minecraft/chunks/packing.js";
import { isBlockHeight } from "../minecraft/coordinates.js";
import { chunkKey, type Position } from "../protocol/world.js";
import { LimitError, LIMITS, megabytes } from "./limits.js";

/** Three rows of a region, which is what joining blocks across borders goes back to. */
const MAX_UNPACKED = 128;

/** The chunks that an import has made so far, in their stored form. */
export class PackedWorld {
  readonly chunks = new Map<number, Uint8Array>();
  readonly #unpacked = new Map<number, Chunk>();
  #bytes = 0;

  set(key: number, column: SealedColumn): void {
    const packed = packColumn(column);
    this.#bytes += packed.length - (this.chunks.get(key)?.length ?? 0);
    if (this.#bytes > LIMITS.keptBytes) {
      throw new LimitError(`its chunks take over ${megabytes(LIMITS.keptBytes)}. Trim the world.`);
    }
    this.chunks.set(key, packed);
  }

  /** A change to it lasts only if its column is then given to `set`. */
  chunk(key: number): Chunk {
    let chunk = this.#unpacked.get(key);
    if (chunk) return chunk;
    const packed = this.chunks.get(key);
    chunk = new Chunk(packed ? unpackColumn(packed, () => {}) : EMPTY_COLUMN);
    if (this.#unpacked.size >= MAX_UNPACKED)
      this.#unpacked.delete(this.#unpacked.keys().next().value!);
    this.#unpacked.set(key, chunk);
    return chunk;
  }

  /** Takes a block's coordinates. */
  chunkAt(x: number, z: number): Chunk {
    return this.chunk(chunkKey(x >> 4, z >> 4));
  }

  readonly blockAt = ({ x, y, z }: Position): Block =>
    isBlockHeight(y) ? this.chunkAt(x, z).get(x, y, z) : Block.AIR;
}
