import { messageOf } from "../../common/errors.js";
import type { ChunkPosition } from "../../protocol/world.js";
import { decompress, type Compression } from "../compression.js";
import { LimitError, LIMITS } from "../limits.js";
import { readNbt, type Compound } from "../nbt.js";
import type { Tally } from "../tally.js";
import type { FileTree } from "./files.js";

const SECTOR = 4096;
const COMPRESSIONS: readonly (Compression | undefined)[] = [
  undefined,
  "gzip",
  "zlib",
  "none",
  "lz4",
];
/** In a chunk's compression byte: it was too large, and is in a `.mcc` file beside the region. */
const EXTERNAL = 0x80;
/** Worlds end 30 million blocks from the middle. */
const MAX_REGION = 58_592;

export interface Region extends ChunkPosition {
  readonly path: string;
  readonly size: number;
}

/** Reads the chunks of region files, and skips and names the damaged ones. */
export class RegionReader {
  /** How many more bytes may be unpacked. It keeps a small file from costing hours. */
  #allowance: number = LIMITS.fileBytes;

  constructor(
    private readonly tree: FileTree,
    private readonly tally: Tally,
  ) {}

  /** The region files in a folder. The game leaves empty ones behind. */
  list(folder: string): Region[] {
    return [...this.tree.files].flatMap(([path, { size }]) => {
      const match =
        path.startsWith(folder) && /^r\.(-?\d+)\.(-?\d+)\.mca$/.exec(path.slice(folder.length));
      return match && size > 0 ? [{ path, size, x: Number(match[1]), z: Number(match[2]) }] : [];
    });
  }

  /** If `visit` throws, that chunk counts as damaged. A `LimitError` of its own ends the reading. */
  async read(region: Region, visit: (chunk: ChunkPosition, nbt: Compound) => void): Promise<void> {
    const name = region.path.split("/").slice(-2).join("/");
    let file: Buffer;
    try {
      if (Math.max(Math.abs(region.x), Math.abs(region.z)) > MAX_REGION) {
        throw new Error("it is past the edge of the world");
      }
      file = await this.tree.files.get(region.path)!.read();
      if (file.length < SECTOR * 2) throw new Error("it is cut short");
    } catch (error) {
      if (error instanceof LimitError)
        throw new LimitError(`its ${name} is too large: ${error.message}`);
      return this.tally.skipDamaged(`all of ${name}`, messageOf(error));
    }
    const starts = new Set<number>();
    for (let slot = 0; slot < 1024; slot++) {
      const start = (file.readUInt32BE(slot * 4) >>> 8) * SECTOR;
      if (start === 0) continue;
      const chunk = { x: region.x * 32 + (slot & 31), z: region.z * 32 + (slot >> 5) };
      try {
        if (starts.has(start)) throw new Error("it is in the place of another chunk");
        starts.add(start);
        visit(chunk, await this.#readChunk(region, chunk, file, start));
      } catch (error) {
        if (error instanceof LimitError) throw error;
        this.tally.skipDamaged(`chunk ${chunk.x}, ${chunk.z} in ${name}`, messageOf(error));
      }
      if (this.#allowance < 0) {
        throw new LimitError("its chunks are far larger unpacked than those of any real world.");
      }
    }
  }

  async #readChunk(
    region: Region,
    { x, z }: ChunkPosition,
    file: Buffer,
    start: number,
  ): Promise<Compound> {
    if (start < SECTOR * 2 || start + 5 > file.length) throw new Error("it is outside the file");
    const [length, type] = [file.readUInt32BE(start), file[start + 4]!];
    const compression = COMPRESSIONS[type & ~EXTERNAL];
    if (!compression) throw new Error(`its compression, ${type}, is not known`);
    let packed = file.subarray(start + 5, start + 4 + length);
    try {
      if (type & EXTERNAL) {
        const external = this.tree.files.get(region.path.replace(/[^/]+$/, `c.${x}.${z}.mcc`));
        if (!external) throw new Error(`its file c.${x}.${z}.mcc is missing`);
        packed = await external.read();
      }
      const bytes = decompress(packed, compression, LIMITS.chunkBytes);
      this.#allowance += LIMITS.meanChunkBytes - Math.max(bytes.length, packed.length);
      return readNbt(bytes);
    } catch (cause) {
      if (!(cause instanceof LimitError)) throw cause;
      // One such chunk is skipped. A few of them use the allowance up.
      this.#allowance -= LIMITS.chunkBytes;
      throw new Error(cause.message, { cause });
    }
  }
}
