import type { Location } from "../../api/world/location.js";
import { MIN_Y } from "../../protocol/world.js";
import type { PlayerEntity } from "./player-entity.js";

/**
 * Where a dead player comes back unless a handler says otherwise. One who fell out of the world is
 * not put over the void again, where they would die without end.
 */
export function respawnOf(player: PlayerEntity, cause: string): Location {
  const spawn = player.world.spawnLocation;
  if (cause !== "void" || player.allowFlight) return spawn;
  const choices = [spawn, player.returnLocation, player.context.defaultWorld.spawnLocation];
  return choices.find(hasGround) ?? spawn;
}

function hasGround({ world, x, y, z }: Location): boolean {
  for (let at = Math.min(y, world.highestBlockY(x, z) ?? -Infinity); at >= MIN_Y; at--) {
    if (world.getBlock({ x, y: at, z }).solid) return true;
  }
  return false;
}
