import { chunkKey, type ChunkPosition } from "../../../protocol/world.js";
import type { Column } from "../../../world/messages.js";
import type { Output } from "../play/output.js";
import type { ChunkFramer } from "./chunks.js";

/** How much of a tick may go to chunks. Lighting one of a large build takes several milliseconds. */
const BUDGET_MS = 15;

type ColumnAt = (x: number, z: number) => Column;

interface Waiting {
  readonly chunks: Map<number, ChunkPosition>;
  readonly columnAt: ColumnAt;
}

/**
 * Spreads the lighting of chunks over ticks. Each is sent as it is when its turn comes, so it does
 * not matter that the client ignores changes to it until then.
 */
export class ChunkQueue {
  readonly #waiting = new Map<Output, Waiting>();

  constructor(private readonly framer: ChunkFramer) {}

  add(output: Output, chunks: readonly ChunkPosition[], columnAt: ColumnAt): void {
    const waiting = this.#waiting.get(output) ?? { chunks: new Map(), columnAt };
    for (const { x, z } of chunks) waiting.chunks.set(chunkKey(x, z), { x, z });
    this.#waiting.set(output, waiting);
  }

  remove(output: Output, { x, z }: ChunkPosition): void {
    this.#waiting.get(output)?.chunks.delete(chunkKey(x, z));
  }

  clear(output: Output): void {
    this.#waiting.delete(output);
  }

  /** Gives each client a chunk in turn, until the time is up. */
  send(): void {
    if (this.#waiting.size === 0) return;
    const deadline = performance.now() + BUDGET_MS;
    for (const [output, waiting] of this.#waiting) {
      const [next] = waiting.chunks;
      if (!next) {
        this.#waiting.delete(output);
        continue;
      }
      const [key, { x, z }] = next;
      waiting.chunks.delete(key);
      const frames = this.framer.chunk(x, z, waiting.columnAt);
      // Generating a neighbour runs a plugin's code, which may have sent the player elsewhere.
      if (this.#waiting.get(output) === waiting) {
        output.sendFramed(frames);
        // To the back, where this loop comes to it again.
        this.#waiting.delete(output);
        this.#waiting.set(output, waiting);
      }
      if (performance.now() > deadline) return;
    }
  }
}
