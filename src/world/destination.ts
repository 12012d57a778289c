import { Location, type LocationLike } from "../api/world/location.js";
import { World } from "../api/world/world.js";
import { didYouMean } from "../common/nearest.js";
import type { WorldContext } from "./context.js";

/** Whether an entity may be put there. */
export function isEnterable(location: Location): boolean {
  return location.world.loaded && location.world.contains(location);
}

/** Returns `location`, or throws if no entity may be put there. */
export function enterable(location: Location): Location {
  if (!(location.world instanceof World))
    throw new TypeError("The location's world is not a World.");
  if (isEnterable(location)) return location;
  if (!location.world.loaded) throw new Error(`The world "${location.world.name}" is not loaded.`);
  throw new RangeError(`${location.toString()} is outside the world's bounds.`);
}

/** Completes a plugin's argument from `base`, and checks that an entity may be put there. */
export function toDestination(context: WorldContext, to: LocationLike, base: Location): Location {
  if (to instanceof Location) return enterable(to);
  if (typeof to !== "object" || to === null) {
    throw new TypeError(`A location is an object such as { x: 0, y: 64, z: 0 }, not ${to}.`);
  }
  const { world = base.world, x, y, z, yaw = base.yaw, pitch = base.pitch } = to;
  const found = typeof world === "string" ? worldNamed(context, world) : world;
  return enterable(new Location(found, x, y, z, yaw, pitch));
}

export function worldNamed(context: WorldContext, name: string): World {
  const world = context.findWorld(name);
  if (world) return world;
  throw new Error(`The world "${name}" is not loaded.${didYouMean(name, context.worlds.keys())}`);
}
