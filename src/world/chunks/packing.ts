import { deflateSync, inflateSync } from "node:zlib";
import { Block } from "../../minecraft/blocks/block.js";
import { readForeignBlock } from "../../minecraft/blocks/lenient.js";
import { SECTION_COUNT } from "../../protocol/world.js";
import { ByteReader, ByteWriter } from "../../protocol/world-bytes.js";
import { readRuns, writeRuns } from "../../protocol/world-frames.js";
import type { SealedColumn } from "./chunk.js";
import { Section } from "./section.js";

const FORMAT = 1;

/**
 * The stored form of a chunk: a format byte, then zlib data. That holds, for each section, its
 * palette as text and, unless the palette has one entry, its runs. Text outlives game versions.
 */
export function packColumn({ sections }: SealedColumn): Uint8Array {
  const out = new ByteWriter(1024);
  for (const section of sections) {
    out.uint(section.palette.length);
    for (const block of section.palette) out.string(block.toString());
    if (section.palette.length > 1) writeRuns(out, (at) => section.paletteIndexAt(at));
  }
  // A copy, since zlib's result is a view that would keep 16 KB alive.
  const compressed = deflateSync(out.finish());
  const packed = new Uint8Array(compressed.length + 1);
  packed[0] = FORMAT;
  packed.set(compressed, 1);
  return packed;
}

/** Throws if the bytes are damaged. A block that this version does not know is reported, and is air. */
export function unpackColumn(packed: Uint8Array, onUnknown: (text: string) => void): SealedColumn {
  if (packed[0] !== FORMAT) throw new RangeError(`Its format, ${packed[0]}, is not known.`);
  const input = new ByteReader(inflateSync(packed.subarray(1)));
  const readBlock = (): Block => {
    const text = input.string();
    const block = readForeignBlock(text);
    if (!block) onUnknown(text);
    return block ?? Block.AIR;
  };
  const sections = Array.from({ length: SECTION_COUNT }, () => {
    const palette = input.list(readBlock);
    if (palette.length === 1) return Section.filledWith(palette[0]!);
    const indexes = readRuns(input, palette.length);
    return Section.from(palette, (at) => indexes[at]!);
  });
  return { sections };
}
