/** The wool that each of the arena's calls means. */
export const CALLED = new Map(
  Object.entries({
    RED: "red_wool",
    YELLOW: "yellow_wool",
    GREEN: "lime_wool",
    BLUE: "blue_wool",
    PINK: "pink_wool",
    WHITE: "white_wool",
  }),
);

const LINES = [-6, -3, 0, 3, 6];

/** Where to stand in the middle of the nearest tile that passes `test`. */
export function tileOf(test: (x: number, z: number) => boolean, from = { x: 0, z: 0 }) {
  const away = ({ x, z }: typeof from) => Math.hypot(x - from.x, z - from.z);
  const [tile] = LINES.flatMap((x) => LINES.map((z) => ({ x, z })))
    .filter(({ x, z }) => test(x, z))
    .sort((a, b) => away(a) - away(b));
  return { x: tile.x + 0.5, y: 64, z: tile.z + 0.5 };
}
