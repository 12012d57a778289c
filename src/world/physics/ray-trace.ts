import type { Location } from "../../api/world/location.js";
import type { RayTraceOptions, RayTraceResult } from "../../api/world/ray-trace.js";
import { inRange } from "../../common/checks.js";
import { bodyAt, traceBlocks, traceBox, type BoxHit } from "../../protocol/shapes.js";
import type { BaseEntity } from "../entities/base-entity.js";
import type { LiveWorld } from "../live-world.js";

/** A longer ray could generate a great many chunks. */
const LONGEST_RAY = 1024;

export function rayTrace(
  from: Location,
  length: number,
  { blocks = true, entities = true }: RayTraceOptions,
): RayTraceResult | null {
  const world = from.world as LiveWorld;
  const { direction } = from;
  inRange(length, "A ray's length", 0, LONGEST_RAY);
  const block = blocks ? traceBlocks(world.blockAt, from, direction, length) : null;
  let nearest: BoxHit | null = block;
  let entity: BaseEntity | null = null;
  for (const body of entities ? [...world.bodies] : []) {
    if (!body.hittable) continue;
    const box = bodyAt(body.location, body.width, body.height);
    const hit = traceBox(box, from, direction, nearest?.distance ?? length);
    // A ray from someone's eyes starts inside them.
    if (!hit?.distance || (typeof entities === "function" && !entities(body))) continue;
    [nearest, entity] = [hit, body];
  }
  if (!nearest) return null;
  const { distance, face } = nearest;
  const location = from.add(direction.x * distance, direction.y * distance, direction.z * distance);
  const position = entity ? null : from.with({ ...block, yaw: 0, pitch: 0 });
  return {
    location,
    distance,
    face,
    entity,
    block: position && world.getBlock(position),
    position,
  };
}
