import type { Position } from "../../protocol/world.js";
import { bitsToNumber, Compound, readPacked } from "../nbt.js";
import { MapPalette } from "../palette.js";
import type { Tally } from "../tally.js";
import { VERSION_1_13 } from "../upgrade/versions.js";
import { plus, Volume, ZERO } from "../volume.js";
import { leaveOutEntities, type ParsedSchematic } from "./parsed.js";

interface Region {
  readonly tags: Compound;
  readonly min: Position;
  readonly size: Position;
}

/** Reads Litematica's file. Its regions go into one box, in which the space between them is void. */
export function readLitematic(root: Compound, tally: Tally): ParsedSchematic {
  const format = root.number("Version") ?? 0;
  const version = root.number("MinecraftDataVersion") ?? (format < 5 ? 0 : VERSION_1_13);
  const regions = [...root.compound("Regions")!.values()].map(toRegion);
  if (regions.length === 0) throw new Error("it has no blocks.");
  const extreme = (choose: typeof Math.min, corners: Position[]): Position =>
    corners.reduce((a, b) => eachAxis((axis) => choose(a[axis], b[axis])));
  const min = extreme(
    Math.min,
    regions.map((region) => region.min),
  );
  const end = extreme(
    Math.max,
    regions.map((region) => plus(region.min, region.size)),
  );
  const size = plus(end, min, -1);
  const volume = new Volume(size.x, size.y, size.z, new MapPalette());
  for (const region of regions) {
    readRegion({ ...region, min: plus(region.min, min, -1) }, volume, version);
    leaveOutEntities(region.tags.compounds("Entities"), tally);
  }
  const origin = plus(ZERO, min, -1);
  return { format: `Litematica ${format}`, version, volume, origin, biomeAt: null };
}

/** A negative size counts back from the region's position. */
function toRegion(tags: unknown): Region {
  const [corner, size] =
    tags instanceof Compound ? [tags.position("Position"), tags.position("Size")] : [];
  if (!corner || !size || size.x * size.y * size.z === 0) {
    throw new Error("it has a region without a position or a size.");
  }
  return {
    tags: tags as Compound,
    min: eachAxis((axis) => corner[axis] + Math.min(size[axis] + 1, 0)),
    size: eachAxis((axis) => Math.abs(size[axis])),
  };
}

function readRegion({ tags, min, size }: Region, volume: Volume, version: number): void {
  const states = tags.list("BlockStatePalette");
  const places = states.map((state) => volume.mapPalette.placeOfState(state, version));
  const longs = tags.longs("BlockStates");
  if (!longs) throw new Error("it has a region without blocks.");
  const bits = Math.max(2, bitsToNumber(places.length));
  let row = 0;
  readPacked(longs, { bits, count: size.x * size.y * size.z, spanning: true }, (at, value) => {
    const x = at % size.x;
    if (x === 0) {
      const line = at / size.x;
      row = volume.indexOf(plus(min, { x, y: Math.floor(line / size.z), z: line % size.z }));
    }
    const place = places[value];
    if (place === undefined) throw new Error(`it uses block ${value}, which its palette lacks.`);
    // Where regions overlap, one's air does not erase another's blocks.
    if (volume.indexes[row + x] === 0 || !volume.palette[place]!.isAir) {
      volume.indexes[row + x] = place;
    }
  });
  for (const entity of tags.compounds("TileEntities")) {
    const position = entity.coordinates("x", "y", "z");
    volume.addEntity(position && plus(min, position), entity.compound("TileNBT") ?? entity);
  }
}

function eachAxis(valueOf: (axis: keyof Position) => number): Position {
  return { x: valueOf("x"), y: valueOf("y"), z: valueOf("z") };
}
