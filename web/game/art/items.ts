import type { ShownItem } from "pailkit/client";
import { shade } from "../../shared/color";
import { colorOf } from "./colors";
import { matcher } from "./rules";
import { SHAPES, type Shape } from "./shapes";

const known = matcher<Shape>([
  ["turf", "grass_block"],
  ["slab", "slab$ carpet$ plate$ trapdoor$ rail$ cushion$"],
  ["cube", "block$ ore$ wall$ stairs$ fence$ lamp$ sea_lantern o_lantern"],
  ["bucket", "bucket$"],
  ["egg", "egg$ totem"],
  ["vessel", "boat$ raft$ minecart$"],
  ["chest", "chest$ barrel"],
  ["pane", "pane$ painting item_frame"],
  ["door", "door$"],
  ["bed", "bed$"],
  ["sign", "sign$"],
  ["banner", "banner$"],
  ["barrier", "barrier structure_void"],
  ["head", "head$ skull$"],
  ["sword", "sword$"],
  ["pickaxe", "pickaxe$"],
  ["axe", "axe$ mace"],
  ["shovel", "shovel$ brush"],
  ["hoe", "hoe$"],
  ["bow", "bow crossbow"],
  ["arrow", "arrow$ spear$ trident rocket"],
  ["rod", "stick$ rod$ bone$ spyglass shears string lead horn$ stand$ steel"],
  ["shield", "shield scute shell$"],
  ["helmet", "helmet$"],
  ["chestplate", "chestplate$ armor$ elytra"],
  ["leggings", "leggings$"],
  ["boots", "boots$"],
  ["record", "disc"],
  ["sheet", "paper map$ template$ pattern$ tag$ sherd$"],
  ["book", "book$"],
  ["bottle", "potion$ bottle$ breath"],
  ["bowl", "bowl stew soup"],
  ["key", "key$"],
  ["dial", "compass$ clock"],
  ["star", "star$"],
  ["dust", "dust$ powder$ dye$ seeds$ beans meal$ ^sugar$ ^redstone$ gunpowder"],
  ["ingot", "ingot$ brick$"],
  ["gem", "diamond$ emerald$ lazuli ^quartz$ shard$ crystals?$ tear$"],
  ["lump", "raw coal$ charcoal nugget$ flint scrap honeycomb potato$ sac$"],
  ["ball", "ball$ snowball pearl$ eye$ charge$ cream$ cookie heart_of"],
  ["fruit", "apple$ berries$ fruit$"],
  ["root", "carrot$ beetroot$ pod$"],
  ["slice", "slice$"],
  ["bread", "bread pie$"],
  ["cake", "cake$"],
  ["meat", "beef porkchop chicken mutton rabbit$ flesh foot"],
  ["fish", "cod salmon fish pufferfish"],
  ["feather", "feather membrane"],
  ["pouch", "bundle$ harness$ saddle leather$ hide$"],
  ["torch", "torch$ lantern$ candle$ fire$ campfire$"],
  ["mushroom", "mushroom$ fungus$"],
  [
    "flower",
    "dandelion poppy tulip orchid allium bluet daisy [a-z]*flowers?$ rose lily_of lilac peony petals [a-z]*blossom",
  ],
  [
    "plant",
    "grass$ seagrass fern bush$ shrub$ sapling$ wheat carrots potatoes beetroots kelp cane vines? roots$ sprouts coral$ fan$",
  ],
]);

/** How an item is drawn. Most of the game's items are blocks, so a cube is the default. */
export function shapeOf(id: string): Shape {
  return known(id) ?? "cube";
}

/** The id that an item is drawn as. The page has no resource pack, so it passes over a pack's model. */
export function pictureIdOf({ type, model }: ShownItem): string {
  return /^(?:minecraft:)?(\w+)$/.exec(model ?? "")?.[1] ?? type;
}

const ALWAYS_GLINTS = /^(enchanted_|experience_bottle|nether_star|written_book|end_crystal)/;

export function hasGlint({ type, glint, enchantments = {} }: ShownItem): boolean {
  return glint ?? (Object.keys(enchantments).length > 0 || ALWAYS_GLINTS.test(type));
}

export interface Stroke {
  readonly color: string;
  /** On a grid of 24 by 24. */
  readonly path: string;
  /** Null for a filled path. */
  readonly width: number | null;
}

/** An item's picture, in the order of painting. */
export function pictureOf(id: string, main = colorOf(id)): Stroke[] {
  const tones: Record<string, string> = { main, light: shade(main, 0.3), dark: shade(main, -0.28) };
  return SHAPES[shapeOf(id)].map(([tone, path, width]) => ({
    color: tones[tone] ?? tone,
    path,
    width: width ?? null,
  }));
}

/** Paints an item's picture into a square. */
export function paintItem(
  pen: CanvasRenderingContext2D,
  id: string,
  size: number,
  tint?: string,
): void {
  pen.save();
  pen.scale(size / 24, size / 24);
  pen.lineCap = pen.lineJoin = "round";
  for (const { color, path, width } of pictureOf(id, tint)) {
    pen.fillStyle = pen.strokeStyle = color;
    pen.lineWidth = width ?? 0;
    pen[width === null ? "fill" : "stroke"](new Path2D(path));
  }
  pen.restore();
}
