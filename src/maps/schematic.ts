import { readFile } from "node:fs/promises";
import { messageOf } from "../common/errors.js";
import { Block } from "../minecraft/blocks/block.js";
import { toBlockPosition } from "../minecraft/coordinates.js";
import type { Position } from "../protocol/world.js";
import { readSponge, type SpongeData } from "./sponge.js";

/** A file is not a schematic that can be read. The message says why. */
export class SchematicError extends Error {
  /** Always `SchematicError`. */
  override readonly name = "SchematicError";
}

/** The blocks of a Sponge `.schem` file, version 2 or 3. Its entities, biomes and block data are not read. */
export class Schematic {
  /** Its size along x. */
  readonly width: number;
  /** Its size along y. */
  readonly height: number;
  /** Its size along z. */
  readonly length: number;
  /** The blocks in the file that Minecraft 26.3 does not have. They became air. */
  readonly unknownBlocks: readonly string[];
  readonly #data: SpongeData;

  private constructor(data: SpongeData) {
    ({ width: this.width, height: this.height, length: this.length } = data);
    this.unknownBlocks = data.unknownBlocks;
    this.#data = data;
  }

  /** Reads a file, or its bytes. Rejects with a `SchematicError` if they are no schematic. */
  static async load(source: string | URL | Uint8Array): Promise<Schematic> {
    const bytes = source instanceof Uint8Array ? source : await readFile(source);
    try {
      return new Schematic(await readSponge(bytes));
    } catch (cause) {
      const name = source instanceof Uint8Array ? "the schematic" : String(source);
      throw new SchematicError(`Cannot read ${name}: ${messageOf(cause)}`, { cause });
    }
  }

  /** The block at a position that counts from the lowest corner. Outside, it is air. */
  getBlock(position: Position): Block {
    const { x, y, z } = toBlockPosition(position);
    const { width, height, length, palette, indexes } = this.#data;
    if (Math.min(x, y, z) < 0 || x >= width || y >= height || z >= length) return Block.AIR;
    return palette[indexes[(y * length + z) * width + x]!]!;
  }

  /** @internal */
  forEachBlock(visit: (x: number, y: number, z: number, block: Block) => void): void {
    const { width, height, length, palette, indexes } = this.#data;
    for (let y = 0, at = 0; y < height; y++) {
      for (let z = 0; z < length; z++) {
        for (let x = 0; x < width; x++) visit(x, y, z, palette[indexes[at++]!]!);
      }
    }
  }
}
