import type { Viewer } from "../../api/player-feature.js";
import { chunkKey, type ChunkPosition } from "../../protocol/world.js";
import type { ChunkMap } from "../chunks/chunk-map.js";
import type { BlockBatch, ShownChunk, WorldUpdate } from "../messages.js";
import { chunksApart } from "./grid.js";

/** The most chunks that one client is sent in a tick. */
const CHUNKS_A_TICK = 49;

/**
 * How many chunks a player's cell may be from the centre of their view before that follows, so that
 * milling about on a border does not send the same row of chunks again and again.
 */
export function slackFor(radius: number): number {
  return radius >= 4 ? 1 : 0;
}

const spirals = new Map<number, readonly ChunkPosition[]>();

/** The chunks of a square, nearest to its centre first. */
function squareAround(center: ChunkPosition, radius: number): ChunkPosition[] {
  let offsets = spirals.get(radius);
  if (!offsets) {
    const side = 2 * radius + 1;
    offsets = Array.from({ length: side * side }, (_, index) => ({
      x: (index % side) - radius,
      z: Math.floor(index / side) - radius,
    })).sort((a, b) => a.x ** 2 + a.z ** 2 - b.x ** 2 - b.z ** 2);
    spirals.set(radius, offsets);
  }
  return offsets.map(({ x, z }) => ({ x: center.x + x, z: center.z + z }));
}

/** The chunks of one client. It holds every chunk around `center` that is not listed as missing. */
export class ChunkTracker {
  /** True from entering a world until the tick has shown the entities there. */
  arriving = false;
  #chunks: ChunkMap | null = null;
  #center: ChunkPosition | null = null;
  #missing: Map<number, ChunkPosition> | null = null;

  constructor(
    readonly viewer: Viewer<WorldUpdate>,
    private readonly radius: number,
  ) {}

  /** The client has forgotten everything, and will be shown `chunks`. Null if it has gone. */
  reset(chunks: ChunkMap | null): void {
    if (this.#center && this.#chunks!.loadedCount > 0) {
      this.#release(squareAround(this.#center, this.radius));
    }
    this.arriving = true;
    this.#chunks = chunks;
    this.#center = this.#missing = null;
  }

  /** Returns whether the centre moved, and so there are chunks to send. */
  centerOn({ x, z }: ChunkPosition): boolean {
    const [old, center] = [this.#center, { x, z }];
    if (old && chunksApart(old, center) <= slackFor(this.radius)) return false;
    const missing = new Map<number, ChunkPosition>();
    for (const chunk of squareAround(center, this.radius)) {
      if (!this.holds(chunk)) missing.set(chunkKey(chunk.x, chunk.z), chunk);
    }
    const left = old ? squareAround(old, this.radius) : [];
    const outside = left.filter((chunk) => chunksApart(chunk, center) > this.radius);
    const dropped = outside.filter((chunk) => this.holds(chunk));
    this.#release(outside);
    this.#center = center;
    this.#missing = missing;
    this.viewer.show({ type: "center", center, dropped });
    return true;
  }

  /** Whether a chunk is in view, sent or not. */
  watches(chunk: ChunkPosition): boolean {
    return this.#center !== null && chunksApart(chunk, this.#center) <= this.radius;
  }

  holds(chunk: ChunkPosition): boolean {
    return this.watches(chunk) && !this.#missing?.has(chunkKey(chunk.x, chunk.z));
  }

  /** Sends the next missing chunks, as far as `mayLoad` lets it. Returns whether more are missing. */
  sendMissing(mayLoad: () => boolean): boolean {
    const [missing, chunks] = [this.#missing, this.#chunks];
    if (!missing || !chunks) return false;
    const shown: ShownChunk[] = [];
    for (const [key, { x, z }] of missing) {
      if (shown.length === CHUNKS_A_TICK || (chunks.needsLoading(key) && !mayLoad())) break;
      shown.push({ x, z, column: chunks.columnAt(x, z) });
      // A generator is plugin code, which may have kicked or teleported this player.
      if (this.#missing !== missing) return false;
      missing.delete(key);
    }
    if (shown.length > 0)
      this.viewer.show({ type: "chunks", chunks: shown, columnAt: chunks.columnAt });
    if (missing.size === 0) this.#missing = null;
    return missing.size > 0;
  }

  /** Tells of a change to a chunk; a null batch stands for the whole of it. */
  chunkChanged(chunk: ChunkPosition, batch: BlockBatch | null): void {
    if (!this.holds(chunk)) return;
    if (batch) return this.viewer.show(batch);
    const { columnAt } = this.#chunks!;
    const chunks = [{ ...chunk, column: columnAt(chunk.x, chunk.z) }];
    this.viewer.show({ type: "chunks", chunks, columnAt });
  }

  #release(chunks: readonly ChunkPosition[]): void {
    for (const { x, z } of chunks) this.#chunks!.release(chunkKey(x, z));
  }
}
