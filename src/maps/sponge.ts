import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { messageOf } from "../common/errors.js";
import { Block } from "../minecraft/blocks/block.js";
import { readForeignBlock } from "../minecraft/blocks/lenient.js";
import { ByteReader } from "../protocol/world-bytes.js";
import { readNbt, type Compound, type Tag } from "./nbt.js";

const MAX_MEGABYTES = 256;

export interface SpongeData {
  readonly width: number;
  readonly height: number;
  readonly length: number;
  readonly palette: readonly Block[];
  /** Places in `palette`, x changing fastest, then z, then y. */
  readonly indexes: Uint16Array;
  readonly unknownBlocks: readonly string[];
}

/** Reads a Sponge schematic. An error's message completes "Cannot read the file: ". */
export async function readSponge(file: Uint8Array): Promise<SpongeData> {
  const root = readNbt(await inflate(file));
  // Version 3 nests everything one level deeper.
  const schematic = compound(root.get("Schematic")) ?? root;
  const version = schematic.get("Version");
  if (schematic.has("Materials")) {
    throw new Error("it is an old MCEdit .schematic. Load it in WorldEdit and save it as .schem.");
  }
  if (typeof version !== "number") throw new Error("it is not a Sponge schematic.");
  if (version !== 2 && version !== 3) {
    throw new Error(`it is of version ${version}, and only versions 2 and 3 are read.`);
  }

  const [width, height, length] = ["Width", "Height", "Length"].map((name) => {
    const size = schematic.get(name);
    // The sizes are unsigned shorts, which NBT lacks.
    if (typeof size === "number" && (size & 0xffff) > 0) return size & 0xffff;
    throw new Error(`its ${name} is missing or 0.`);
  }) as [number, number, number];
  const blocks = version === 3 ? compound(schematic.get("Blocks")) : schematic;
  const names = compound(blocks?.get("Palette"));
  const data = blocks?.get(version === 3 ? "Data" : "BlockData");
  if (!names || !(data instanceof Uint8Array)) throw new Error("it has no blocks.");

  const { palette, places, unknownBlocks } = readPalette(names);
  const indexes = readIndexes(data, width * height * length, places);
  return { width, height, length, palette, indexes, unknownBlocks };
}

async function inflate(file: Uint8Array): Promise<Buffer> {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return Buffer.from(file);
  try {
    return await promisify(gunzip)(file, { maxOutputLength: MAX_MEGABYTES * 2 ** 20 });
  } catch (cause) {
    const isTooLarge = (cause as { code?: string }).code === "ERR_BUFFER_TOO_LARGE";
    const reason = isTooLarge
      ? `over ${MAX_MEGABYTES} MB unpacked`
      : `damaged (${messageOf(cause)})`;
    throw new Error(`it is ${reason}.`, { cause });
  }
}

function compound(tag: Tag | undefined): Compound | undefined {
  return tag instanceof Map ? tag : undefined;
}

/** The file may number its blocks sparsely, so `places` maps its numbers to places in `palette`. */
function readPalette(names: Compound) {
  const placeOf = new Map<Block, number>();
  const places = new Map<number, number>();
  const unknownBlocks: string[] = [];
  for (const [text, number] of names) {
    if (typeof number !== "number") throw new Error(`its palette has no number for ${text}.`);
    const known = readForeignBlock(text);
    if (!known) unknownBlocks.push(text);
    const block = known ?? Block.AIR;
    if (!placeOf.has(block)) placeOf.set(block, placeOf.size);
    places.set(number, placeOf.get(block)!);
  }
  return { palette: [...placeOf.keys()], places, unknownBlocks };
}

function readIndexes(data: Uint8Array, volume: number, places: Map<number, number>): Uint16Array {
  const mismatch = `its size is ${volume} blocks, but it has data for`;
  if (data.length < volume) throw new Error(`${mismatch} fewer.`);
  const input = new ByteReader(data);
  const indexes = new Uint16Array(volume);
  for (let at = 0; at < volume; at++) {
    const number = input.uint();
    const place = places.get(number);
    if (place === undefined) throw new Error(`it uses block ${number}, which its palette lacks.`);
    indexes[at] = place;
  }
  if (!input.done) throw new Error(`${mismatch} more.`);
  return indexes;
}
