import { chunkKey, type ChunkPosition } from "../../../protocol/world.js";
import type { Column } from "../../../world/messages.js";
import type { Output } from "../play/output.js";
import { ChunkFramer } from "./chunks.js";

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
  readonly #framer = new ChunkFramer();
  readonly #waiting = new Map<Output, Waiting>();
  readonly #sent = new Map<Output, Set<number>>();

  /** Whether the client has been sent a chunk, and still has it. */
  wasSent(output: Output, { x, z }: ChunkPosition): boolean {
    return this.#sent.get(output)?.has(chunkKey(x, z)) ?? false;
  }

  add(output: Output, chunks: readonly ChunkPosition[], columnAt: ColumnAt): void {
    const waiting = this.#waiting.get(output) ?? { chunks: new Map(), columnAt };
    for (const { x, z } of chunks) waiting.chunks.set(chunkKey(x, z), { x, z });
    this.#waiting.set(output, waiting);
  }

  remove(output: Output, { x, z }: ChunkPosition): void {
    this.#waiting.get(output)?.chunks.delete(chunkKey(x, z));
    this.#sent.get(output)?.delete(chunkKey(x, z));
  }

  clear(output: Output): void {
    this.#waiting.delete(output);
    this.#sent.delete(output);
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
      const [key, chunk] = next;
      waiting.chunks.delete(key);
      const frames = this.#framer.chunk(output.framer, chunk, waiting.columnAt);
      // Generating a neighbour runs a plugin's code, which may have sent the player elsewhere.
      if (this.#waiting.get(output) === waiting) {
        output.sendFramed(frames);
        this.#sent.set(output, (this.#sent.get(output) ?? new Set<number>()).add(key));
        // To the back, where this loop comes to it again.
        this.#waiting.delete(output);
        this.#waiting.set(output, waiting);
      }
      if (performance.now() > deadline) return;
    }
  }
}
