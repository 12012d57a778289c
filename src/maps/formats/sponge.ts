import type { Position } from "../../protocol/world.js";
import type { Compound } from "../nbt.js";
import { MapPalette } from "../palette.js";
import type { Tally } from "../tally.js";
import { biomeReader } from "../upgrade/biomes.js";
import { VERSION_1_13 } from "../upgrade/versions.js";
import { plus, Volume, ZERO } from "../volume.js";
import { leaveOutEntities, sizeOf, type ParsedSchematic } from "./parsed.js";

/** Reads a Sponge schematic, as WorldEdit has written them since 1.13. */
export function readSponge(schematic: Compound, tally: Tally): ParsedSchematic {
  const format = schematic.number("Version") ?? 1;
  if (format !== 1 && format !== 2 && format !== 3) {
    throw new Error(`it is a Sponge schematic of version ${format}, and only 1 to 3 are read.`);
  }
  const version = Math.max(schematic.number("DataVersion") || VERSION_1_13, 1519);
  const [width, height, length] = sizeOf(schematic);
  const blocks = format === 3 ? schematic.compound("Blocks") : schematic;
  const names = blocks?.compound("Palette");
  const data = blocks?.bytes(format === 3 ? "Data" : "BlockData");
  if (!blocks || !names || !data) throw new Error("it has no blocks.");
  if (data.length < width * height * length) throw mismatch(width * height * length, "fewer");

  const palette = new MapPalette();
  const volume = new Volume(width, height, length, palette);
  const places = numbered(names, (text) => palette.placeOfText(text, version));
  readIndexes(data, places, volume.indexes, "block");
  for (const entity of blocks.compounds("BlockEntities", "TileEntities")) {
    const position = entity.position("Pos") ?? entity.coordinates("x", "y", "z");
    volume.addEntity(position, (format === 3 && entity.compound("Data")) || entity);
  }
  leaveOutEntities(schematic.compounds("Entities"), tally);
  return {
    format: `Sponge schematic ${format}`,
    version,
    volume,
    origin: originOf(schematic, format, volume),
    biomeAt: readBiomes(schematic, volume, tally),
  };
}

function originOf(schematic: Compound, format: number, volume: Volume): Position | null {
  const offset = schematic.position("Offset");
  if (format === 3) return offset ? plus(ZERO, offset, -1) : null;
  const own = schematic.compound("Metadata")?.coordinates("WEOffsetX", "WEOffsetY", "WEOffsetZ");
  if (own) return plus(ZERO, own, -1);
  // Before version 3, some tools put the place in the old world here, which is no origin.
  const origin = offset && plus(ZERO, offset, -1);
  return origin && volume.indexOf({ ...origin, y: 0 }) >= 0 ? origin : null;
}

function readBiomes(schematic: Compound, volume: Volume, tally: Tally): ParsedSchematic["biomeAt"] {
  const layers = schematic.compound("Biomes");
  const names = layers?.compound("Palette") ?? schematic.compound("BiomePalette");
  const data = layers?.bytes("Data") ?? schematic.bytes("BiomeData");
  if (!names || !data) return null;
  // Version 2 has one biome for each column.
  const indexes = new Uint16Array(layers ? volume.indexes.length : volume.width * volume.length);
  const ids: string[] = [];
  const read = biomeReader(tally);
  try {
    readIndexes(
      data,
      numbered(names, (name) => ids.push(read(name)) - 1),
      indexes,
      "biome",
    );
  } catch {
    tally.skipDamaged("the biomes", "they do not fit the size or their palette");
    return null;
  }
  return (index) => ids[indexes[index % indexes.length]!]!;
}

/** A file may number its palette sparsely. */
function numbered(names: Compound, placeOf: (name: string) => number): Map<number, number> {
  const places = new Map<number, number>();
  for (const [name, number] of names) {
    if (typeof number !== "number") throw new Error(`its palette has no number for ${name}.`);
    places.set(number, placeOf(name));
  }
  return places;
}

function readIndexes(
  data: Uint8Array,
  places: Map<number, number>,
  indexes: Uint16Array,
  kind: string,
): void {
  let [offset, last] = [0, -1];
  let place: number | undefined;
  for (let at = 0; at < indexes.length; at++) {
    let number = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      if (offset === data.length) throw mismatch(indexes.length, "fewer");
      number |= (data[offset]! & 0x7f) << shift;
      more = data[offset++]! >= 0x80;
    }
    if (number !== last || at === 0) place = places.get((last = number));
    if (place === undefined) throw new Error(`it uses ${kind} ${number}, which its palette lacks.`);
    indexes[at] = place;
  }
  if (offset < data.length) throw mismatch(indexes.length, "more");
}

function mismatch(volume: number, than: string): Error {
  return new Error(`its size is ${volume} blocks, but it has data for ${than}.`);
}
