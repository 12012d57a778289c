// The packets of entities.
import type { Pose, Position } from "../../../protocol/world.js";
import { packet, type ClientboundPacket, type Fields } from "../codec/codec.js";
import type { PacketWriter } from "../codec/writer.js";
import type { JavaVersion } from "../versions/version.js";
import { writeProperties, type ProfileProperty } from "./login.js";

export const STILL: Position = { x: 0, y: 0, z: 0 };

const END_OF_DATA = 0xff;
const MAIN_HAND = 0;
const SWING_MAIN_ARM = 0;
const WHACK = 1;
const SWING_TICKS = 6;
const STRAIGHT_PATH = 0;

/** One value of an entity's metadata, with the game's name for its type. */
export type EntityValue = readonly [type: string, write: Fields];

/** The types of metadata. */
export const VALUE = {
  byte: (value: number) => ["byte", (out) => out.u8(value)],
  int: (value: number) => ["int", (out) => out.varInt(value)],
  float: (value: number) => ["float", (out) => out.f32(value)],
  item: (stack: Buffer) => ["item_stack", (out) => out.raw(stack)],
  boolean: (value: boolean) => ["boolean", (out) => out.bool(value)],
  pose: (value: number) => ["pose", (out) => out.varInt(value)],
  text: (text: string) => ["component", (out) => out.text(text)],
  optionalText: (text: string | null) => [
    "optional_component",
    (out) => out.optional(text, (shown) => out.text(shown)),
  ],
  profile: (name: string | null, properties: readonly ProfileProperty[]) => [
    "resolvable_profile",
    (out) => writePartialProfile(out, name, properties),
  ],
} satisfies Record<string, (...values: never[]) => EntityValue>;

/** A profile that the game completes by itself, from a name or from the textures given. */
export function writePartialProfile(
  out: PacketWriter,
  name: string | null,
  properties: readonly ProfileProperty[],
): void {
  out.bool(false).optional(name, (text) => out.string(text));
  writeProperties(out.bool(false), properties); // no UUID
  out.raw(Buffer.alloc(4)); // no other skin, cape, elytra or model
}

/** `data` means something else for each type, such as the way that a painting faces. */
export function addEntity(
  entity: Pose & { readonly id: number; readonly uuid: string },
  type: string,
  data: number,
  velocity = STILL,
): ClientboundPacket {
  const { id, uuid, yaw, pitch } = entity;
  return packet("add_entity", (out) => {
    out.varInt(id).uuid(uuid).id("entity_type", type).vector(entity).velocity(velocity);
    out.angle(pitch).angle(yaw).angle(yaw).varInt(data);
  });
}

export function removeEntities(ids: readonly number[]): ClientboundPacket {
  return packet("remove_entities", (out) => out.list(ids, (id) => out.varInt(id)));
}

export function entityData(
  id: number,
  values: readonly (readonly [index: number, value: EntityValue])[],
): ClientboundPacket {
  return packet("set_entity_data", (out) => {
    out.varInt(id);
    for (const [index, [type, write]] of values) write(out.u8(index).id("entity_data_type", type));
    out.u8(END_OF_DATA);
  });
}

/** `steps` are 4096ths of a block. Without `look`, the entity keeps its own. */
export function moveEntity(id: number, steps: Position, look: Pose | null): ClientboundPacket {
  return packet(look ? "move_entity_pos_rot" : "move_entity_pos", (out) => {
    const { movePaths } = out.version.layout;
    out.varInt(id);
    // It is on the ground. The higher bits would count the parts of a path that is not straight.
    if (movePaths) out.varInt(1);
    out.i16(steps.x).i16(steps.y).i16(steps.z);
    if (look) out.angle(look.yaw).angle(look.pitch);
    if (!movePaths) out.bool(true);
  });
}

export function placeEntity(id: number, pose: Pose): ClientboundPacket {
  return packet("entity_position_sync", (out) => {
    out.varInt(id);
    if (out.version.layout.movePaths) out.varInt(STRAIGHT_PATH).vector(pose);
    else out.vector(pose).vector(STILL);
    out.f32(pose.yaw).f32(pose.pitch).bool(true); // on the ground
  });
}

export function rotateHead(id: number, yaw: number): ClientboundPacket {
  return packet("rotate_head", (out) => out.varInt(id).angle(yaw));
}

export function swing(version: JavaVersion, id: number): ClientboundPacket {
  if (!version.has("play/clientbound", "swing_animation")) {
    return packet("animate", (out) => out.varInt(id).u8(SWING_MAIN_ARM));
  }
  return packet("swing_animation", (out) =>
    out.varInt(id).varInt(MAIN_HAND).varInt(WHACK).varInt(SWING_TICKS),
  );
}

export function hurt(id: number): ClientboundPacket {
  return packet("hurt_animation", (out) => out.varInt(id).f32(0)); // from straight ahead
}

export function entityEvent(id: number, event: number): ClientboundPacket {
  return packet("entity_event", (out) => out.i32(id).u8(event));
}
