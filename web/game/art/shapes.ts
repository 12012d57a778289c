/** The item's own colour, a shade of it, or a fixed colour. */
export type Tone = "main" | "light" | "dark" | `#${string}`;

/** A path on a grid of 24 by 24. It is filled, or drawn as a line if it has a width. */
export type Layer = readonly [tone: Tone, path: string, width?: number];

const WOOD = "#8a6238";
const STEEL = "#aeb7c2";
const LEAF = "#4aa54c";
const PAPER = "#f3ecd8";
const HANDLE: Layer = [WOOD, "M4 20 16 8", 2.4];

function disc(x: number, y: number, radius: number): string {
  return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
}

export const SHAPES = {
  cube: [
    ["light", "m12 2 9 5-9 5-9-5z"],
    ["main", "m3 7 9 5v10l-9-5z"],
    ["dark", "m21 7-9 5v10l9-5z"],
  ],
  turf: [
    ["#86603f", "m3 7 9 5v10l-9-5z"],
    ["#65472e", "m21 7-9 5v10l9-5z"],
    ["dark", "m3 7 9 5 9-5v3l-9 5-9-5z"],
    ["main", "m12 2 9 5-9 5-9-5z"],
  ],
  slab: [
    ["light", "m12 7 9 5-9 5-9-5z"],
    ["main", "m3 12 9 5v4l-9-5z"],
    ["dark", "m21 12-9 5v4l9-5z"],
  ],
  chest: [
    ["main", "M3 8q0-4 4-4h10q4 0 4 4v12H3z"],
    ["dark", "M3 10h18v2H3zM3 18h18v2H3z"],
    [STEEL, "M10.5 9h3v5h-3z"],
  ],
  pane: [
    ["main", "M4 4h16v16H4z"],
    ["light", "m7 11 4-4m-3 9 8-8", 1.5],
  ],
  door: [
    ["main", "M6 2h12v20H6z"],
    ["dark", "M8 4h3v6H8zm5 0h3v6h-3z"],
    ["light", disc(15.5, 14, 1)],
  ],
  bed: [
    [WOOD, "M3 8v11m18-4v4M3 16h18", 2],
    ["main", "M9 10h10q3 0 3 3v2H9z"],
    [PAPER, "M4 10h5v5H4z"],
  ],
  sign: [
    [WOOD, "M12 14v7", 2.4],
    ["main", "M3 4h18v11H3z"],
    ["dark", "M6 8h12M6 11h8", 1.2],
  ],
  banner: [
    [WOOD, "M5 3h14", 2],
    ["main", "M6 4h12v18l-6-4-6 4z"],
    ["light", disc(12, 10, 2.5)],
  ],
  torch: [
    [WOOD, "M12 11v10", 3],
    ["main", "M12 1q6 6 3 10-3 2-6 0-3-4 3-10"],
    [PAPER, disc(12, 9, 1.6)],
  ],
  flower: [
    [LEAF, "M12 11v10m0-2 4-3", 1.8],
    ["main", disc(12, 5, 3) + disc(8.5, 8.5, 3) + disc(15.5, 8.5, 3) + disc(12, 12, 3)],
    ["#fff0b0", disc(12, 8.5, 2)],
  ],
  plant: [
    ["dark", "M9 21q0-6-5-10m11 10q0-6 5-9", 2.2],
    ["light", "M12 21q-1-9 2-16M11 21q-1-8-3-13", 2.2],
  ],
  mushroom: [
    [PAPER, "M10 12h4l1 9H9z"],
    ["main", "M3 13a9 9 0 0 1 18 0z"],
    ["light", disc(9, 9, 1.4) + disc(15, 10, 1.2)],
  ],
  head: [
    ["main", "M4 4h16v16H4z"],
    ["dark", "M4 4h16v4H4zm3 7h3v3H7zm7 0h3v3h-3zm-4 5h4v2h-4z"],
  ],
  barrier: [["main", `${disc(12, 12, 8)}M6.5 17.5l11-11`, 3]],
  sword: [
    ["main", "M22 2v4L11 17l-4-4L18 2z"],
    ["light", "M22 2 9 15l-2-2L18 2z"],
    [WOOD, "m3 21 5-5", 2.6],
    ["dark", "m5 12 7 7", 2.4],
  ],
  pickaxe: [HANDLE, ["main", "M6 3q7-2 12 3t3 12q-2-6-6-9-3-4-9-6"]],
  axe: [
    HANDLE,
    ["main", "m13 2 7 7-2 2-3-2-4 3q-4-2-3-6z"],
    ["light", "m13 2 1.5 1.5L9.5 11Q7.5 9 8 6z"],
  ],
  shovel: [HANDLE, ["main", "m12 7 4-4q4-2 6-1 1 2-1 6l-4 4z"]],
  hoe: [HANDLE, ["main", "M8 3h6l6 5-2 2-5-4H8z"]],
  bow: [
    [PAPER, "M5 19 19 5", 0.9],
    ["main", "M4 20Q2 2 20 4", 2.6],
  ],
  arrow: [
    [WOOD, "M4 20 18 6", 1.8],
    [STEEL, "m22 2-2 8-6-6z"],
    [PAPER, "m2 18 4-3 .5 2.5L9 18l-3 4-.5-3.5z"],
  ],
  rod: [
    ["main", "M5 20 19 4", 3],
    ["light", "M14 9.7 19 4", 1.2],
  ],
  shield: [
    [STEEL, "m12 2 9 3q0 13-9 17Q3 18 3 5z"],
    ["main", "m12 4.5 6.5 2q-.5 9.5-6.5 13-6-3.5-6.5-13z"],
  ],
  helmet: [
    ["main", "M3 13a9 9 0 0 1 18 0v7h-5v-7H8v7H3z"],
    ["light", "M7 10q1-3 5-3", 1.5],
  ],
  chestplate: [
    ["main", "M2 5 8 3q4 5 8 0l6 2v6h-4v10H6V11H2z"],
    ["dark", "M6 18h12v3H6z"],
  ],
  leggings: [
    ["main", "M6 3h12l1 18h-5l-2-11-2 11H5z"],
    ["dark", "M6 3h12v3H6z"],
  ],
  boots: [
    ["main", "M5 6h5v13H1v-4l4-1zm9 0h5v8l4 1v4h-9z"],
    ["dark", "M5 6h5v2H5zm9 0h5v2h-5z"],
  ],
  gem: [
    ["main", "M7 4h10l5 6-10 11L2 10z"],
    ["light", "M7 4h10l-2 6H2z"],
    ["dark", "M15 10h7L12 21z"],
  ],
  ingot: [
    ["light", "m4 11 12-5 4 3-12 5z"],
    ["main", "m8 14 12-5 2 4-14 6z"],
    ["dark", "m4 11 4 3v5l-6-4z"],
  ],
  lump: [
    ["main", "m4 10 6-5 8 2 3 8-6 5-10-2z"],
    ["light", "m4 10 6-5 8 2-7 4z"],
    ["dark", "m11 11 10 4-6 5z"],
  ],
  dust: [
    ["main", "M2 19q5-3 8-10 2-2 4 0 3 7 8 10-10 3-20 0"],
    ["light", disc(11, 13, 1) + disc(8, 17, 1) + disc(14, 16, 1)],
  ],
  ball: [
    ["dark", disc(12, 12, 8)],
    ["main", disc(11.2, 11.2, 6.8)],
    ["light", disc(9, 9, 2)],
  ],
  egg: [
    ["main", "M12 2q6 1 7 12a7 7 0 0 1-14 0Q6 3 12 2"],
    ["dark", disc(10, 9, 1.4) + disc(15, 13, 1.6) + disc(10, 16, 1.3)],
  ],
  star: [
    ["main", "m12 1 3 8 8 3-8 3-3 8-3-8-8-3 8-3z"],
    ["light", disc(12, 12, 3)],
  ],
  dial: [
    ["main", disc(12, 12, 9.5)],
    ["#26303c", disc(12, 12, 7)],
    ["#ef5b52", "m16 7-2.5 6-3-2z"],
    [PAPER, "m8 17 2.5-6 3 2z"],
  ],
  record: [
    ["#31343c", disc(12, 12, 10)],
    ["main", disc(12, 12, 4)],
    [PAPER, disc(12, 12, 1)],
  ],
  fruit: [
    ["main", "M12 8q8-4 9 4-1 11-9 9-8 2-9-9 1-8 9-4"],
    [LEAF, "M12 7q0-5 6-5 0 5-6 5"],
    ["light", "M6.5 13q0-3 2-3", 1.4],
  ],
  root: [
    [LEAF, "m16 8 2-5m-2 5 5-2", 2.2],
    ["main", "M3 21Q8 7 13 6q5 1 5 5-1 5-15 10"],
  ],
  slice: [
    [LEAF, "M1 8a11 11 0 0 0 22 0z"],
    ["main", "M3.5 8a8.5 8.5 0 0 0 17 0z"],
    ["dark", disc(8, 11, 0.8) + disc(12, 13, 0.8) + disc(16, 11, 0.8)],
  ],
  bread: [
    ["main", "M2 15q0-8 10-8t10 8q0 3-3 3H5q-3 0-3-3"],
    ["light", "m7 13 1.5-3m3 3L13 10m3 3 1.5-2.5", 1.4],
  ],
  cake: [
    ["#c98a52", "M3 11h18v9H3z"],
    [PAPER, "M3 11q0-4 9-4t9 4v3q-2 2-4.5 0-2 2-4.5 0-2.5 2-4.5 0Q5 16 3 14z"],
    ["#e04b4b", disc(12, 7, 2)],
  ],
  meat: [
    [PAPER, "m5 19 6-6", 3],
    ["main", "M8 12q1-9 8-9 5 0 5 5 0 7-9 8z"],
    ["light", "M13 8q1-2 3-2", 1.4],
  ],
  fish: [
    ["dark", "m2 7 6 5-6 5z"],
    ["main", "M5 12q9-11 17 0-8 11-17 0"],
    ["#1c242e", disc(17, 11, 1)],
  ],
  bowl: [
    ["main", "M3 10q9-6 18 0z"],
    [WOOD, "M2 10h20q-1 10-10 10T2 10"],
  ],
  bottle: [
    ["#c5e4f2", "M9.5 4h5v4.5a7 7 0 1 1-5 0z"],
    ["main", "M6.6 13.5h10.8a5.6 5.6 0 1 1-10.8 0"],
    [WOOD, "M9 2h6v3H9z"],
  ],
  bucket: [
    [STEEL, "M4 7h16l-2.5 13q-5.5 2-11 0z"],
    ["dark", "M4 7q8-6 16 0-8 6-16 0"],
    ["main", "M6 7q6-3.5 12 0-6 3.5-12 0"],
  ],
  book: [
    ["main", "M5 2h15v20H5z"],
    ["dark", "M4 2h3v20H4z"],
    [PAPER, "M7 18h13v2.5H7zm3-12h7v3h-7z"],
  ],
  sheet: [
    [PAPER, "M5 2h10l4 4v16H5z"],
    ["dark", "M8 9h8m-8 4h8m-8 4h5", 1.3],
  ],
  feather: [
    ["main", "M6 18Q5 4 21 3q-1 15-15 15"],
    ["dark", "M3 21 15 9", 1.3],
  ],
  key: [["main", `${disc(7.5, 8, 4)}m7 3 9.5 9m-4-4-2.5 2.5`, 2.4]],
  vessel: [
    ["main", "M2 9h20l-4 9H6z"],
    ["dark", "M2 9h20l-1 2.5H3z"],
  ],
  pouch: [
    ["main", "M10 8 7 3h10l-3 5q7 4 7 10 0 4-9 4t-9-4q0-6 7-10"],
    [PAPER, "M9 8h6", 1.8],
  ],
} as const satisfies Record<string, readonly Layer[]>;

export type Shape = keyof typeof SHAPES;
