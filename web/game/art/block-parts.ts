import { shapeOf, type Aabb, type ShapedBlock } from "../../../src/protocol/shapes";
import { colorOf } from "./colors";
import type { PatternName } from "./patterns";
import { matcher } from "./rules";
import { lightOf, skinIn, type Skin } from "./skins";

/** A box of a block's model. One with no thickness is a sheet, which is seen from both sides. */
export interface Part {
  readonly box: Aabb;
  /** Degrees about the block's upright middle, as a yaw counts them. */
  readonly turn?: number;
  /** In place of the block's own. */
  readonly skin?: Skin;
}

const YAWS: Readonly<Record<string, number>> = { south: 0, west: 90, north: 180, east: 270 };
const UNSEEN =
  /^((cave_|void_)?air|barrier|light|structure_void|moving_piston|water|lava|bubble_column|tripwire)$/;
const STICK: Skin = { pattern: "bark", main: "#7c6038" };
const IRON: Skin = { pattern: "smooth", main: "#3c4048" };

const plantOf = matcher<PatternName>([
  ["web", "cobweb"],
  ["flame", "fire$"],
  ["chain", "chain$"],
  ["spike", "pointed_dripstone spike$ cluster$ bud$"],
  ["mushroom", "mushroom$ fungus$ ^nether_wart$"],
  ["sapling", "sapling$ propagule$ dead_bush ^azalea$ flowering_azalea$ coral$ fan$"],
  ["blooms", "lilac peony bush$ shrub$ pitcher spore_blossom"],
  ["stalks", "sugar_cane ^kelp$ kelp_plant vines wheat hanging_moss hanging_roots dripleaf_stem"],
  [
    "flower",
    "dandelion poppy tulip orchid allium bluet daisy (corn|sun|torch|cactus_)flower rose$ valley [a-z]*blossom",
  ],
  [
    "tuft",
    "grass$ seagrass fern carrots potatoes beetroots (crimson|warped)_roots sprouts (melon|pumpkin)_stem small_dripleaf",
  ],
]);

/** A box in sixteenths of a block. */
function part(corners: readonly number[], turn?: number, skin?: Skin): Part {
  return { box: corners.map((sixteenths) => sixteenths / 16) as unknown as Aabb, turn, skin };
}

function cross(skin: Skin, from = 0, to = 16): Part[] {
  return [45, 135].map((turn) =>
    part([8 - (to - from) / 2, from, 8, 8 + (to - from) / 2, to, 8], turn, skin),
  );
}

/** Which way a block faces, as a yaw. */
export function yawOf({ states }: ShapedBlock): number {
  return YAWS[String(states.facing)] ?? 22.5 * Number(states.rotation ?? 0);
}

/** A sign's board, facing south. */
export function boardOf({ type }: ShapedBlock): Aabb {
  if (type.includes("hanging")) return part([1, 0, 7, 15, 10, 9]).box;
  return part(type.includes("wall") ? [0, 4.3, 0.3, 16, 12.3, 1.7] : [0, 9, 7.3, 16, 17, 8.7]).box;
}

/** What a block looks like. Most look like their collision boxes; the rest are modelled facing south. */
export function partsOf(block: ShapedBlock): Part[] {
  const { type, states } = block;
  if (UNSEEN.test(type)) return [];
  const yaw = yawOf(block);
  const sides = Object.entries(YAWS).filter(([side]) => states[side] && states[side] !== "none");
  const glows = lightOf(block) > 0;
  const flat = (pattern: PatternName, turn = 0) => [
    part([0, 0.3, 0, 16, 0.3, 16], turn, skinIn(pattern, type)),
  ];

  if (type.startsWith("potted_")) {
    const plant = type.slice("potted_".length);
    return [
      part([5, 0, 5, 11, 6, 11], 0, skinIn("smooth", "terracotta")),
      ...cross(skinIn(plantOf(plant) ?? "sapling", plant), 4),
    ];
  }
  if (type.endsWith("_fence")) {
    const rails = sides.flatMap(([, turn]) =>
      [6, 12].map((y) => part([7, y, 10, 9, y + 3, 16], turn)),
    );
    return [part([6, 0, 6, 10, 16, 10]), ...rails];
  }
  if (type.endsWith("_fence_gate")) {
    const leaves = [6, 12].flatMap((y) =>
      states.open ? [0, 14].map((x) => [x, y, 9, x + 2, y + 3, 15]) : [[2, y, 7, 14, y + 3, 9]],
    );
    const posts = [
      [0, 5, 7, 2, 16, 9],
      [14, 5, 7, 16, 16, 9],
      ...(states.open ? [] : [[6, 9, 7, 10, 12, 9]]),
    ];
    return [...posts, ...leaves].map((box) => part(box, yaw));
  }
  if (type.endsWith("_wall")) {
    const arms = sides.map(([side, turn]) =>
      part([5, 0, 8, 11, states[side] === "tall" ? 16 : 14, 16], turn),
    );
    return states.up || arms.length === 0 ? [part([4, 0, 4, 12, 16, 12]), ...arms] : arms;
  }
  if (/_(pane|bars)$/.test(type) && sides.length > 0)
    return sides.map(([, turn]) => part([8, 0, 8, 8, 16, 16], turn));
  if (type.endsWith("torch")) {
    const [y, z] = type.includes("wall") ? [3, 0.5] : [0, 7];
    const flame = { ...skinIn("lamp", type), glows };
    return [
      part([7, y, z, 9, y + 8, z + 2], yaw, STICK),
      part([6.7, y + 8, z - 0.3, 9.3, y + 11, z + 2.3], yaw, flame),
    ];
  }
  if (type.endsWith("lantern") && "hanging" in states) {
    const y = states.hanging ? 1 : 0;
    return [
      part([5, y, 5, 11, y + 1, 11], 0, IRON),
      part([5.4, y + 1, 5.4, 10.6, y + 6, 10.6]),
      part([5, y + 6, 5, 11, y + 8, 11], 0, IRON),
      part([7.4, y + 8, 7.4, 8.6, y ? 16 : 10, 8.6], 0, IRON),
    ];
  }
  if (type.endsWith("_sign")) {
    const board = { box: boardOf(block), turn: yaw };
    if (type.includes("hanging"))
      return [board, ...[3, 12].map((x) => part([x, 10, 7.5, x + 1, 16, 8.5], yaw, IRON))];
    return type.includes("wall") ? [board] : [board, part([7.3, 0, 7.3, 8.7, 9, 8.7], yaw, STICK)];
  }
  if (type.endsWith("_banner")) {
    const pole = type.includes("_wall_")
      ? part([1, 13, 0, 15, 14.5, 2], yaw, STICK)
      : part([7.3, 0, 7.3, 8.7, 29, 8.7], yaw, STICK);
    return [clothOf(block), pole];
  }
  if (/^player_(wall_)?head$/.test(type)) return [skullOf(block)];
  if (type === "ladder") return [part([0, 0, 0.8, 16, 16, 0.8], yaw, skinIn("ladder", type))];
  if (/^(vine|glow_lichen|sculk_vein|resin_clump)$/.test(type)) {
    const skin = skinIn("vine", type);
    const levels = [states.up && 15.5, states.down && 0.5].filter(Boolean) as number[];
    return [
      ...sides.map(([, turn]) => part([0, 0, 15.4, 16, 16, 15.4], turn, skin)),
      ...levels.map((y) => part([0, y, 0, 16, y, 16], 0, skin)),
    ];
  }
  if (type.endsWith("rail")) return flat("rail", /east|west/.test(String(states.shape)) ? 90 : 0);
  if (type === "lily_pad") return flat("pad");
  if (/petals|wildflowers|litter|frogspawn|redstone_wire/.test(type)) return flat("vine");
  if (type === "snow") return [part([0, 0, 0, 16, 2 * Number(states.layers), 16])];
  if (type.endsWith("_plate"))
    return [part([1, 0, 1, 15, states.powered || states.power ? 0.5 : 1, 15])];
  if (/(_button|^lever|_hook)$/.test(type)) {
    const depth = type === "lever" ? 4 : states.powered ? 1 : 2;
    const onEnd = { floor: [5, 0, 6, 11, depth, 10], ceiling: [5, 16 - depth, 6, 11, 16, 10] };
    return [part(onEnd[states.face as "floor"] ?? [5, 6, 0, 11, 10, depth], yaw)];
  }
  if (type === "nether_portal") return [part([0, 0, 6, 16, 16, 10], states.axis === "z" ? 90 : 0)];
  if (type.endsWith("campfire")) {
    const flames = states.lit ? cross({ ...skinIn("flame", type), glows }, 2) : [];
    return [part([0, 0, 1, 16, 4, 15], 0, STICK), ...flames];
  }
  if (/^(soul_sand|mud|honey_block|powder_snow|scaffolding)$/.test(type))
    return [part([0, 0, 0, 16, 16, 16])];

  const plant = plantOf(type);
  if (plant === "chain" && states.axis !== "y")
    return [part([0, 7, 7, 16, 9, 9], states.axis === "z" ? 90 : 0, IRON)];
  if (plant === "chain") return cross({ pattern: plant, main: IRON.main });
  if (states.half === "lower" && plant)
    return cross({ pattern: "stalks", main: colorOf(type.includes("grass") ? type : "fern") });
  if (plant) return cross({ ...skinIn(plant, type), glows });
  const boxes = shapeOf(block);
  return boxes.length > 0 ? boxes.map((box) => ({ box })) : [part([1, 0, 1, 15, 2, 15])];
}

/** A point of a part, after its turn. */
export function turnPoint(x: number, z: number, degrees: number): [x: number, z: number] {
  const [sin, cos] = [Math.sin, Math.cos].map((of) =>
    Number(of((degrees * Math.PI) / 180).toFixed(6)),
  ) as [number, number];
  return [0.5 + (x - 0.5) * cos - (z - 0.5) * sin, 0.5 + (x - 0.5) * sin + (z - 0.5) * cos];
}

/** The upright box around a part. */
export function boundsOf({ box, turn = 0 }: Part): Aabb {
  if (turn === 0) return box;
  const corners = [box[0], box[3]].flatMap((x) =>
    [box[2], box[5]].map((z) => turnPoint(x, z, turn)),
  );
  const [xs, zs] = [corners.map(([x]) => x), corners.map(([, z]) => z)];
  return [Math.min(...xs), box[1], Math.min(...zs), Math.max(...xs), box[4], Math.max(...zs)];
}

const outlines = new WeakMap<ShapedBlock, readonly Aabb[]>();

/** The boxes that a player can aim at. */
export function outlineOf(block: ShapedBlock): readonly Aabb[] {
  let outline = outlines.get(block);
  if (outline) return outline;
  const parts = partsOf(block);
  if (block.type === "barrier" || parts.every((each) => each.turn === undefined)) {
    outline = block.type === "barrier" ? shapeOf(block) : parts.map(({ box }) => box);
  } else {
    const boxes = parts.map(boundsOf);
    const edge = (index: number) =>
      index < 3
        ? Math.max(0, Math.min(...boxes.map((box) => box[index]!)) - 0.03)
        : Math.min(1, Math.max(...boxes.map((box) => box[index]!)) + 0.03);
    outline = [[edge(0), edge(1), edge(2), edge(3), edge(4), edge(5)]];
  }
  outlines.set(block, outline);
  return outline;
}

/** A banner's cloth, whose front is its south side before the turn. */
export function clothOf(block: ShapedBlock): Part {
  const onWall = block.type.includes("_wall_");
  return part(onWall ? [1.3, -13, 1, 14.7, 13, 2] : [1.3, 3, 8.7, 14.7, 29, 9.5], yawOf(block));
}

/** A head, whose face is its south side before the turn. One on the floor counts its rotation from north. */
export function skullOf(block: ShapedBlock): Part {
  if (block.type.includes("_wall_")) return part([4, 4, 0, 12, 12, 8], yawOf(block));
  return part([4, 0, 4, 12, 8, 12], (yawOf(block) + 180) % 360);
}
