import type { ChunkDraft, ChunkGenerator } from "../../api/world/generator.js";
import type { Scope } from "../../common/scope.js";
import { Block, type BlockLike } from "../../minecraft/blocks/block.js";
import {
  assertBlockHeight,
  boxBetween,
  clipToChunk,
  isBlockHeight,
  toBlockPosition,
} from "../../minecraft/coordinates.js";
import { MIN_Y, type Position } from "../../protocol/world.js";
import { Chunk, EMPTY_COLUMN, type SealedColumn } from "../../minecraft/chunks/chunk.js";

export type TerrainKind = "flat" | "void" | "plugin";

/** What a world holds where nothing has been changed. */
export interface Terrain {
  readonly kind: TerrainKind;
  /** The plugin whose code it runs. */
  readonly scope: Scope | null;
  /** The chunk that is everywhere, if it does not vary. */
  readonly everywhere: Chunk | null;
  /** The chunk may be shared, so copy it to change it. */
  chunkAt(x: number, z: number): Chunk;
}

class Draft implements ChunkDraft {
  readonly chunk = new Chunk(EMPTY_COLUMN);
  readonly minX: number;
  readonly minZ: number;

  constructor(
    readonly x: number,
    readonly z: number,
  ) {
    this.minX = x * 16;
    this.minZ = z * 16;
  }

  getBlock(position: Position): Block {
    const { x, y, z } = toBlockPosition(position);
    return this.#holds(x, z) && isBlockHeight(y) ? this.chunk.get(x, y, z) : Block.AIR;
  }

  setBlock(position: Position, block: BlockLike): void {
    const { x, y, z } = toBlockPosition(position);
    assertBlockHeight(y);
    if (this.#holds(x, z)) this.chunk.set(x, y, z, Block.of(block));
  }

  fill(from: Position, to: Position, block: BlockLike): void {
    const { min, max } = clipToChunk(boxBetween(from, to), this.x, this.z);
    this.chunk.fill(min, max, Block.of(block));
  }

  fillLayers(minY: number, maxY: number, block: BlockLike): void {
    const { minX: x, minZ: z } = this;
    this.fill({ x, y: minY, z }, { x: x + 15, y: maxY, z: z + 15 }, block);
  }

  #holds(x: number, z: number): boolean {
    return x >> 4 === this.x && z >> 4 === this.z;
  }
}

function uniformTerrain(kind: TerrainKind, column: SealedColumn): Terrain {
  const everywhere = new Chunk(column);
  return { kind, scope: null, everywhere, chunkAt: () => everywhere };
}

function flatColumn(): SealedColumn {
  const draft = new Draft(0, 0);
  draft.fillLayers(MIN_Y, 63, "stone");
  draft.fillLayers(MIN_Y, MIN_Y, "bedrock");
  draft.fillLayers(60, 62, "dirt");
  draft.fillLayers(63, 63, "grass_block");
  return draft.chunk.column;
}

export const BUILT_IN_TERRAIN = {
  flat: uniformTerrain("flat", flatColumn()),
  void: uniformTerrain("void", EMPTY_COLUMN),
} as const;

const REMEMBERED_CHUNKS = 256;

/** Runs a plugin's generator. Chunks that come out alike are one object. */
export class PluginTerrain implements Terrain {
  readonly kind = "plugin";
  readonly everywhere = null;
  readonly #recent = new Map<number, Chunk>();
  #running = false;

  constructor(
    private readonly generate: ChunkGenerator,
    readonly scope: Scope | null,
    private readonly report: (error: unknown) => void,
  ) {}

  chunkAt(x: number, z: number): Chunk {
    if (this.#running) {
      throw new Error("A generator cannot use its own world. Use the chunk that it is given.");
    }
    const draft = new Draft(x, z);
    this.#running = true;
    try {
      const result: unknown = this.generate(draft);
      if (result instanceof Promise) {
        result.catch(this.report);
        throw new TypeError("A generator cannot be async. Load what it needs before the world.");
      }
    } catch (error) {
      this.report(error);
    } finally {
      this.#running = false;
    }
    return this.#share(draft.chunk.column);
  }

  #share(column: SealedColumn): Chunk {
    const { sections } = column;
    const hash = sections.reduce((sum, section) => (Math.imul(sum, 31) + section.hash()) | 0, 0);
    const known = this.#recent.get(hash);
    if (known?.column.sections.every((each, level) => each.equals(sections[level]!))) return known;
    if (this.#recent.size >= REMEMBERED_CHUNKS) this.#recent.clear();
    const chunk = new Chunk(column);
    this.#recent.set(hash, chunk);
    return chunk;
  }
}
