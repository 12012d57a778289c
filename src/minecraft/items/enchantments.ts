import { ENCHANTMENT_IDS } from "../ids.generated.js";
import { IdList } from "../id-list.js";

/** The id of one of Minecraft's enchantments, without `minecraft:`. */
export type EnchantmentType = (typeof ENCHANTMENT_IDS)[number];

// Configs still hold the names that Bukkit used before 1.20.5.
export const ENCHANTMENTS = new IdList("enchantment", ENCHANTMENT_IDS, {
  arrow_damage: "power",
  arrow_fire: "flame",
  arrow_infinite: "infinity",
  arrow_knockback: "punch",
  damage_all: "sharpness",
  damage_arthropods: "bane_of_arthropods",
  damage_undead: "smite",
  dig_speed: "efficiency",
  durability: "unbreaking",
  loot_bonus_blocks: "fortune",
  loot_bonus_mobs: "looting",
  luck: "luck_of_the_sea",
  oxygen: "respiration",
  protection_environmental: "protection",
  protection_explosions: "blast_protection",
  protection_fall: "feather_falling",
  protection_fire: "fire_protection",
  protection_projectile: "projectile_protection",
  sweeping: "sweeping_edge",
  water_worker: "aqua_affinity",
});

/** The enchantment that `id` names, or null. It takes any case, and Bukkit's `DAMAGE_ALL`. */
export function findEnchantment(id: string): EnchantmentType | null {
  return ENCHANTMENTS.find(id);
}
