import { inspect } from "node:util";
import { checkOptions } from "../api/check-options.js";
import { World, type PasteOptions } from "../api/world/world.js";
import type { Logger } from "../common/logger.js";
import type { Schematic } from "../maps/schematic.js";
import { Block, type BlockLike } from "../minecraft/blocks/block.js";
import {
  changedData,
  type BlockData,
  type BlockDataChange,
} from "../minecraft/blocks/block-data.js";
import {
  assertBlockHeight,
  boxBetween,
  isBlockHeight,
  toBlockPosition,
  type Box,
} from "../minecraft/coordinates.js";
import { chunkKey, MAX_Y, MIN_Y, type Position } from "../protocol/world.js";
import { ChunkMap } from "./chunks/chunk-map.js";
import type { Terrain } from "./chunks/terrain.js";
import { toPaste } from "./pasting.js";
import type { WorldRecord } from "./world-record.js";

/** One `fill` covers at most this many chunks, so that a wrong corner cannot hang the server. */
const MAX_FILLED_CHUNKS = 4096;

/** The blocks of a world, and the record that they are saved in. */
export abstract class BlockWorld extends World {
  readonly name: string;
  readonly stored: boolean;
  readonly #logger: Logger;
  /** Null once unloaded, so that a location that a plugin kept does not hold a whole world. */
  #content: { readonly record: WorldRecord; readonly chunks: ChunkMap } | null = null;

  constructor(record: WorldRecord, terrain: Terrain, logger: Logger) {
    super();
    this.name = record.name;
    this.stored = record.stored;
    this.#logger = logger;
    this.setContent(record, terrain);
  }

  get loaded(): boolean {
    return this.#content !== null;
  }

  get chunks(): ChunkMap {
    return this.#open().chunks;
  }

  /** The record, with every change so far in it. */
  packed(): WorldRecord {
    this.chunks.packEdited();
    return this.#open().record;
  }

  /** When its map was imported, in milliseconds; 0 if it has none. */
  get importedAt(): number {
    return this.#content?.record.settings.map?.importedAt ?? 0;
  }

  get loadedChunks(): number {
    return this.#content?.chunks.loadedCount ?? 0;
  }

  getBlock(position: Position): Block {
    const [at, chunks] = [toBlockPosition(position), this.chunks];
    return isBlockHeight(at.y) ? chunks.get(at) : Block.AIR;
  }

  /** The `BlockLookup` for shapes. It takes whole coordinates, and checks nothing. */
  readonly blockAt = (x: number, y: number, z: number): Block =>
    isBlockHeight(y) ? this.chunks.read(chunkKey(x >> 4, z >> 4)).get(x, y, z) : Block.AIR;

  setBlock(position: Position, block: BlockLike): void {
    const at = toBlockPosition(position);
    assertBlockHeight(at.y);
    this.chunks.set(at, Block.of(block));
  }

  getBlockData(position: Position): BlockData | null {
    const [at, chunks] = [toBlockPosition(position), this.chunks];
    return isBlockHeight(at.y) ? chunks.getData(at) : null;
  }

  setBlockData(position: Position, change: BlockDataChange | null): void {
    const [at, chunks] = [toBlockPosition(position), this.chunks];
    assertBlockHeight(at.y);
    chunks.setData(
      at,
      change === null ? null : changedData(chunks.get(at), chunks.getData(at), change),
    );
  }

  getBiome(position: Position): string {
    const { x, y, z } = toBlockPosition(position);
    const chunk = this.chunks.read(chunkKey(x >> 4, z >> 4));
    return chunk.getBiome(x, Math.min(Math.max(y, MIN_Y), MAX_Y), z);
  }

  fill(from: Position, to: Position, block: BlockLike): void {
    const { min, max } = boxBetween(from, to);
    const count = ((max.x >> 4) - (min.x >> 4) + 1) * ((max.z >> 4) - (min.z >> 4) + 1);
    if (count > MAX_FILLED_CHUNKS) {
      throw new RangeError(
        `That box spans ${count} chunks. Fill at most ${MAX_FILLED_CHUNKS} at once.`,
      );
    }
    this.chunks.fill({ min, max }, Block.of(block));
  }

  paste(schematic: Schematic, position: Position, options: PasteOptions = {}): void {
    checkOptions.paste(options, "world.paste");
    this.chunks.paste(toPaste(schematic, position, options));
  }

  highestBlockY(x: number, z: number): number | null {
    const at = toBlockPosition({ x, y: 0, z });
    return this.chunks.read(chunkKey(at.x >> 4, at.z >> 4)).highestSolidY(at.x, at.z);
  }

  async save(): Promise<void> {
    if (this.stored) await this.packed().save();
  }

  /** Takes a stored world's blocks back to its last save. Nobody may be in it. */
  async revert(): Promise<void> {
    if (!this.stored || !this.#content) return;
    const { record, chunks } = this.#content;
    await record.reread();
    chunks.forget();
  }

  /** Its name. */
  override toString(): string {
    return this.name;
  }

  /** Logging a location must not print the whole server. */
  [inspect.custom](): string {
    return `World(${this.name})`;
  }

  /** Called after any change of blocks or their data. */
  protected abstract blocksChanged(box?: Box, old?: Block): void;

  protected get record(): WorldRecord {
    return this.#open().record;
  }

  protected assertLoaded(): void {
    this.#open();
  }

  protected setContent(record: WorldRecord, terrain: Terrain): void {
    const warn = (message: string): void =>
      this.#logger.warn(`In the world "${this.name}": ${message}`);
    const chunks = new ChunkMap(terrain, record, warn, (box, old) => this.blocksChanged(box, old));
    this.#content = { record, chunks };
  }

  protected dropContent(): void {
    this.#content = null;
  }

  #open(): { readonly record: WorldRecord; readonly chunks: ChunkMap } {
    if (!this.#content) throw new Error(`The world "${this.name}" is not loaded.`);
    return this.#content;
  }
}
