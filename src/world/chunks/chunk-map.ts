import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../../common/errors.js";
import type { Block } from "../../minecraft/blocks/block.js";
import { shownData, type BlockData } from "../../minecraft/blocks/block-data.js";
import {
  Chunk,
  indexInColumn,
  positionInColumn,
  type SealedColumn,
} from "../../minecraft/chunks/chunk.js";
import { packColumn, unpackColumn } from "../../minecraft/chunks/packing.js";
import type { Paste } from "../../minecraft/chunks/paste.js";
import { clipToChunk, type Box } from "../../minecraft/coordinates.js";
import { chunkKey, chunkOfKey, SECTION_VOLUME, type Position } from "../../protocol/world.js";
import type { BlockBatch } from "../messages.js";
import type { Terrain } from "./terrain.js";

/** Past this many changes in a tick, the whole chunk is sent instead. */
const MAX_BATCH = 512;
const MAX_REPLACED_A_TICK = 8;
/** How long a chunk that nobody watches stays unpacked, in ticks. */
const LINGER_TICKS = 100;
const MAX_UNLOADS_A_TICK = 256;
/** Packing takes far longer than dropping an unchanged chunk, so it counts as this many. */
const PACKING_COST = 16;

/** The packed bytes of every chunk that has ever been changed, by key. */
export interface PackedChunks {
  get(key: number): Uint8Array | undefined;
  set(key: number, bytes: Uint8Array): unknown;
}

/**
 * One world's blocks. A chunk is unpacked, or packed, or just as the terrain makes it, and reading
 * any of the three is synchronous. Coordinates are whole and in range.
 */
export class ChunkMap {
  readonly #loaded = new Map<number, Chunk>();
  /** Loaded chunks that differ from their packed bytes. Only these are sure not to be shared. */
  readonly #edited = new Set<number>();
  /** Chunks that may be unwatched, with the tick at which to look, soonest first. */
  readonly #lingering = new Map<number, number>();
  /** This tick's changed positions in each chunk; null stands for all of it. */
  readonly #changes = new Map<number, Set<number> | null>();
  /** Chunks that were replaced, and that watchers still have as they were. */
  readonly #replaced = new Set<number>();
  #tick = 0;

  constructor(
    readonly terrain: Terrain,
    private readonly packed: PackedChunks,
    private readonly warn: (message: string) => void,
    /** Called after any change of blocks or their data, with the blocks that changed, and for one block what it was. */
    private readonly changed: (box?: Box, old?: Block) => void,
  ) {}

  get loadedCount(): number {
    return this.#loaded.size;
  }

  /** The chunks that have changed in this tick. */
  get changedKeys(): Iterable<number> {
    return this.#changes.keys();
  }

  /** Whether reading the chunk would have to generate or unpack it. */
  needsLoading(key: number): boolean {
    return (
      !this.#loaded.has(key) && (!this.terrain.everywhere || this.packed.get(key) !== undefined)
    );
  }

  /** The chunk, for reading only. */
  read(key: number): Chunk {
    return (
      this.#loaded.get(key) ?? (this.needsLoading(key) ? this.#load(key) : this.terrain.everywhere!)
    );
  }

  readonly columnAt = (x: number, z: number): SealedColumn => this.read(chunkKey(x, z)).column;

  get({ x, y, z }: Position): Block {
    return this.read(chunkKey(x >> 4, z >> 4)).get(x, y, z);
  }

  set({ x, y, z }: Position, block: Block): void {
    const key = chunkKey(x >> 4, z >> 4);
    const old = this.read(key).get(x, y, z);
    if (old === block) return;
    this.#edit(key).set(x, y, z, block);
    this.#noteChange(key, indexInColumn(x, y, z));
    this.changed({ min: { x, y, z }, max: { x, y, z } }, old);
  }

  getData({ x, y, z }: Position): BlockData | null {
    return this.read(chunkKey(x >> 4, z >> 4)).getData(x, y, z);
  }

  /** Watchers hear of it only if what they see has changed. */
  setData({ x, y, z }: Position, data: BlockData | null): void {
    const key = chunkKey(x >> 4, z >> 4);
    const old = this.read(key).getData(x, y, z);
    if (old === data) return;
    this.#edit(key).setData(x, y, z, data);
    const looksSame = isDeepStrictEqual(shownData(old), shownData(data));
    if (!looksSame) this.#noteChange(key, indexInColumn(x, y, z));
    this.changed();
  }

  paste(paste: Paste): void {
    for (const chunk of paste.chunks()) {
      const key = chunkKey(chunk.x, chunk.z);
      const before = this.read(key).column;
      const after = paste.over(before, chunk);
      if (after === before) continue;
      this.#edited.add(key);
      this.#keep(key, new Chunk(after));
      for (const index of differences(before, after)) if (!this.#noteChange(key, index)) break;
    }
    this.changed(paste.box);
  }

  /** Packs a chunk's changes, and gives its bytes, which are the same object until the next change. */
  packedChunk(key: number): Uint8Array | undefined {
    this.#pack(key);
    return this.packed.get(key);
  }

  /** Replaces a chunk with one that is packed already. Watchers get a few such chunks a tick. */
  replace(key: number, bytes: Uint8Array): void {
    for (const each of [this.#loaded, this.#edited, this.#lingering]) each.delete(key);
    this.packed.set(key, bytes);
    this.#replaced.add(key);
    this.changed();
  }

  fill(box: Box, block: Block): void {
    for (let chunkX = box.min.x >> 4; chunkX <= box.max.x >> 4; chunkX++) {
      for (let chunkZ = box.min.z >> 4; chunkZ <= box.max.z >> 4; chunkZ++) {
        this.#fillChunk(chunkKey(chunkX, chunkZ), clipToChunk(box, chunkX, chunkZ), block);
      }
    }
    this.changed();
  }

  /** Hands over each chunk's changes since the last call. A null batch stands for the whole chunk. */
  takeChanges(take: (key: number, batch: BlockBatch | null) => void): void {
    let budget = MAX_REPLACED_A_TICK;
    for (const key of this.#replaced) {
      if (budget-- === 0) break;
      this.#replaced.delete(key);
      this.#changes.set(key, null);
    }
    for (const [key, positions] of this.#changes) {
      this.#changes.delete(key);
      take(key, positions && this.#batchOf(key, positions));
    }
  }

  /** Brings the packed bytes up to date. */
  packEdited(): void {
    for (const key of this.#edited) this.#pack(key);
  }

  /** Forgets all that is not packed. Nobody may be watching. */
  forget(): void {
    for (const each of [this.#loaded, this.#edited, this.#lingering, this.#changes]) each.clear();
    this.changed();
  }

  /** Someone has stopped watching a chunk. */
  release(key: number): void {
    if (!this.#loaded.has(key)) return;
    this.#lingering.delete(key);
    this.#lingering.set(key, this.#tick + LINGER_TICKS);
  }

  /** Call once a tick. Chunks that stay watched cost nothing here. */
  unloadUnwatched(isWatched: (key: number) => boolean): void {
    this.#tick++;
    let budget = MAX_UNLOADS_A_TICK;
    for (const [key, due] of this.#lingering) {
      if (due > this.#tick || budget-- <= 0) return;
      this.#lingering.delete(key);
      if (isWatched(key)) continue;
      if (this.#pack(key)) budget -= PACKING_COST;
      this.#loaded.delete(key);
    }
  }

  #fillChunk(key: number, { min, max }: Box, block: Block): void {
    if ((max.x - min.x + 1) * (max.y - min.y + 1) * (max.z - min.z + 1) > MAX_BATCH) {
      this.#edit(key).fill(min, max, block);
      this.#changes.set(key, null);
      return this.changed({ min, max });
    }
    for (let y = min.y; y <= max.y; y++) {
      for (let z = min.z; z <= max.z; z++) {
        for (let x = min.x; x <= max.x; x++) this.set({ x, y, z }, block);
      }
    }
  }

  /** Gives false once the whole chunk is to be sent. */
  #noteChange(key: number, index: number): boolean {
    let changes = this.#changes.get(key);
    if (changes === undefined) this.#changes.set(key, (changes = new Set()));
    if (changes && changes.add(index).size <= MAX_BATCH) return true;
    this.#changes.set(key, null);
    return false;
  }

  #batchOf(key: number, positions: Set<number>): BlockBatch {
    const chunk = chunkOfKey(key);
    const blocks = this.read(key);
    const changes = Array.from(positions, (at) => {
      const { x, y, z } = positionInColumn(chunk, at);
      return { x, y, z, block: blocks.get(x, y, z), data: shownData(blocks.getData(x, y, z)) };
    });
    return { type: "blocks", chunk, changes };
  }

  #pack(key: number): boolean {
    if (!this.#edited.delete(key)) return false;
    this.packed.set(key, packColumn(this.#loaded.get(key)!.column));
    return true;
  }

  #edit(key: number): Chunk {
    if (this.#edited.has(key)) return this.#loaded.get(key)!;
    const copy = new Chunk(this.read(key).column);
    this.#edited.add(key);
    return this.#keep(key, copy);
  }

  #load(key: number): Chunk {
    const { x, z } = chunkOfKey(key);
    const stored = this.#unpack(key, `Chunk ${x}, ${z}`);
    return this.#keep(key, stored ? new Chunk(stored) : this.terrain.chunkAt(x, z));
  }

  #keep(key: number, chunk: Chunk): Chunk {
    this.#loaded.set(key, chunk);
    this.release(key);
    return chunk;
  }

  #unpack(key: number, name: string): SealedColumn | null {
    const bytes = this.packed.get(key);
    if (!bytes) return null;
    const unless = "What is stored stays as it is unless the chunk is changed.";
    try {
      return unpackColumn(bytes, (text) => {
        this.warn(`${name} holds the unknown block ${text}, which is shown as air. ${unless}`);
      });
    } catch (error) {
      this.warn(`${name} is damaged, and is shown as new: ${messageOf(error)} ${unless}`);
      return null;
    }
  }
}

/** The places, by `indexInColumn`, at which two columns differ. */
function* differences(before: SealedColumn, after: SealedColumn): Generator<number> {
  for (const [level, section] of after.sections.entries()) {
    const old = before.sections[level]!;
    for (let at = 0; section !== old && at < SECTION_VOLUME; at++) {
      if (section.get(at) !== old.get(at)) yield level * SECTION_VOLUME + at;
    }
  }
  for (const index of [...before.data.keys(), ...after.data.keys()]) {
    if (before.data.get(index) !== after.data.get(index)) yield index;
  }
}
