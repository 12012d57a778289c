import type { EffectType } from "../entities/types.js";
import { foodPointsOf } from "../gameplay.js";
import type { ItemStack } from "./item-stack.js";

type Dose = readonly [type: EffectType, level: number, ticks: number, chance?: number];

/** What eating or drinking an item takes and does. */
export interface Consumable {
  readonly ticks: number;
  readonly foodPoints: number;
  readonly effects: readonly Dose[];
  /** The effects that it ends. */
  readonly cures: "all" | readonly EffectType[];
  /** The item that is left of it. */
  readonly remainder: string | null;
  readonly sound: string;
}

const DRINK = { sound: "entity.generic.drink" };
const BOWL = { remainder: "bowl" };

/** Where an item differs from plain food. */
const SPECIAL: Readonly<Record<string, Partial<Consumable>>> = {
  potion: { ...DRINK, remainder: "glass_bottle" },
  milk_bucket: { ...DRINK, remainder: "bucket", cures: "all" },
  honey_bottle: { ...DRINK, remainder: "glass_bottle", cures: ["poison"], ticks: 40 },
  dried_kelp: { ticks: 16 },
  mushroom_stew: BOWL,
  rabbit_stew: BOWL,
  beetroot_soup: BOWL,
  suspicious_stew: BOWL,
  golden_apple: {
    effects: [
      ["regeneration", 2, 100],
      ["absorption", 1, 2400],
    ],
  },
  enchanted_golden_apple: {
    effects: [
      ["regeneration", 2, 400],
      ["absorption", 4, 2400],
      ["resistance", 1, 6000],
      ["fire_resistance", 1, 6000],
    ],
  },
  spider_eye: { effects: [["poison", 1, 100]] },
  poisonous_potato: { effects: [["poison", 1, 100, 0.6]] },
  pufferfish: {
    effects: [
      ["poison", 2, 1200],
      ["nausea", 1, 300],
    ],
  },
};

/** Null for an item that is neither food nor drink. */
export function consumableOf({ type }: ItemStack): Consumable | null {
  const foodPoints = foodPointsOf(type);
  if (foodPoints === 0 && !SPECIAL[type]) return null;
  const plain = { ticks: 32, effects: [], cures: [], remainder: null, sound: "entity.player.burp" };
  return { ...plain, foodPoints, ...SPECIAL[type] };
}
