import { messageOf } from "../../common/errors.js";
import { EMPTY_COLUMN, positionInColumn } from "../../minecraft/chunks/chunk.js";
import { Paste } from "../../minecraft/chunks/paste.js";
import { isWithin } from "../../minecraft/coordinates.js";
import {
  chunkKey,
  chunkOfKey,
  SECTION_VOLUME,
  type ChunkPosition,
  type Pose,
} from "../../protocol/world.js";
import { compressionOf, decompress } from "../compression.js";
import { leaveOutEntities } from "../formats/parsed.js";
import { LimitError, LIMITS, megabytes } from "../limits.js";
import { readNbt, type Compound } from "../nbt.js";
import { PackedWorld } from "../packed-world.js";
import { MapPalette } from "../palette.js";
import type { MapReport } from "../report.js";
import { Tally } from "../tally.js";
import { readBlockEntities } from "../upgrade/block-entities.js";
import { amongNeighbors, completeOldBlocks, needsNeighbors } from "../upgrade/old-blocks.js";
import { SINCE } from "../upgrade/versions.js";
import { AnvilChunk } from "./anvil-chunk.js";
import type { FileTree } from "./files.js";
import type { WorldLayout } from "./layout.js";
import { RegionReader } from "./region.js";

/** Reads a Java Edition world, one chunk at a time, into packed chunks. */
export class WorldFolder {
  readonly world = new PackedWorld();
  readonly #tally = new Tally();
  readonly #palette = new MapPalette();
  /** The chunks with old blocks whose shapes wait until their neighbours are read. */
  readonly #unjoined: number[] = [];

  constructor(
    private readonly tree: FileTree,
    private readonly layout: WorldLayout,
  ) {}

  /** `progress` is told the share that is done, from 0 to 1. */
  async read(
    progress: (share: number) => void,
  ): Promise<{ report: MapReport; spawn: Pose | null }> {
    const [tally, { root, dimension, others }] = [this.#tally, this.layout];
    const reader = new RegionReader(this.tree, tally);
    const [regions, entities] = [
      reader.list(this.layout.regions),
      reader.list(`${dimension}entities/`),
    ];
    const total = [...regions, ...entities].reduce((sum, { size }) => sum + size, 0);
    if (total > LIMITS.regionBytes) {
      throw new LimitError(
        `its region files take over ${megabytes(LIMITS.regionBytes)}. Trim the world.`,
      );
    }
    let done = 0;
    for (const region of regions) {
      await reader.read(region, (at, nbt) => {
        this.#readChunk(at, nbt);
        const slot = (at.z & 31) * 32 + (at.x & 31);
        progress((done + (region.size * slot) / 1024) / total);
      });
      done += region.size;
    }
    for (const region of entities) {
      await reader.read(region, (_at, nbt) => leaveOutEntities(nbt.compounds("Entities"), tally));
    }
    for (const key of this.#unjoined) {
      this.#join(key);
      progress(0.99);
    }
    for (const name of others) tally.leaveOut(`the other world or dimension ${name}`);
    const paths = [...this.tree.files.keys()].filter((path) =>
      path.startsWith(`${root}datapacks/`),
    );
    const packs = new Set(paths.map((path) => path.slice(root.length).split("/")[1]));
    packs.delete("bukkit");
    tally.leaveOut("data packs", packs.size);
    const spawn = await this.#readSpawn();
    return { spawn, report: tally.report("world folder") };
  }

  #readChunk(at: ChunkPosition, nbt: Compound): void {
    const [tally, chunk] = [this.#tally, new AnvilChunk(nbt)];
    if (!chunk.isFinished) return tally.leaveOut("chunks that the game had not finished");
    const read = chunk.readBlocks(this.#palette, tally);
    const biomes = read && chunk.readBiomes(tally);
    tally.sawVersion(chunk.version);
    leaveOutEntities(chunk.entities, tally);
    if (!read) return;
    const { volume, bottom } = read;
    const corner = { x: at.x * 16, y: bottom, z: at.z * 16 };
    volume.count(tally, corner);
    if (chunk.version < SINCE.names) completeOldBlocks(volume);
    readBlockEntities(volume, chunk.version, tally);
    const column = new Paste(volume, corner, true).over(EMPTY_COLUMN, at);
    if (column === EMPTY_COLUMN) return;
    this.world.set(chunkKey(at.x, at.z), { ...column, biomes });
    if (chunk.lacksJoins && column.sections.some(({ palette }) => palette.some(needsNeighbors))) {
      this.#unjoined.push(chunkKey(at.x, at.z));
    }
  }

  #join(key: number): void {
    const { world } = this;
    const [chunk, position] = [world.chunk(key), chunkOfKey(key)];
    const { sections } = chunk.column;
    for (let level = sections.length - 1; level >= 0; level--) {
      const section = sections[level]!;
      const wanted = section.palette.map(needsNeighbors);
      if (!wanted.includes(true)) continue;
      for (let index = SECTION_VOLUME - 1; index >= 0; index--) {
        if (!wanted[section.paletteIndexAt(index)]) continue;
        const at = positionInColumn(position, level * SECTION_VOLUME + index);
        chunk.set(at.x, at.y, at.z, amongNeighbors(section.get(index), at, world.blockAt));
      }
    }
    world.set(key, chunk.column);
  }

  async #readSpawn(): Promise<Pose | null> {
    for (const name of ["level.dat", "level.dat_old"]) {
      try {
        const file = await this.tree.files.get(this.layout.root + name)?.read();
        if (!file) continue;
        const root = readNbt(decompress(file, compressionOf(file), LIMITS.chunkBytes));
        return spawnIn(root.compound("Data") ?? root);
      } catch (error) {
        this.#tally.skipDamaged(name, messageOf(error));
      }
    }
    return null;
  }
}

function spawnIn(level: Compound): Pose | null {
  // Since 1.21.9 it is a compound of its own.
  const spawn = level.compound("spawn");
  const at = spawn?.position("pos") ?? level.coordinates("SpawnX", "SpawnY", "SpawnZ");
  if (!at || !isWithin(null, at)) return null;
  const angles = [spawn?.number("yaw") ?? level.number("SpawnAngle"), spawn?.number("pitch")];
  const [yaw, pitch] = angles.map((angle) => (Number.isFinite(angle) ? angle! : 0));
  return { x: at.x + 0.5, y: at.y, z: at.z + 0.5, yaw: yaw!, pitch: pitch! };
}
