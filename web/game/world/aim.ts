import type { BlockFace, ClientEntity, Pose, Position, WorldMirror } from "pailkit/client";
import type { Terrain } from "./terrain";

/** A little less than the server's reach, as its idea of the player's position may lag. */
const REACH = 5.5;
const EYES = 1.62;

/** For each side of a gap, the neighbour to build from and its face that looks at the gap. */
const SIDES = [
  [0, -1, "south"],
  [0, 1, "north"],
  [-1, 0, "east"],
  [1, 0, "west"],
] as const;

export type Target =
  | { readonly entity: ClientEntity }
  | {
      readonly x: number;
      readonly z: number;
      /** What a hit breaks. Null over a gap. */
      readonly block: Position | null;
      /** What is used, and what a block is placed against. */
      readonly support: Position & { readonly face: BlockFace };
    };

/** What the player would act on: whatever is at `point` or, with none, just ahead. Null if out of reach. */
export function aim(
  world: Pick<WorldMirror, "entities" | "getBlock">,
  terrain: Terrain,
  player: Pose,
  point: { x: number; z: number } | null,
): Target | null {
  const inReach = ({ x, y, z }: Position) =>
    Math.hypot(x - player.x, y - player.y - EYES, z - player.z) <= REACH;
  const angle = (player.yaw * Math.PI) / 180;
  const spot = point ?? {
    x: player.x - Math.sin(angle) * 1.3,
    z: player.z + Math.cos(angle) * 1.3,
  };

  let entity: ClientEntity | null = null;
  let nearest = point ? 0.6 : 1.1;
  for (const each of world.entities.values()) {
    const distance = Math.hypot(each.x - spot.x, each.z - spot.z);
    if (distance < nearest && each.type !== "text_display" && !each.invisible && inReach(each))
      [entity, nearest] = [each, distance];
  }
  if (entity) return { entity };

  const [x, z] = [Math.floor(spot.x), Math.floor(spot.z)];
  const { ground, ornament } = terrain.columnAt(x, z);
  const top = ornament ?? ground;
  if (top && inReach({ x: x + 0.5, y: top.y + 1, z: z + 0.5 })) {
    const block = { x, y: top.y, z };
    return { x, z, block, support: { ...block, face: "up" } };
  }
  for (const [east, south, face] of SIDES) {
    const side = { x: x + east, y: terrain.level - 1, z: z + south };
    if (world.getBlock(side)?.solid && inReach({ x: x + 0.5, y: terrain.level, z: z + 0.5 })) {
      return { x, z, block: null, support: { ...side, face } };
    }
  }
  return null;
}
