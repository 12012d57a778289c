import type { WornSlot } from "../../protocol/bodies.js";

/** What some pieces of armour add up to. */
export interface ArmorValues {
  points: number;
  toughness: number;
  knockbackResistance: number;
}

const PIECES = ["helmet", "chestplate", "leggings", "boots"];
export const ARMOR_SLOTS = ["head", "chest", "legs", "feet"] as const;

/** The points of each of `PIECES`, then every piece's toughness and resistance to knockback. */
const MATERIALS: Readonly<Record<string, readonly number[]>> = {
  leather: [1, 3, 2, 1],
  copper: [2, 4, 3, 1],
  golden: [2, 5, 3, 1],
  chainmail: [2, 5, 4, 1],
  iron: [2, 6, 5, 2],
  turtle: [2],
  diamond: [3, 8, 6, 3, 2],
  netherite: [3, 8, 6, 3, 3, 0.1],
};

function pieceOf(type: string): { material: string; piece: number } | null {
  const [material = "", name = ""] = type.split("_");
  const piece = PIECES.indexOf(name);
  return piece >= 0 && Object.hasOwn(MATERIALS, material) ? { material, piece } : null;
}

/** The slot that a shift-click puts an item in, or null if it is not worn. */
export function wornSlotOf(type: string): WornSlot | null {
  if (type === "shield") return "offHand";
  if (type === "elytra") return "chest";
  if (/^carved_pumpkin$|_(head|skull)$/.test(type)) return "head";
  return ARMOR_SLOTS[pieceOf(type)?.piece ?? -1] ?? null;
}

/** The sound of putting an item on, or null if a right click does not put it on. */
export function equipSoundOf(type: string): string | null {
  const material = type === "elytra" ? type : pieceOf(type)?.material;
  if (!material) return null;
  return `item.armor.equip_${material.replace("golden", "gold").replace("chainmail", "chain")}`;
}

/** A piece counts only in its own slot. */
export function armorOf(worn: {
  readonly [Slot in WornSlot]?: { readonly type: string } | null;
}): ArmorValues {
  const sum = { points: 0, toughness: 0, knockbackResistance: 0 };
  for (const [index, slot] of ARMOR_SLOTS.entries()) {
    const found = pieceOf(worn[slot]?.type ?? "");
    if (found?.piece !== index) continue;
    const values = MATERIALS[found.material]!;
    sum.points += values[index]!;
    sum.toughness += values[4] ?? 0;
    sum.knockbackResistance += values[5] ?? 0;
  }
  return sum;
}
