import type { BlockLookup, ShapedBlock } from "../../../src/protocol/shapes";
import type { Aabb } from "../../../src/protocol/shapes";
import type { Position } from "../../../src/protocol/world";

/** What blocks do to a body, apart from stopping it. */

const SLIPPERINESS: Readonly<Record<string, number>> = {
  slime_block: 0.8,
  ice: 0.98,
  packed_ice: 0.98,
  frosted_ice: 0.98,
  blue_ice: 0.989,
};
const CLIMBABLE = /^(ladder|vine|scaffolding|(weeping|twisting|cave)_vines(_plant)?)$/;
const ALWAYS_WET = /^(water|bubble_column|(tall_)?seagrass|kelp(_plant)?)$/;
const SIDES = [
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 0],
] as const;

/** By how much a block that a body is in multiplies its step, sideways and up or down. */
export const SNARES: Readonly<Record<string, readonly [number, number]>> = {
  cobweb: [0.25, 0.05],
  sweet_berry_bush: [0.8, 0.75],
  powder_snow: [0.9, 1.5],
};

export type Fluid = "water" | "lava";

export function blockAt(blocks: BlockLookup, { x, y, z }: Position, up = 0): ShapedBlock | null {
  return blocks(Math.floor(x), Math.floor(y + up), Math.floor(z));
}

export function slipperinessOf(block: ShapedBlock | null): number {
  return SLIPPERINESS[block?.type ?? ""] ?? 0.6;
}

export function isClimbing(blocks: BlockLookup, feet: Position): boolean {
  const block = blockAt(blocks, feet);
  if (!block || CLIMBABLE.test(block.type)) return !!block;
  if (!block.type.endsWith("_trapdoor") || !block.states.open) return false;
  const below = blockAt(blocks, feet, -1);
  return below?.type === "ladder" && below.states.facing === block.states.facing;
}

export function fluidOf(block: ShapedBlock | null): Fluid | null {
  if (!block) return null;
  if (block.type === "lava") return "lava";
  return block.states.waterlogged === true || ALWAYS_WET.test(block.type) ? "water" : null;
}

/** How high the fluid stands in a block that has none above it. */
export function fluidLevel({ type, states }: ShapedBlock): number {
  const level = type === "water" || type === "lava" ? Number(states.level ?? 0) : 0;
  return (8 - (level < 8 ? level : 0)) / 9;
}

/** Calls `visit` for each block that a box reaches into. */
export function eachBlockIn(
  blocks: BlockLookup,
  box: Aabb,
  visit: (block: ShapedBlock, x: number, y: number, z: number) => void,
): void {
  const margin = 0.001;
  for (let x = Math.floor(box[0] + margin); x < box[3] - margin; x++) {
    for (let y = Math.floor(box[1] + margin); y < box[4] - margin; y++) {
      for (let z = Math.floor(box[2] + margin); z < box[5] - margin; z++) {
        const block = blocks(x, y, z);
        if (block) visit(block, x, y, z);
      }
    }
  }
}

/** How deep a box stands in a fluid, and the mean direction of the current there. */
export function immersion(blocks: BlockLookup, box: Aabb, fluid: Fluid) {
  let [depth, x, z, count] = [0, 0, 0, 0];
  eachBlockIn(blocks, box, (block, atX, atY, atZ) => {
    if (fluidOf(block) !== fluid) return;
    const top = atY + (fluidOf(blocks(atX, atY + 1, atZ)) === fluid ? 1 : fluidLevel(block));
    if (top <= box[1]) return;
    depth = Math.max(depth, top - box[1]);
    let [flowX, flowZ] = [0, 0];
    for (const [east, south] of SIDES) {
      const beside = blocks(atX + east, atY, atZ + south);
      const below = blocks(atX + east, atY - 1, atZ + south);
      let drop = 0;
      if (fluidOf(beside) === fluid) drop = fluidLevel(block) - fluidLevel(beside!);
      else if (!beside?.solid && fluidOf(below) === fluid)
        drop = fluidLevel(block) - fluidLevel(below!) + 8 / 9;
      flowX += east * drop;
      flowZ += south * drop;
    }
    const scale = (depth < 0.4 ? depth : 1) / (Math.hypot(flowX, flowZ) || 1);
    x += flowX * scale;
    z += flowZ * scale;
    count++;
  });
  return { depth, x: x / (count || 1), z: z / (count || 1) };
}
