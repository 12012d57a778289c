import {
  chunkKey,
  indexInSection,
  MAX_Y,
  MIN_Y,
  SECTION_COUNT,
  SECTION_VOLUME,
} from "../protocol/world.js";
import { parseBlockText } from "../protocol/world-blocks.js";
import type { ByteReader } from "../protocol/world-bytes.js";
import { BlockFlag, readRuns } from "../protocol/world-frames.js";
import { DataMirror } from "./world-data.js";
import type { ClientBlock, ClientChunk, ClientSection, EmitWorldEvent } from "./world-types.js";

const AIR: ClientBlock = { type: "air", states: {}, solid: false, transparent: true };

/** The chunks that a client holds, and the records that change them. */
export class ChunkMirror {
  readonly chunks = new Map<number, ClientChunk>();
  readonly data = new DataMirror();
  readonly #blocks = new Map<string, ClientBlock>([["air", AIR]]);
  #column: readonly ClientSection[] = [];

  constructor(private readonly emit: EmitWorldEvent) {}

  getBlock(x: number, y: number, z: number): ClientBlock | null {
    const chunk = this.chunks.get(chunkKey(x >> 4, z >> 4));
    if (!chunk) return null;
    if (y < MIN_Y || y > MAX_Y) return AIR;
    const { palette, indexes } = chunk.sections[(y - MIN_Y) >> 4]!;
    return palette[indexes?.[indexInSection(x, y, z)] ?? 0]!;
  }

  unload(shouldGo: (chunk: ClientChunk) => boolean): void {
    for (const [key, chunk] of this.chunks) {
      if (!shouldGo(chunk)) continue;
      this.chunks.delete(key);
      this.data.forget(key);
      this.emit("chunkUnload", { x: chunk.x, z: chunk.z });
    }
  }

  readCenter(input: ByteReader, viewDistance: number): void {
    const [x, z] = [input.int(), input.int()];
    this.unload((chunk) => Math.max(Math.abs(chunk.x - x), Math.abs(chunk.z - z)) > viewDistance);
  }

  readColumn(input: ByteReader): void {
    this.#column = Array.from({ length: SECTION_COUNT }, () => {
      const palette = input.list(() => this.#readBlock(input));
      return { palette, indexes: palette.length > 1 ? readRuns(input, palette.length) : null };
    });
  }

  readChunks(input: ByteReader): void {
    let [x, z] = [0, 0];
    for (let count = input.uint(); count > 0; count--) {
      const chunk = { x: (x += input.int()), z: (z += input.int()), sections: this.#column };
      this.chunks.set(chunkKey(x, z), chunk);
      this.data.forget(chunkKey(x, z));
      this.emit("chunkLoad", chunk);
    }
  }

  readBlocks(input: ByteReader): void {
    const [chunkX, chunkZ] = [input.int(), input.int()];
    const palette = input.list(() => this.#readBlock(input));
    const changes = input.list(() => {
      const xz = input.byte();
      const [x, y, z] = [chunkX * 16 + (xz & 15), input.int(), chunkZ * 16 + (xz >> 4)];
      return { x, y, z, block: palette[input.uint()]! };
    });
    const key = chunkKey(chunkX, chunkZ);
    const chunk = this.chunks.get(key);
    if (!chunk) return;

    const copies = new Map<number, { palette: ClientBlock[]; indexes: Uint16Array }>();
    for (const { x, y, z, block } of changes) {
      if (this.getBlock(x, y, z)?.type !== block.type) this.data.set({ x, y, z }, null);
      const level = (y - MIN_Y) >> 4;
      let copy = copies.get(level);
      if (!copy) {
        const { palette, indexes } = chunk.sections[level]!;
        copy = {
          palette: [...palette],
          indexes: indexes?.slice() ?? new Uint16Array(SECTION_VOLUME),
        };
        copies.set(level, copy);
      }
      if (!copy.palette.includes(block)) copy.palette.push(block);
      copy.indexes[indexInSection(x, y, z)] = copy.palette.indexOf(block);
    }
    const sections = chunk.sections.map((section, level) => copies.get(level) ?? section);
    this.chunks.set(key, { ...chunk, sections });
    for (const change of changes) this.emit("blockChange", change);
  }

  #readBlock(input: ByteReader): ClientBlock {
    const [text, flags] = [input.string(), input.byte()];
    let block = this.#blocks.get(text);
    if (!block) {
      const solid = (flags & BlockFlag.Solid) !== 0;
      const transparent = (flags & BlockFlag.Transparent) !== 0;
      this.#blocks.set(text, (block = { ...parseBlockText(text), solid, transparent }));
    }
    return block;
  }
}
