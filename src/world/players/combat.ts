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

export function attack(avatar: PlayerEntity, entityId: number): void {
  const target = targetOf(avatar, entityId);
  const { tick } = avatar.context;
  if (!target || tick < target.struckAt + RECOVERY_TICKS) return;
  const weapon = WEAPONS.get(avatar.entity.inventory.heldItem?.type ?? "") ?? 1;
  const amount = weapon + 3 * avatar.levelOf("strength") - 4 * avatar.levelOf("weakness");
  avatar.animate("swing");
  if (target.damage(Math.max(0, amount), { attacker: avatar.entity })) target.struckAt = tick;
}

export function useEntity(avatar: PlayerEntity, entityId: number): void {
  const target = targetOf(avatar, entityId);
  if (!target) return;
  const player = avatar.entity;
  const event = new PlayerInteractEntityEvent(player, target.entity, player.inventory.heldItem);
  avatar.context.host.events.call(event);
}

/** Ids are easy to guess, so a hidden entity must not answer to its id. */
function targetOf(avatar: PlayerEntity, entityId: number): BaseEntity | null {
  const target = avatar.context.bodies.get(entityId);
  if (!target || target === avatar || target.world !== avatar.world) return null;
  const isThere = !target.spectating && target.isVisibleTo(avatar);
  return isThere && canReach(avatar, target.box) ? target : null;
}
