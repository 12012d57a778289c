import type { BlockFace, Position } from "../../protocol/world.js";
import type { Block } from "./block.js";

export const SIDES = ["north", "east", "south", "west"] as const;
export type Side = (typeof SIDES)[number];

/** Gives the block that touches one face of the block in question. */
export type Neighbors = (face: BlockFace) => Block;

const STEPS: Readonly<Record<BlockFace, readonly [x: number, y: number, z: number]>> = {
  down: [0, -1, 0],
  up: [0, 1, 0],
  north: [0, 0, -1],
  south: [0, 0, 1],
  west: [-1, 0, 0],
  east: [1, 0, 0],
};

/** Solid blocks that do not fill their cube. The table of blocks has no shapes. */
const PARTIAL = new RegExp(
  [
    "(^|_)(slab|stairs|fence|gate|wall|pane|bars|door|trapdoor|bed|carpet|chest|head|skull|anvil)$",
    "(^|_)(cake|candle|cauldron|campfire|rod|chain|bud|cluster|egg|pot|sensor|shelf|statue)$",
    "(^|_)(azalea|ghast|spike|detector|shrieker|sign|dripleaf|pickle|crop|plant|pad|path|stand)$",
    "^potted_|^((soul|.*copper)_)?lantern$|^(ladder|snow|cactus|farmland|cocoa|hopper|bell)$",
    "^(repeater|comparator|conduit|bamboo|scaffolding|grindstone|lectern|stonecutter)$",
    "^(enchanting_table|end_portal_frame|pointed_dripstone|heavy_core|honey_block)$",
  ].join("|"),
);
/** Whole cubes that fences, panes and walls keep away from. */
const SHUNNED = /_leaves$|shulker_box$|^(barrier|pumpkin|carved_pumpkin|jack_o_lantern|melon)$/;
const RAISES_POST = /(torch|_sign|_banner|_pressure_plate|^tripwire)$/;

type Family = "stairs" | "fence" | "gate" | "pane" | "wall";
const families = new Map<string, Family | null>();

function familyOf({ type }: Block): Family | null {
  let family = families.get(type);
  if (family === undefined) {
    const suffix = /_(stairs|fence|gate|pane|bars|wall)$/.exec(type)?.[1] ?? null;
    families.set(type, (family = suffix === "bars" ? "pane" : (suffix as Family | null)));
  }
  return family;
}

/** Whether the block's shape depends on its neighbours: stairs, fences, gates, panes and walls. */
export function hasJoins(block: Block): boolean {
  return familyOf(block) !== null;
}

/** The neighbours of a position, among the blocks that `blockAt` gives. */
export function neighborsOf({ x, y, z }: Position, blockAt: (at: Position) => Block): Neighbors {
  return (face) => {
    const [dx, dy, dz] = STEPS[face];
    return blockAt({ x: x + dx, y: y + dy, z: z + dz });
  };
}

/** The side that is `quarters` right turns from `side`. */
export function turned(side: Side, quarters: number): Side {
  return SIDES[(SIDES.indexOf(side) + quarters) & 3]!;
}

/**
 * The block in the shape that the game gives it among these neighbours. Any other kind of block
 * comes back as it is. A wall follows the block above it, so join a column from the top down.
 */
export function joined(block: Block, neighbor: Neighbors): Block {
  const family = familyOf(block);
  if (family === null) return block;
  if (family === "stairs") return block.with({ shape: stairShape(block, neighbor) });
  if (family === "gate") {
    const ends = [1, 3].map((quarters) => neighbor(turned(facingOf(block), quarters)));
    return block.with({ in_wall: ends.some((end) => familyOf(end) === "wall") });
  }
  const sides = SIDES.filter((side) => reaches(block, neighbor(side), side));
  if (family === "wall") return joinedWall(block, sides, neighbor("up"));
  return block.with(Object.fromEntries(SIDES.map((side) => [side, sides.includes(side)])));
}

/** Whether one face of a block is a whole square, which others can hold on to. */
export function hasFullFace(block: Block, face: Side | "down"): boolean {
  const { type, states } = block;
  if (type.endsWith("_slab")) {
    return states.type === "double" || (face === "down" && states.type === "bottom");
  }
  if (familyOf(block) === "stairs") {
    if (face === "down") return states.half === "bottom";
    const shape = String(states.shape);
    if (face === states.facing) return !shape.startsWith("outer");
    return (
      shape.startsWith("inner") && face === turned(facingOf(block), shape === "inner_left" ? 3 : 1)
    );
  }
  if (type.endsWith("_trapdoor")) {
    if (states.open) return face === turned(facingOf(block), 2);
    return face === "down" && states.half === "bottom";
  }
  if (type.endsWith("_door")) {
    return face === turned(facingOf(block), !states.open ? 2 : states.hinge === "left" ? 3 : 1);
  }
  if (type === "snow") return states.layers === 8;
  if (face === "down" && /(_carpet|_path|^farmland)$/.test(type)) return true;
  return block.solid && !PARTIAL.test(type);
}

function facingOf(block: Block): Side {
  return block.states.facing as Side;
}

function stairShape(stairs: Block, neighbor: Neighbors): string {
  const facing = facingOf(stairs);
  const facingAt = (side: Side): Side | null => {
    const other = neighbor(side);
    const isLevel = familyOf(other) === "stairs" && other.states.half === stairs.states.half;
    return isLevel ? facingOf(other) : null;
  };
  const hand = (other: Side | null): string | null =>
    other === turned(facing, 3) ? "left" : other === turned(facing, 1) ? "right" : null;
  // A corner forms unless it would break a straight run.
  const [back, front] = [facingAt(facing), facingAt(turned(facing, 2))];
  if (hand(back) && facingAt(turned(back!, 2)) !== facing) return `outer_${hand(back)}`;
  if (hand(front) && facingAt(front!) !== facing) return `inner_${hand(front)}`;
  return "straight";
}

function reaches(block: Block, other: Block, side: Side): boolean {
  const [own, theirs] = [familyOf(block), familyOf(other)];
  if (theirs === "gate") {
    return own !== "pane" && [1, 3].some((quarters) => turned(side, quarters) === facingOf(other));
  }
  if (theirs === "fence") {
    const isBrick = ({ type }: Block): boolean => type === "nether_brick_fence";
    return own === "fence" && isBrick(block) === isBrick(other);
  }
  if (theirs === "pane" || theirs === "wall") return own !== "fence";
  return hasFullFace(other, turned(side, 2)) && !SHUNNED.test(other.type);
}

function joinedWall(wall: Block, sides: readonly Side[], above: Block): Block {
  const isRoofed = hasFullFace(above, "down");
  const family = familyOf(above);
  const isTall = (side: Side): boolean => {
    if (family === "wall") return above.states[side] !== "none";
    return isRoofed || ((family === "pane" || family === "fence") && above.states[side] === true);
  };
  const isEven = sides.length > 0 && sides.every((side) => sides.includes(turned(side, 2)));
  const hasTallRun = sides.some((side) => isTall(side) && isTall(turned(side, 2)));
  const isRaisedSlab = above.states.type === "top" || above.states.half === "top";
  const carries = RAISES_POST.test(above.type) || (above.solid && !isRaisedSlab);
  const up = (family === "wall" && above.states.up === true) || !isEven || (!hasTallRun && carries);
  const heights = SIDES.map((side) => {
    return [side, !sides.includes(side) ? "none" : isTall(side) ? "tall" : "low"] as const;
  });
  return wall.with({ ...Object.fromEntries(heights), up });
}
