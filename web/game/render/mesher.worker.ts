import type { ClientChunk } from "pailkit/client";
import { chunkKey, type ChunkPosition } from "../../../src/protocol/world";
import { meshChunk } from "./mesher";
import type { MeshData } from "./quads";
import { toModels, type ModelSection } from "./volume";

export interface MeshJob extends ChunkPosition {
  readonly id: number;
  /** The keys of chunks that have gone. */
  readonly gone: readonly number[];
  /** Those of the chunk and its neighbours that the worker does not have as they are now. */
  readonly chunks: readonly ClientChunk[];
}

export interface MeshResult extends ChunkPosition {
  readonly id: number;
  readonly meshes: readonly MeshData[];
}

const chunks = new Map<number, readonly ModelSection[]>();

onmessage = ({ data: { id, x, z, gone, chunks: fresh } }: MessageEvent<MeshJob>) => {
  for (const key of gone) chunks.delete(key);
  for (const chunk of fresh) chunks.set(chunkKey(chunk.x, chunk.z), chunk.sections.map(toModels));
  const meshes = meshChunk((east, south) => chunks.get(chunkKey(x + east, z + south)));
  const transfer = meshes.flatMap(({ floats, bytes, indexes }) => [
    floats.buffer,
    bytes.buffer,
    indexes.buffer,
  ]);
  postMessage({ id, x, z, meshes } satisfies MeshResult, { transfer });
};
