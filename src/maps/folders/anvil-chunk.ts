import {
  biomesFrom,
  CELLS_IN_SECTION,
  DEFAULT_BIOME,
  type Biomes,
} from "../../minecraft/chunks/biomes.js";
import { MIN_Y, SECTION_COUNT, SECTION_VOLUME } from "../../protocol/world.js";
import { plainId } from "../../protocol/world-blocks.js";
import { bitsToNumber, readPacked, type Compound } from "../nbt.js";
import type { MapPalette } from "../palette.js";
import type { Tally } from "../tally.js";
import { biomeReader } from "../upgrade/biomes.js";
import { SINCE, VERSION_1_13 } from "../upgrade/versions.js";
import { Volume } from "../volume.js";

const LOWEST = MIN_Y >> 4;
/** The names that "finished" has had. 1.13 left its last steps until a player came near. */
const FINISHED = new Set(["full", "postprocessed", "fullchunk", "finalized", "mobs_spawned"]);

/** One chunk of a region file, in any of the game's layouts since 1.2. */
export class AnvilChunk {
  readonly version: number;
  /** Before 1.18 everything was one level deeper. */
  readonly #level: Compound;
  readonly #sections: Compound[];

  constructor(root: Compound) {
    this.#level = root.compound("Level") ?? root;
    this.#sections = this.#level.compounds("sections", "Sections");
    const hasNames = this.#sections.some((each) => each.has("Palette") || each.has("block_states"));
    this.version = root.number("DataVersion") ?? (hasNames ? VERSION_1_13 : 0);
    if (!["Level", "sections", "xPos"].some((name) => root.has(name))) {
      throw new Error("it is not a chunk");
    }
  }

  /** Around what players saw, the game keeps chunks that it has only begun to generate. */
  get isFinished(): boolean {
    const status = this.#level.string("Status") ?? this.#level.string("status");
    // A chunk from before 1.18 waits like this for the ground that is to be added below it.
    const before = this.#level.compound("below_zero_retrogen")?.string("target_status") ?? "";
    return !status || FINISHED.has(plainId(status)) || /(full|heightmaps|spawn)$/.test(before);
  }

  /** Whether the game has not yet worked out the shapes of its fences and stairs. */
  get lacksJoins(): boolean {
    const pending = this.#level.compound("UpgradeData");
    const isPending = pending?.number("Sides") || pending?.compound("Indices")?.size;
    return this.version < SINCE.names || Boolean(isPending);
  }

  get entities(): Compound[] {
    return this.#level.compounds("Entities", "entities");
  }

  /** Its blocks, from the lowest section that has any to the highest, and the y of their bottom. */
  readBlocks(palette: MapPalette, tally: Tally): { volume: Volume; bottom: number } | null {
    const read = new Map<number, Uint16Array>();
    let outside = 0;
    for (const section of this.#sections) {
      const [y, indexes] = [section.number("Y"), this.#readSection(section, palette)];
      if (!indexes) continue;
      if (!Number.isInteger(y)) throw new Error("it has a section without a height");
      if (y! >= LOWEST && y! < LOWEST + SECTION_COUNT) read.set(y!, indexes);
      else outside += indexes.filter((place) => !palette.blocks[place]!.isAir).length;
    }
    tally.leaveOut("blocks below y = -64 or above 319", outside);
    if (read.size === 0) return null;
    const [low, high] = [Math.min(...read.keys()), Math.max(...read.keys())];
    const volume = new Volume(16, (high - low + 1) * 16, 16, palette);
    for (const [y, indexes] of read) volume.indexes.set(indexes, (y - low) * SECTION_VOLUME);
    for (const entity of this.#level.compounds("block_entities", "TileEntities")) {
      const at = entity.coordinates("x", "y", "z");
      volume.addEntity(at && { x: at.x & 15, y: at.y - low * 16, z: at.z & 15 }, entity);
    }
    return { volume, bottom: low * 16 };
  }

  readBiomes(tally: Tally): Biomes | null {
    const idOf = biomeReader(tally);
    const old = this.#level.get("Biomes");
    if ((old instanceof Uint8Array || old instanceof Int32Array) && old.length >= 256) {
      // Until 1.15 there was one for each column. Then came cells, from y = 0 up.
      const [skipped, top] = [old.length > 1024 ? 0 : -MIN_Y >> 2, (old.length >> 4) - 1];
      return biomesFrom((cell) => {
        if (old.length === 256) return idOf(old[((cell & 12) + 2) * 16 + (cell & 3) * 4 + 2]!);
        return idOf(old[Math.min(Math.max((cell >> 4) - skipped, 0), top) * 16 + (cell & 15)]!);
      });
    }
    const ids: string[] = [];
    for (const section of this.#sections) {
      const [biomes, level] = [section.compound("biomes"), (section.number("Y") ?? NaN) - LOWEST];
      if (!biomes || !(level >= 0 && level < SECTION_COUNT)) continue;
      const names = biomes.list("palette").map((name) => idOf(String(name)));
      const [longs, bits] = [biomes.longs("data"), bitsToNumber(names.length)];
      const take = (cell: number, place: number): void => {
        ids[level * CELLS_IN_SECTION + cell] = names[place] ?? DEFAULT_BIOME;
      };
      if (longs && bits > 0)
        readPacked(longs, { bits, count: CELLS_IN_SECTION, spanning: false }, take);
      else for (let cell = 0; cell < CELLS_IN_SECTION; cell++) take(cell, 0);
    }
    return biomesFrom((cell) => ids[cell] ?? DEFAULT_BIOME);
  }

  /** Null for a section with only air, or only light. */
  #readSection(section: Compound, palette: MapPalette): Uint16Array | null {
    const ids = section.bytes("Blocks");
    if (ids) return readNumbered(ids, section, palette);
    const states = section.compound("block_states");
    const entries = states?.list("palette") ?? section.list("Palette");
    const places = entries.map((state) => palette.placeOfState(state, this.version));
    const isNothing = (place: number): boolean =>
      palette.blocks[place]!.isAir && !palette.losses.has(place);
    if (places.every(isNothing)) return null;
    const indexes = new Uint16Array(SECTION_VOLUME);
    if (places.length === 1) return indexes.fill(places[0]!);
    const longs = states?.longs("data") ?? section.longs("BlockStates") ?? new Uint32Array(0);
    const bits = Math.max(4, bitsToNumber(places.length));
    // The length tells the two packings apart, also where a tool has written the wrong version.
    const spanning = 64 % bits !== 0 && longs.length === bits * 128;
    readPacked(longs, { bits, count: SECTION_VOLUME, spanning }, (at, value) => {
      if (value >= places.length)
        throw new Error(`it uses block ${value}, which its palette lacks`);
      indexes[at] = places[value]!;
    });
    return indexes;
  }
}

function readNumbered(ids: Uint8Array, section: Compound, palette: MapPalette): Uint16Array {
  const [data, high] = [section.bytes("Data"), section.bytes("Add")];
  if (ids.length < SECTION_VOLUME) throw new Error("it has data for fewer blocks than it holds");
  const indexes = new Uint16Array(SECTION_VOLUME);
  for (let at = 0; at < SECTION_VOLUME; at++) {
    const shift = (at & 1) * 4;
    const id = (high ? ((high[at >> 1]! >> shift) & 15) << 8 : 0) | ids[at]!;
    indexes[at] = palette.placeOfId(id, data ? (data[at >> 1]! >> shift) & 15 : 0);
  }
  return indexes;
}
