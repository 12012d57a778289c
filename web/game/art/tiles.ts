import { hashOf, shade } from "../../shared/color";
import { colorOf } from "./colors";
import { paintItem, shapeOf } from "./items";
import { matcher } from "./rules";

/** A tile is drawn on a grid of this many cells each way. */
const CELLS = 16;
const PIXELS = 64;
const VARIANTS = 4;

interface Brush {
  /** Fills cells with a shade of the block's colour, or with another colour. */
  fill(tone: number | string, x?: number, y?: number, width?: number, height?: number): void;
  /** Fills small rectangles at places that are the same each time. */
  scatter(tone: number | string, count: number, width: number, height?: number): void;
}

const PATTERNS = {
  rough({ fill, scatter }) {
    fill(0);
    scatter(-0.07, 7, 3, 2);
    scatter(0.07, 6, 2);
  },
  grass({ fill, scatter }) {
    fill(0);
    scatter(-0.025, 4, 5, 4);
    scatter(-0.1, 3, 1, 2);
    scatter(0.1, 3, 1, 2);
  },
  leaves({ fill, scatter }) {
    fill(-0.08);
    scatter(-0.28, 9, 2);
    scatter(0.12, 10, 3, 2);
  },
  liquid({ fill, scatter }) {
    fill(0);
    scatter(-0.05, 3, 7, 2);
    scatter(0.25, 2, 4, 1);
  },
  ore({ fill, scatter }) {
    fill(colorOf("stone"));
    scatter(-0.2, 3, 3, 2);
    scatter(0, 6, 2);
  },
  planks({ fill }) {
    fill(0);
    for (let row = 0; row < 4; row++) {
      fill(-0.2, 0, row * 4 + 3, CELLS, 1);
      fill(-0.12, (row * 7 + 3) % CELLS, row * 4, 1, 3);
    }
  },
  bricks({ fill, scatter }) {
    fill(0);
    scatter(0.08, 5, 4, 3);
    for (const row of [0, 8]) {
      fill(-0.22, 0, row + 7, CELLS, 1);
      fill(-0.22, row + 3, row, 1, 7);
    }
  },
  rings({ fill }) {
    [-0.4, 0.1, -0.12, 0.1].forEach((tone, ring) =>
      fill(tone, ring * 2, ring * 2, CELLS - ring * 4, CELLS - ring * 4),
    );
  },
  polished({ fill }) {
    fill(-0.14);
    fill(0.18, 0, 0, CELLS - 1, CELLS - 1);
    fill(0, 1, 1, CELLS - 2, CELLS - 2);
  },
  glass({ fill }) {
    fill(0.35);
    fill(0, 1, 1, CELLS - 2, CELLS - 2);
    for (let step = 0; step < 4; step++) fill(0.7, 3 + step, 6 - step, 1, 1);
  },
  plain({ fill, scatter }) {
    fill(0);
    scatter(-0.03, 6, 3, 1);
  },
} satisfies Record<string, (brush: Brush) => void>;

const patternOf = matcher<keyof typeof PATTERNS>([
  ["grass", "grass_block moss"],
  ["leaves", "leaves azalea"],
  ["liquid", "water$ lava$ bubble_column"],
  ["ore", "ore$"],
  ["bricks", "bricks? tiles?"],
  ["rings", "log$ wood$ stem$ hyphae$ barrel table$"],
  ["planks", "planks oak spruce birch jungle acacia mangrove cherry bookshelf hay"],
  ["glass", "glass ice"],
  ["plain", "wool carpet concrete terracotta snow"],
  ["polished", "block$ polished smooth chiseled lantern lamp beacon"],
]);

const STANDING = new Set([
  "flower",
  "plant",
  "mushroom",
  "torch",
  "sign",
  "banner",
  "head",
  "chest",
  "cake",
  "door",
  "rod",
]);

/** Whether a block is drawn as a thing that stands on the block below, which shows around it. */
export function isOrnament(id: string): boolean {
  return STANDING.has(shapeOf(id));
}

const tiles = new Map<string, HTMLCanvasElement[]>();

/** A block seen from above. Neighbours get different variants, so that the ground does not repeat. */
export function tileOf(id: string, x: number, z: number): HTMLCanvasElement {
  let variants = tiles.get(id);
  if (!variants) tiles.set(id, (variants = []));
  const mixed = Math.imul(Math.imul(x, 0x27d4eb2d) ^ Math.imul(z, 0x165667b1), 0x2c1b3c6d);
  const variant = (mixed >>> 20) % VARIANTS;
  return (variants[variant] ??= paintTile(id, variant));
}

function paintTile(id: string, variant: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = PIXELS;
  const pen = canvas.getContext("2d")!;
  if (isOrnament(id)) {
    paintItem(pen, id, PIXELS * 0.1, PIXELS * 0.08, PIXELS * 0.8);
    return canvas;
  }

  const color = colorOf(id);
  let seed = hashOf(`${variant}${id}`);
  const below = (limit: number) => ((seed = Math.imul(seed, 1664525) + 1013904223) >>> 16) % limit;
  const fill: Brush["fill"] = (tone, x = 0, y = 0, width = CELLS, height = CELLS) => {
    pen.fillStyle = typeof tone === "string" ? tone : shade(color, tone);
    pen.fillRect(x, y, width, height);
  };
  pen.scale(PIXELS / CELLS, PIXELS / CELLS);
  PATTERNS[patternOf(id) ?? "rough"]({
    fill,
    scatter(tone, count, width, height = width) {
      for (let i = 0; i < count; i++)
        fill(tone, below(CELLS - width + 1), below(CELLS - height + 1), width, height);
    },
  });
  return canvas;
}
