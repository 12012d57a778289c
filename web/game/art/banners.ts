import type { BannerLayer, BannerPattern } from "pailkit/client";
import { DYES } from "./colors";

const CLOTH = { width: 20, height: 40 };

/** How much dye a point takes. `x` and `y` run from 0 to 1, from the top left as seen from the front. */
type Mask = (x: number, y: number) => boolean | number;

const fromMiddle = (x: number, y: number) => Math.hypot(x - 0.5, (y - 0.5) * 2);
const teeth = (x: number) => 0.5 - Math.abs(((x * 3) % 1) - 0.5);
const toEdge = (x: number, y: number) => Math.min(x, 1 - x, 2 * y, 2 - 2 * y);
const downRight: Mask = (x, y) => Math.abs(x - y) < 0.14;
const downLeft: Mask = (x, y) => downRight(1 - x, y);

/** A small picture in the middle of the cloth. These are our own, and only hint at the game's. */
function emblem(...rows: string[]): Mask {
  return (x, y) =>
    rows[Math.floor((y - 0.5) * 20 + rows.length / 2)]?.[Math.floor(x * 10 - 2)] === "#";
}

const MASKS: Readonly<Record<BannerPattern, Mask>> = {
  base: () => true,
  border: (x, y) => toEdge(x, y) < 0.1,
  curly_border: (x, y) => toEdge(x, y) < 0.12 + 0.05 * Math.sin((x + 2 * y) * 22),
  bricks: (x, y) => (y * 13) % 1 < 0.67 && (x * 4 + Math.floor(y * 13) / 2) % 1 < 0.8,
  circle: (x, y) => fromMiddle(x, y) < 0.25,
  rhombus: (x, y) => Math.abs(x - 0.5) / 0.35 + Math.abs(y - 0.5) / 0.3 < 1,
  cross: (x, y) => downRight(x, y) || downLeft(x, y),
  straight_cross: (x, y) => Math.abs(x - 0.5) < 0.1 || Math.abs(y - 0.5) < 0.05,
  diagonal_left: (x, y) => x + y < 1,
  diagonal_right: (x, y) => x > y,
  diagonal_up_left: (x, y) => x < y,
  diagonal_up_right: (x, y) => x + y > 1,
  gradient: (_, y) => 1 - y,
  gradient_up: (_, y) => y,
  half_horizontal: (_, y) => y < 0.5,
  half_horizontal_bottom: (_, y) => y > 0.5,
  half_vertical: (x) => x < 0.5,
  half_vertical_right: (x) => x > 0.5,
  small_stripes: (x) => (x * 4) % 1 > 0.25 && (x * 4) % 1 < 0.75,
  square_bottom_left: (x, y) => x < 0.5 && y > 2 / 3,
  square_bottom_right: (x, y) => x > 0.5 && y > 2 / 3,
  square_top_left: (x, y) => x < 0.5 && y < 1 / 3,
  square_top_right: (x, y) => x > 0.5 && y < 1 / 3,
  stripe_bottom: (_, y) => y > 2 / 3,
  stripe_top: (_, y) => y < 1 / 3,
  stripe_left: (x) => x < 1 / 3,
  stripe_right: (x) => x > 2 / 3,
  stripe_center: (x) => Math.abs(x - 0.5) < 1 / 6,
  stripe_middle: (_, y) => Math.abs(y - 0.5) < 0.1,
  stripe_downleft: downLeft,
  stripe_downright: downRight,
  triangle_bottom: (x, y) => 1 - y < 0.8 * (0.5 - Math.abs(x - 0.5)),
  triangle_top: (x, y) => y < 0.8 * (0.5 - Math.abs(x - 0.5)),
  triangles_bottom: (x, y) => 1 - y < 0.25 * teeth(x),
  triangles_top: (x, y) => y < 0.25 * teeth(x),
  flower: (x, y) => fromMiddle(x, y) < 0.28 + 0.1 * Math.cos(6 * Math.atan2(2 * y - 1, x - 0.5)),
  flow: (x, y) =>
    fromMiddle(x, y) < 0.4 && Math.sin(Math.atan2(2 * y - 1, x - 0.5) + 30 * fromMiddle(x, y)) > 0,
  globe: emblem(" #### ", "## # #", "#  ###", "## ###", "### ##", " #### "),
  creeper: emblem("#    #", "#    #", "      ", " #### ", " #  # "),
  skull: emblem(" #### ", "# ## #", "######", " #### ", "#    #", " #  # "),
  piglin: emblem("######", "# ## #", "######"),
  guster: emblem("######", " ####", "  ###", "  ## ", "   # "),
  mojang: emblem("######", "#    #", "# ## #", "#    #", "######"),
};

/** The layers of a banner, clear where the cloth shows through. */
export function paintBanner(layers: readonly BannerLayer[]): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), CLOTH);
  const pen = canvas.getContext("2d", { willReadFrequently: true })!;
  for (const { pattern, color } of layers) {
    pen.fillStyle = DYES[color];
    for (let y = 0; y < CLOTH.height; y++) {
      for (let x = 0; x < CLOTH.width; x++) {
        pen.globalAlpha = Number(MASKS[pattern]((x + 0.5) / CLOTH.width, (y + 0.5) / CLOTH.height));
        if (pen.globalAlpha > 0) pen.fillRect(x, y, 1, 1);
      }
    }
  }
  return canvas;
}
