import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { bodyAt, overlaps } from "../../protocol/shapes.js";
import { PlayerPickupItemEvent } from "../body-events.js";
import type { LiveWorld } from "../live-world.js";
import type { PlayerEntity } from "../players/player-entity.js";
import type { LooseEntity } from "./loose-entity.js";

/** How far past their body a player picks up, sideways and up or down. */
const SIDEWAYS = 1;
const UPWARD = 0.5;
/** How far away others see it happen. */
const SEEN_FROM = 32;

/** Gives each player of a world what they touch, as far as it fits. */
export function pickUpItems(world: LiveWorld): void {
  for (const player of world.playerBodies) {
    const { x, z } = player.location;
    for (const entity of world.physics.index.near(x, z, SIDEWAYS + 0.6)) {
      if (touches(player, entity)) pickUp(player, entity);
    }
  }
}

function touches(player: PlayerEntity, entity: LooseEntity): boolean {
  if (entity.pickupAt > player.context.tick || !entity.present || !player.hittable) return false;
  if (entity.world !== player.world || !entity.isVisibleTo(player)) return false;
  const { x, y, z } = player.location;
  const width = player.kind.width + 2 * SIDEWAYS;
  const reach = bodyAt({ x, y: y - UPWARD, z }, width, player.height + 2 * UPWARD);
  return overlaps(reach, bodyAt(entity.location, entity.kind.width, entity.height));
}

function pickUp(player: PlayerEntity, entity: LooseEntity): void {
  const { inventory, world, context } = player;
  const stack = entity.item!;
  const share = (): ItemStack | null => inventory.fitting(stack);
  const offered = share();
  if (!offered) return;
  if (context.host.events.call(new PlayerPickupItemEvent(player, entity, offered)).cancelled)
    return;
  // A handler may have removed the entity, moved the player or filled their slots.
  const taken = entity.item === stack && touches(player, entity) ? share() : null;
  if (!taken) return;
  const { amount } = taken;
  const message = {
    type: "pickup",
    entity: entity.entityId,
    collector: player.entityId,
    amount,
  } as const;
  const near = world.playerBodies.filter(
    (other) => other.location.distanceTo(player.location) <= SEEN_FROM && entity.isVisibleTo(other),
  );
  context.host.views.emit(message, near, player);
  entity.take(amount);
  inventory.addItem(taken);
}
