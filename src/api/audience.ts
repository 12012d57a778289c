import { inRange, oneOf } from "../common/checks.js";
import { isObject } from "../common/json.js";
import { finite } from "../minecraft/coordinates.js";
import { SOUND_IDS } from "../minecraft/ids.generated.js";
import { IdList } from "../minecraft/id-list.js";
import type { EffectsServerMessage } from "../protocol/effects.js";
import type { Position, WorldServerMessage } from "../protocol/world.js";
import { checkOptions } from "./check-options.js";
import {
  toFirework,
  toParticles,
  type FireworkOptions,
  type Particle,
  type ParticleOptions,
  type ParticleType,
} from "./particles.js";
import { Entity } from "./world/entity.js";

/** The game's volume sliders, in its order. */
export const SOUND_CATEGORIES = [
  "master",
  "music",
  "record",
  "weather",
  "block",
  "hostile",
  "neutral",
  "player",
  "ambient",
  "voice",
  "ui",
] as const;

/** Which of a player's volume sliders a sound follows. */
export type SoundCategory = (typeof SOUND_CATEGORIES)[number];

const SIGHT = 64;
const SOUNDS = new IdList("sound", SOUND_IDS);
/** A resource pack's own sound, which the server cannot check. */
const CUSTOM_SOUND = /^(?!minecraft:)[a-z0-9_.-]{1,64}:[a-z0-9_./-]{1,256}$/;

/** The id of one of Minecraft's sounds, without `minecraft:`. */
export type SoundType = (typeof SOUND_IDS)[number];

/** The sound that `id` names, or null. It takes any case, and Bukkit's `ENTITY_PLAYER_LEVELUP`. */
export function findSound(id: string): SoundType | null {
  return SOUNDS.find(id);
}

/** How a sound is played. */
export interface SoundOptions {
  /** From 0 to 1000, and 1 by default. It carries 16 blocks, or 16 times a volume above 1. */
  readonly volume?: number;
  /** From 0 to 2, and 1 by default. The game plays anything below 0.5 as 0.5. */
  readonly pitch?: number;
  /** Where it comes from. Without it, each listener hears it where they are. */
  readonly at?: Origin | null;
  /** `master` by default. */
  readonly category?: SoundCategory;
}

/** Where something happens. With an entity, those from whom it is hidden notice nothing. */
export type Origin = Position | Entity;

/** Those who can see and hear something: one player, or the players of a world. */
export abstract class Audience {
  /** @internal Sends something that passes. A world spares those further than `range` from `at`. */
  abstract deliver(
    message: WorldServerMessage | EffectsServerMessage,
    at: Origin | null,
    range: number,
  ): void;

  /** Plays a sound. An unknown id throws, unless it has a resource pack's namespace (`pack:boom`). */
  playSound(sound: SoundType | (string & {}), options: SoundOptions = {}): void {
    checkOptions.sound(options, "playSound");
    const { volume = 1, pitch = 1, at = null, category = "master" } = options;
    const shown = {
      id: toSound(sound),
      volume: inRange(volume, "A sound's volume", 0, 1000),
      pitch: inRange(pitch, "A sound's pitch", 0, 2),
      category: oneOf(category, "A sound's category", SOUND_CATEGORIES),
      at: at && positionOf(at),
    };
    this.deliver({ type: "sound", ...shown }, at, 16 * Math.max(1, volume));
  }

  /** Ends a sound that is playing, or without an id all of them. */
  stopSound(sound: SoundType | (string & {}) | null = null): void {
    this.deliver({ type: "stop_sound", id: sound === null ? null : toSound(sound) }, null, 0);
  }

  /** Shows particles. A world shows them to the players within 64 blocks. */
  showParticle(
    particle: ParticleType | (string & {}) | Particle,
    at: Origin,
    options: ParticleOptions = {},
  ): void {
    checkOptions.particle(options, "showParticle");
    this.deliver(
      { type: "particles", ...toParticles(particle, positionOf(at), options) },
      at,
      SIGHT,
    );
  }

  /** Shows the burst of a firework at once. It hurts nobody. */
  showFirework(at: Origin, options: FireworkOptions = {}): void {
    checkOptions.firework(options, "showFirework");
    this.deliver({ type: "firework", ...toFirework(positionOf(at), options) }, at, 2 * SIGHT);
  }
}

/** @internal */
export function toSound(id: string): string {
  return CUSTOM_SOUND.test(id) ? id : SOUNDS.get(id);
}

function positionOf(at: Origin): Position {
  if (!isObject(at)) throw new TypeError(`Expected a position or an entity, not ${String(at)}.`);
  const { x, y, z } = at instanceof Entity ? at.location : at;
  return { x: finite(x, "x"), y: finite(y, "y"), z: finite(z, "z") };
}
