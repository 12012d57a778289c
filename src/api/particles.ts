import { inRange, oneOf, toBoolean, toHexColor, wholeInRange } from "../common/checks.js";
import { isObject } from "../common/json.js";
import { Block, type BlockLike } from "../minecraft/blocks/block.js";
import { PARTICLE_IDS } from "../minecraft/ids.generated.js";
import { IdList } from "../minecraft/id-list.js";
import { ItemStack } from "../minecraft/items/item-stack.js";
import type { ItemTypeInput } from "../minecraft/items/item-types.js";
import {
  FIREWORK_SHAPES,
  type FireworkShape,
  type ShownFirework,
  type ShownParticles,
} from "../protocol/effects.js";
import type { Position } from "../protocol/world.js";

const PARTICLES = new IdList("particle", PARTICLE_IDS, {
  // The names that Bukkit used before 1.20.5.
  block_crack: "block",
  block_dust: "block",
  crit_magic: "enchanted_hit",
  drip_lava: "dripping_lava",
  drip_water: "dripping_water",
  enchantment_table: "enchant",
  explosion_huge: "explosion_emitter",
  explosion_large: "explosion",
  explosion_normal: "poof",
  fireworks_spark: "firework",
  item_crack: "item",
  mob_appearance: "elder_guardian",
  redstone: "dust",
  slime: "item_slime",
  smoke_large: "large_smoke",
  smoke_normal: "smoke",
  snowball: "item_snowball",
  spell: "effect",
  spell_instant: "instant_effect",
  spell_mob: "entity_effect",
  spell_witch: "witch",
  suspended: "underwater",
  totem: "totem_of_undying",
  town_aura: "mycelium",
  villager_angry: "angry_villager",
  villager_happy: "happy_villager",
  water_bubble: "bubble",
  water_drop: "rain",
  water_splash: "splash",
  water_wake: "fishing",
});

const MAX_FIREWORK_COLORS = 16;

/** The id of one of Minecraft's particles, without `minecraft:`. */
export type ParticleType = (typeof PARTICLE_IDS)[number];

/** The particle that `id` names, or null. It takes any case, and Bukkit's `VILLAGER_HAPPY`. */
export function findParticle(id: string): ParticleType | null {
  return PARTICLES.find(id);
}

/** A particle with its details. Each type takes those that it has a use for. */
export interface Particle {
  readonly type: ParticleType | (string & {});
  /** As `#rrggbb`: for `dust`, which is red without it, `entity_effect` and the like. */
  readonly color?: string;
  /** What a `dust_color_transition` fades to. */
  readonly toColor?: string;
  /** The size of dust, from 0.01 to 4. */
  readonly size?: number;
  /** For `block`, `falling_dust` and the like, which are of stone without it. */
  readonly block?: BlockLike;
  /** For `item`. */
  readonly item?: ItemStack | ItemTypeInput;
}

/** How many particles are shown, and how they scatter. */
export interface ParticleOptions {
  /** Up to 1000, and 1 by default. With 0, the game shows one that moves along `spread`. */
  readonly count?: number;
  /** In blocks, for all axes or for each. 0 by default. */
  readonly spread?: number | Position;
  /** From 0, the default, to 100. */
  readonly speed?: number;
}

/** How a firework bursts. */
export interface FireworkOptions {
  /** 1 to 16 colours, each as `#rrggbb`. White by default. */
  readonly colors?: readonly string[];
  /** What the sparks fade to. */
  readonly fadeColors?: readonly string[];
  /** `ball` by default. */
  readonly shape?: FireworkShape;
  readonly trail?: boolean;
  readonly flicker?: boolean;
}

/** @internal */
export function toParticles(
  given: Particle | string,
  at: Position,
  options: ParticleOptions,
): ShownParticles {
  const particle = isObject(given) ? (given as Particle) : { type: given as string };
  const { type, color, toColor, size, block, item } = particle;
  const { count = 1, spread = 0, speed = 0 } = options;
  const along = (axis: "x" | "y" | "z"): number =>
    inRange(
      isObject(spread) ? (spread as Position)[axis] : (spread as number),
      "A particle's spread",
      -256,
      256,
    );
  return {
    id: PARTICLES.get(type),
    at,
    count: wholeInRange(count, "A particle's count", 0, 1000),
    spread: { x: along("x"), y: along("y"), z: along("z") },
    speed: inRange(speed, "A particle's speed", 0, 100),
    ...(color !== undefined && { color: toHexColor(color, "A particle's color") }),
    ...(toColor !== undefined && { toColor: toHexColor(toColor, "A particle's toColor") }),
    ...(size !== undefined && { size: inRange(size, "A particle's size", 0.01, 4) }),
    ...(block !== undefined && { block: Block.of(block).toString() }),
    ...(item !== undefined && {
      item: (item instanceof ItemStack ? item.withAmount(1) : new ItemStack(item)).shown,
    }),
  };
}

/** @internal */
export function toFirework(at: Position, options: FireworkOptions): ShownFirework {
  const {
    colors = ["#ffffff"],
    fadeColors = [],
    shape = "ball",
    trail = false,
    flicker = false,
  } = options;
  const listOf = (list: readonly string[], name: string, least: number): string[] => {
    if (!Array.isArray(list))
      throw new TypeError(`A firework's ${name} are a list, such as ["#ff0000"].`);
    wholeInRange(list.length, `The number of a firework's ${name}`, least, MAX_FIREWORK_COLORS);
    return list.map((color: string) => toHexColor(color, "A firework's color"));
  };
  return {
    at,
    colors: listOf(colors, "colors", 1),
    fadeColors: listOf(fadeColors, "fadeColors", 0),
    shape: oneOf(shape, "A firework's shape", FIREWORK_SHAPES),
    trail: toBoolean(trail, "trail"),
    flicker: toBoolean(flicker, "flicker"),
  };
}
