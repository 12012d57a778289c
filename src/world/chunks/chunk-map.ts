import { messageOf } from "../../common/errors.js";
import type { Block } from "../../minecraft/blocks/block.js";
import { clipToChunk, type Box } from "../../minecraft/coordinates.js";
import { chunkKey, chunkOfKey, MIN_Y, type Position } from "../../protocol/world.js";
import type { BlockBatch } from "../messages.js";
import { Chunk, type SealedColumn } from "./chunk.js";
import { packColumn, unpackColumn } from "./packing.js";
import type { Terrain } from "./terrain.js";

/** Past this many changes in a tick, the whole chunk is sent instead. */
const MAX_BATCH = 512;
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
  #tick = 0;

  constructor(
    readonly terrain: Terrain,
    private readonly packed: PackedChunks,
    private readonly warn: (message: string) => void,
  ) {}

  get loadedCount(): number {
    return this.#loaded.size;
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
    if (this.read(key).get(x, y, z) === block) return;
    this.#edit(key).set(x, y, z, block);
    let changes = this.#changes.get(key);
    if (changes === undefined) this.#changes.set(key, (changes = new Set()));
    changes?.add(((y - MIN_Y) << 8) | ((z & 15) << 4) | (x & 15));
    if (changes && changes.size > MAX_BATCH) this.#changes.set(key, null);
  }

  fill(box: Box, block: Block): void {
    for (let chunkX = box.min.x >> 4; chunkX <= box.max.x >> 4; chunkX++) {
      for (let chunkZ = box.min.z >> 4; chunkZ <= box.max.z >> 4; chunkZ++) {
        this.#fillChunk(chunkKey(chunkX, chunkZ), clipToChunk(box, chunkX, chunkZ), block);
      }
    }
  }

  /** Hands over each chunk's changes since the last call. A null batch stands for the whole chunk. */
  takeChanges(take: (key: number, batch: BlockBatch | null) => void): void {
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
      return;
    }
    for (let y = min.y; y <= max.y; y++) {
      for (let z = min.z; z <= max.z; z++) {
        for (let x = min.x; x <= max.x; x++) this.set({ x, y, z }, block);
      }
    }
  }

  #batchOf(key: number, positions: Set<number>): BlockBatch {
    const chunk = chunkOfKey(key);
    const blocks = this.read(key);
    const changes = Array.from(positions, (at) => {
      const [x, y, z] = [
        chunk.x * 16 + (at & 15),
        (at >> 8) + MIN_Y,
        chunk.z * 16 + ((at >> 4) & 15),
      ];
      return { x, y, z, block: blocks.get(x, y, z) };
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
