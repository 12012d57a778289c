const KINDS = ["sword", "axe", "pickaxe", "shovel", "spear"];

/** What each of `KINDS` deals in Minecraft. */
const MATERIALS = {
  wooden: [4, 7, 2, 2.5, 1],
  golden: [4, 7, 2, 2.5, 1],
  stone: [5, 9, 3, 3.5, 2],
  copper: [5, 9, 3, 3.5, 2],
  iron: [6, 9, 4, 4.5, 3],
  diamond: [7, 9, 5, 5.5, 4],
  netherite: [8, 10, 6, 6.5, 5],
};

const DAMAGE = new Map<string, number>([
  ["trident", 9],
  ["mace", 6],
  ...Object.entries(MATERIALS).flatMap(([material, amounts]) =>
    KINDS.map((kind, index) => [`${material}_${kind}`, amounts[index]!] as const),
  ),
]);

/** What a hit with an item deals. A fist deals 1. */
export function attackDamageOf(type: string): number {
  return DAMAGE.get(type) ?? 1;
}

/** How many uses of an item a hit takes. */
export function wearOfHit(type: string): number {
  if (/_(sword|spear)$|^(trident|mace)$/.test(type)) return 1;
  return /_(axe|pickaxe|shovel|hoe)$/.test(type) ? 2 : 0;
}

/** How many uses of an item the breaking of a block takes. */
export function wearOfDigging(type: string): number {
  if (/_sword$|^(trident|mace)$/.test(type)) return 2;
  return /_(axe|pickaxe|shovel|hoe)$|^shears$/.test(type) ? 1 : 0;
}
