import { check, type Reader } from "./bytes.js";
import { readChunk } from "./chunk.js";
import { readNbt, readText, toDialog, type Data } from "./nbt.js";

export const readProperties = (r: Reader) =>
  r.list(() => ({
    name: r.string(64),
    value: r.string(),
    signature: r.optional(() => r.string(1024)),
  }));

function readComponents(r: Reader) {
  const added = r.varInt();
  check(r.varInt() === 0, "the reader knows no removed component");
  const components: Data = {};
  for (let i = 0; i < added; i++) {
    const type = r.varInt();
    if (type === 0) components.customData = readNbt(r);
    else if (type === 6) components.name = readText(r);
    else if (type === 11) components.lore = r.list(() => readText(r));
    else check(false, `the reader knows no component ${type}`);
  }
  check((components.lore?.length ?? 0) <= 256, "there is too much lore");
  return components;
}

function readItem(r: Reader) {
  const count = r.varInt();
  return count === 0 ? null : { count, id: r.varInt(), ...readComponents(r) };
}

function readSpawnInfo(r: Reader) {
  return {
    dimensionType: r.varInt(),
    level: r.identifier(),
    seed: r.long(),
    gameMode: r.byte(),
    previousGameMode: r.byte(),
    isDebug: r.bool(),
    isFlat: r.bool(),
    death: r.optional(() => [r.identifier(), r.long()]),
    portalCooldown: r.varInt(),
    seaLevel: r.varInt(),
  };
}

function readMetadata(r: Reader) {
  const profile = () => {
    check(!r.bool(), "the reader knows only partial profiles");
    const name = r.optional(() => r.string(16));
    const rest = { id: r.optional(r.uuid), properties: readProperties(r) };
    r.list(() => check(!r.bool(), "the reader knows no skin patch"), 4);
    return { name, ...rest };
  };
  const text = () => readText(r);
  const readers = {
    0: r.byte,
    1: r.varInt,
    5: text,
    6: () => r.optional(text),
    8: r.bool,
    20: r.varInt,
    41: profile,
  };
  const entries = [];
  for (let index; (index = r.unsigned()) !== 255;) {
    const type = r.varInt();
    check(type in readers, `the reader knows no metadata of type ${type}`);
    entries.push({ index, type, value: readers[type]() });
  }
  return entries;
}

function readCommandNode(r: Reader) {
  const flags = r.unsigned();
  const children = r.list(r.varInt);
  check((flags & 0xc8) === 0 && (flags & 3) !== 3, `a node has the flags ${flags}`);
  const node: Data = { children, executable: (flags & 4) !== 0 };
  if ((flags & 3) !== 0) node.name = r.string();
  if ((flags & 3) !== 2) return node;
  node.parser = r.varInt();
  const number = [null, r.float, r.double, r.int, r.long][node.parser];
  if (number) {
    const bounds = r.byte();
    node.range = [bounds & 1 ? number() : null, bounds & 2 ? number() : null];
  } else if (node.parser === 5 || node.parser === 6) node.mode = r.varInt();
  if (flags & 16) node.suggestions = r.identifier();
  return node;
}

function readPlayerInfo(r: Reader) {
  const actions = r.unsigned();
  check((actions & 0x72) === 0, `the reader does not know the actions ${actions}`);
  return r.list(() => ({
    uuid: r.uuid(),
    ...(actions & 1 && { name: r.string(16), properties: readProperties(r) }),
    ...(actions & 4 && { gameMode: r.varInt() }),
    ...(actions & 8 && { listed: r.bool() }),
    ...(actions & 128 && { hat: r.bool() }),
  }));
}

function readAdvancements(r: Reader) {
  const display = () => ({
    title: readText(r),
    description: readText(r),
    icon: { id: r.varInt(), count: r.varInt(), ...readComponents(r) },
    frame: r.varInt(),
    flags: r.int(),
    place: [r.float(), r.float()],
  });
  return {
    reset: r.bool(),
    added: r.list(() => ({
      id: r.identifier(),
      parent: r.optional(r.identifier),
      display: r.optional(display),
      requirements: r.list(() => r.list(r.string)),
      telemetry: r.bool(),
    })),
    removed: r.list(r.identifier),
    progress: r.list(() => [r.identifier(), r.list(() => [r.string(), r.optional(r.long)])]),
    showsToasts: r.bool(),
  };
}

const text = (r: Reader) => readText(r);
const steps = (r: Reader) => ({ id: r.varInt(), steps: [r.short(), r.short(), r.short()] });
const motion = (r: Reader) => ({
  id: r.varInt(),
  ...r.point(),
  speed: r.point(),
  yaw: r.float(),
  pitch: r.float(),
});

/** What a server sends during play, by id, under the game's names. Any other id is a fault. */
export const PLAY: Record<number, [name: string, read: (r: Reader, biomes: number) => Data]> = {
  0x01: [
    "add_entity",
    (r) => ({
      id: r.varInt(),
      uuid: r.uuid(),
      type: r.varInt(),
      ...r.point(),
      still: check(r.byte() === 0, "it moves"),
      pitch: r.angle(),
      yaw: r.angle(),
      headYaw: r.angle(),
      data: r.varInt(),
    }),
  ],
  0x02: ["animate", (r) => ({ id: r.varInt(), animation: r.unsigned() })],
  0x04: ["block_changed_ack", (r) => ({ sequence: r.varInt() })],
  0x08: [
    "block_update",
    (r) => {
      const [x, z, y] = r.fields(26, 26, 12);
      return { changes: [{ x, y, z, state: r.varInt() }] };
    },
  ],
  0x0f: [
    "command_suggestions",
    (r) => ({
      id: r.varInt(),
      start: r.varInt(),
      length: r.varInt(),
      matches: r.list(() => ({ text: r.string(), tooltip: r.optional(() => text(r)) })),
    }),
  ],
  0x10: ["commands", (r) => ({ nodes: r.list(() => readCommandNode(r)), root: r.varInt() })],
  0x11: ["container_close", (r) => ({ window: r.varInt() })],
  0x12: [
    "container_set_content",
    (r) => ({
      window: r.varInt(),
      state: r.varInt(),
      slots: r.list(() => readItem(r)),
      cursor: readItem(r),
    }),
  ],
  0x14: [
    "container_set_slot",
    (r) => ({ window: r.varInt(), state: r.varInt(), slot: r.short(), item: readItem(r) }),
  ],
  0x18: ["custom_payload", (r) => ({ channel: r.identifier(), data: r.rest() })],
  0x20: ["disconnect", text],
  0x22: ["entity_event", (r) => ({ id: r.int(), event: r.byte() })],
  0x23: ["entity_position_sync", (r) => ({ ...motion(r), onGround: r.bool() })],
  0x25: ["forget_level_chunk", (r) => ({ z: r.int(), x: r.int() })],
  0x26: ["game_event", (r) => ({ event: r.unsigned(), value: r.float() })],
  0x2a: ["hurt_animation", (r) => ({ id: r.varInt(), yaw: r.float() })],
  0x2c: ["keep_alive", (r) => ({ id: r.long() })],
  0x2d: ["level_chunk_with_light", readChunk],
  0x31: [
    "login",
    (r) => ({
      id: r.int(),
      hardcore: r.bool(),
      levels: r.list(r.identifier),
      maxPlayers: r.varInt(),
      viewDistance: r.varInt(),
      simulation: r.varInt(),
      rules: r.list(r.bool, 3),
      ...readSpawnInfo(r),
      secureChat: r.bool(),
    }),
  ],
  0x35: ["move_entity_pos", (r) => ({ ...steps(r), onGround: r.bool() })],
  0x36: [
    "move_entity_pos_rot",
    (r) => ({ ...steps(r), yaw: r.angle(), pitch: r.angle(), onGround: r.bool() }),
  ],
  0x3b: ["open_screen", (r) => ({ window: r.varInt(), type: r.varInt(), title: text(r) })],
  0x3e: ["pong_response", (r) => ({ id: r.long() })],
  0x40: ["player_abilities", (r) => ({ flags: r.byte(), flying: r.float(), walking: r.float() })],
  0x45: ["player_info_remove", (r) => ({ uuids: r.list(r.uuid) })],
  0x46: ["player_info_update", (r) => ({ players: readPlayerInfo(r) })],
  0x48: ["player_position", (r) => ({ ...motion(r), relative: r.int() })],
  0x4d: ["remove_entities", (r) => ({ ids: r.list(r.varInt) })],
  0x4e: ["remove_mob_effect", (r) => ({ id: r.varInt(), effect: r.varInt() })],
  0x52: ["respawn", (r) => ({ ...readSpawnInfo(r), keep: r.byte() })],
  0x53: ["rotate_head", (r) => ({ id: r.varInt(), headYaw: r.angle() })],
  0x54: [
    "section_blocks_update",
    (r) => {
      const [x, z, y] = r.fields(22, 22, 20).map((section) => section * 16);
      const changes = r.list(r.varInt).map((bits) => ({
        x: x + ((bits >> 8) & 15),
        y: y + (bits & 15),
        z: z + ((bits >> 4) & 15),
        state: bits >>> 12,
      }));
      return { changes };
    },
  ],
  0x5e: ["set_chunk_cache_center", (r) => ({ x: r.varInt(), z: r.varInt() })],
  0x5f: ["set_chunk_cache_radius", (r) => ({ viewDistance: r.varInt() })],
  0x60: ["set_cursor_item", (r) => ({ cursor: readItem(r) })],
  0x63: ["set_entity_data", (r) => ({ id: r.varInt(), entries: readMetadata(r) })],
  0x68: ["set_health", (r) => ({ health: r.float(), food: r.varInt(), saturation: r.float() })],
  0x69: ["set_held_slot", (r) => ({ slot: r.varInt() })],
  0x70: ["set_subtitle_text", text],
  0x71: [
    "set_time",
    (r) => ({
      age: r.long(),
      clocks: r.list(() => ({
        clock: r.varInt(),
        ticks: r.varInt(),
        part: r.float(),
        rate: r.float(),
      })),
    }),
  ],
  0x72: ["set_title_text", text],
  0x73: ["set_titles_animation", (r) => ({ times: r.list(r.int, 3) })],
  0x79: ["system_chat", (r) => ({ ...text(r), overlay: r.bool() })],
  0x81: ["transfer", (r) => ({ host: r.string(), port: r.varInt() })],
  0x82: ["update_advancements", readAdvancements],
  0x83: [
    "update_attributes",
    (r) => ({
      id: r.varInt(),
      attributes: r.list(() => ({
        attribute: r.varInt(),
        value: r.double(),
        modifiers: r.varInt(),
      })),
    }),
  ],
  0x84: [
    "update_mob_effect",
    (r) => ({
      id: r.varInt(),
      effect: r.varInt(),
      amplifier: r.varInt(),
      ticks: r.varInt(),
      flags: r.byte(),
    }),
  ],
  0x8b: ["clear_dialog", () => ({})],
  0x8c: [
    "show_dialog",
    (r) => {
      check(r.varInt() === 0, "a dialog is not inline");
      return toDialog(readNbt(r));
    },
  ],
};
