import type { BaseEntity } from "../entities/base-entity.js";
import { PlayerInteractEntityEvent } from "../events.js";
import type { PlayerEntity } from "./player-entity.js";
import { canReach } from "./reach.js";

/** After a hit has landed, further attacks on that entity are ignored for this many ticks. */
const RECOVERY_TICKS = 10;

/** What a sword and an axe of each material deal, as in Minecraft. Anything else deals 1. */
const WEAPONS = new Map(
  Object.entries({
    wooden: [4, 7],
    golden: [4, 7],
    stone: [5, 9],
    copper: [5, 9],
    iron: [6, 9],
    diamond: [7, 9],
    netherite: [8, 10],
  }).flatMap(([material, [sword, axe]]) => [
    [`${material}_sword`, sword!],
    [`${material}_axe`, axe!],
  ]),
);

export function attack(player: PlayerEntity, entityId: number): void {
  const target = targetOf(player, entityId);
  const { tick } = player.context;
  if (!target || tick < target.struckAt + RECOVERY_TICKS) return;
  const weapon = WEAPONS.get(player.inventory.heldItem?.type ?? "") ?? 1;
  const amount = weapon + 3 * player.levelOf("strength") - 4 * player.levelOf("weakness");
  player.animate("swing");
  if (target.damage(Math.max(0, amount), { attacker: player })) target.struckAt = tick;
}

export function useEntity(player: PlayerEntity, entityId: number): void {
  const target = targetOf(player, entityId);
  if (!target) return;
  const event = new PlayerInteractEntityEvent(player, target, player.inventory.heldItem);
  player.context.host.events.call(event);
}

/** Ids are easy to guess, so a hidden entity must not answer to its id. */
function targetOf(player: PlayerEntity, entityId: number): BaseEntity | null {
  const target = player.context.bodies.get(entityId);
  if (!target || target === player || target.world !== player.world) return null;
  const isThere = !target.spectating && target.isVisibleTo(player);
  return isThere && canReach(player, target.box) ? target : null;
}
