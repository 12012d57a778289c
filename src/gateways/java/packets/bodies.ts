// The packets of equipment, pushes, pick-ups, the camera and the compass.
import type { EquipmentSlot } from "../../../protocol/bodies.js";
import type { Position } from "../../../protocol/world.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";

/** In the order of the game's numbers. */
const SLOTS: readonly EquipmentSlot[] = ["hand", "offHand", "feet", "legs", "chest", "head"];
const MORE_FOLLOW = 0x80;

/** It needs at least one slot. Each has the bytes of its stack. */
export function setEquipment(
  id: number,
  slots: readonly (readonly [EquipmentSlot, Buffer])[],
): ClientboundPacket {
  return packet("set_equipment", (out) => {
    out.varInt(id);
    for (const [index, [slot, stack]] of slots.entries()) {
      out.u8(SLOTS.indexOf(slot) | (index < slots.length - 1 ? MORE_FOLLOW : 0)).raw(stack);
    }
  });
}

export function setVelocity(id: number, velocity: Position): ClientboundPacket {
  return packet("set_entity_motion", (out) => out.varInt(id).velocity(velocity));
}

export function takeItem(id: number, collector: number, amount: number): ClientboundPacket {
  return packet("take_item_entity", (out) => out.varInt(id).varInt(collector).varInt(amount));
}

export function setCamera(id: number): ClientboundPacket {
  return packet("set_camera", (out) => out.varInt(id));
}

/** A compass points there while the player is in that level. */
export function setSpawn(level: string, at: Position): ClientboundPacket {
  return packet("set_default_spawn_position", (out) =>
    out.string(level).position(at).f32(0).f32(0),
  );
}
