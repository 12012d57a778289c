import { DEFAULT_BIOME } from "../../minecraft/chunks/biomes.js";
import { plainId } from "../../protocol/world-blocks.js";
import type { Tally } from "../tally.js";
import { BIOMES } from "./legacy.generated.js";
import { namesById } from "./numeric-ids.js";

const NAMES = namesById(BIOMES);
/** What the game wrote for a biome that it had not worked out yet. */
const NOT_SET = [-1, 255];

/** Today's biomes, and the old ones that 1.16 and 1.18 made into them. */
const MERGED = {
  badlands: "badlands_plateau modified_badlands_plateau",
  bamboo_jungle: "bamboo_jungle_hills",
  birch_forest: "birch_forest_hills",
  dark_forest: "dark_forest_hills",
  desert: "desert_hills desert_lakes",
  forest: "wooded_hills",
  jungle: "jungle_hills modified_jungle",
  mushroom_fields: "mushroom_field_shore",
  nether_wastes: "nether",
  old_growth_birch_forest: "tall_birch_forest tall_birch_hills",
  old_growth_pine_taiga: "giant_tree_taiga giant_tree_taiga_hills",
  old_growth_spruce_taiga: "giant_spruce_taiga giant_spruce_taiga_hills",
  snowy_plains: "snowy_tundra snowy_mountains",
  snowy_taiga: "snowy_taiga_hills snowy_taiga_mountains",
  sparse_jungle: "jungle_edge modified_jungle_edge",
  stony_shore: "stone_shore",
  swamp: "swamp_hills",
  taiga: "taiga_hills taiga_mountains",
  warm_ocean: "deep_warm_ocean",
  windswept_forest: "wooded_mountains",
  windswept_gravelly_hills: "gravelly_mountains modified_gravelly_mountains",
  windswept_hills: "mountains mountain_edge",
  windswept_savanna: "shattered_savanna shattered_savanna_plateau",
  wooded_badlands: "wooded_badlands_plateau modified_wooded_badlands_plateau",
};
const RENAMED = new Map(
  Object.entries(MERGED).flatMap(([id, old]) => old.split(" ").map((each) => [each, id] as const)),
);

/**
 * Gives today's id for each biome of one chunk or schematic, by its name or its old number. One
 * from a data pack or a mod becomes plains, and is counted once.
 */
export function biomeReader(tally: Tally): (biome: string | number) => string {
  const seen = new Map<string | number, string>();
  const read = (biome: string | number): string => {
    const name = typeof biome === "string" ? plainId(biome) : NAMES.get(biome);
    if (name && /^[a-z_]{1,64}$/.test(name)) return RENAMED.get(name) ?? name;
    if (!NOT_SET.includes(biome as number)) tally.replace(`the unknown biome ${biome}, by plains`);
    return DEFAULT_BIOME;
  };
  return (biome) => seen.get(biome) ?? seen.set(biome, read(biome)).get(biome)!;
}
