import { colorOfName } from "../../shared/color";
import { matcher } from "./rules";

const known = matcher([
  ["#3f8f45", "leaves sapling azalea vines? lily_pad cactus$ kelp fern bush dripleaf moss"],
  ["#c2703a", "red_sand red_sandstone"],
  ["#552a33", "nether_bricks? netherrack nether_wart"],
  ["#6fc3ee", "light_blue"],
  ["#a3a6a8", "light_gray"],
  ["#eef1f3", "white snow snowball milk bone sugar$ feather paper string cobweb daisy"],
  ["#f08c2e", "orange pumpkin carrots? lava magma fire blaze resin"],
  ["#cf5bc9", "magenta"],
  ["#f6d040", "yellow dandelion sunflower sponge honey honeycomb glowstone torch lantern"],
  ["#8ad136", "lime slime"],
  ["#f29bb8", "pink porkchop salmon cherry"],
  ["#596068", "gray flint gunpowder"],
  ["#21a3a8", "cyan warped prismarine ender"],
  ["#8d4cc7", "purple purpur amethyst chorus shulker enchanted portal"],
  ["#4059c4", "blue lapis cornflower"],
  ["#80552f", "brown leather cooked cocoa bundle saddle book"],
  ["#5c8a2b", "green melon$ bamboo turtle sugar_cane"],
  ["#d43f3a", "red redstone tnt poppy barrier berries beetroots? ^apple beef mutton melon_slice"],
  ["#2a2c33", "black coal charcoal ink blackstone sculk"],
  ["#52dcd4", "diamond beacon"],
  ["#2fcf6f", "emerald experience"],
  ["#f5c231", "gold golden bell clock totem"],
  ["#d07a52", "copper"],
  ["#51464d", "netherite debris"],
  ["#d3d8de", "iron chainmail shears compass minecart ^bucket"],
  ["#3c83dc", "water bubble_column potion"],
  ["#a9dcf0", "glass ice"],
  ["#6cb350", "grass seagrass seeds"],
  ["#4d3620", "dark_oak"],
  ["#e6dcd4", "pale_oak quartz diorite calcite egg$ nether_star"],
  ["#775632", "spruce"],
  ["#d6c486", "birch"],
  ["#b0603a", "acacia granite terracotta"],
  ["#7d3a45", "crimson mangrove"],
  [
    "#b88d55",
    "oak jungle wooden chest barrel table bookshelf ladder stick bow crossbow rod shield",
  ],
  ["#dcb056", "wheat hay bread cookie potato potatoes pie chicken"],
  ["#e0d29c", "sand sandstone end_stone map"],
  ["#bd9c62", "path"],
  ["#6b4a2e", "farmland"],
  ["#86603f", "dirt mud podzol soul mycelium"],
  ["#2b2040", "obsidian"],
  ["#4a4d56", "deepslate bedrock basalt anvil hopper cauldron"],
  ["#90949a", "stone cobblestone andesite gravel tuff furnace clay dispenser dropper piston"],
  ["#ab5a48", "bricks?"],
]);

/** The main colour of a block or an item. One that no rule knows still always gets the same. */
export function colorOf(id: string): string {
  return known(id) ?? colorOfName(id);
}
