import { readBlockEntity } from "../block-entities.js";
import { check, type Reader } from "../bytes.js";
import { readChunk, readChunkBiomes, readLight } from "../chunk.js";
import type { Context, Layouts } from "../context.js";

function readSpawnInfo(r: Reader, c: Context) {
  const dimensionType = r.varInt();
  return {
    dimensionType,
    dimension: c.key("dimension_type", dimensionType),
    level: r.identifier(),
    seed: r.long(),
    gameMode: c.protocol < 777 ? r.byte() : r.varInt(),
    previousGameMode: c.protocol < 777 ? r.byte() : (r.optionalVarInt() ?? -1),
    isDebug: r.bool(),
    isFlat: r.bool(),
    death: r.optional(() => [r.identifier(), r.long()]),
    portalCooldown: r.varInt(),
    seaLevel: r.varInt(),
  };
}

export const WORLD: Layouts = {
  login: (r, c) => ({
    id: r.int(),
    hardcore: r.bool(),
    levels: r.list(r.identifier),
    maxPlayers: r.varInt(),
    viewDistance: r.varInt(),
    simulation: r.varInt(),
    rules: r.list(r.bool, 3),
    ...readSpawnInfo(r, c),
    ...(c.protocol >= 776 && { onlineMode: r.bool() }),
    secureChat: r.bool(),
  }),
  respawn: (r, c) => ({ ...readSpawnInfo(r, c), keep: r.byte() }),
  game_event: (r) => ({ event: r.unsigned(), value: r.float() }),
  change_difficulty: (r) => ({
    difficulty: r.oneOf(["peaceful", "easy", "normal", "hard"]),
    locked: r.bool(),
  }),
  set_default_spawn_position: (r) => ({
    level: r.identifier(),
    ...r.position(),
    yaw: r.float(),
    pitch: r.float(),
  }),
  set_time: (r, c) => ({
    age: r.long(),
    clocks: r.list(() => {
      const clock = r.varInt();
      const name = c.key("world_clock", clock);
      return { clock, name, ticks: Number(r.varLong()), part: r.float(), rate: r.float() };
    }),
  }),

  set_chunk_cache_center: (r) => ({ x: r.varInt(), z: r.varInt() }),
  set_chunk_cache_radius: (r) => ({ viewDistance: r.varInt() }),
  set_simulation_distance: (r) => ({ distance: r.varInt() }),
  chunk_batch_start: () => ({}),
  chunk_batch_finished: (r) => ({ count: r.varInt() }),
  level_chunk_with_light: readChunk,
  light_update: (r, c) => ({ x: r.varInt(), z: r.varInt(), ...readLight(r, c) }),
  chunks_biomes: (r, c) => ({ chunks: r.list(() => readChunkBiomes(r, c)) }),
  forget_level_chunk: (r) => ({ z: r.int(), x: r.int() }),

  block_changed_ack: (r) => ({ sequence: r.varInt() }),
  block_update: (r) => ({ changes: [{ ...r.position(), state: r.varInt() }] }),
  section_blocks_update: (r) => {
    const [x, z, y] = r.fields(22, 22, 20).map((section) => section * 16);
    const changes = r.list(r.varInt).map((bits) => ({
      x: x + ((bits >> 8) & 15),
      y: y + (bits & 15),
      z: z + ((bits >> 4) & 15),
      state: bits >>> 12,
    }));
    return { changes };
  },
  block_entity_data: (r, c) => {
    const entity = { ...r.position(), ...readBlockEntity(r, c) };
    check(entity.data, "a block entity's update has no data");
    return entity;
  },
  block_event: (r, c) => ({
    ...r.position(),
    action: r.unsigned(),
    value: r.unsigned(),
    block: c.version.name("block", r.varInt()),
  }),
  block_destruction: (r) => ({ id: r.varInt(), ...r.position(), stage: r.byte() }),
  // In 26.3 the side is a number, with the same byte as the boolean before it.
  open_sign_editor: (r) => ({ ...r.position(), front: r.bool() }),
};
