import { plainId } from "../../protocol/world-blocks.js";
import type { Compound } from "../nbt.js";
import { BEDROCK } from "../other-files.js";
import { MapPalette } from "../palette.js";
import type { Tally } from "../tally.js";
import { biomeReader } from "../upgrade/biomes.js";
import { BLOCK_IDS } from "../upgrade/numeric-ids.js";
import { plus, Volume, ZERO } from "../volume.js";
import { leaveOutEntities, sizeOf, type ParsedSchematic } from "./parsed.js";

/** Reads the `.schematic` of MCEdit, Schematica, and WorldEdit before 1.13. */
export function readMcEdit(schematic: Compound, tally: Tally): ParsedSchematic {
  const materials = schematic.string("Materials") ?? "Alpha";
  if (materials === "Pocket") throw new Error(BEDROCK);
  if (materials !== "Alpha") {
    throw new Error(`its blocks are of the kind "${materials}". Save it again with WorldEdit.`);
  }
  const [width, height, length] = sizeOf(schematic);
  const [ids, data] = [schematic.bytes("Blocks"), schematic.bytes("Data")];
  const size = width * height * length;
  if (!ids || !data) throw new Error("it has no blocks.");
  if (ids.length !== size || data.length < size) {
    const than = ids.length > size ? "more" : "fewer";
    throw new Error(`its size is ${size} blocks, but it has data for ${than}.`);
  }

  const palette = new MapPalette();
  const volume = new Volume(width, height, length, palette);
  const [high, names] = [schematic.bytes("AddBlocks"), namesOf(schematic)];
  const offset = schematic.coordinates("WEOffsetX", "WEOffsetY", "WEOffsetZ");
  // WorldEdit has the first of two blocks in a byte's low half, and the other tools in its high half.
  const flip = offset ? 0 : 1;
  for (let at = 0; at < size; at++) {
    const extra = high ? ((high[at >> 1] ?? 0) >> (((at ^ flip) & 1) * 4)) & 15 : 0;
    const id = (extra << 8) | ids[at]!;
    const name = names.size > 0 ? names.get(id) : undefined;
    const known = name === undefined ? id : BLOCK_IDS.get(name);
    volume.indexes[at] = palette.placeOfId(
      known ?? id,
      data[at]! & 15,
      known === undefined ? name : undefined,
    );
  }
  for (const entity of schematic.compounds("TileEntities")) {
    volume.addEntity(entity.coordinates("x", "y", "z"), entity);
  }
  leaveOutEntities(schematic.compounds("Entities"), tally);
  const [biomes, read] = [schematic.bytes("Biomes"), biomeReader(tally)];
  return {
    format: "MCEdit schematic",
    version: 0,
    volume,
    origin: offset ? plus(ZERO, offset, -1) : null,
    biomeAt: biomes?.length === width * length ? (at) => read(biomes[at % biomes.length]!) : null,
  };
}

/** Schematica and MCEdit-Unified say what each id meant, since mods number their blocks freely. */
function namesOf(schematic: Compound): Map<number, string> {
  const names = new Map<number, string>();
  for (const [name, id] of schematic.compound("SchematicaMapping") ?? []) {
    names.set(Number(id), plainId(name));
  }
  for (const [id, name] of schematic.compound("BlockIDs") ?? []) {
    if (typeof name === "string" && !name.startsWith("minecraft:")) names.set(Number(id), name);
  }
  return names;
}
