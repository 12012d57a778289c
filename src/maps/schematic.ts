import { readFile, stat } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { messageOf } from "../common/errors.js";
import { Block } from "../minecraft/blocks/block.js";
import { parseData, type BlockData } from "../minecraft/blocks/block-data.js";
import type { Clipboard } from "../minecraft/chunks/paste.js";
import { toBlockPosition } from "../minecraft/coordinates.js";
import type { Position } from "../protocol/world.js";
import { LIMITS, megabytes } from "./limits.js";
import { rowOf, type SchematicContent } from "./reader-messages.js";
import { ReaderThread } from "./reader-thread.js";
import type { MapReport } from "./report.js";

const thread = new ReaderThread();
const decoder = new TextDecoder();
const BLOCKS_IN_SLICE = 250;

/** A file is not a schematic that can be read. The message says why. */
export class SchematicError extends Error {
  /** Always `SchematicError`. */
  override readonly name = "SchematicError";
}

/**
 * The blocks and block data of a Sponge `.schem`, an MCEdit `.schematic`, a `.litematic` or a
 * structure's `.nbt`. Old blocks have become today's. Entities are not read.
 */
export class Schematic {
  /** Its size along x. */
  readonly width: number;
  /** Its size along y. */
  readonly height: number;
  /** Its size along z. */
  readonly length: number;
  /** The point that it was saved from, counted from its lowest corner, or null. It may be outside. */
  readonly origin: Position | null;
  /** The blocks in the file that Minecraft does not have. They became air. */
  readonly unknownBlocks: readonly string[];
  /** Its format, what it holds, and what was left out or replaced. */
  readonly report: MapReport;
  /** @internal */
  readonly clipboard: Clipboard;

  private constructor(content: SchematicContent, palette: readonly Block[]) {
    const { width, height, length, indexes } = content;
    [this.width, this.height, this.length] = [width, height, length];
    ({ origin: this.origin, unknownBlocks: this.unknownBlocks, report: this.report } = content);
    const dataAt = (index: number): BlockData | null => {
      const row = findSorted(content.data.keys, index);
      if (row < 0) return null;
      return parseData(palette[indexes[index]!]!, decoder.decode(rowOf(content.data, row)));
    };
    this.clipboard = { width, height, length, palette, indexes, dataAt };
  }

  /**
   * Reads a file, or its bytes, on another thread. The content tells the format, whatever the name.
   * Rejects with a `SchematicError` if it is no schematic.
   */
  static async load(source: string | URL | Uint8Array): Promise<Schematic> {
    const name = source instanceof Uint8Array ? "the schematic" : String(source);
    const refusal = (cause: unknown): SchematicError =>
      new SchematicError(`Cannot read ${name}: ${messageOf(cause)}`, { cause });
    const found = source instanceof Uint8Array ? null : await stat(source);
    if (found?.isDirectory()) {
      throw refusal(
        "it is a folder. A world folder is imported as a world, with the option `map`.",
      );
    }
    if ((found?.size ?? 0) > LIMITS.fileBytes)
      throw refusal(`it is over ${megabytes(LIMITS.fileBytes)}.`);
    // A copy, since the thread may be busy while the caller reuses its bytes.
    const bytes = source instanceof Uint8Array ? new Uint8Array(source) : await readFile(source);
    const content = await thread
      .run<SchematicContent>({ type: "schematic", bytes })
      .catch((cause: unknown) => {
        throw refusal(cause);
      });
    const palette: Block[] = [];
    for (const text of content.palette) {
      if (palette.push(Block.of(text)) % BLOCKS_IN_SLICE === 0) await setImmediate();
    }
    return new Schematic(content, palette);
  }

  /** The block at a position that counts from the lowest corner. Outside, it is air. */
  getBlock(position: Position): Block {
    const [{ palette, indexes }, index] = [this.clipboard, this.#indexOf(position)];
    return index < 0 ? Block.AIR : palette[indexes[index]!]!;
  }

  /** The data of the block at a position that counts from the lowest corner, or null. */
  getBlockData(position: Position): BlockData | null {
    return this.clipboard.dataAt(this.#indexOf(position));
  }

  #indexOf(position: Position): number {
    const { x, y, z } = toBlockPosition(position);
    const { width, height, length } = this;
    if (Math.min(x, y, z) < 0 || x >= width || y >= height || z >= length) return -1;
    return (y * length + z) * width + x;
  }
}

function findSorted(keys: Float64Array, key: number): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key ? low : -1;
}
