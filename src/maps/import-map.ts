import { open, readFile, stat } from "node:fs/promises";
import { Block } from "../minecraft/blocks/block.js";
import { biomesFrom } from "../minecraft/chunks/biomes.js";
import { EMPTY_COLUMN } from "../minecraft/chunks/chunk.js";
import { Paste } from "../minecraft/chunks/paste.js";
import { isWithin, toBlockPosition } from "../minecraft/coordinates.js";
import { chunkKey, MAX_Y, MIN_Y, type Pose, type Position } from "../protocol/world.js";
import { limitedFile, openFolder, openZip, type FileTree } from "./folders/files.js";
import { describeOtherFolder, findWorld } from "./folders/layout.js";
import { WorldFolder } from "./folders/world-folder.js";
import { readSchematicFile, type SchematicFile } from "./formats/schematic-file.js";
import { PackedWorld } from "./packed-world.js";
import { pointText, type ImportReport, type MapReport } from "./report.js";
import { SpawnFinder } from "./spawn.js";
import { plus } from "./volume.js";

const DEFAULT_SPAWN: Pose = { x: 0.5, y: 64, z: 0.5, yaw: 0, pitch: 0 };

/** A map as a world's packed chunks. */
export interface ImportedMap {
  readonly chunks: Map<number, Uint8Array>;
  readonly report: ImportReport;
}

interface Laid {
  readonly world: PackedWorld;
  readonly report: MapReport;
  /** The map's own spawn or origin. */
  readonly saved: Pose | null;
  /** Where to look for a spawn if that is no good. */
  readonly middle: { x: number; z: number };
}

type Progress = (share: number) => void;

/**
 * Reads a map of any kind. A `spawn` that is given is kept as it is, and a schematic's origin lands
 * on it. An error's message completes "Cannot import the map: ".
 */
export async function importMap(
  path: string,
  spawn: Pose | null,
  progress: Progress,
): Promise<ImportedMap> {
  const laid = await lay(path, spawn ?? DEFAULT_SPAWN, progress);
  const { world, report } = laid;
  if (!report.from || !report.to) {
    const [reason] = report.damaged;
    throw new Error(
      reason ? `it has no chunk that can be read (${reason}).` : "it has no blocks but air.",
    );
  }
  const arrival = spawn ? { spawn, spawnNote: null } : chooseSpawn(laid);
  return { chunks: world.chunks, report: { ...report, ...arrival } };
}

async function lay(path: string, spawn: Pose, progress: Progress): Promise<Laid> {
  const found = await stat(path);
  if (!found.isDirectory() && !found.isFile())
    throw new Error("it is neither a file nor a folder.");
  if (found.isFile() && !(await isZip(path))) {
    if (/\.mc[acr]$/.test(path) && found.size % 4096 === 0 && found.size > 0) {
      throw new Error("it is one region file of a world. Give the world's folder.");
    }
    const file = await limitedFile(found.size, () => readFile(path)).read();
    return laySchematic(readSchematicFile(file), spawn, progress);
  }
  const tree = await (found.isFile() ? openZip(path) : openFolder(path));
  try {
    const layout = findWorld(tree);
    if (!layout) return laySchematic(readSchematicFile(await loneSchematic(tree)), spawn, progress);
    const folder = new WorldFolder(tree, layout);
    const { report, spawn: saved } = await folder.read(progress);
    return { world: folder.world, report, saved, middle: saved ?? DEFAULT_SPAWN };
  } finally {
    tree.close();
  }
}

async function isZip(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
  return ["504b0304", "504b0506"].includes(buffer.toString("hex"));
}

/** Download sites wrap a schematic in a zip. */
function loneSchematic(tree: FileTree): Promise<Buffer> {
  const found = [...tree.files].filter(([name]) => /\.(schem|schematic|litematic)$/i.test(name));
  if (found.length !== 1) throw new Error(describeOtherFolder(tree));
  return found[0]![1].read();
}

function laySchematic(file: SchematicFile, spawn: Pose, progress: Progress): Laid {
  const { volume, report, biomeAt } = file;
  const { from = spawn, to = spawn } = {
    from: report.from ?? undefined,
    to: report.to ?? undefined,
  };
  if (to.y - from.y > MAX_Y - MIN_Y) {
    throw new Error(
      `its blocks are ${to.y - from.y + 1} high, and a world is ${MAX_Y - MIN_Y + 1}.`,
    );
  }
  const center = { x: (from.x + to.x) >> 1, y: from.y + 1, z: (from.z + to.z) >> 1 };
  const at = toBlockPosition(spawn);
  const fits = (origin: Position): boolean =>
    [from, to].every((corner) => isWithin(null, plus(plus(at, corner), origin, -1)));
  const origin = file.origin && fits(file.origin) ? file.origin : null;
  const wanted = plus(at, origin ?? center, -1);
  // A map that would stick out of the top or the bottom moves, and its spawn with it.
  const corner = { ...wanted, y: Math.max(Math.min(wanted.y, MAX_Y - to.y), MIN_Y - from.y) };

  const world = new PackedWorld();
  const paste = new Paste(volume, corner, true);
  const chunks = [...paste.chunks()];
  const inside = (value: number, size: number): number => Math.min(Math.max(value, 0), size - 1);
  for (const [done, chunk] of chunks.entries()) {
    progress(done / chunks.length);
    const column = paste.over(EMPTY_COLUMN, chunk);
    if (column === EMPTY_COLUMN) continue;
    const biomeOfCell = (cell: number): string => {
      const x = inside(chunk.x * 16 + (cell & 3) * 4 + 2 - corner.x, volume.width);
      const y = inside(MIN_Y + (cell >> 4) * 4 + 2 - corner.y, volume.height);
      const z = inside(chunk.z * 16 + (cell & 12) + 2 - corner.z, volume.length);
      return biomeAt!(volume.indexOf({ x, y, z }));
    };
    world.set(chunkKey(chunk.x, chunk.z), {
      ...column,
      biomes: biomeAt && biomesFrom(biomeOfCell),
    });
  }
  return {
    world,
    report: {
      ...report,
      from: report.from && plus(corner, from),
      to: report.to && plus(corner, to),
    },
    saved: origin && { ...spawn, y: spawn.y + corner.y - wanted.y },
    middle: plus(corner, center),
  };
}

function chooseSpawn({
  world,
  report,
  saved,
  middle,
}: Laid): Pick<ImportReport, "spawn" | "spawnNote"> {
  const finder = new SpawnFinder(world);
  const wanted = saved && toBlockPosition(saved);
  let at = (wanted && finder.near(wanted)) ?? finder.anywhere(middle);
  let spawnNote = wanted
    ? `the map's own, ${pointText(wanted)}, has no room or no floor`
    : "the map has none of its own";
  if (!at) {
    at = {
      x: Math.floor(middle.x),
      y: Math.min(report.to!.y + 1, MAX_Y) + 1,
      z: Math.floor(middle.z),
    };
    const chunk = world.chunkAt(at.x, at.z);
    chunk.set(at.x, at.y - 1, at.z, Block.of("glass"));
    world.set(chunkKey(at.x >> 4, at.z >> 4), chunk.column);
    spawnNote = "the map has nothing to stand on, so a block of glass was put there";
  }
  const isOwn = wanted !== null && pointText(at) === pointText(wanted);
  const spawn = { ...(saved ?? DEFAULT_SPAWN), x: at.x + 0.5, y: at.y, z: at.z + 0.5 };
  return { spawn, spawnNote: isOwn ? null : spawnNote };
}
