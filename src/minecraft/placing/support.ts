// What a block must rest on or hang from to be placed.
import type { BlockFace, Position } from "../../protocol/world.js";
import type { Block } from "../blocks/block.js";
import {
  axisOf,
  beside,
  covers,
  facingOf,
  neighborsOf,
  opposite,
  SIDES,
  turned,
  type BlockSource,
  type Neighbors,
} from "../blocks/faces.js";
import { byPattern } from "../patterns.js";

const REPLACEABLE = new RegExp(
  "^((cave_|void_)?air|water|lava|bubble_column|(soul_)?fire|light|structure_void|snow|vine|glow_lichen|resin_clump" +
    "|(short|tall)_(dry_)?grass|(large_)?fern|(dead_)?bush|red_shrub|(tall_)?seagrass|leaf_litter" +
    "|(warped|crimson|hanging)_roots|nether_sprouts)$",
);
const SOIL =
  "(coarse_|rooted_)?dirt|grass_block|podzol|mycelium|(pale_)?moss_block|mud|muddy_mangrove_roots";
const SAND = "(red_|suspicious_)?sand";
const FLOWERS =
  "(golden_)?dandelion|poppy|blue_orchid|allium|azure_bluet|.*_tulip|oxeye_daisy|cornflower|lily_of_the_valley" +
  "|torchflower|.*_eyeblossom|sunflower|lilac|peony|pitcher_plant|pink_petals|wildflowers";

/** Whether a placed block takes its place, and does not go beside it. */
export function isReplaceable({ type, states }: Block): boolean {
  return REPLACEABLE.test(type) && (states.layers ?? 1) === 1;
}

/** Whether a block is still water, or stands in it. */
export function holdsWater({ type, states }: Block): boolean {
  if (type === "water") return states.level === 0;
  return (
    states.waterlogged === true || /^(bubble_column|kelp|kelp_plant|(tall_)?seagrass)$/.test(type)
  );
}

/** Whether the neighbour on one side can carry something. Leaves cannot. */
export function isFirm(near: Neighbors, side: BlockFace, part?: "rim" | "middle"): boolean {
  return !near(side).type.endsWith("_leaves") && covers(near(side), opposite(side), part);
}

type Need = (block: Block, near: Neighbors, at: Position, blockAt: BlockSource) => boolean;

function on(pattern: string, side: BlockFace = "down"): Need {
  return (_, near) => new RegExp(`^(${pattern})$`).test(near(side).type);
}

function firm(side: BlockFace, part?: "rim" | "middle"): Need {
  return (_, near) => isFirm(near, side, part);
}

function either(...needs: Need[]): Need {
  return (...all) => needs.some((need) => need(...all));
}

function both(...needs: Need[]): Need {
  return (...all) => needs.every((need) => need(...all));
}

const firmBehind: Need = (block, near) => isFirm(near, opposite(facingOf(block)));
const inWater: Need = (_, __, at, blockAt) => blockAt(at).type === "water";
/** Signs and banners ask for less: they also stand on each other. */
const isBody = ({ solid, type }: Block): boolean =>
  (solid && !type.endsWith("carpet")) || /(sign|banner|_plate)$/.test(type);

const needOf = byPattern<Need>([
  [
    ".*_wall_hanging_sign",
    (block, near) =>
      [1, 3]
        .map((quarters) => turned(facingOf(block), quarters))
        .some((end) =>
          near(end).type.endsWith("wall_hanging_sign")
            ? axisOf(facingOf(near(end))) === axisOf(facingOf(block))
            : isFirm(near, end),
        ),
  ],
  [".*_hanging_sign", either(firm("up", "middle"), on(".*_hanging_sign", "up"))],
  [".*_wall_(sign|banner)", (block, near) => isBody(near(opposite(facingOf(block))))],
  [".*_(sign|banner)|cake", (_, near) => isBody(near("down"))],
  [".*_wall_(head|skull)", (block, near) => !isReplaceable(near(opposite(facingOf(block))))],
  [".*wall_(torch|fan)|ladder|tripwire_hook|.*amethyst_(bud|cluster)|shelf_mushroom", firmBehind],
  [".*torch|.*candle", firm("down", "middle")],
  [
    ".*_button|lever",
    (block, near, ...rest) =>
      block.states.face === "wall"
        ? firmBehind(block, near, ...rest)
        : isFirm(near, block.states.face === "floor" ? "down" : "up"),
  ],
  [
    "(soul_|.*copper_)?lantern",
    ({ states }, near) => isFirm(near, states.hanging ? "up" : "down", "middle"),
  ],
  [
    "bell",
    (block, near) => {
      const { attachment } = block.states;
      if (attachment === "ceiling") return isFirm(near, "up", "middle");
      if (attachment === "floor") return isFirm(near, "down");
      return (
        isFirm(near, facingOf(block)) &&
        (attachment === "single_wall" || isFirm(near, opposite(facingOf(block))))
      );
    },
  ],
  [
    "pointed_dripstone|sulfur_spike",
    ({ type, states }, near) => {
      const root = opposite(states.vertical_direction as BlockFace);
      return (
        isFirm(near, root) ||
        (near(root).type === type &&
          near(root).states.vertical_direction === states.vertical_direction)
      );
    },
  ],
  [".*_pressure_plate", either(firm("down", "rim"), firm("down", "middle"))],
  [".*rail|repeater|comparator", firm("down", "rim")],
  ["redstone_wire", either(firm("down"), on("hopper"))],
  [".*_door|.*_coral(_fan)?|leaf_litter|(red|brown)_mushroom", firm("down")],
  [".*carpet", (_, near) => !near("down").isAir],
  [
    "snow",
    (_, near) =>
      !/^(ice|packed_ice|barrier)$/.test(near("down").type) &&
      (covers(near("down"), "up") || near("down").type === "honey_block"),
  ],
  ["sea_pickle", either(firm("down", "middle"), firm("down", "rim"))],
  ["scaffolding", ({ states }) => states.distance !== 7],
  ["hanging_roots", firm("up")],
  ["spore_blossom", firm("up", "middle")],
  [
    "pale_hanging_moss",
    (_, near) => covers(near("up"), "down") || near("up").type === "pale_hanging_moss",
  ],
  ["weeping_vines", either(firm("up"), on("weeping_vines.*", "up"))],
  ["cave_vines", either(firm("up"), on("cave_vines.*", "up"))],
  ["twisting_vines", either(firm("down"), on("twisting_vines.*"))],
  ["kelp", both(inWater, either(firm("down"), on("kelp(_plant)?")))],
  ["seagrass", both(inWater, firm("down"))],
  [
    "lily_pad|frogspawn",
    (_, near, at, blockAt) =>
      blockAt(at).isAir && (holdsWater(near("down")) || near("down").type === "ice"),
  ],
  ["cocoa", (block, near) => /jungle_(log|wood)$/.test(near(facingOf(block)).type)],
  ["wheat|carrots|potatoes|beetroots|(pumpkin|melon)_stem|.*_crop", on("farmland")],
  ["nether_wart", on("soul_sand")],
  ["cactus", both(on(`cactus|${SAND}`), (_, near) => !SIDES.some((side) => isBody(near(side))))],
  ["cactus_flower", either(on("cactus|farmland"), firm("down", "middle"))],
  [
    "sugar_cane",
    either(
      on("sugar_cane"),
      both(on(`${SOIL}|${SAND}`), (_, __, at, blockAt) =>
        SIDES.map(neighborsOf(beside(at, "down"), blockAt)).some(
          (bank) => bank.type === "water" || holdsWater(bank),
        ),
      ),
    ),
  ],
  ["bamboo(_sapling)?", on(`${SOIL}|${SAND}|(suspicious_)?gravel|bamboo(_sapling)?`)],
  ["dead_bush|.*_dry_grass", on(`${SOIL}|${SAND}|farmland|(?!.*glazed).*terracotta`)],
  ["(crimson|warped)_(fungus|roots)|nether_sprouts", on(`${SOIL}|farmland|.*_nylium|soul_soil`)],
  ["wither_rose", on(`${SOIL}|farmland|netherrack|soul_(sand|soil)`)],
  ["big_dripleaf", on(`${SOIL}|farmland|clay|big_dripleaf.*`)],
  ["small_dripleaf", either(on("clay|moss_block"), both(inWater, on(`${SOIL}|farmland`)))],
  ["(flowering_)?azalea|mangrove_propagule", on(`${SOIL}|farmland|clay`)],
  [`${FLOWERS}|.*_sapling|(short|tall)_grass|(large_)?fern|.*bush`, on(`${SOIL}|farmland`)],
]);

/** Whether the game lets a block be put at a position. */
export function canStand(block: Block, at: Position, blockAt: BlockSource): boolean {
  return needOf(block.type)?.(block, neighborsOf(at, blockAt), at, blockAt) ?? true;
}
