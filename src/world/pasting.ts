import { setImmediate } from "node:timers/promises";
import type { PasteOptions } from "../api/world/world.js";
import { Schematic } from "../maps/schematic.js";
import { packColumn } from "../minecraft/chunks/packing.js";
import { Paste } from "../minecraft/chunks/paste.js";
import { boxBetween, toBlockPosition } from "../minecraft/coordinates.js";
import { chunkKey, type ChunkPosition, type Position } from "../protocol/world.js";
import type { LiveWorld } from "./live-world.js";

/** Throws unless the whole schematic fits. */
export function toPaste(schematic: Schematic, position: Position, options: PasteOptions): Paste {
  if (!(schematic instanceof Schematic)) {
    throw new TypeError("paste takes a Schematic. Get one with `await Schematic.load(file)`.");
  }
  const paste = new Paste(
    schematic.clipboard,
    toBlockPosition(position),
    options.ignoreAir ?? false,
  );
  boxBetween(paste.box.min, paste.box.max);
  return paste;
}

/**
 * Prepares the pasted chunks between ticks, and then puts them all in at one instant. So the tick
 * goes on, and a stop or a crash leaves all of the paste or none.
 */
export async function pasteBetweenTicks(
  world: LiveWorld,
  paste: Paste,
  progress: (share: number) => void,
): Promise<void> {
  const prepare = (chunk: ChunkPosition) => {
    const key = chunkKey(chunk.x, chunk.z);
    const before = world.chunks.read(key).column;
    const after = paste.over(before, chunk);
    const base = world.chunks.packedChunk(key);
    return { chunk, key, base, bytes: after === before ? null : packColumn(after) };
  };
  const [chunks, prepared] = [[...paste.chunks()], [] as ReturnType<typeof prepare>[]];
  for (const chunk of chunks) {
    progress(prepared.push(prepare(chunk)) / chunks.length);
    await setImmediate();
  }
  for (const each of prepared) {
    const isCurrent = world.chunks.packedChunk(each.key) === each.base;
    const { key, bytes } = isCurrent ? each : prepare(each.chunk);
    if (bytes) world.chunks.replace(key, bytes);
  }
}
