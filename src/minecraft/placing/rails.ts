import type { Position } from "../../protocol/world.js";
import type { Block } from "../blocks/block.js";
import { axisOf, beside, turned, type BlockSource, type Side } from "../blocks/faces.js";
import type { PlacedBlock } from "./neighbors.js";

/** Where a rail has a choice, the game prefers south and east. */
const PREFERRED: readonly Side[] = ["south", "east", "north", "west"];

/** A new rail, and the rails with a free end that turn to meet it. */
export function layRail(rail: PlacedBlock, world: BlockSource): PlacedBlock[] {
  const free = PREFERRED.filter((side) => {
    const other = railAt(rail.at, side, world);
    return other && linksOf(other, world).length < 2;
  });
  const laid = shaped(rail, free, world);
  const blockAt = (at: Position): Block =>
    at.x === rail.at.x && at.y === rail.at.y && at.z === rail.at.z ? laid.block : world(at);
  const met = endsOf(laid.block)
    .filter((side) => free.includes(side))
    .map((side) => {
      const other = railAt(rail.at, side, world)!;
      return shaped(other, [...linksOf(other, world), turned(side, 2)], blockAt);
    });
  return [laid, ...met];
}

function endsOf({ states }: Block): Side[] {
  const [first, second] = String(states.shape).split("_") as [string, Side];
  return [first === "ascending" ? turned(second, 2) : (first as Side), second];
}

function railAt(from: Position, side: Side, blockAt: BlockSource): PlacedBlock | undefined {
  const level = beside(from, side);
  return [level, beside(level, "up"), beside(level, "down")]
    .map((at) => ({ at, block: blockAt(at) }))
    .find(({ block }) => block.type.endsWith("rail"));
}

/** The ends of a rail that another one meets. */
function linksOf({ at, block }: PlacedBlock, blockAt: BlockSource): Side[] {
  return endsOf(block).filter((side) => {
    const other = railAt(at, side, blockAt);
    return other && endsOf(other.block).includes(turned(side, 2));
  });
}

function shaped(
  { at, block }: PlacedBlock,
  sides: readonly Side[],
  blockAt: BlockSource,
): PlacedBlock {
  const [z, x] = ["z", "x"].map((axis) => sides.find((side) => axisOf(side) === axis));
  if (z && x && block.type === "rail") return { at, block: block.with({ shape: `${z}_${x}` }) };
  const along = z && x ? endsOf(block)[0] : (z ?? x);
  if (!along) return { at, block };
  const rising = [along, turned(along, 2)].find(
    (side) => (railAt(at, side, blockAt)?.at.y ?? at.y) > at.y,
  );
  const shape = rising
    ? `ascending_${rising}`
    : axisOf(along) === "x"
      ? "east_west"
      : "north_south";
  return { at, block: block.with({ shape }) };
}
