// The packets of sounds.
import { randomInt } from "node:crypto";
import { SOUND_CATEGORIES, type SoundCategory } from "../../../api/audience.js";
import type { Position, WorldServerMessage } from "../../../protocol/world.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";
import type { PacketWriter } from "../codec/writer.js";

const BY_NAME = 2;

type ShownSound = Extract<WorldServerMessage, { type: "sound" }>;

/** Sent by name, a sound needs no table of ids, and may be a resource pack's. */
export function writeSound(out: PacketWriter, id: string): PacketWriter {
  return out.varInt(0).string(id).bool(false); // its range follows from its volume
}

export function soundAt(
  { id, category, volume, pitch }: ShownSound,
  at: Position,
): ClientboundPacket {
  return packet("sound", (out) => {
    writeSound(out, id).varInt(SOUND_CATEGORIES.indexOf(category as SoundCategory));
    for (const blocks of [at.x, at.y, at.z]) out.i32((blocks * 8) | 0);
    out
      .f32(volume)
      .f32(pitch)
      .i64(randomInt(2 ** 32));
  });
}

export function soundOn(
  { id, category, volume, pitch }: ShownSound,
  entity: number,
): ClientboundPacket {
  return packet("sound_entity", (out) => {
    writeSound(out, id)
      .varInt(SOUND_CATEGORIES.indexOf(category as SoundCategory))
      .varInt(entity);
    out
      .f32(volume)
      .f32(pitch)
      .i64(randomInt(2 ** 32));
  });
}

/** With null, it stops them all. */
export function stopSound(id: string | null): ClientboundPacket {
  return packet("stop_sound", (out) => (id ? out.u8(BY_NAME).string(id) : out.u8(0)));
}
