import { shownData } from "../../minecraft/blocks/block-data.js";
import { isBlockPosition } from "../../minecraft/coordinates.js";
import type { Position } from "../../protocol/world.js";
import type { PlayerEntity } from "./player-entity.js";

/** Undoes what a client predicted. It tells nothing of a chunk that the client was not sent. */
export function correct({ tracker, world }: PlayerEntity, position: Position): void {
  const { x, y, z } = position;
  const chunk = { x: x >> 4, z: z >> 4 };
  if (!isBlockPosition(position) || !tracker.chunkTracker?.holds(chunk)) return;
  const [block, data] = [world.getBlock(position), shownData(world.getBlockData(position))];
  tracker.chunkTracker.viewer.show({ type: "blocks", chunk, changes: [{ x, y, z, block, data }] });
}
