import { Location, type StoredLocation } from "../../api/world/location.js";
import type { JsonValue } from "../../common/json.js";
import type { GameMode, ShownEffect } from "../../protocol/world.js";
import type { WorldContext } from "../context.js";
import { isEnterable } from "../destination.js";

/** `mapTime` is when the newest map was imported, of that world and the default one. */
type SavedLocation = StoredLocation & { readonly mapTime?: number };

/** A player's body as it is stored. The format is released: only add to it. */
export type SavedBody = {
  /** The last location in a stored world, by the name of the server. */
  readonly locations: Readonly<Record<string, SavedLocation>>;
  readonly gameMode: GameMode;
  readonly health: number;
  readonly maxHealth: number;
  readonly allowFlight: boolean;
  readonly flying: boolean;
  readonly effects: readonly { readonly [K in keyof ShownEffect]: ShownEffect[K] }[];
  /** The health that the `absorption` effect has taken so far. Left out if none. */
  readonly absorbed?: number;
};

export function toSavedBody(json: JsonValue | undefined): Partial<SavedBody> {
  return (json ?? {}) as Partial<SavedBody>;
}

export function toSavedLocation(context: WorldContext, location: Location): SavedLocation {
  const own = context.findWorld(location.world.name)?.importedAt ?? 0;
  const mapTime = Math.max(context.defaultWorld.importedAt, own);
  return { ...location.toJSON(), ...(mapTime > 0 && { mapTime }) };
}

/** Where a player left off on this server, or the spawn if they can no longer be there. */
export function startingLocation(context: WorldContext, saved: Partial<SavedBody>): Location {
  const { locations = {} } = saved;
  const { serverName } = context.host;
  const stored = Object.hasOwn(locations, serverName) ? locations[serverName]! : null;
  const world = stored && context.findWorld(stored.world);
  if (!stored || !world?.stored) return context.defaultWorld.spawnLocation;
  // A place that was saved before a map came means nothing in it.
  const renewed = [context.defaultWorld, world].find(
    (each) => each.importedAt > (stored.mapTime ?? 0),
  );
  if (renewed) return renewed.spawnLocation;
  const location = new Location(world, stored.x, stored.y, stored.z, stored.yaw, stored.pitch);
  return isEnterable(location) ? location : world.spawnLocation;
}
