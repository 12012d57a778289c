import { compressionOf, decompress } from "../compression.js";
import { LIMITS } from "../limits.js";
import { readNbt, type Compound } from "../nbt.js";
import { describeOtherFile, WHAT_IS_READ } from "../other-files.js";
import type { MapReport } from "../report.js";
import { Tally } from "../tally.js";
import { readBlockEntities } from "../upgrade/block-entities.js";
import { amongNeighbors, completeOldBlocks, needsNeighbors } from "../upgrade/old-blocks.js";
import { SINCE } from "../upgrade/versions.js";
import { ZERO } from "../volume.js";
import { readLitematic } from "./litematic.js";
import { readMcEdit } from "./mcedit.js";
import type { ParsedSchematic } from "./parsed.js";
import { readSponge } from "./sponge.js";
import { readStructure } from "./structure.js";

export interface SchematicFile extends ParsedSchematic {
  readonly report: MapReport;
  readonly unknownBlocks: readonly string[];
}

/** Reads a schematic of any format. An error's message completes "Cannot read the file: ". */
export function readSchematicFile(file: Buffer): SchematicFile {
  const bytes = decompress(file, compressionOf(file), LIMITS.fileBytes);
  const other = describeOtherFile(bytes);
  if (other) throw new Error(other);
  if (bytes[0] !== 10) throw new Error(`it is not an NBT file, and so no map. ${WHAT_IS_READ}`);
  const tally = new Tally();
  const parsed = parse(readNbt(bytes), tally);
  const { volume, version } = parsed;
  const counts = volume.count(tally, ZERO);
  if (version < SINCE.names) {
    completeOldBlocks(volume);
    volume.forEach(needsNeighbors, (index, block) => {
      volume.put(index, amongNeighbors(block, volume.positionOf(index), volume.blockAt));
    });
  }
  readBlockEntities(volume, version, tally);
  tally.sawVersion(version);
  const unknown = [...volume.mapPalette.losses].flatMap(([place, loss]) => {
    return loss.unknown !== undefined && counts[place] ? [loss.unknown] : [];
  });
  return { ...parsed, report: tally.report(parsed.format), unknownBlocks: [...new Set(unknown)] };
}

function parse(root: Compound, tally: Tally): ParsedSchematic {
  // Sponge's version 3 nests everything one level deeper.
  const top = root.compound("Schematic") ?? root;
  if (top.compound("Regions")) return readLitematic(top, tally);
  if (top.bytes("Blocks") || top.has("Materials")) return readMcEdit(top, tally);
  if (top.has("size") && top.has("blocks")) return readStructure(top, tally);
  if (top.number("Version") !== undefined || top.bytes("BlockData")) return readSponge(top, tally);
  const data = root.compound("Data");
  if (data?.has("LevelName") || data?.has("DataVersion")) {
    throw new Error("it is the level.dat of a world. Give the folder that it is in, as a map.");
  }
  throw new Error(`it is an NBT file, but holds no blocks. ${WHAT_IS_READ}`);
}
