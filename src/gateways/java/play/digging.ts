import { BLOCK_TYPES } from "../../../minecraft/blocks/types.js";
import type { JavaVersion } from "../versions/version.js";

const TOOL = /^(wooden|stone|copper|iron|diamond|netherite|golden)_(pickaxe|axe|shovel|hoe)$/;
const TOOL_SPEEDS: Readonly<Record<string, number>> = {
  wooden: 2,
  stone: 4,
  copper: 5,
  iron: 6,
  diamond: 8,
  netherite: 9,
  golden: 12,
};
const SHEARS_ON_LEAVES = 15;

/**
 * Whether the game, outside creative mode, breaks a block at the first hit. For such a block it never
 * says that it finished. `haste` is the level of that effect.
 */
export function breaksAtOnce(
  version: JavaVersion,
  blockType: string,
  item: string,
  haste: number,
): boolean {
  // The client goes by the block that it was shown.
  const { id, hardness, tool } = BLOCK_TYPES.get(version.standIn("block", blockType))!;
  if (hardness < 0) return false;
  if (item.endsWith("_sword") && /^bamboo(_sapling)?$/.test(id)) return true;
  const [, material, kind] = TOOL.exec(item) ?? [];
  let speed = kind === tool ? TOOL_SPEEDS[material!]! : 1;
  if (item === "shears" && id.endsWith("_leaves")) speed = SHEARS_ON_LEAVES;
  return speed * (1 + 0.2 * haste) >= 30 * hardness;
}
