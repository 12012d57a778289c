import type { DyeColor } from "pailkit/client";
import { colorOfName, mix } from "../../shared/color";
import { matcher } from "./rules";

// prettier-ignore
export const DYES: Readonly<Record<DyeColor, string>> = {
  white: "#eceff0", orange: "#ee7615", magenta: "#ba45b1", light_blue: "#3aa9d8", yellow: "#f5c226",
  lime: "#6eb61c", pink: "#ea8bab", gray: "#41474b", light_gray: "#8f8f88", cyan: "#168690",
  purple: "#7a2cac", blue: "#363ba0", brown: "#71482a", green: "#556d1e", red: "#a32a25", black: "#1b1c21",
};

const DYED = new RegExp(
  `^(${Object.keys(DYES).join("|")})_(wool|carpet|concrete|stained|glazed|terracotta|bed|(wall_)?banner|shulker|candle|dye|cushion|bundle|harness)`,
);
const CLAY = "#985e44";

/** The colour of a kind of wood, from the first word that an id has of these. */
const WOODS = [
  ["#49301a", "dark_oak"],
  ["#e2d8d4", "pale_oak"],
  ["#755632", "spruce"],
  ["#c8b67c", "birch"],
  ["#a37552", "jungle"],
  ["#ab5c33", "acacia"],
  ["#773832", "mangrove"],
  ["#e3b4ad", "cherry"],
  ["#6a344b", "crimson"],
  ["#2c6c67", "warped"],
  ["#c5b052", "bamboo"],
  ["#b5a695", "poplar"],
  ["#a9875a", "oak"],
] as const;

/** The colour of a log's bark. */
export const barkOf = matcher([
  ["#3e301c", "dark_oak"],
  ["#5a504c", "pale_oak"],
  ["#40291a", "spruce"],
  ["#dcdad3", "birch"],
  ["#57451d", "jungle"],
  ["#686258", "acacia"],
  ["#54422a", "mangrove"],
  ["#3a232e", "cherry"],
  ["#5e1c22", "crimson"],
  ["#39404f", "warped"],
  ["#6b5d4c", "poplar"],
  ["#6e5634", "oak"],
]);

/** Null for an id that no rule knows. */
export const knownColorOf = matcher([
  ["#e9b0c9", "cherry_leaves cherry_sapling spore_blossom cactus_flower peony"],
  ["#b5432b", "red_poplar red_shrub"],
  ["#dd8428", "orange_poplar"],
  ["#dbb932", "yellow_poplar"],
  ["#3d6440", "spruce_leaves spruce_sapling"],
  ["#628445", "birch_leaves birch_sapling"],
  ["#7c8577", "pale_oak_leaves pale_moss pale_hanging lichen eyeblossom"],
  ["#8c1a18", "weeping nether_wart crimson_nylium crimson_roots crimson_fungus"],
  ["#178a80", "twisting warped_wart warped_nylium warped_roots warped_fungus sprouts"],
  ["#7a5a30", "dead_bush litter hanging_roots"],
  ["#c2ab6c", "dry_grass"],
  ["#333d28", "dried_kelp"],
  ["#5c7a30", "moss azalea pickle"],
  [
    "#4a8a30",
    "leaves sapling propagule vines? lily_pad cactus$ kelp fern ^bush berry_bush firefly dripleaf pitcher crop (melon|pumpkin)_stem",
  ],
  ["#847c78", "dead"],
  ["#3458d0", "tube"],
  ["#d05ca0", "brain"],
  ["#a422a2", "bubble_coral"],
  ["#aa2830", "fire_coral"],
  ["#d8c842", "horn_coral"],
  ["#b96424", "red_sand red_sandstone"],
  ["#4d0e12", "red_nether"],
  ["#33191e", "nether_bricks?"],
  ["#6a2c2b", "netherrack"],
  ["#5fd8de", "soul_(wall_)?torch soul_lantern soul_fire soul_campfire"],
  ["#b4d2c8", "sea_lantern"],
  ["#355e4e", "dark_prismarine"],
  ["#62a599", "prismarine"],
  ["#8fb5f5", "packed_ice blue_ice"],
  ["#dcdfa2", "end_stone"],
  ["#a87ca8", "purpur chorus"],
  ["#977356", "brown_mushroom shelf_mushroom"],
  ["#ccc5b8", "mushroom_stem ghast"],
  ["#f3e6b4", "froglight end_rod candle ^light$"],
  ["#52a486", "oxidized"],
  ["#6d9a70", "weathered"],
  ["#a27e68", "exposed"],
  ["#6fc3ee", "light_blue orchid"],
  [
    "#eef1f3",
    "white snow snowball milk bone sugar$ feather paper string cobweb daisy bluet valley cake tripwire$",
  ],
  ["#8e4020", "magma"],
  [
    "#e2821f",
    "orange pumpkin o_lantern carrots? lava fire campfire blaze resin shroomlight torchflower",
  ],
  ["#c07ad8", "magenta allium lilac"],
  ["#b98a48", "glowstone lamp"],
  ["#f0c840", "yellow dandelion sunflower wildflowers sponge honey honeycomb torch lantern"],
  ["#cfc65c", "sulfur"],
  ["#a4493e", "cinnabar"],
  ["#78c25e", "lime slime"],
  ["#f29bb8", "pink porkchop salmon"],
  ["#596068", "gray flint gunpowder"],
  ["#1f4a48", "ender_chest end_portal end_gateway"],
  ["#21a3a8", "cyan ender"],
  ["#8a5cc4", "purple amethyst shulker enchanted portal"],
  ["#2c4ea8", "blue lapis cornflower"],
  ["#80552f", "brown leather cooked cocoa bundle saddle book note_block jukebox"],
  ["#6a922b", "green melon$ ^bamboo$ bamboo_block turtle sugar_cane creeper zombie"],
  [
    "#c42c24",
    "red redstone tnt poppy rose barrier berries beetroots? ^apple beef mutton melon_slice",
  ],
  ["#2e2a31", "black coal charcoal ink blackstone wither dragon spawner"],
  ["#12262e", "sculk"],
  ["#62e0d8", "diamond beacon conduit"],
  ["#2fcf6f", "emerald experience"],
  ["#f5cf3c", "gold golden bell clock totem light_weighted"],
  ["#c26e50", "copper lightning"],
  ["#473f42", "netherite debris"],
  ["#d8dadc", "iron chainmail shears compass minecart ^bucket heavy_weighted rail skeleton"],
  ["#4a4c52", "anvil hopper cauldron chain vault heavy_core"],
  ["#3c74dc", "water bubble_column potion"],
  ["#372c40", "tinted obsidian anchor"],
  ["#a4c8f6", "ice"],
  ["#cfe8f0", "glass"],
  ["#72a84a", "grass seagrass seeds"],
  ["#ebe5de", "quartz calcite egg$ nether_star target"],
  ["#c0c0c2", "diorite"],
  ["#9a6a58", "granite"],
  [CLAY, "terracotta pot$ ^potted"],
  ...WOODS,
  [
    "#a67c42",
    "wooden chest barrel table bookshelf ladder stick bow crossbow rod shield loom lectern composter beehive nest scaffolding detector hook",
  ],
  ["#c4a238", "wheat hay bread cookie potato potatoes pie chicken straw"],
  ["#dcd0a0", "sand$ sandstone map"],
  ["#987c46", "path"],
  ["#54402f", "farmland podzol soul"],
  ["#70636a", "mycelium"],
  ["#8e6c52", "packed_mud mud_bricks? dripstone"],
  ["#3f3b3e", "mud"],
  ["#866043", "dirt"],
  ["#4e4e54", "deepslate bedrock basalt"],
  ["#6d6e67", "tuff"],
  ["#a1a7b4", "clay"],
  ["#a2a2a2", "smooth_stone lodestone repeater comparator"],
  [
    "#838385",
    "stone cobblestone andesite gravel furnace smoker dispenser dropper piston observer crafter grindstone stonecutter lever brewing",
  ],
  ["#9c5442", "bricks?"],
  ["#c8946c", "head command_block"],
  ["#5c4c5e", "structure jigsaw test creaking frogspawn"],
]);

/** The main colour of a block or an item. One that no rule knows still always gets the same. */
export function colorOf(id: string): string {
  const [, dye, material] = DYED.exec(id) ?? [];
  if (!dye) return (id === "soul_sand" ? "#54402f" : knownColorOf(id)) ?? colorOfName(id);
  const color = DYES[dye as DyeColor];
  if (material === "terracotta") return mix(color, dye === "white" ? "#b47860" : "#74482f", 0.52);
  return id.endsWith("_powder") ? mix(color, "#e0dcd0", 0.18) : color;
}
