import type { BlockFace, Position } from "../../protocol/world.js";
import { Block } from "./block.js";
import { BLOCK_TYPES } from "./types.js";

const OFFSETS: Readonly<Record<BlockFace, Position>> = {
  down: { x: 0, y: -1, z: 0 },
  up: { x: 0, y: 1, z: 0 },
  north: { x: 0, y: 0, z: -1 },
  south: { x: 0, y: 0, z: 1 },
  west: { x: -1, y: 0, z: 0 },
  east: { x: 1, y: 0, z: 0 },
};

/** In order of yaw. */
const COMPASS = ["south", "west", "north", "east"] as const;
const FACES_AWAY_FROM_PLAYER = /_(stairs|door|fence_gate|bed)$/;
const REPLACEABLE = new Set(["water", "lava", "fire", "short_grass", "tall_grass", "fern", "vine"]);

/** The block that touches one side of another. */
export function beside({ x, y, z }: Position, face: BlockFace): Position {
  const offset = OFFSETS[face];
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

/** Whether a placed block takes its place, and does not go beside it. */
export function isReplaceable(block: Block): boolean {
  return block.isAir || REPLACEABLE.has(block.type);
}

/** The block that an item places against `face`, turned for a player who looks along `yaw`. */
export function blockForItem(item: string, face: BlockFace, yaw: number): Block | null {
  if (!BLOCK_TYPES.has(item)) return null;
  const block = Block.of(item);
  const { x, y } = OFFSETS[face];
  const ahead = Math.round(yaw / 90) + 4;
  const wishes = {
    axis: y !== 0 ? "y" : x !== 0 ? "x" : "z",
    facing:
      item === "ladder"
        ? face
        : COMPASS[(ahead + (FACES_AWAY_FROM_PLAYER.test(item) ? 0 : 2)) % 4]!,
    half: face === "down" ? "top" : "bottom",
    type: face === "down" ? "top" : "bottom",
  };
  const possible = Object.entries(wishes).filter(([name, value]) =>
    block.kind.states.some((state) => state.name === name && state.values.includes(value)),
  );
  return block.with(Object.fromEntries(possible));
}
