import { EQUIPMENT_SLOTS, type EntityDetails, type Hand } from "../../../protocol/bodies.js";
import type { Pose } from "../../../protocol/world.js";
import type { ClientboundPacket } from "../codec/codec.js";
import { setEquipment } from "../packets/bodies.js";
import { VALUE, type EntityValue } from "../packets/entities.js";
import type { Items } from "./items.js";

const USING = { hand: 0x01, offHand: 0x03 };

export function usingFlags(hand: Hand | null): Record<string, EntityValue> {
  return { living_entity_flags: VALUE.byte(hand ? USING[hand] : 0) };
}

/** The metadata of some details. What a type does not have is left out later. */
export function detailValues(
  items: Items,
  type: string,
  details: EntityDetails,
): Record<string, EntityValue> {
  const { item, velocity, using } = details;
  const rests = velocity?.x === 0 && velocity.y === 0 && velocity.z === 0;
  return {
    ...(using !== undefined && usingFlags(using)),
    ...(item && { [type === "item" ? "item" : "item_stack"]: VALUE.item(items.toSlot(item)) }),
    // The game flies it between the server's moves, which keeps it smooth.
    ...(velocity && { no_gravity: VALUE.boolean(rests), in_ground: VALUE.boolean(rests) }),
  };
}

export function equipmentPackets(
  items: Items,
  id: number,
  { equipment = {} }: EntityDetails,
): ClientboundPacket[] {
  const slots = EQUIPMENT_SLOTS.flatMap((slot) => {
    const item = equipment[slot];
    return item === undefined ? [] : [[slot, items.toSlot(item)] as const];
  });
  return slots.length > 0 ? [setEquipment(id, slots)] : [];
}

/** The game measures both angles of an arrow the other way round. */
export function poseAs<T extends Pose>(type: string | undefined, pose: T): T {
  return type === "arrow" ? { ...pose, yaw: -pose.yaw, pitch: -pose.pitch } : pose;
}
