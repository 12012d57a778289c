// How a click turns each kind of block.
import { BLOCK_FACES, type BlockFace, type Position } from "../../protocol/world.js";
import { Block, type BlockStates } from "../blocks/block.js";
import {
  axisOf,
  beside,
  covers,
  facingOf,
  isSide,
  opposite,
  SIDES,
  STEPS,
  turned,
  type BlockSource,
  type Neighbors,
  type Side,
} from "../blocks/faces.js";
import { wallFormOf } from "./items.js";
import { byPattern } from "../patterns.js";
import { holdsWater, isFirm } from "./support.js";

/** A click, as seen from the place that the new block will have. */
export interface Site {
  readonly at: Position;
  readonly blockAt: BlockSource;
  readonly near: Neighbors;
  readonly face: BlockFace;
  /** The point that was clicked, from the lowest corner of `at`. */
  readonly point: Position;
  /** Whether `at` is the block that was clicked. */
  readonly isClicked: boolean;
  readonly yaw: number;
  readonly sneaking: boolean;
  /** The side that the player looks to. */
  readonly ahead: Side;
  /** All six directions, from the one that is nearest to the player's look. */
  readonly looks: readonly BlockFace[];
}

/** Gives the forms that a block may take, best first. The first that can stand is placed. */
type Rule = (site: Site, block: Block) => Block[];

/** A rule with one outcome. */
function set(states: (site: Site, block: Block) => BlockStates): Rule {
  return (site, block) => [block.with(states(site, block))];
}

/** A rule that tries to hold on in each direction, starting with the block that was clicked. */
function attached(states: (toward: BlockFace, site: Site) => BlockStates | false): Rule {
  return (site, block) =>
    holdsOf(site).flatMap((toward) => {
      const wanted = states(toward, site);
      return wanted ? [block.with(wanted)] : [];
    });
}

function holdsOf({ face, looks, isClicked }: Site): readonly BlockFace[] {
  return isClicked ? looks : [...new Set([opposite(face), ...looks])];
}

function halfOf({ face, point }: Site): string {
  return face === "down" || (face !== "up" && point.y > 0.5) ? "top" : "bottom";
}

function sixteenths(yaw: number): number {
  return Math.round(yaw / 22.5) & 15;
}

const onWall = attached((toward) => isSide(toward) && { facing: opposite(toward) });

/** For an item with two blocks: `upright` holds on to `base`, and the other to a wall. */
function orOnWall(base: BlockFace, upright: Rule, wall: Rule = onWall): Rule {
  return (site, block) =>
    holdsOf(site).flatMap((toward) =>
      toward === base ? upright(site, block) : isSide(toward) ? wall(site, wallFormOf(block)!) : [],
    );
}

/** The hinge is beside a wall, away from a door that it pairs with, or else on the half that was clicked. */
function hingeOf({ at, blockAt, near, ahead, point }: Site): string {
  const [left, right] = [turned(ahead, 3), turned(ahead, 1)];
  const walls = (side: Side): number =>
    [near(side), blockAt(beside(beside(at, side), "up"))].filter((block) =>
      BLOCK_FACES.every((face) => covers(block, face)),
    ).length;
  const doors = (side: Side): number =>
    Number(near(side).type.endsWith("_door") && near(side).states.half === "lower");
  const [lean, pair] = [walls(right) - walls(left), doors(left) - doors(right)];
  if (lean > 0 || pair > 0) return "right";
  if (lean < 0 || pair < 0) return "left";
  return (point[axisOf(right)] - 0.5) * STEPS[right][axisOf(right)] > 0 ? "right" : "left";
}

/** A chest joins a single one beside it. Sneaking, it joins only the one that was clicked. */
function chestStates({ near, ahead, face, sneaking }: Site, { type }: Block): BlockStates {
  const facings =
    sneaking && isSide(face) ? [turned(face, 1), turned(face, 3)] : [turned(ahead, 2)];
  for (const facing of facings) {
    for (const [half, quarters] of [
      ["left", 1],
      ["right", 3],
    ] as const) {
      const side = turned(facing, quarters);
      const mate = near(side);
      const fits = mate.type === type && mate.states.type === "single" && facingOf(mate) === facing;
      if (fits && (!sneaking || side === opposite(face))) return { facing, type: half };
    }
  }
  return { facing: turned(ahead, 2) };
}

function hangingSignStates({ near, ahead, yaw, sneaking }: Site): BlockStates {
  const { type, states } = near("up");
  const turn = states.facing ? SIDES.indexOf(states.facing as Side) * 4 : Number(states.rotation);
  const isInLine = type.endsWith("_hanging_sign") && turn % 8 === (SIDES.indexOf(ahead) * 4) % 8;
  const isStraight = !sneaking && (isInLine || covers(near("up"), "down"));
  return {
    attached: !isStraight,
    rotation: isStraight ? SIDES.indexOf(ahead) * 4 : sixteenths(yaw + 180),
  };
}

const bell: Rule = ({ face, ahead }, block) => {
  if (!isSide(face))
    return [block.with({ attachment: face === "up" ? "floor" : "ceiling", facing: ahead })];
  return ["double_wall", "single_wall", "floor", "ceiling"].map((attachment) =>
    block.with({ attachment, facing: opposite(face) }),
  );
};

/** Vines and lichen gain one face with each item. */
const creeper: Rule = (site, block) => {
  const there = site.blockAt(site.at);
  const bare = there.type === block.type ? there : block;
  const holds = (toward: BlockFace): boolean =>
    covers(site.near(toward), opposite(toward)) ||
    (block.type === "vine" &&
      site.near("up").type === "vine" &&
      site.near("up").states[toward] === true);
  return holdsOf(site)
    .filter((toward) => bare.states[toward] === false && holds(toward))
    .map((toward) => bare.with({ [toward]: true }));
};

function scaffoldingStates({ near }: Site): BlockStates {
  const of = (side: BlockFace): number =>
    near(side).type === "scaffolding" ? Number(near(side).states.distance) : 7;
  const distance =
    isFirm(near, "down") && of("down") === 7
      ? 0
      : Math.min(of("down"), ...SIDES.map((side) => of(side) + 1));
  return { distance, bottom: distance > 0 && near("down").type !== "scaffolding" };
}

function leafStates({ near }: Site): BlockStates {
  const steps = BLOCK_FACES.map(near).map(({ type, states }) =>
    /_(log|wood|hyphae)$|(crimson|warped)_stem$/.test(type)
      ? 0
      : type.endsWith("_leaves")
        ? Number(states.distance)
        : 7,
  );
  return { persistent: true, distance: Math.min(7, Math.min(...steps) + 1) };
}

const ruleOf = byPattern<Rule>([
  [".*_slab", set((site) => ({ type: halfOf(site) }))],
  [".*_stairs", set((site) => ({ facing: site.ahead, half: halfOf(site) }))],
  [".*_door", set((site) => ({ facing: site.ahead, hinge: hingeOf(site) }))],
  [
    ".*_trapdoor",
    set((site) =>
      isSide(site.face) && !site.isClicked
        ? { facing: site.face, half: halfOf(site) }
        : { facing: opposite(site.ahead), half: site.face === "up" ? "bottom" : "top" },
    ),
  ],
  [
    ".*_(bed|fence_gate)|decorated_pot|calibrated_sculk_sensor",
    set(({ ahead }) => ({ facing: ahead })),
  ],
  [
    ".*campfire",
    set(({ ahead, near, at, blockAt }) => ({
      facing: ahead,
      lit: !holdsWater(blockAt(at)),
      signal_fire: near("down").type === "hay_block",
    })),
  ],
  [".*anvil", set(({ ahead }) => ({ facing: turned(ahead, 1) }))],
  ["(trapped_|.*copper_)?chest", set(chestStates)],
  [
    ".*_hanging_sign",
    orOnWall(
      "up",
      set(hangingSignStates),
      attached(
        (toward, { face }) =>
          isSide(toward) && axisOf(toward) !== axisOf(face) && { facing: opposite(toward) },
      ),
    ),
  ],
  [
    ".*_(sign|banner)",
    orOnWall(
      "down",
      set(({ yaw }) => ({ rotation: sixteenths(yaw + 180) })),
    ),
  ],
  [
    ".*_(head|skull)",
    orOnWall(
      "down",
      set(({ yaw }) => ({ rotation: sixteenths(yaw) })),
    ),
  ],
  [".*torch|.*_coral_fan", orOnWall("down", (_, block) => [block])],
  ["ladder|tripwire_hook|shelf_mushroom", onWall],
  ["cocoa", attached((toward) => isSide(toward) && { facing: toward })],
  [
    ".*_button|lever|grindstone",
    attached((toward, { ahead }) =>
      isSide(toward)
        ? { face: "wall", facing: opposite(toward) }
        : { face: toward === "up" ? "ceiling" : "floor", facing: ahead },
    ),
  ],
  [
    "(soul_|.*copper_)?lantern",
    attached((toward) => !isSide(toward) && { hanging: toward === "up" }),
  ],
  [
    "pointed_dripstone|sulfur_spike",
    ({ looks }, block) =>
      looks
        .filter((look) => !isSide(look))
        .map((look) => block.with({ vertical_direction: opposite(look) })),
  ],
  ["bell", bell],
  ["vine|glow_lichen|sculk_vein|resin_clump", creeper],
  ["hopper", set(({ face }) => ({ facing: isSide(face) ? opposite(face) : "down" }))],
  [
    "end_rod",
    set(({ face, near }, block) => ({
      facing: near(opposite(face)) === block.with({ facing: face }) ? opposite(face) : face,
    })),
  ],
  [
    ".*(shulker_box|lightning_rod|amethyst_bud|amethyst_cluster)",
    set(({ face }) => ({ facing: face })),
  ],
  ["observer", set(({ looks }) => ({ facing: looks[0]! }))],
  [
    ".*piston|dispenser|dropper|barrel|.*command_block",
    set(({ looks }) => ({ facing: opposite(looks[0]!) })),
  ],
  [
    "crafter",
    set(({ looks: [look], ahead }) => ({
      orientation: `${opposite(look!)}_${isSide(look!) ? "up" : look === "down" ? ahead : opposite(ahead)}`,
    })),
  ],
  [
    "jigsaw",
    set(({ face, ahead }) => ({ orientation: `${face}_${isSide(face) ? "up" : opposite(ahead)}` })),
  ],
  [".*rail", set(({ ahead }) => ({ shape: axisOf(ahead) === "x" ? "east_west" : "north_south" }))],
  ["redstone_wire", set(() => Object.fromEntries(SIDES.map((side) => [side, "side"])))],
  [".*_leaves", set(leafStates)],
  ["scaffolding", set(scaffoldingStates)],
  ["mangrove_propagule", set(() => ({ age: 4 }))],
  [
    "big_dripleaf",
    set(({ near, ahead }) => ({
      facing: near("down").type.startsWith("big_dripleaf")
        ? facingOf(near("down"))
        : opposite(ahead),
    })),
  ],
  [
    "bamboo",
    ({ near }, block) => [
      near("down").type.startsWith("bamboo") ? block : Block.of("bamboo_sapling"),
    ],
  ],
]);

/** The forms that a block may take at a site, best first. */
export function formsOf(block: Block, site: Site): Block[] {
  const rule = ruleOf(block.type);
  if (rule) return rule(site, block);
  if ("axis" in block.states) return [block.with({ axis: axisOf(site.face) })];
  // Whatever else has a front turns it to the player.
  return ["facing" in block.states ? block.with({ facing: opposite(site.ahead) }) : block];
}
