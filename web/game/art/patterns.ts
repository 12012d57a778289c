import { hashOf } from "../../shared/color";

/**
 * The textures. A pattern has no colours of its own: a texel says how bright it is (red), how much
 * of a block's accent it takes in place of the main colour (green), how much of a third hue (blue),
 * and how opaque it is. So a few dozen patterns dress every block.
 */
export const TEXELS = 16;

/** A tone is a change of brightness, from -1 to 1. */
type Texel =
  number | readonly [tone: number, accent: number, opacity?: number, third?: number] | null;
/** `y` counts from the top. `noise` gives -1 to 1, always the same for the same arguments. */
type Pattern = (x: number, y: number) => Texel;

function noise(x: number, y: number, seed = 0): number {
  const mixed = Math.imul(hashOf(`${x & 15},${y & 15},${seed}`), 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) & 0xff) / 127.5 - 1;
}

const ring = (x: number, y: number) => Math.min(x, y, 15 - x, 15 - y);
const fromMiddle = (x: number) => Math.abs(x - 7.5);
const blotch = (x: number, y: number, seed = 1) => noise((x + (y & 2)) >> 1, y >> 1, seed);
const bevel = (x: number, y: number) =>
  x === 15 || y === 15 ? -0.16 : x === 0 || y === 0 ? 0.1 : 0;
const rough = (x: number, y: number) => 0.06 * noise((x + y * 5) >> 2, y, 2) + 0.035 * noise(x, y);

const STONES = [
  [2, 2],
  [8, 1],
  [13, 4],
  [5, 7],
  [10, 8],
  [1, 11],
  [14, 11],
  [7, 13],
  [12, 14],
] as const;

function cobble(x: number, y: number): number {
  const around = (a: number) => Math.min(Math.abs(a), 16 - Math.abs(a));
  const [first, second] = STONES.map(([atX, atY], index) => ({
    index,
    far: Math.hypot(around(x - atX), around(y - atY)),
  })).sort((a, b) => a.far - b.far);
  if (second!.far - first!.far < 0.8) return -0.24;
  return 0.14 - 0.04 * first!.far + 0.09 * noise(first!.index, 0) + 0.03 * noise(x, y);
}

/** Rows of bricks. Null is the mortar. */
function bond(x: number, y: number, width: number, height: number): number | null {
  const row = Math.floor(y / height);
  const along = (x + (row % 2) * (width / 2)) % 16;
  if (y % height === height - 1 || along % width === width - 1) return null;
  const lit = y % height === 0 || along % width === 0 ? 0.08 : 0;
  return lit + 0.05 * noise(Math.floor(along / width), row, 3) + 0.6 * rough(x, y);
}

function planks(x: number, y: number): number {
  if (y % 4 === 3) return -0.22;
  if (x === ((y >> 2) * 7 + 3) % 16) return -0.14;
  return 0.04 * noise(0, y >> 2) + 0.05 * noise((x + y * 3) >> 2, y, 4);
}

const mossy =
  (under: (x: number, y: number) => number): Pattern =>
  (x, y) => [under(x, y), noise((x + y) >> 2, y >> 2, 5) + 0.6 * noise(x, y) > 0.3 ? 0.85 : 0];
const masonry = (x: number, y: number) => bond(x, y, 16, 8) ?? -0.26;
const panel = (x: number, y: number) =>
  x < 2 || x > 13 || fromMiddle(x) < 1 || y % 8 < 2 ? 0.04 + rough(y, x) : -0.14 + rough(y, x);
const stem = (x: number, y: number, top: number): Texel =>
  y >= top &&
  (x === 8 || (y > 10 && y < 14 && Math.abs(x - 8) <= 14 - y && Math.abs(x - 8) >= 13 - y))
    ? [0.1 * noise(x, y), 1]
    : null;

const PATTERNS = {
  plain: () => 0,
  smooth: (x, y) => 0.016 * noise(x, y) + 0.012 * blotch(x, y),
  cloth: (x, y) => (((x >> 1) + y) % 2 ? 0.025 : -0.03) + 0.03 * noise(x, y),
  grain: (x, y) => 0.055 * noise(x, y),
  grass: (x, y) => 0.07 * noise(x, y) + 0.04 * blotch(x, y),
  rough,
  speckled: (x, y) => 0.09 * noise(x, y) + 0.08 * blotch(x, y),
  cobble,
  mossyCobble: mossy(cobble),
  masonry,
  mossyMasonry: mossy(masonry),
  bricks: (x, y) => bond(x, y, 8, 4) ?? [0.04 * noise(x, y), 1],
  chiseled: (x, y) => ([2, 5].includes(ring(x, y)) ? -0.18 : bevel(x, y) + 0.6 * rough(x, y)),
  polished: (x, y) => bevel(x, y) + 0.5 * rough(x, y),
  fine: (x, y) => 0.35 * bevel(x, y) + 0.012 * noise(x, y),
  metal: (x, y) => 1.3 * bevel(x, y) + ([7, 8, 11].includes(x + y) ? 0.16 : 0.06 - 0.006 * y),
  pillar: (x, y) => (x % 4 === 3 ? -0.12 : 0.3 * rough(y, x)),
  strata: (x, y) => (y < 3 ? 0.05 : y % 5 === 3 ? -0.1 : 0) + rough(x, y) * 0.7,
  planks,
  bark: (x, y) =>
    0.12 * noise(x, (y + x * 5) >> 3, 6) + (x % 4 === 0 ? -0.1 : 0.02) + 0.04 * noise(x, y),
  birch: (x, y) => (noise((x + y * 3) >> 2, y, 7) > 0.72 ? -0.65 : 0.04 * noise(x, y)),
  rings: (x, y) =>
    ring(x, y) === 0 ? [rough(x, y), 1] : (ring(x, y) % 2 ? 0.04 : -0.1) + 0.03 * noise(x, y),
  turf: (x, y) => [0.09 * noise(x, y) + 0.05 * blotch(x, y), y < 3.6 + 1.4 * noise(x, 0) ? 1 : 0],
  leaves: (x, y) => (noise(x, y, 8) < -0.62 ? -0.42 : 0.13 * blotch(x, y) + 0.11 * noise(x, y)),
  ore: (x, y) => [rough(x, y) * 1.5, ring(x, y) > 1 && blotch(x, y, 9) > 0.45 ? 1 : 0],
  glow: (x, y) => [cobble(x, y) * 0.8, cobble(x, y) > 0.03 ? 1 : 0],
  lamp: (x, y) => [0.04 * noise(x, y), Math.min(1, ring(x, y) / 4)],
  glazed: (x, y) => [
    0.02 * noise(x, y),
    Math.floor(Math.hypot(x, y) / 3) % 2 && (x + y) % 9 > 1 ? 1 : 0,
  ],
  books: (x, y) => {
    if (x === 0 || x === 15 || y % 8 === 0 || y % 8 === 7) return planks(x, y & 12);
    const book = noise(x >> 1, y >> 3, 10);
    return y % 8 < 2 + book ? -0.7 : [x % 2 ? -0.2 : 0, 1, 1, (book + 1) / 2];
  },
  crate: (x, y) => (ring(x, y) < 2 ? -0.32 + rough(x, y) : planks(x, y)),
  chest: (x, y) =>
    fromMiddle(x) < 1 && y > 4 && y < 9
      ? [0, 1]
      : y === 6 || y === 2 || ring(x, y) < 2
        ? -0.42
        : rough(x, y),
  machine: (x, y) => (fromMiddle(x) < 4 && y > 7 && y < 13 ? -0.6 : bevel(x, y) + rough(x, y)),
  band: (x, y) => [x % 4 === 3 ? -0.16 : 0.4 * rough(y, x), y > 5 && y < 10 ? 1 : 0],
  face: (x, y) =>
    y === 12 && [5, 6, 9, 10].includes(x) ? -0.7 : [0.04 * noise(x, y), y < 10 ? 1 : 0],
  panel,
  window: (x, y) =>
    panel(x, y) < -0.06 && y < 8 && y > 1 && x > 1 && x < 14 && fromMiddle(x) > 1
      ? null
      : panel(x, y),
  water: (x, y) => [0.1 * noise((x + y * 3) >> 2, y, 11), 0, 0.74],
  stained: (x, y) => [ring(x, y) === 0 || x + y === 8 ? 0.1 : 0, 0, ring(x, y) === 0 ? 0.75 : 0.46],
  glass: (x, y) => [0.1, 0, ring(x, y) === 0 ? 0.7 : x + y === 8 && ring(x, y) > 2 ? 0.55 : 0.1],
  ice: (x, y) => [(x + y) % 11 === 0 ? 0.14 : 0.03 * blotch(x, y), 0, 0.82],
  bars: (x, y) => (x % 4 === 0 || x % 4 === 3 ? (x % 4 ? -0.2 : 0) : y % 8 === 4 ? -0.3 : null),
  ladder: (x, y) =>
    y % 4 === 1 && ring(x, 8) > 0
      ? 0.05
      : [2, 3, 12, 13].includes(x)
        ? -0.2
        : y % 4 === 2 && ring(x, 8) > 0
          ? -0.3
          : null,
  rail: (x, y) => ([2, 3, 12, 13].includes(x) ? 0 : y % 4 < 2 && ring(x, 8) > 0 ? [0, 1] : null),
  vine: (x, y) => (blotch(x, y) + 0.6 * noise(x, y) > 0 ? 0.16 * noise(x, y, 1) : null),
  pad: (x, y) =>
    Math.hypot(x - 7.5, y - 7.5) < 7 && !(y < 7 && fromMiddle(x) < 1) ? 0.08 * blotch(x, y) : null,
  tuft: (x, y) => {
    const blade = x + Math.round(((7.5 - x) * (15 - y)) / 50);
    return blade % 2 && y > 5 + 3.5 * noise(blade, 0) + fromMiddle(blade) / 2
      ? 0.16 - 0.022 * y + 0.08 * noise(blade, 1)
      : null;
  },
  stalks: (x, y) =>
    x % 5 === 2 || x % 5 === 3 || noise(x, y) > 0.8
      ? y % 5 === x % 3
        ? -0.2
        : 0.08 * noise(x, y)
      : null,
  flower: (x, y) => {
    const far = Math.hypot(x - 8, y - 6);
    return far < 2.9 ? (far < 1 ? 0.35 : 0.12 * noise(x, y)) : stem(x, y, 7);
  },
  blooms: (x, y) =>
    Math.hypot(x - 7.5, y - 9) < 7 + noise(x, y) && noise(x, y, 2) > -0.6
      ? [0.14 * noise(x, y), blotch(x, y) > 0.2 ? 0 : 1]
      : null,
  sapling: (x, y) =>
    Math.hypot(x - 7.5, y - 6) < 4.5 + 1.5 * noise(x, y)
      ? 0.2 * noise(x, y, 1)
      : y > 8 && fromMiddle(x) < 1
        ? [0, 1]
        : null,
  mushroom: (x, y) =>
    y > 8 && y < 12 && fromMiddle(x) < y - 7
      ? 0.14 * noise(x, y)
      : y > 11 && fromMiddle(x) < 1
        ? [0, 1]
        : null,
  web: (x, y) =>
    x === y ||
    x + y === 15 ||
    x === 8 ||
    y === 8 ||
    [4, 8].includes(Math.round(fromMiddle(x) + fromMiddle(y)))
      ? 0
      : null,
  flame: (x, y) => (y > 5 + 4 * noise(x, 0) ? [0.08 * noise(x, y), Math.max(0, y - 7) / 9] : null),
  chain: (x, y) =>
    fromMiddle(x) < (y % 4 ? 2 : 1) && (fromMiddle(x) > 1 || y % 4 !== 2)
      ? 0.2 * noise(x, y)
      : null,
  spike: (x, y) => (fromMiddle(x) < 0.6 + y / 4 ? 0.12 * noise(x, y >> 2) : null),
} satisfies Record<string, Pattern>;

export type PatternName = keyof typeof PATTERNS;

/** In the order of the texture's layers. */
export const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[];

/** Every pattern, as RGBA rows from the bottom up. */
export function paintPatterns(): Uint8Array {
  const data = new Uint8ClampedArray(PATTERN_NAMES.length * TEXELS * TEXELS * 4);
  let at = 0;
  for (const name of PATTERN_NAMES) {
    for (let y = TEXELS - 1; y >= 0; y--) {
      for (let x = 0; x < TEXELS; x++, at += 4) {
        const texel: Texel = (PATTERNS[name] as Pattern)(x, y) ?? [0, 0, 0];
        const [tone, accent, opacity = 1, third = 0] =
          typeof texel === "number" ? [texel, 0] : texel;
        data.set([128 * (1 + tone), 255 * accent, 255 * third, 255 * opacity], at);
      }
    }
  }
  return new Uint8Array(data.buffer);
}
