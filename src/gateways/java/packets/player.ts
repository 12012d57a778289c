// The packets about a client's own player, and those of the tab list.
import { GAME_MODES, type GameMode, type Pose } from "../../../protocol/world.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";
import { STILL } from "./entities.js";
import { writeProperties, type GameProfile } from "./login.js";

/** What a change to the tab list states for each player. Their fields follow in this order. */
const INFO = { add: 0x01, gameMode: 0x04, listed: 0x08, ping: 0x10, displayName: 0x20, hat: 0x80 };
const OPERATIONS = { add: 0, multiply_base: 1, multiply_total: 2 };

export interface AttributeModifier {
  readonly id: string;
  readonly amount: number;
  readonly operation: keyof typeof OPERATIONS;
}

export function playerPosition(id: number, pose: Pose): ClientboundPacket {
  // Last is that no part is relative.
  return packet("player_position", (out) =>
    out.varInt(id).vector(pose).vector(STILL).f32(pose.yaw).f32(pose.pitch).i32(0),
  );
}

export function abilities(flags: number, flying: number, walking: number): ClientboundPacket {
  return packet("player_abilities", (out) => out.u8(flags).f32(flying).f32(walking));
}

export function setHealth(health: number, food: number, saturation: number): ClientboundPacket {
  return packet("set_health", (out) => out.f32(health).varInt(food).f32(saturation));
}

/** The game replaces all the attribute's modifiers with these. */
export function setAttribute(
  entityId: number,
  attribute: string,
  base: number,
  modifiers: readonly AttributeModifier[] = [],
): ClientboundPacket {
  return packet("update_attributes", (out) => {
    out.varInt(entityId).varInt(1).id("attribute", attribute).f64(base);
    out.list(modifiers, ({ id, amount, operation }) =>
      out.string(id).f64(amount).varInt(OPERATIONS[operation]),
    );
  });
}

export function addEffect(
  entityId: number,
  effect: string,
  amplifier: number,
  ticks: number,
  flags: number,
): ClientboundPacket {
  return packet("update_mob_effect", (out) =>
    out.varInt(entityId).id("mob_effect", effect).varInt(amplifier).varInt(ticks).u8(flags),
  );
}

export function removeEffect(entityId: number, effect: string): ClientboundPacket {
  return packet("remove_mob_effect", (out) => out.varInt(entityId).id("mob_effect", effect));
}

export function addListedPlayer({ uuid, name, properties }: GameProfile): ClientboundPacket {
  return packet("player_info_update", (out) => {
    out.u8(INFO.add | INFO.listed | INFO.hat).varInt(1);
    writeProperties(out.uuid(uuid).string(name), properties);
    out.bool(true).bool(true);
  });
}

export function setListedGameMode(uuid: string, mode: GameMode): ClientboundPacket {
  return packet("player_info_update", (out) =>
    out.u8(INFO.gameMode).varInt(1).uuid(uuid).varInt(GAME_MODES.indexOf(mode)),
  );
}

/** With null, the game shows the name in its team's style. */
export function setListedDetails(
  uuid: string,
  ping: number,
  displayName: string | null,
): ClientboundPacket {
  return packet("player_info_update", (out) => {
    out
      .u8(INFO.ping | INFO.displayName)
      .varInt(1)
      .uuid(uuid)
      .varInt(ping);
    out.optional(displayName, (text) => out.text(text));
  });
}

export function setExperience(level: number, progress: number): ClientboundPacket {
  return packet("set_experience", (out) => out.f32(progress).varInt(level).varInt(0));
}

export function removeListedPlayer(uuid: string): ClientboundPacket {
  return packet("player_info_remove", (out) => out.varInt(1).uuid(uuid));
}
