import type { Skin } from "./inventory.js";

/** The dyes, in the order of Minecraft's numbers for them. */
// prettier-ignore
export const DYE_COLORS = [
  "white", "orange", "magenta", "light_blue", "yellow", "lime", "pink", "gray",
  "light_gray", "cyan", "purple", "blue", "brown", "green", "red", "black",
] as const;
/** The colour of a dye. */
export type DyeColor = (typeof DYE_COLORS)[number];

/** Minecraft's ids of the patterns on banners. */
// prettier-ignore
export const BANNER_PATTERNS = [
  "base", "border", "bricks", "circle", "creeper", "cross", "curly_border", "diagonal_left",
  "diagonal_right", "diagonal_up_left", "diagonal_up_right", "flow", "flower", "globe", "gradient",
  "gradient_up", "guster", "half_horizontal", "half_horizontal_bottom", "half_vertical",
  "half_vertical_right", "mojang", "piglin", "rhombus", "skull", "small_stripes",
  "square_bottom_left", "square_bottom_right", "square_top_left", "square_top_right",
  "straight_cross", "stripe_bottom", "stripe_center", "stripe_downleft", "stripe_downright",
  "stripe_left", "stripe_middle", "stripe_right", "stripe_top", "triangle_bottom", "triangle_top",
  "triangles_bottom", "triangles_top",
] as const;
/** A pattern on a banner. */
export type BannerPattern = (typeof BANNER_PATTERNS)[number];

/** One pattern on a banner. The colour of the cloth is in the block's type. */
export interface BannerLayer {
  /** Its shape. */
  readonly pattern: BannerPattern;
  /** Its colour. */
  readonly color: DyeColor;
}

/** The longest line of a sign, with its codes. A gradient takes 15 characters for each letter. */
export const MAX_SIGN_LINE = 1024;
/** The longest line that a player may type, as in the game. */
export const MAX_TYPED_SIGN_LINE = 384;

/** One of a sign's two sides. */
export type SignSide = "front" | "back";

/** What a sign says. */
export interface SignText {
  /** Four lines, which may hold `§` codes. */
  readonly front: readonly string[];
  /** Four lines, which may hold `§` codes. */
  readonly back: readonly string[];
  /** The dye of the front's text where no code colours it. Absent for black. */
  readonly frontColor?: DyeColor;
  /** The dye of the back's text. Absent for black. */
  readonly backColor?: DyeColor;
  /** Whether the front's text glows. */
  readonly frontGlows?: boolean;
  /** Whether the back's text glows. */
  readonly backGlows?: boolean;
  /** Whether players are kept from editing it. */
  readonly waxed?: boolean;
}

/** The part of a block's data that everyone near it sees. */
export interface ShownBlockData {
  /** The text of a sign. */
  readonly sign?: SignText;
  /** The skin of a player head, as a game profile holds it. */
  readonly skin?: Skin;
  /** The patterns of a banner, from the bottom layer up. */
  readonly banner?: readonly BannerLayer[];
}
