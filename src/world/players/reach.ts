import { distanceToBox, type Box } from "../../minecraft/coordinates.js";
import type { PlayerEntity } from "./player-entity.js";

/** From the eyes to the nearest point of the target. Minecraft allows 5, and the rest is for lag. */
const REACH = 6;
const EYE_HEIGHT = 1.62;

/** Whether a player can touch a box. A spectator touches nothing. */
export function canReach(player: PlayerEntity, box: Box): boolean {
  const { x, y, z } = player.location;
  return !player.spectating && distanceToBox({ x, y: y + EYE_HEIGHT, z }, box) <= REACH;
}
