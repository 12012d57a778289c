import type { BlockFace, ClientEntity, Pose, Position, WorldMirror } from "pailkit/client";
import { bodyAt, traceBlocks, traceBox } from "../../../src/protocol/shapes";
import { outlineOf } from "../art/block-parts";
import { sizeOf } from "../art/creatures";

/** The game's reach, for blocks and for entities. */
const REACH = { normal: [4.5, 3], creative: [5, 5] } as const;
const UNTOUCHABLE = /^(item|arrow|snowball|egg|ender_pearl|splash_potion|marker|.*_display)$/;

export type Target =
  | { readonly entity: ClientEntity }
  /** `cursor` is where the block was met, from its lowest corner. */
  | { readonly block: Position; readonly face: BlockFace; readonly cursor: Position };

export function directionOf({ yaw, pitch }: Pick<Pose, "yaw" | "pitch">): Position {
  const [turn, tilt] = [(yaw * Math.PI) / 180, (pitch * Math.PI) / 180];
  return {
    x: -Math.sin(turn) * Math.cos(tilt),
    y: -Math.sin(tilt),
    z: Math.cos(turn) * Math.cos(tilt),
  };
}

/** The nearest thing in reach along a ray from the eyes. */
export function aim(
  world: Pick<WorldMirror, "entities" | "getBlock" | "status">,
  eyes: Position,
  direction: Position,
): Target | null {
  const [blockReach, entityReach] =
    REACH[world.status?.gameMode === "creative" ? "creative" : "normal"];
  const blocks = (x: number, y: number, z: number) => world.getBlock({ x, y, z });
  const hit = traceBlocks(blocks, eyes, direction, blockReach, outlineOf);
  let limit = Math.min(entityReach, hit?.distance ?? Infinity);
  let nearest: Target | null = null;
  for (const entity of world.entities.values()) {
    if (UNTOUCHABLE.test(entity.type)) continue;
    const met = traceBox(bodyAt(entity, ...sizeOf(entity)), eyes, direction, limit);
    if (met) [nearest, limit] = [{ entity }, met.distance];
  }
  if (nearest || !hit) return nearest;
  const inside = (axis: keyof Position) =>
    Math.max(0, Math.min(1, eyes[axis] + direction[axis] * hit.distance - hit[axis]));
  const cursor = { x: inside("x"), y: inside("y"), z: inside("z") };
  return { block: { x: hit.x, y: hit.y, z: hit.z }, face: hit.face, cursor };
}
