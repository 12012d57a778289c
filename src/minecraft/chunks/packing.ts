import { deflateSync, inflateSync } from "node:zlib";
import { SECTION_COUNT } from "../../protocol/world.js";
import { ByteReader, ByteWriter } from "../../protocol/world-bytes.js";
import { readRuns, writeRuns } from "../../protocol/world-frames.js";
import { Block } from "../blocks/block.js";
import { parseData, type BlockData } from "../blocks/block-data.js";
import { readForeignBlock } from "../blocks/lenient.js";
import { CELLS_IN_COLUMN, type Biomes } from "./biomes.js";
import { EMPTY_COLUMN, type SealedColumn } from "./chunk.js";
import { Section } from "./section.js";

const BLOCKS_ONLY = 1;
const WITH_DATA = 2;

/** A built map names the same few blocks in every section, and parsing one is slow. */
const blockByText = new Map<string, Block>();

/**
 * The stored form of a chunk: a format byte, then zlib data. That holds, for each section, its
 * palette as text and, unless the palette has one entry, its runs. Text outlives game versions.
 * Format 2 adds each block's data as JSON, then the biomes' palette and a byte for each cell.
 */
export function packColumn({ sections, data, biomes }: SealedColumn): Uint8Array {
  const out = new ByteWriter(4096);
  for (const section of sections) {
    out.uint(section.palette.length);
    for (const block of section.palette) out.string(block.toString());
    if (section.palette.length > 1) writeRuns(out, section.indexes());
  }
  const format = data.size > 0 || biomes ? WITH_DATA : BLOCKS_ONLY;
  if (format === WITH_DATA) {
    out.uint(data.size);
    for (const [index, each] of data) out.uint(index).string(JSON.stringify(each));
    out.uint(biomes?.palette.length ?? 0);
    for (const id of biomes?.palette ?? []) out.string(id);
    for (const cell of biomes?.cells ?? []) out.byte(cell);
  }
  // A copy, since zlib's result is a view that would keep 16 KB alive.
  const compressed = deflateSync(out.finish(), { level: 3 });
  const packed = new Uint8Array(compressed.length + 1);
  packed[0] = format;
  packed.set(compressed, 1);
  return packed;
}

/** Throws if the bytes are damaged. A block that this version does not know is reported, and is air. */
export function unpackColumn(packed: Uint8Array, onUnknown: (text: string) => void): SealedColumn {
  const format = packed[0];
  if (format !== BLOCKS_ONLY && format !== WITH_DATA) {
    throw new RangeError(`Its format, ${format}, is not known.`);
  }
  const input = new ByteReader(inflateSync(packed.subarray(1)));
  const readBlock = (): Block => {
    const text = input.string();
    const block = blockByText.get(text) ?? readForeignBlock(text);
    if (block) blockByText.set(text, block);
    else onUnknown(text);
    return block ?? Block.AIR;
  };
  const sections = Array.from({ length: SECTION_COUNT }, () => {
    const palette = input.list(readBlock);
    if (palette.length === 1) return Section.filledWith(palette[0]!);
    return Section.from(palette, readRuns(input, palette.length));
  });
  if (format === BLOCKS_ONLY) return { ...EMPTY_COLUMN, sections };
  return { sections, data: readData(input, sections), biomes: readBiomes(input) };
}

function readData(input: ByteReader, sections: readonly Section[]): Map<number, BlockData> {
  const data = new Map<number, BlockData>();
  for (let count = input.uint(); count > 0; count--) {
    const [index, text] = [input.uint(), input.string()];
    const block = sections[index >> 12]!.get(index & 4095);
    const parsed = block.isAir ? null : parseData(block, text);
    if (parsed) data.set(index, parsed);
  }
  return data;
}

function readBiomes(input: ByteReader): Biomes | null {
  const palette = input.list(() => input.string());
  if (palette.length === 0) return null;
  const cells = new Uint8Array(palette.length > 1 ? CELLS_IN_COLUMN : 0);
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = input.byte();
  return { palette, cells };
}
