import type { Pose } from "../../../protocol/world.js";
import type { EntityBatch } from "../../../world/messages.js";
import type { EntityFramer } from "./entity-packets.js";

/** Bounds the search when watchers share little, such as in a tick in which many of them arrive. */
const MAX_VARIANTS = 8;

/** A batch's moves for the clients that last had its entities at `from`. */
export interface FramedMoves {
  readonly from: readonly (Pose | undefined)[];
  readonly frames: Buffer;
  /** Where each move's packets start, and then where the last one's end. */
  readonly offsets: readonly number[];
}

/**
 * Frames moves as the game's relative ones, which are a fifth of the size of absolute ones. Nearly
 * all the watchers of a batch saw the same moves before it, and so share one encoding.
 */
export class MoveFramer {
  readonly #variants = new WeakMap<EntityBatch, FramedMoves[]>();

  constructor(private readonly entities: EntityFramer) {}

  /** `from` has, for each move, the very object that last told the client where that entity was. */
  frame(
    batch: EntityBatch,
    from: readonly (Pose | undefined)[],
    typeOf: (id: number) => string | undefined,
  ): FramedMoves {
    let variants = this.#variants.get(batch);
    if (!variants) this.#variants.set(batch, (variants = []));
    const shared = variants.find((variant) => variant.from.every((pose, i) => pose === from[i]));
    if (shared) return shared;

    const packets = batch.moves.map((move, i) =>
      this.entities.move(move.id, from[i], move, typeOf(move.id)),
    );
    const offsets = [0];
    for (const { length } of packets) offsets.push(offsets.at(-1)! + length);
    const variant = { from, frames: Buffer.concat(packets), offsets };
    if (variants.unshift(variant) > MAX_VARIANTS) variants.pop();
    return variant;
  }
}
