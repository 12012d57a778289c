import type { BlockFace } from "pailkit/client";
import type { ShapedBlock } from "../../../src/protocol/shapes";
import { shade } from "../../shared/color";
import { barkOf, colorOf } from "./colors";
import type { PatternName } from "./patterns";
import { matcher } from "./rules";

/** How one face looks. */
export interface Skin {
  readonly pattern: PatternName;
  readonly main: string;
  readonly accent?: string;
  /** The pattern lies on its side. */
  readonly turned?: boolean;
  /** It is as bright by night as by day. */
  readonly glows?: boolean;
}

const LEAF = "#4a8a30";
const WOOD = "#6e5634";

const patternOf = matcher<PatternName>([
  ["stained", "stained tinted slime_block honey_block nether_portal"],
  ["glass", "glass beacon"],
  ["ice", "^ice frosted_ice"],
  ["water", "^water$ bubble_column"],
  ["leaves", "leaves azalea wart_block coral_block"],
  ["ore", "ore$ gilded crying red_mushroom_block"],
  ["glow", "glowstone shroomlight magma ^lava$"],
  ["lamp", "lantern lamp froglight bulb"],
  ["glazed", "glazed target command_block"],
  ["books", "bookshelf"],
  ["chest", "chest"],
  ["crate", "barrel table note_block jukebox loom composter beehive nest"],
  ["machine", "furnace smoker dispenser dropper observer crafter carved"],
  ["band", "tnt hay"],
  ["bars", "bars spawner grate scaffolding mangrove_roots vault"],
  ["face", "head skull"],
  ["mossyMasonry", "mossy_stone"],
  ["mossyCobble", "mossy"],
  ["chiseled", "chiseled lodestone"],
  [
    "masonry",
    "stone_bricks? blackstone_bricks? prismarine_bricks? quartz_bricks? tuff_bricks? cut_copper",
  ],
  ["bricks", "bricks? tiles? dark_prismarine mosaic"],
  ["pillar", "pillar pumpkin melon cactus bone_block basalt ^bamboo$ bamboo_block"],
  ["cobble", "cobblestone cobbled bedrock prismarine ^blackstone end_stone"],
  ["cloth", "wool carpet bed banner"],
  ["grain", "sand$ powder snow sponge"],
  ["fine", "quartz"],
  ["polished", "polished smooth_stone cut purpur shulker"],
  ["smooth", "concrete terracotta smooth ice clay mushroom pot potted"],
  ["strata", "sandstone"],
  ["metal", "iron gold diamond emerald lapis copper netherite redstone_block"],
  ["grass", "grass moss nylium mycelium podzol"],
  [
    "speckled",
    "granite diorite andesite gravel dirt netherrack soul obsidian amethyst sculk tuff farmland",
  ],
  [
    "planks",
    "planks oak spruce birch jungle acacia mangrove cherry bamboo crimson warped poplar lectern",
  ],
]);

const ACCENTS: Partial<Record<PatternName, string>> = {
  mossyMasonry: "#5c7a3c",
  mossyCobble: "#5c7a3c",
  books: "#a83c34",
  chest: "#d0d0d0",
  band: "#e8e0d4",
  glow: "#ffdf8c",
  flower: LEAF,
  blooms: LEAF,
  sapling: WOOD,
  rail: WOOD,
  mushroom: "#dcd2bc",
  flame: "#fff0a0",
};

const glowOf = matcher([
  [
    "12",
    "glowstone lantern torch shroomlight froglight beacon ^lava$ ^fire soul_fire end_rod conduit ^light$ portal$",
  ],
  ["4", "magma lichen crying cluster ender_chest"],
]);

/** How many blocks far a block's light reaches. */
export function lightOf({ type, states }: ShapedBlock): number {
  if (states.lit === false) return 0;
  if (type === "light") return Math.round(0.8 * Number(states.level));
  if (states.lit === true) return /^redstone_(wall_)?torch|candle|ore$/.test(type) ? 5 : 12;
  return Number(glowOf(type));
}

/** A block's colour in a given pattern. */
export function skinIn(pattern: PatternName, id: string): Skin {
  const main = colorOf(id);
  const accent = ACCENTS[pattern] ?? shade(main, /^(face|bricks)$/.test(pattern) ? -0.38 : 0.6);
  return { pattern, main, accent };
}

export function skinOf(block: ShapedBlock, face: BlockFace): Skin {
  const { type, states } = block;
  const axis = states.axis ?? "y";
  const isEnd = { x: /west|east/, y: /up|down/, z: /north|south/ }[axis as "y"].test(face);
  const turned = !isEnd && (axis === "x" || (axis === "z" && face !== "up" && face !== "down"));
  const skin = { ...skinIn(patternOf(type) ?? "rough", type), turned, glows: lightOf(block) > 5 };

  const bark = /_(log|wood|stem|hyphae)$/.test(type) && barkOf(type);
  if (bark) {
    const outside = type.startsWith("stripped") ? skin.main : bark;
    if (isEnd && /(log|stem)$/.test(type)) return { ...skin, pattern: "rings", accent: outside };
    const pattern = outside !== bark ? "pillar" : type.startsWith("birch") ? "birch" : "bark";
    return { ...skin, pattern, main: outside };
  }
  if (/^(grass_block|podzol|mycelium|dirt_path|.*_nylium)$/.test(type)) {
    const cover = states.snowy ? colorOf("snow") : skin.main;
    if (face === "up") return { pattern: "grass", main: cover };
    const main = colorOf(type.endsWith("nylium") ? "netherrack" : "dirt");
    return { pattern: face === "down" ? "speckled" : "turf", main, accent: cover };
  }
  if (skin.pattern === "ore") {
    if (type === "red_mushroom_block") return { ...skin, accent: "#f0e8e0" };
    if (!type.endsWith("ore"))
      return { ...skin, accent: type.startsWith("gilded") ? "#f5cf3c" : "#8a3ce0" };
    const rock =
      /^deepslate/.exec(type)?.[0] ?? (type.startsWith("nether") ? "netherrack" : "stone");
    return { ...skin, main: colorOf(rock), accent: skin.main };
  }
  if (/^bricks?(_|$)/.test(type)) return { ...skin, accent: "#a8988c" };
  if (type === "hay_block") return isEnd ? skinIn("grain", type) : { ...skin, accent: "#94402a" };
  if (skin.pattern === "lamp" && !skin.glows)
    return { ...skin, main: "#5e3c24", accent: "#8a5c38" };
  if (type.endsWith("_door"))
    return { ...skin, pattern: states.half === "upper" ? "window" : "panel" };
  if (type.endsWith("_trapdoor")) return { ...skin, pattern: "panel" };
  if (type.endsWith("_bed") && states.part === "head" && face === "up")
    return { ...skin, main: shade(skin.main, 0.7) };
  const plainEnd = (
    { books: "planks", chest: "crate", machine: "polished", strata: "grain" } as const
  )[skin.pattern as "books"];
  if (isEnd && skin.pattern === "face") return { pattern: "grain", main: skin.accent! };
  return isEnd && plainEnd ? { ...skin, pattern: plainEnd } : skin;
}
