import type { PotionEffect } from "../../minecraft/items/components.js";

/** The game's potions: the effect, the seconds of the plain, long and strong kinds, and the strong level. */
const POTIONS = new Map<string, readonly [string, number, number, number, number?]>([
  ["regeneration", ["regeneration", 45, 90, 22.5]],
  ["swiftness", ["speed", 180, 480, 90]],
  ["fire_resistance", ["fire_resistance", 180, 480, 180]],
  ["poison", ["poison", 45, 90, 21.6]],
  ["healing", ["instant_health", 0, 0, 0]],
  ["night_vision", ["night_vision", 180, 480, 180]],
  ["weakness", ["weakness", 90, 240, 90]],
  ["strength", ["strength", 180, 480, 90]],
  ["slowness", ["slowness", 90, 240, 20, 4]],
  ["leaping", ["jump_boost", 180, 480, 90]],
  ["harming", ["instant_damage", 0, 0, 0]],
  ["water_breathing", ["water_breathing", 180, 480, 180]],
  ["invisibility", ["invisibility", 180, 480, 180]],
  ["slow_falling", ["slow_falling", 90, 240, 90]],
  ["luck", ["luck", 300, 300, 300]],
]);
const WITHOUT_EFFECT = ["empty", "water", "mundane", "thick", "awkward"];
/** Before 1.9, by the low four bits of the damage. */
const NUMBERED =
  "water regeneration swiftness fire_resistance poison healing night_vision water weakness strength slowness leaping harming water_breathing invisibility water".split(
    " ",
  );

/** The effects of a potion such as `strong_swiftness`. Throws for one that is not known here. */
export function effectsOf(name: string): PotionEffect[] {
  if (WITHOUT_EFFECT.includes(name)) return [];
  const [, kind, base] = /^(?:(long|strong)_)?(.*)$/s.exec(name)!;
  const potion = POTIONS.get(base!);
  if (!potion) throw new RangeError(`There is no potion "${name}".`);
  const [type, plain, long, strong, strongLevel = 2] = potion;
  const seconds = kind === "long" ? long : kind === "strong" ? strong : plain;
  return [
    { type, level: kind === "strong" ? strongLevel : 1, ticks: Math.round(seconds * 20) || 1 },
  ];
}

/** The name of a potion from before 1.9. */
export function potionOfDamage(damage: number): string {
  const name = NUMBERED[damage & 15]!;
  return name === "water" ? name : `${damage & 32 ? "strong_" : damage & 64 ? "long_" : ""}${name}`;
}
