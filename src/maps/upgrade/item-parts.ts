import { EFFECT_TYPES } from "../../minecraft/entities/types.js";
import type { PotionEffect } from "../../minecraft/items/components.js";
import { readGameComponents } from "../../minecraft/items/game-components.js";
import type { ItemMeta, ItemStack } from "../../minecraft/items/item-stack.js";
import type { JsonValue } from "../../protocol/json.js";
import { plainId } from "../../protocol/world-blocks.js";
import { Compound, toPlain, type Tag } from "../nbt.js";
import { ENCHANTMENTS } from "./legacy.generated.js";
import { namesById } from "./numeric-ids.js";
import { effectsOf } from "./potions.js";
import { skinOf } from "./profiles.js";

const ENCHANTMENT_NAMES = namesById(ENCHANTMENTS);
/** By the bits of `HideFlags`, lowest first. */
const HIDDEN = ["enchantments", "attributes", "unbreakable", "extra", "extra", "extra", "color"];
/** Tags from before 1.20.5 that only changed their names. */
const RENAMED = new Map([
  ["Damage", "damage"],
  ["Unbreakable", "unbreakable"],
  ["CustomModelData", "custom_model_data"],
  ["color", "dyed_color"],
  ["CustomPotionColor", "dyed_color"],
]);

/** A stack with one more of the game's components, or an old tag. Throws if Pailkit has no such thing. */
export function withPart(stack: ItemStack, key: string, value: Tag): ItemStack {
  return stack.with(metaOf(key, value, stack.components.potion ?? []));
}

function metaOf(key: string, value: Tag, potion: readonly PotionEffect[]): ItemMeta {
  const list = Array.isArray(value) ? value.filter((each) => each instanceof Compound) : [];
  switch (key) {
    case "ench":
    case "Enchantments":
    case "StoredEnchantments": {
      const levels = list.flatMap((each) => {
        const id = each.string("id") ?? ENCHANTMENT_NAMES.get(each.number("id") ?? -1);
        return each.has("id") ? [[id ?? "?", Math.min(each.number("lvl") || 1, 255)]] : [];
      });
      // An empty enchantment was the way to make an item shine.
      if (levels.length === 0) return { glint: list.length > 0 || null };
      return { enchantments: Object.fromEntries(levels) as Record<string, number> };
    }
    case "profile":
    case "SkullOwner": {
      const skin = skinOf(value);
      if (!skin) throw new RangeError("The profile has no skin.");
      return { skin };
    }
    case "HideFlags":
      return { hide: HIDDEN.filter((_, bit) => Number(value) & (1 << bit)) };
    case "hide_tooltip":
      return { hide: "tooltip" };
    case "Potion":
      return { potion: [...potion, ...effectsOf(plainId(String(value)))] };
    case "CustomPotionEffects":
    case "custom_potion_effects":
      return { potion: [...potion, ...list.map(toEffect)] };
    case "potion_contents": {
      const contents = value instanceof Compound ? value : new Compound([["potion", value]]);
      const custom = contents.compounds("custom_effects").map(toEffect);
      const color = contents.number("custom_color");
      return {
        ...(color !== undefined && readGameComponents({ dyed_color: color })),
        potion: [...effectsOf(plainId(contents.string("potion") ?? "water")), ...custom],
      };
    }
    default:
      return readGameComponents({ [RENAMED.get(key) ?? key]: toPlain(value) as JsonValue });
  }
}

function toEffect(effect: Compound): PotionEffect {
  const ticks = effect.number("duration") ?? effect.number("Duration") ?? 1;
  return {
    type: effect.string("id") ?? EFFECT_TYPES[(effect.number("Id") ?? 0) - 1] ?? "?",
    level: Math.min(
      ((effect.number("amplifier") ?? effect.number("Amplifier") ?? 0) & 255) + 1,
      255,
    ),
    ticks: ticks < 0 ? 2 ** 31 - 1 : ticks || 1,
  };
}
