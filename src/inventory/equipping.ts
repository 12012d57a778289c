import type { Player } from "../api/player.js";
import { wornSlotOf } from "../minecraft/items/armor.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { WORN_SLOTS, type WornSlot } from "../protocol/bodies.js";
import { PLAYER_SLOTS } from "../protocol/inventory.js";
import { PlayerEquipEvent, PlayerSwapHandsEvent } from "./events.js";
import type { PlayerWindows } from "./player-windows.js";

/** The name of one of a player's slots from 36 to 40, or undefined for any other. */
export function wornSlotAt(slot: number): WornSlot | undefined {
  return WORN_SLOTS[slot - PLAYER_SLOTS];
}

/** How many of an item a player may put in a slot of their equipment. */
export function wornCapacity(player: Player, slot: WornSlot, stack: ItemStack): number {
  if (!player.world.rules.equipping) return 0;
  if (slot === "offHand") return stack.maxStackSize;
  return wornSlotOf(stack.type) === slot ? 1 : 0;
}

export function canTakeOff(player: Player, slot: WornSlot): boolean {
  const isBound =
    slot !== "offHand" && player.equipment[slot]?.components.enchantments?.binding_curse;
  return player.world.rules.equipping && (!isBound || player.gameMode === "creative");
}

/** Asks the plugins whether a slot may get this stack. */
export function mayEquip(
  { host, player }: PlayerWindows,
  slot: WornSlot,
  stack: ItemStack | null,
): boolean {
  return !host.events.call(new PlayerEquipEvent(player, slot, player.equipment[slot], stack))
    .cancelled;
}

/** The off-hand key, pressed with no window open. */
export function swapHands(windows: PlayerWindows): void {
  const { player } = windows;
  if (player.gameMode === "spectator" || windows.current) return;
  const { equipment } = player;
  const { hand, offHand } = equipment;
  const event = new PlayerSwapHandsEvent(player, hand, offHand);
  event.cancelled = !player.world.rules.equipping;
  if (windows.host.events.call(event).cancelled || hand === offHand) return;
  if (!mayEquip(windows, "offHand", hand) || !windows.screen.online) return;
  const isSame = equipment.hand === hand && equipment.offHand === offHand;
  if (isSame) [equipment.hand, equipment.offHand] = [offHand, hand];
}
