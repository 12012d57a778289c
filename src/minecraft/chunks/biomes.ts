import { MIN_Y, SECTION_COUNT } from "../../protocol/world.js";

/** The biome wherever a map gave none. */
export const DEFAULT_BIOME = "plains";
/** A biome fills a cube of 4 blocks a side, so a section has this many. */
export const CELLS_IN_SECTION = 64;
export const CELLS_IN_COLUMN = CELLS_IN_SECTION * SECTION_COUNT;

/** The biomes of a chunk. */
export interface Biomes {
  /** Minecraft's ids, without the namespace. */
  readonly palette: readonly string[];
  /** Places in `palette`, x changing fastest, then z, then y. Empty if it has one entry. */
  readonly cells: Uint8Array;
}

export function biomeAt(biomes: Biomes | null, x: number, y: number, z: number): string {
  const cell = (((y - MIN_Y) >> 2) << 4) | (z & 12) | ((x & 12) >> 2);
  return biomes?.palette[biomes.cells[cell] ?? 0] ?? DEFAULT_BIOME;
}

/** The biomes that `idAt` gives for each cell, or null if all are the default. */
export function biomesFrom(idAt: (cell: number) => string): Biomes | null {
  const palette: string[] = [];
  const cells = new Uint8Array(CELLS_IN_COLUMN);
  for (let cell = 0, place = 0; cell < CELLS_IN_COLUMN; cell++) {
    const id = idAt(cell);
    if (palette[place] !== id) place = palette.indexOf(id);
    // The game has some 70 biomes, so only a made-up file has more than a byte can number.
    if (place < 0) place = palette.length < 255 ? palette.push(id) - 1 : 0;
    cells[cell] = place;
  }
  if (palette.length > 1) return { palette, cells };
  return palette[0] === DEFAULT_BIOME ? null : { palette, cells: new Uint8Array(0) };
}
