import { getOrAdd } from "../../../common/maps.js";
import { partOf, shownData } from "../../../minecraft/blocks/block-data.js";
import { positionInColumn } from "../../../minecraft/chunks/chunk.js";
import type { ChunkDataMessage } from "../../../protocol/world.js";
import type { BlockBatch, Column, ShownChunk } from "../../../world/messages.js";

const NONE: readonly string[] = [];
/** A column with data or biomes is at only one place, unlike one that a generator made. */
const encoded = new WeakMap<Column | BlockBatch, readonly string[]>();

function once(
  key: Column | BlockBatch,
  make: () => (ChunkDataMessage | null)[],
): readonly string[] {
  return getOrAdd(encoded, key, () =>
    make().flatMap((each) => (each ? [JSON.stringify(each)] : [])),
  );
}

/** The JSON messages that follow a chunk: its blocks' data, and its biomes. */
export function chunkExtras({ x, z, column }: ShownChunk): readonly string[] {
  const { data, biomes } = column;
  if (data.size === 0 && !biomes) return NONE;
  return once(column, () => {
    const blocks = [...data].flatMap(([index, each]) => {
      const shown = shownData(each);
      return shown ? [{ ...positionInColumn({ x, z }, index), data: shown }] : [];
    });
    return [
      blocks.length > 0 ? { type: "block_data", blocks } : null,
      biomes && { type: "biomes", x, z, palette: biomes.palette, runs: runsOf(biomes.cells) },
    ];
  });
}

/** The JSON message that follows changed blocks, if any of them can have data to show. */
export function batchExtras(batch: BlockBatch): readonly string[] {
  return once(batch, () => {
    const blocks = batch.changes
      .filter(({ block }) => (partOf(block) ?? "items") !== "items")
      .map(({ x, y, z, data }) => ({ x, y, z, data }));
    return [blocks.length > 0 ? { type: "block_data", blocks } : null];
  });
}

function runsOf(cells: Uint8Array): number[] {
  const runs: number[] = [];
  for (const cell of cells) {
    if (runs.at(-1) === cell) runs[runs.length - 2]!++;
    else runs.push(1, cell);
  }
  return runs;
}
