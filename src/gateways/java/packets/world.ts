// The packets of worlds, chunks and blocks.
import type { Block } from "../../../minecraft/blocks/block.js";
import type { Weather } from "../../../protocol/effects.js";
import {
  GAME_MODES,
  type ChunkPosition,
  type GameMode,
  type Position,
} from "../../../protocol/world.js";
import type { LightSections } from "../chunks/light.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";
import type { NbtFields } from "../codec/nbt.js";
import type { PacketWriter } from "../codec/writer.js";

/** Every world is shown as this dimension type, which is as high as Pailkit's worlds. */
const DIMENSION_TYPE = "overworld";
const CLOCK = "overworld";
const SEA_LEVEL = 63;
const HEIGHTMAPS = { world_surface: 1, motion_blocking: 4, motion_blocking_no_leaves: 5 };
const GAME_EVENTS = {
  start_raining: 1,
  stop_raining: 2,
  rain_level: 7,
  thunder_level: 8,
  change_game_mode: 3,
  level_chunks_load_start: 13,
};

/** The world that a player enters. */
export interface Arrival {
  /** The name of the dimension. */
  readonly level: string;
  readonly gameMode: GameMode;
}

export interface ChunkContents {
  /** Each is packed in longs. */
  readonly heightmaps: Readonly<Record<keyof typeof HEIGHTMAPS, Buffer>>;
  readonly sections: Buffer;
  /** At world coordinates, or the chunk's own. One of a type that the version lacks is left out. */
  readonly blockEntities: readonly (Position & { type: string; data?: NbtFields })[];
  readonly sky: LightSections;
  readonly block: LightSections;
}

export function login(
  entityId: number,
  maxPlayers: number,
  viewDistance: number,
  arrival: Arrival,
): ClientboundPacket {
  return packet("login", (out) => {
    out.i32(entityId).bool(false); // not hardcore
    out.list([arrival.level], (level) => out.string(level));
    out.varInt(maxPlayers).varInt(viewDistance).varInt(viewDistance);
    out.bool(false).bool(false).bool(true); // whole debug screen, no death screen, no recipes
    writeArrival(out, arrival);
    // Only in online mode does the tab list show faces.
    if (out.version.layout.onlineMode) out.bool(true);
    // "Secure chat is enforced", or the game warns on each join. It is never sent a player's
    // message to verify, and still sends its own if it cannot sign them.
    out.bool(true);
  });
}

export function respawn(arrival: Arrival): ClientboundPacket {
  // Last is that the game keeps neither attributes nor metadata.
  return packet("respawn", (out) => writeArrival(out, arrival).u8(0));
}

function writeArrival(out: PacketWriter, { level, gameMode }: Arrival): PacketWriter {
  out.id("dimension_type", DIMENSION_TYPE).string(level).i64(0); // the seed's hash
  out.u8(GAME_MODES.indexOf(gameMode));
  out.u8(out.version.layout.optionalPreviousMode ? 0 : -1); // no previous mode
  // Not a debug world, but flat, or the sky turns black at the horizon below sea level.
  out.bool(false).bool(true);
  return out.bool(false).varInt(0).varInt(SEA_LEVEL); // no place of death, no portal cooldown
}

export function gameEvent(event: keyof typeof GAME_EVENTS, value = 0): ClientboundPacket {
  return packet("game_event", (out) => out.u8(GAME_EVENTS[event]).f32(value));
}

/** `rate` is how many ticks the sky's clock gains in one. */
export function setTime(ticks: number, rate: number): ClientboundPacket {
  return packet("set_time", (out) =>
    out.i64(0).list([CLOCK], (id) => out.id("world_clock", id).varLong(ticks).f32(0).f32(rate)),
  );
}

export function setWeather(weather: Weather): ClientboundPacket[] {
  // The game takes the first as the start of a fade that the server leads, so the levels follow.
  return [
    gameEvent(weather === "clear" ? "stop_raining" : "start_raining"),
    gameEvent("rain_level", weather === "clear" ? 0 : 1),
    gameEvent("thunder_level", weather === "thunder" ? 1 : 0),
  ];
}

export function chunkRadius(viewDistance: number): ClientboundPacket {
  return packet("set_chunk_cache_radius", (out) => out.varInt(viewDistance));
}

export function chunkCenter({ x, z }: ChunkPosition): ClientboundPacket {
  return packet("set_chunk_cache_center", (out) => out.varInt(x).varInt(z));
}

export function forgetChunk({ x, z }: ChunkPosition): ClientboundPacket {
  return packet("forget_level_chunk", (out) => out.i32(z).i32(x));
}

/** `contents` is what `writeChunkContents` wrote for the same version. */
export function levelChunk({ x, z }: ChunkPosition, contents: Buffer): ClientboundPacket {
  return packet("level_chunk_with_light", (out) => out.i32(x).i32(z).raw(contents));
}

export function writeChunkContents(out: PacketWriter, contents: ChunkContents): void {
  const { heightmaps, sections, blockEntities, sky, block } = contents;
  out.list(Object.entries(HEIGHTMAPS), ([name, id]) => {
    const longs = heightmaps[name as keyof typeof HEIGHTMAPS];
    out
      .varInt(id)
      .varInt(longs.length / 8)
      .raw(longs);
  });
  out.bytes(sections);
  const known = blockEntities.filter(({ type }) => out.version.has("block_entity_type", type));
  out.list(known, ({ x, y, z, type, data }) => {
    out.u8(((x & 15) << 4) | (z & 15));
    out.i16(y).id("block_entity_type", type);
    return data ? out.nbt(data) : out.u8(0);
  });
  for (const lit of [true, false]) {
    for (const light of [sky, block]) writeMask(out, light, lit);
  }
  for (const light of [sky, block]) {
    out.list(
      light.filter((section) => section !== null),
      (section) => out.bytes(section),
    );
  }
}

/** The set of the sections that have light, or of those that have none. */
function writeMask(out: PacketWriter, sections: LightSections, lit: boolean): unknown {
  const mask = sections.reduce((bits, light, i) => (!!light === lit ? bits | (1 << i) : bits), 0);
  if (!out.version.layout.byteBitSets) return out.list(mask ? [mask] : [], (bits) => out.i64(bits));
  const bytes = [];
  for (let rest = mask; rest !== 0; rest >>>= 8) bytes.push(rest & 0xff);
  return out.list(bytes, (byte) => out.u8(byte));
}

export function blockUpdate(at: Position, block: Block): ClientboundPacket {
  return packet("block_update", (out) => out.position(at).varInt(out.version.stateId(block)));
}

/** `section` counts in sections, and the changes are at world coordinates. */
export function sectionUpdate(
  { x, y, z }: Position,
  changes: readonly (Position & { readonly block: Block })[],
): ClientboundPacket {
  return packet("section_blocks_update", (out) => {
    out.i32((x << 10) | ((z >> 12) & 0x3ff)).i32((z << 20) | (y & 0xfffff));
    out.list(changes, ({ x, y, z, block }) =>
      out.varLong(
        out.version.stateId(block) * 4096 + (((x & 15) << 8) | ((z & 15) << 4) | (y & 15)),
      ),
    );
  });
}

export function blockEntityData(at: Position, type: string, data: NbtFields): ClientboundPacket {
  return packet("block_entity_data", (out) =>
    out.position(at).id("block_entity_type", type).nbt(data),
  );
}

export function openSignEditor(at: Position, isFront: boolean): ClientboundPacket {
  // From 26.3 the side is a varint, which is the same byte.
  return packet("open_sign_editor", (out) => out.position(at).bool(isFront));
}

export function acknowledgeBlocks(sequence: number): ClientboundPacket {
  return packet("block_changed_ack", (out) => out.varInt(sequence));
}
