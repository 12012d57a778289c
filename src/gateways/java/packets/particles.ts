import type { ParticleType } from "../../../api/particles.js";
import { Block } from "../../../minecraft/blocks/block.js";
import { toBlockPosition } from "../../../minecraft/coordinates.js";
import {
  FIREWORK_SHAPES,
  type ShownFirework,
  type ShownParticles,
} from "../../../protocol/effects.js";
import { packet, type ClientboundPacket, type Fields } from "../codec/codec.js";
import type { PacketWriter } from "../codec/writer.js";
import type { JavaVersion } from "../versions/version.js";
import { rgbOf, stackComponents } from "./components.js";
import {
  addEntity,
  entityData,
  entityEvent,
  removeEntities,
  type EntityValue,
} from "./entities.js";
import { writeComponents, writeStack } from "./windows.js";

// The packets of particles and fireworks.

const OPAQUE = 0xff << 24;
const LIFETIME = 20;
const BURST = 17;
/** It is there for no time at all, so one id that no entity reaches serves for every firework. */
const FIREWORK = {
  id: 2 ** 31 - 1,
  uuid: "00000000-0000-4000-8000-000000000000",
  yaw: 0,
  pitch: 0,
};

type Details = (out: PacketWriter, particles: ShownParticles) => unknown;

const block: Details = (out, { block = "stone" }) =>
  out.varInt(out.version.stateId(Block.of(block)));
const tint: Details = (out, { color = "#ffffff" }) => out.i32(rgbOf(color) | OPAQUE);
const spell: Details = (out, { color = "#ffffff" }) => out.i32(rgbOf(color)).f32(1);

/** What follows the type of those particles that have details. The game disconnects without it. */
const DETAILS: Partial<Record<ParticleType, Details>> = {
  block,
  block_crumble: block,
  block_marker: block,
  dust_pillar: block,
  falling_dust: block,
  dust: (out, { color = "#ff0000", size = 1 }) => out.i32(rgbOf(color)).f32(size),
  dust_color_transition: (out, { color = "#ff0000", toColor = color, size = 1 }) =>
    out.i32(rgbOf(color)).i32(rgbOf(toColor)).f32(size),
  entity_effect: tint,
  flash: tint,
  tinted_leaves: tint,
  effect: spell,
  instant_effect: spell,
  dragon_breath: (out) => out.f32(1),
  item: (out, { item = { type: "stone", amount: 1 } }) =>
    writeComponents(out.id("item", item.type).varInt(1), stackComponents(item)),
  sculk_charge: (out) => out.f32(0),
  shriek: (out) => out.varInt(0),
  trail: (out, { at, color = "#ffffff" }) => out.vector(at).i32(rgbOf(color)).varInt(LIFETIME),
  vibration: (out, { at }) => out.varInt(0).position(toBlockPosition(at)).varInt(LIFETIME),
};

export function particles(shown: ShownParticles): ClientboundPacket {
  const { at, spread, speed, count } = shown;
  return packet("level_particles", (out) => {
    const { particleFirst } = out.version.layout;
    if (particleFirst) writeParticle(out, shown);
    // Without the first flag, the game shows none further away than 32 blocks.
    out.bool(true).bool(false).vector(at).f32(spread.x).f32(spread.y).f32(spread.z);
    if (particleFirst) out.f32(speed).f32(speed).f32(speed).varInt(count).varInt(0);
    else writeParticle(out.f32(speed).i32(count), shown);
  });
}

function writeParticle(out: PacketWriter, shown: ShownParticles): void {
  out.id("particle_type", shown.id);
  DETAILS[shown.id as ParticleType]?.(out, shown);
}

/** The game has no packet for a burst alone: a rocket appears, bursts and goes. */
export function firework(version: JavaVersion, shown: ShownFirework): ClientboundPacket[] {
  const writeBurst: Fields = (out) => {
    out.varInt(0).varInt(1).varInt(FIREWORK_SHAPES.indexOf(shown.shape)); // no flight, one burst
    for (const colors of [shown.colors, shown.fadeColors])
      out.list(colors, (color) => out.i32(rgbOf(color)));
    out.bool(shown.trail).bool(shown.flicker);
  };
  const rocket: EntityValue = [
    "item_stack",
    (out) => writeStack(out, "firework_rocket", 1, [["fireworks", writeBurst]]),
  ];
  return [
    addEntity({ ...FIREWORK, ...shown.at }, "firework_rocket", 0),
    entityData(FIREWORK.id, [
      [version.entityData("firework_rocket").indexOf("fireworks_item"), rocket],
    ]),
    entityEvent(FIREWORK.id, BURST),
    removeEntities([FIREWORK.id]),
  ];
}
