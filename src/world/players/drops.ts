import type { Location } from "../../api/world/location.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { enchantmentOf } from "../combat/wear.js";
import { isEnterable } from "../destination.js";
import type { PlayerDeathEvent } from "../entity-events.js";
import { dropItem } from "../physics/item-entity.js";
import type { PlayerEntity } from "./player-entity.js";

/** So that what a player lets go of does not come straight back. */
const PICKUP_DELAY = 40;

/** Throws a stack that has left the player's inventory. */
export function toss(player: PlayerEntity, stack: ItemStack): void {
  const { x, y, z } = player.location.direction;
  const velocity = { x: x * 0.3, y: y * 0.3 + 0.1, z: z * 0.3 };
  dropItem(
    player.eyeLocation.add(0, -0.3, 0),
    stack,
    { velocity, pickupDelay: PICKUP_DELAY },
    null,
  );
}

/** Leaves what a broken block gives on the ground, or without the rule in the inventory. */
export function dropFromBlock(
  player: PlayerEntity,
  block: Location,
  stacks: readonly ItemStack[],
): void {
  if (!block.world.rules.itemDrops) return player.inventory.give(...stacks);
  for (const stack of stacks)
    dropItem(block.add(0.5, 0.375, 0.5), stack, { velocity: scatter(0.1) }, null);
}

/** What a death would leave on the ground: all that the player has, but for the curse of vanishing. */
export function dropsOf({ inventory }: PlayerEntity): ItemStack[] {
  return inventory.everything().filter((stack) => enchantmentOf(stack, "vanishing_curse") === 0);
}

/** Carries out what a death's handlers decided about the items. `at` is where it happened. */
export function loseItems(player: PlayerEntity, death: PlayerDeathEvent, at: Location): void {
  if (death.keepInventory) return;
  const drops = at.world.rules.itemDrops && isEnterable(at) ? death.drops : [];
  player.inventory.takeEverything();
  // A handler may have added an empty slot.
  for (const stack of drops.filter(Boolean)) {
    dropItem(at.add(0, 1, 0), stack, { velocity: scatter(0.15), pickupDelay: PICKUP_DELAY }, null);
  }
}

/** A small hop, at up to `speed` in any direction. */
function scatter(speed: number): { x: number; y: number; z: number } {
  const [angle, length] = [Math.random() * 2 * Math.PI, Math.random() * speed];
  return { x: Math.cos(angle) * length, y: 0.2, z: Math.sin(angle) * length };
}
