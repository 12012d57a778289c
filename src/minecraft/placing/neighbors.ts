// How blocks follow the one that a player places or breaks beside them.
import { BLOCK_FACES, type BlockFace, type Position } from "../../protocol/world.js";
import { Block } from "../blocks/block.js";
import {
  beside,
  covers,
  facingOf,
  isSide,
  neighborsOf,
  opposite,
  SIDES,
  turned,
  type BlockSource,
  type Neighbors,
  type Side,
} from "../blocks/faces.js";
import { joined } from "../blocks/joins.js";
import { byPattern } from "../patterns.js";
import { holdsWater } from "./support.js";

export interface PlacedBlock {
  readonly at: Position;
  readonly block: Block;
}

/** `changed` is the face beyond which something changed. Without it, the block itself is new. */
type Follower = (
  block: Block,
  near: Neighbors,
  changed: BlockFace | undefined,
  at: Position,
  blockAt: BlockSource,
) => Block;

const POWER_SOURCES =
  /^(redstone_(wire|block|torch|wall_torch)|lever|comparator|target|daylight_detector|detector_rail|trapped_chest|tripwire_hook|lectern|jukebox)$|_button$|_plate$|sculk_sensor$|lightning_rod$/;

/** A follower for a block with one state for each face. */
function eachFace(state: (other: Block, face: BlockFace, block: Block) => boolean): Follower {
  return (block, near, changed) => {
    const faces = (changed ? [changed] : BLOCK_FACES).filter((face) => face in block.states);
    return block.with(
      Object.fromEntries(faces.map((face) => [face, state(near(face), face, block)])),
    );
  };
}

const chest: Follower = (block, near, changed) => {
  const facing = facingOf(block);
  if (changed !== turned(facing, 1) && changed !== turned(facing, 3)) return block;
  const [own, other] = changed === turned(facing, 1) ? ["left", "right"] : ["right", "left"];
  const mate = near(changed);
  const isMate =
    mate.type.endsWith("chest") && facingOf(mate) === facing && mate.states.type === other;
  if (block.states.type === "single") return isMate ? block.with({ type: own }) : block;
  return block.states.type === own && !isMate ? block.with({ type: "single" }) : block;
};

const wire: Follower = (block, near, _, at, blockAt) => {
  const armOf = (side: Side): string => {
    const { type, states } = near(side);
    const isWire = (face: BlockFace): boolean =>
      blockAt(beside(beside(at, side), face)).type === "redstone_wire";
    const isWall = covers(near(side), opposite(side));
    if (isWire("up") && !covers(near("up"), "down")) return isWall ? "up" : "side";
    const isAimed =
      (type === "repeater" && states.facing === opposite(side)) ||
      (/^(repeater|observer)$/.test(type) && states.facing === side);
    return POWER_SOURCES.test(type) || isAimed || (!isWall && isWire("down")) ? "side" : "none";
  };
  const arms = SIDES.map(armOf);
  const count = arms.filter((arm) => arm !== "none").length;
  if (count === 0 && SIDES.every((side) => block.states[side] === "none")) return block;
  // Alone it is a cross, and with one arm a straight line.
  const isDrawn = (index: number): boolean =>
    count === 0 || (count === 1 && arms[index ^ 2] !== "none");
  return block.with(
    Object.fromEntries(SIDES.map((side, index) => [side, isDrawn(index) ? "side" : arms[index]!])),
  );
};

const spike: Follower = (block, near) => {
  const tip = block.states.vertical_direction as BlockFace;
  const points = (other: Block, to: BlockFace): boolean =>
    other.type === block.type && other.states.vertical_direction === to;
  const next = near(tip);
  if (!points(next, tip))
    return block.with({ thickness: points(next, opposite(tip)) ? "tip_merge" : "tip" });
  if (String(next.states.thickness).startsWith("tip")) return block.with({ thickness: "frustum" });
  return block.with({ thickness: points(near(opposite(tip)), tip) ? "middle" : "base" });
};

/** A plant that grows toward `tip`, and whose last block is of another type than the rest. */
function stalk(tip: BlockFace): Follower {
  return (block, near) => {
    const head = block.type.replace("_plant", "");
    const type = [head, `${head}_plant`].includes(near(tip).type) ? `${head}_plant` : head;
    return type === block.type
      ? block
      : Block.of(type, "berries" in block.states ? { berries: block.states.berries! } : {});
  };
}

const followerOf = byPattern<Follower>([
  ["(trapped_|.*copper_)?chest", chest],
  ["redstone_wire", wire],
  [
    "tripwire",
    eachFace(
      ({ type, states }, face) =>
        type === "tripwire" || (type === "tripwire_hook" && states.facing === opposite(face)),
    ),
  ],
  [
    "chorus_plant",
    eachFace(
      ({ type }, face) => type.startsWith("chorus_") || (face === "down" && type === "end_stone"),
    ),
  ],
  [
    ".*_mushroom_block|mushroom_stem",
    eachFace(({ type }, face, block) => type !== block.type && block.states[face] === true),
  ],
  [
    "grass_block|podzol|mycelium",
    (block, near, changed = "up") =>
      changed === "up"
        ? block.with({ snowy: /^(snow|snow_block|powder_snow)$/.test(near("up").type) })
        : block,
  ],
  [
    "pointed_dripstone|sulfur_spike",
    (block, near, changed, ...rest) =>
      changed && isSide(changed) ? block : spike(block, near, changed, ...rest),
  ],
  ["(kelp|twisting_vines)(_plant)?", stalk("up")],
  ["(weeping|cave)_vines(_plant)?", stalk("down")],
  ["pale_hanging_moss", (block, near) => block.with({ tip: near("down").type !== block.type })],
  [
    "big_dripleaf",
    (block, near) =>
      near("up").type === block.type
        ? Block.of("big_dripleaf_stem", { facing: facingOf(block), waterlogged: holdsWater(block) })
        : block,
  ],
  ["bamboo_sapling", (block, near) => (near("up").type === "bamboo" ? Block.of("bamboo") : block)],
]);

/** A block as it is among its neighbours. */
export function fitted(
  block: Block,
  at: Position,
  blockAt: BlockSource,
  changed?: BlockFace,
): Block {
  return (followerOf(block.type) ?? joined)(block, neighborsOf(at, blockAt), changed, at, blockAt);
}

/** The second block of a door, a bed or a tall plant, as it should be. */
export function otherHalfOf({ at, block }: PlacedBlock): PlacedBlock | null {
  const { half, part } = block.states;
  if (part) {
    const toward = turned(facingOf(block), part === "foot" ? 0 : 2);
    return {
      at: beside(at, toward),
      block: block.with({ part: part === "foot" ? "head" : "foot" }),
    };
  }
  if (half === "upper") return { at: beside(at, "down"), block: block.with({ half: "lower" }) };
  const isTall =
    half === "lower" && (block.type !== "pitcher_crop" || Number(block.states.age) > 2);
  return isTall ? { at: beside(at, "up"), block: block.with({ half: "upper" }) } : null;
}

/** The second block of the door, bed or tall plant at a position, if it is really there. */
export function findOtherHalf(at: Position, blockAt: BlockSource): PlacedBlock | null {
  const wanted = otherHalfOf({ at, block: blockAt(at) });
  if (!wanted) return null;
  const block = blockAt(wanted.at);
  const marks = "part" in block.states ? ["part", "facing"] : ["half"];
  const isIt =
    block.type === wanted.block.type &&
    marks.every((name) => block.states[name] === wanted.block.states[name]);
  return isIt ? { at: wanted.at, block } : null;
}

/** What is left where a block was broken. */
export function remainsOf(block: Block): Block {
  return block.type !== "water" && holdsWater(block) ? Block.of("water") : Block.AIR;
}
