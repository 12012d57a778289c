import { indexInSection, SECTION_COUNT, SECTION_VOLUME } from "../../../protocol/world.js";
import { MAX_LIGHT } from "./blocks.js";
import type { ChunkBlocks } from "./terrain.js";

// Light reaches at most 14 blocks, so a chunk's depends on it and its eight neighbours. Together
// they are the area, in which x and z run from 0 to 47. Light has one more section below the world
// and one above, so y here is 16 more than a height in a `ChunkBlocks`.

const SIDE = 48;
const LAYER = SIDE * SIDE;
const LIGHT_SECTIONS = SECTION_COUNT + 2;
const HEIGHT = LIGHT_SECTIONS * 16;
const FULL_SECTION = Buffer.alloc(SECTION_VOLUME / 2, 0xff);

/** Nine chunks, by `z * 3 + x`. The middle one is being lit. */
export type Area = readonly ChunkBlocks[];

/** Half a byte a block for each section from the one below the world. Null is darkness. */
export type LightSections = (Buffer | null)[];

let scratch: Uint8Array | undefined;

/** The game takes the sections above those that it is sent to be in full daylight. */
export function lightOf(area: Area): { sky: LightSections; block: LightSections } {
  const filled = Math.max(...area.map((terrain) => terrain.filled));
  const sections = filled === 0 ? 0 : filled + 2;
  return { sky: skyLight(area, sections), block: blockLight(area, sections) };
}

function skyLight(area: Area, sections: number): LightSections {
  const floors = new Uint16Array(LAYER);
  for (let place = 0; place < LAYER; place++) {
    const x = place % SIDE;
    const z = (place - x) / SIDE;
    const height = terrainAt(area, x, z).skyFloor[indexInSection(x, 0, z)]!;
    floors[place] = height === 0 ? 0 : height + 16;
  }
  // Only the shade is flooded, from where it meets the open sky.
  const flood = new Flood(area, floors);
  for (let z = 1; z < SIDE - 1; z++) {
    for (let x = 1; x < SIDE - 1; x++) {
      const place = z * SIDE + x;
      const floor = floors[place]!;
      const open = Math.min(
        floor - 1,
        floors[place - 1]!,
        floors[place + 1]!,
        floors[place - SIDE]!,
        floors[place + SIDE]!,
      );
      for (let y = open; y < floor; y++) flood.enter(x, y, z, MAX_LIGHT);
    }
  }
  return flood.finish(sections);
}

function blockLight(area: Area, sections: number): LightSections {
  const flood = new Flood(area, NO_SKY);
  area.forEach((terrain, chunk) => {
    terrain.sections.forEach((section, level) => {
      for (const index of section.emitters) {
        const x = (chunk % 3) * 16 + (index & 15);
        const z = Math.floor(chunk / 3) * 16 + ((index >> 4) & 15);
        flood.raise(x, (level + 1) * 16 + (index >> 8), z, section.at(index).emission);
      }
    });
  });
  return flood.finish(sections);
}

const NO_SKY = new Uint16Array(LAYER).fill(HEIGHT);

function terrainAt(area: Area, x: number, z: number): ChunkBlocks {
  return area[(z >> 4) * 3 + (x >> 4)]!;
}

/** Spreads light through an area, brightest first. One runs at a time: they share their memory. */
class Flood {
  readonly #levels = (scratch ??= new Uint8Array(LAYER * HEIGHT)).fill(0);
  readonly #queues = Array.from({ length: MAX_LIGHT + 1 }, (): number[] => []);
  /** A bit for each section of the middle chunk that the flood reached. */
  #reached = 0;

  /** From `floors` up, the light is full and needs no spreading. */
  constructor(
    private readonly area: Area,
    private readonly floors: Uint16Array,
  ) {}

  /** Lets light into a block from a neighbour that has `level`. */
  enter(x: number, y: number, z: number, level: number): void {
    if (x < 0 || z < 0 || x >= SIDE || z >= SIDE) return;
    if (y < 0 || y >= this.floors[z * SIDE + x]!) return;
    if (level - 1 <= this.#levels[y * LAYER + z * SIDE + x]!) return;
    const section = terrainAt(this.area, x, z).sections[(y >> 4) - 1];
    const opacity = section ? section.at(indexInSection(x, y, z)).opacity : 0;
    this.raise(x, y, z, level - Math.max(1, opacity));
  }

  raise(x: number, y: number, z: number, level: number): void {
    const distance = Math.max(0, 16 - x, x - 31) + Math.max(0, 16 - z, z - 31);
    const cell = y * LAYER + z * SIDE + x;
    if (level <= distance || level <= this.#levels[cell]!) return;
    this.#levels[cell] = level;
    this.#queues[level]!.push(cell);
    if (distance === 0) this.#reached |= 1 << (y >> 4);
  }

  /** Spreads what has been let in, and gives the middle chunk's lowest `sections`. */
  finish(sections: number): LightSections {
    for (let level = MAX_LIGHT; level > 1; level--) {
      for (const cell of this.#queues[level]!) {
        if (this.#levels[cell] !== level) continue;
        const x = cell % SIDE;
        const z = ((cell % LAYER) - x) / SIDE;
        const y = Math.floor(cell / LAYER);
        this.enter(x - 1, y, z, level);
        this.enter(x + 1, y, z, level);
        this.enter(x, y - 1, z, level);
        this.enter(x, y + 1, z, level);
        this.enter(x, y, z - 1, level);
        this.enter(x, y, z + 1, level);
      }
    }
    const floors = Array.from({ length: 256 }, (_, index) => this.floors[placeOf(index)]!);
    const lowest = Math.min(...floors);
    const highest = Math.max(...floors);
    return Array.from({ length: sections }, (_, section) => {
      if (section * 16 >= highest) return FULL_SECTION;
      const isDark = section * 16 + 15 < lowest && !(this.#reached & (1 << section));
      return isDark ? null : this.#pack(section);
    });
  }

  #pack(section: number): Buffer {
    const halves = Buffer.alloc(SECTION_VOLUME / 2);
    for (let index = 0; index < SECTION_VOLUME; index++) {
      const y = section * 16 + (index >> 8);
      const place = placeOf(index);
      const level = y >= this.floors[place]! ? MAX_LIGHT : this.#levels[y * LAYER + place]!;
      halves[index >> 1]! |= level << (4 * (index & 1));
    }
    return halves;
  }
}

/** Where a block of the middle chunk is in a layer of the area. */
function placeOf(index: number): number {
  return (16 + ((index >> 4) & 15)) * SIDE + 16 + (index & 15);
}
