import type { Location } from "../../api/world/location.js";
import type { BaseEntity } from "../entities/base-entity.js";

/** How far behind a client's picture of others may be. */
export const TRAIL_MS = 1000;
const MOST_PLACES = 20;
/** After a longer step nobody is still aiming at the old place. */
const LONGEST_STEP = 1.5;

const trails = new WeakMap<BaseEntity, { readonly at: Location; readonly left: number }[]>();

/** Notes that a body is about to go somewhere. */
export function extendTrail(body: BaseEntity, to: Location): void {
  const { location: at, context } = body;
  if (at.world !== to.world || at.distanceTo(to) > LONGEST_STEP) return void trails.delete(body);
  if (!trails.has(body)) trails.set(body, []);
  const trail = trails.get(body)!;
  if (trail.unshift({ at, left: context.clock }) > MOST_PLACES) trail.pop();
}

/** Where a body is, and then where it has just been. */
export function trailOf(body: BaseEntity): Location[] {
  const { location, context } = body;
  const recent = trails
    .get(body)
    ?.filter(({ at, left }) => at.world === location.world && context.clock - left < TRAIL_MS);
  return [location, ...(recent ?? []).map(({ at }) => at)];
}
