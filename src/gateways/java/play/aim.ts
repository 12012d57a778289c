import type { World } from "../../../api/world/world.js";
import type { Block } from "../../../minecraft/blocks/block.js";
import type { BlockFace, Pose, Position } from "../../../protocol/world.js";

/** How far the game reaches for a block, outside creative mode. */
const REACH = 4.5;
const EYES = { standing: 1.62, sneaking: 1.27 };
const AXES = ["x", "y", "z"] as const;
/** For each axis, the side that is met on going up it, and on going down it. */
const FACES = { x: ["west", "east"], y: ["down", "up"], z: ["north", "south"] } as const;
const UNSEEN = /^(water|lava|bubble_column|light|structure_void)$/;
const FLAT = /_carpet$|_pressure_plate$|rail$|^(redstone_wire|lily_pad|leaf_litter)$/;

/** The block that a player looks at, taking each to be a cube unless it is a slab or lies flat. */
export function aimedBlock(
  world: World,
  pose: Pose,
  sneaking: boolean,
): (Position & { face: BlockFace }) | null {
  const eyes = { x: pose.x, y: pose.y + (sneaking ? EYES.sneaking : EYES.standing), z: pose.z };
  const [yaw, pitch] = [(pose.yaw * Math.PI) / 180, (pose.pitch * Math.PI) / 180];
  const way = {
    x: -Math.sin(yaw) * Math.cos(pitch),
    y: -Math.sin(pitch),
    z: Math.cos(yaw) * Math.cos(pitch),
  };
  const at = { x: Math.floor(eyes.x), y: Math.floor(eyes.y), z: Math.floor(eyes.z) };
  /** How far along the ray it enters and leaves a part of the block `at`, on each axis. */
  const spans = (bottom: number, top: number) =>
    AXES.map((axis) => {
      const ends = axis === "y" ? [bottom, top] : [0, 1];
      const [low, high] = ends.map((end) => at[axis] + end - eyes[axis]) as [number, number];
      const step = way[axis];
      if (step !== 0) {
        return { axis, from: (step > 0 ? low : high) / step, to: (step > 0 ? high : low) / step };
      }
      return { axis, from: low <= 0 && high > 0 ? -Infinity : Infinity, to: Infinity };
    });

  for (;;) {
    const block = world.getBlock(at);
    if (!block.isAir && !UNSEEN.test(block.type)) {
      const parts = spans(...heightsOf(block));
      const { axis, from } = parts.reduce((last, part) => (part.from > last.from ? part : last));
      if (from <= REACH && parts.every(({ to }) => to >= Math.max(from, 0))) {
        return { ...at, face: FACES[axis][way[axis] > 0 ? 0 : 1] };
      }
    }
    const { axis, to } = spans(0, 1).reduce((first, part) => (part.to < first.to ? part : first));
    if (to > REACH) return null;
    at[axis] += Math.sign(way[axis]);
  }
}

function heightsOf({ type, states }: Block): [bottom: number, top: number] {
  if (states.type === "bottom") return [0, 0.5];
  if (states.type === "top") return [0.5, 1];
  if (type === "snow") return [0, Number(states.layers) / 8];
  return [0, FLAT.test(type) ? 1 / 16 : 1];
}
