const MB = 2 ** 20;

/** What a map may ask of the server. docs/maps.md lists them. */
export const LIMITS = {
  /** A schematic or a region file, packed or unpacked. */
  fileBytes: 256 * MB,
  /** The blocks in a schematic's box, air included. */
  volume: 2 ** 28,
  /** The chunks that a schematic's box covers. */
  area: 2 ** 16,
  /** One chunk of a world folder, unpacked. */
  chunkBytes: 32 * MB,
  /** All the chunks of a world folder, unpacked: `fileBytes`, and this much for each. */
  meanChunkBytes: MB,
  /** All the region files of a world. */
  regionBytes: 4096 * MB,
  /** The compressed chunks that an import keeps. */
  keptBytes: 1024 * MB,
  damagedChunks: 20_000,
  /** The tags in one piece of NBT, and how deep they nest. The game's own depth is 512. */
  tags: 8_000_000,
  depth: 512,
  /** The entries of a zip or a folder, and how deep a world may be in a folder. */
  files: 100_000,
  folderDepth: 32,
} as const;

/** A map is past one of the limits, which ends its import. */
export class LimitError extends RangeError {}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / MB)} MB`;
}
