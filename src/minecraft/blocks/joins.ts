import type { BlockFace } from "../../protocol/world.js";
import type { Block } from "./block.js";
import { covers, facingOf, SIDES, turned, type Neighbors, type Side } from "./faces.js";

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

/**
 * The block in the shape that the game gives it among these neighbours. Any other kind of block
 * comes back as it is. A wall follows the block above it, so join a column from the top down.
 * With `changed`, the arms on its other sides stay as they are.
 */
export function joined(block: Block, neighbor: Neighbors, changed?: BlockFace): Block {
  const family = familyOf(block);
  if (family === null) return block;
  if (family !== "wall" && (changed === "up" || changed === "down")) return block;
  if (family === "stairs") return block.with({ shape: stairShape(block, neighbor) });
  if (family === "gate") {
    const ends = [1, 3].map((quarters) => neighbor(turned(facingOf(block), quarters)));
    return block.with({ in_wall: ends.some((end) => familyOf(end) === "wall") });
  }
  const sides = SIDES.filter((side) =>
    (changed ?? side) === side
      ? reaches(block, neighbor(side), side)
      : ![false, "none"].includes(block.states[side] as string),
  );
  if (family === "wall") return joinedWall(block, sides, neighbor("up"));
  return block.with(Object.fromEntries(SIDES.map((side) => [side, sides.includes(side)])));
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
  return covers(other, turned(side, 2)) && !SHUNNED.test(other.type);
}

function joinedWall(wall: Block, sides: readonly Side[], above: Block): Block {
  const isRoofed = covers(above, "down");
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
