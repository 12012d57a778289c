import { shapeOf } from "../../protocol/shapes.js";
import { BLOCK_FACES, type BlockFace, type Position } from "../../protocol/world.js";
import type { Block } from "../blocks/block.js";
import {
  axisOf,
  beside,
  isSide,
  neighborsOf,
  sideAt,
  STEPS,
  type BlockSource,
} from "../blocks/faces.js";
import { blockOfItem, countStateOf } from "./items.js";
import { fitted, otherHalfOf, type PlacedBlock } from "./neighbors.js";
import { formsOf, type Site } from "./orientation.js";
import { byPattern } from "../patterns.js";
import { layRail } from "./rails.js";
import { canStand, holdsWater, isReplaceable } from "./support.js";

/** A player's right click on a block. */
export interface BlockClick {
  readonly at: Position;
  readonly face: BlockFace;
  /** From the block's lowest corner. Without it, the click is on the middle of the face. */
  readonly cursor?: Position | undefined;
  readonly yaw: number;
  readonly pitch: number;
  readonly sneaking: boolean;
}

/** How far scaffolding reaches out from a click on it. */
const SCAFFOLDING_REACH = { side: 7, up: 384 };

const useOf = byPattern<(block: Block, face: BlockFace, item: string) => boolean>([
  ["iron_(trap)?door", () => false],
  [
    ".*_hanging_sign",
    ({ states }, face, item) =>
      !item.endsWith("_hanging_sign") ||
      (states.facing ? axisOf(face) === axisOf(states.facing as BlockFace) : face !== "down"),
  ],
  [
    ".*(door|_fence_gate|_button|_bed|_sign|chest|shulker_box|anvil|furnace|command_block|golem_statue)|potted_.*",
    () => true,
  ],
  [
    "(crafting|enchanting|cartography|smithing)_table|barrel|smoker|dispenser|dropper|hopper|crafter|loom",
    () => true,
  ],
  [
    "stonecutter|grindstone|brewing_stand|beacon|lectern|lever|repeater|comparator|daylight_detector",
    () => true,
  ],
  ["flower_pot|decorated_pot|dragon_egg", () => true],
  ["note_block", (_, face, item) => face !== "up" || !/_(head|skull)$/.test(item)],
  ["chiseled_bookshelf|.*_shelf", ({ states }, face) => states.facing === face],
  ["bell", (_, face) => isSide(face)],
  ["jukebox", ({ states }) => states.has_record === true],
  ["composter", ({ states }) => states.level === 8],
  ["respawn_anchor", ({ states }, _, item) => states.charges !== 0 || item === "glowstone"],
  ["cave_vines(_plant)?", ({ states }) => states.berries === true],
  ["sweet_berry_bush", ({ states }) => Number(states.age) > 1],
]);

/** Whether the game uses a block on a right click, so that only a sneaking player builds against it. */
export function takesClick(block: Block, face: BlockFace, item = ""): boolean {
  return useOf(block.type)?.(block, face, item) ?? false;
}

/** What the game places for a click with an item, and where, or null. It knows of no bodies. */
export function placementOf(
  item: string,
  click: BlockClick,
  blockAt: BlockSource,
): PlacedBlock | null {
  const block = blockOfItem(item);
  if (!block) return null;
  const site = targetsOf(block, click, blockAt)
    .map((at) => siteOf(at, click, blockAt))
    .find((each) => hasRoom(block, each));
  if (!site) return null;
  const { at } = site;
  const there = blockAt(at);
  const grown = there.type === block.type && withOneMore(there);
  if (grown) return { at, block: grown };
  const form = formsOf(block, site).find((each) => canStand(each, at, blockAt));
  if (!form) return null;
  const placed = { at, block: fitted(soaked(form, there), at, blockAt) };
  const other = otherHalfOf(placed);
  if (other && !isReplaceable(blockAt(other.at))) return null;
  return form.type.endsWith("rail") ? layRail(placed, blockAt)[0]! : placed;
}

/** A block with the water of the one that it replaces. */
export function soaked(block: Block, replaced: Block): Block {
  return "waterlogged" in block.states ? block.with({ waterlogged: holdsWater(replaced) }) : block;
}

/** Where the block may go, best first. */
function targetsOf(
  block: Block,
  { at, face, yaw, sneaking }: BlockClick,
  blockAt: BlockSource,
): Position[] {
  if (block.type !== "scaffolding" || blockAt(at).type !== block.type)
    return [at, beside(at, face)];
  const toward = sneaking ? face : face === "up" ? sideAt(yaw) : "up";
  let end = at;
  for (
    let left = SCAFFOLDING_REACH[isSide(toward) ? "side" : "up"];
    left > 0 && blockAt(end).type === block.type;
    left--
  )
    end = beside(end, toward);
  return [end];
}

function siteOf(at: Position, click: BlockClick, blockAt: BlockSource): Site {
  const { face, yaw, sneaking } = click;
  const cursor = click.cursor ?? middleOf(blockAt(click.at), face);
  const [x, y, z] = (["x", "y", "z"] as const).map(
    (axis) => click.at[axis] - at[axis] + cursor[axis],
  ) as [number, number, number];
  const [turn, dip] = [(yaw * Math.PI) / 180, (click.pitch * Math.PI) / 180];
  const look = {
    x: -Math.sin(turn) * Math.cos(dip),
    y: -Math.sin(dip),
    z: Math.cos(turn) * Math.cos(dip),
  };
  const along = (to: BlockFace): number => look[axisOf(to)] * STEPS[to][axisOf(to)];
  const looks = BLOCK_FACES.toSorted((a, b) => along(b) - along(a));
  const near = neighborsOf(at, blockAt);
  return {
    at,
    blockAt,
    near,
    face,
    point: { x, y, z },
    isClicked: at === click.at,
    yaw,
    sneaking,
    ahead: sideAt(yaw),
    looks,
  };
}

function middleOf(block: Block, face: BlockFace): Position {
  const isRaised = shapeOf(block).length > 0 && shapeOf(block).every((box) => box[1] >= 0.5);
  const { x, y, z } = STEPS[face];
  return { x: (1 + x) / 2, y: isRaised && y === 0 ? 0.75 : (1 + y) / 2, z: (1 + z) / 2 };
}

/** Whether what is at a site gives way to a block, or takes it in. */
function hasRoom(block: Block, { at, blockAt, face, point, isClicked, sneaking }: Site): boolean {
  const there = blockAt(at);
  if (there.type !== block.type) return isReplaceable(there);
  if (/^(vine|glow_lichen|sculk_vein|resin_clump)$/.test(block.type)) return true;
  if (!withOneMore(there)) return false;
  if (block.type === "snow") return !isClicked || face === "up";
  if (!block.type.endsWith("_slab")) return !sneaking;
  const isAbove = isSide(face) ? point.y > 0.5 : face === "up";
  return !isClicked || isAbove === (there.states.type === "bottom");
}

/** A slab, candles or the like with one more item in it, or null if it holds no more. */
function withOneMore(block: Block): Block | null {
  const { type, states } = block;
  if (type.endsWith("_slab"))
    return states.type === "double" ? null : block.with({ type: "double", waterlogged: false });
  const name = countStateOf(block);
  return name && Number(states[name]) < (type === "snow" ? 8 : 4)
    ? block.with({ [name]: Number(states[name]) + 1 })
    : null;
}
