import { MIN_Y, type ChunkPosition, type Position } from "../../protocol/world.js";
import type { Block } from "../blocks/block.js";
import { partOf, type BlockData } from "../blocks/block-data.js";
import { clipToChunk, type Box } from "../coordinates.js";
import { indexInColumn, positionInColumn, type SealedColumn } from "./chunk.js";
import { Section } from "./section.js";

/** A box of blocks that is in no world. */
export interface Clipboard {
  readonly width: number;
  readonly height: number;
  readonly length: number;
  readonly palette: readonly Block[];
  /** Places in `palette`, x changing fastest, then z, then y. */
  readonly indexes: Uint16Array;
  /** Takes a position in `indexes`. Only blocks with a part of their own are asked about. */
  dataAt(index: number): BlockData | null;
}

const SKIPPED = -2;
const NEW = -1;

/** A clipboard with its lowest corner at a position, ready to be laid over one chunk at a time. */
export class Paste {
  readonly box: Box;
  /** For each entry of the palette, `SKIPPED` or `NEW`. */
  readonly #places: Int32Array;
  readonly #holdsData: Uint8Array;

  constructor(
    private readonly source: Clipboard,
    min: Position,
    ignoreAir: boolean,
  ) {
    const { width, height, length, palette } = source;
    this.box = { min, max: { x: min.x + width - 1, y: min.y + height - 1, z: min.z + length - 1 } };
    this.#places = Int32Array.from(palette, (block) =>
      block.type === "structure_void" || (ignoreAir && block.isAir) ? SKIPPED : NEW,
    );
    this.#holdsData = Uint8Array.from(palette, (block) => Number(partOf(block) !== null));
  }

  /** The chunks that it touches. */
  *chunks(): Generator<ChunkPosition> {
    const { min, max } = this.box;
    for (let x = min.x >> 4; x <= max.x >> 4; x++) {
      for (let z = min.z >> 4; z <= max.z >> 4; z++) yield { x, z };
    }
  }

  /** A chunk's column after the paste. It is `base` itself if nothing changes. */
  over(base: SealedColumn, chunk: ChunkPosition): SealedColumn {
    const box = clipToChunk(this.box, chunk.x, chunk.z);
    const data = new Map(base.data);
    for (const index of base.data.keys()) {
      if (this.#covers(positionInColumn(chunk, index))) data.delete(index);
    }
    const kept = data.size;
    const sections = base.sections.map((section, level) => {
      const bottom = MIN_Y + level * 16;
      const min = { ...box.min, y: Math.max(box.min.y, bottom) };
      const max = { ...box.max, y: Math.min(box.max.y, bottom + 15) };
      const pasted = min.y > max.y ? section : this.#overSection(section, { min, max }, data);
      return pasted.equals(section) ? section : pasted;
    });
    const isSame =
      kept === base.data.size &&
      kept === data.size &&
      sections.every((section, level) => section === base.sections[level]);
    return isSame ? base : { sections, data, biomes: base.biomes };
  }

  #overSection(base: Section, { min, max }: Box, data: Map<number, BlockData>): Section {
    const { source } = this;
    const [from, places] = [source.indexes, this.#places.slice()];
    const [palette, to] = [[...base.palette], base.indexes()];
    const width = max.x - min.x + 1;
    const corner = indexInColumn(min.x, min.y, min.z);
    const first = this.#indexOf(min.x, min.y, min.z);
    for (let y = 0; y <= max.y - min.y; y++) {
      for (let z = 0; z <= max.z - min.z; z++) {
        const row = corner + y * 256 + z * 16;
        const start = first + (y * source.length + z) * source.width;
        // Most of a paste's time goes to `copyKnown`, which stops at whatever needs more thought.
        for (
          let x = 0;
          (x = copyKnown(from, start, to, row & 4095, places, x, width)) < width;
          x++
        ) {
          const entry = from[start + x]!;
          const block = source.palette[entry]!;
          const known = palette.lastIndexOf(block);
          const place = known >= base.palette.length ? known : palette.push(block) - 1;
          to[(row + x) & 4095] = place;
          const held = this.#holdsData[entry] ? source.dataAt(start + x) : null;
          if (held) data.set(row + x, held);
          if (!this.#holdsData[entry]) places[entry] = place;
        }
      }
    }
    return palette.length === base.palette.length ? base : Section.from(palette, to);
  }

  #covers({ x, y, z }: Position): boolean {
    const { min, max } = this.box;
    if (x < min.x || x > max.x || y < min.y || y > max.y || z < min.z || z > max.z) return false;
    return this.#places[this.source.indexes[this.#indexOf(x, y, z)]!] !== SKIPPED;
  }

  #indexOf(x: number, y: number, z: number): number {
    const { min } = this.box;
    return ((y - min.y) * this.source.length + z - min.z) * this.source.width + x - min.x;
  }
}

/** Copies a row from `x` on, as far as `places` knows its blocks, and gives the x at which it stopped. */
function copyKnown(
  from: Uint16Array,
  start: number,
  to: Uint16Array,
  row: number,
  places: Int32Array,
  x: number,
  width: number,
): number {
  for (; x < width; x++) {
    const place = places[from[start + x]!]!;
    if (place === NEW) break;
    if (place !== SKIPPED) to[row + x] = place;
  }
  return x;
}
