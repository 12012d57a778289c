import { stackOf, type Inventory } from "../../api/inventory/inventory.js";
import { ItemStack } from "../../minecraft/items/item-stack.js";
import type { Hand } from "../../protocol/bodies.js";
import { enchantmentOf, wearOut } from "../combat/wear.js";
import { launch, type Shot } from "../physics/projectile.js";
import type { PlayerEntity } from "./player-entity.js";

const THROWABLE = new Set([
  "snowball",
  "egg",
  "blue_egg",
  "brown_egg",
  "ender_pearl",
  "splash_potion",
]);
const ARROWS = new Set(["arrow", "tipped_arrow", "spectral_arrow"]);
/** A bow is fully drawn after this many ticks. */
const DRAW_TICKS = 20;

/** Where a stack is. Null stands for the arrow that creative mode has for nothing. */
type Source = readonly [Inventory, number] | null;

export function isThrowable({ type }: ItemStack): boolean {
  return THROWABLE.has(type);
}

/** The arrow that a bow would shoot: from a hand, or else from the lowest slot. */
export function findArrow({
  inventory,
  gameMode,
}: PlayerEntity): { stack: ItemStack; source: Source } | null {
  const slots = Array.from({ length: inventory.size }, (_, slot) => [inventory, slot] as const);
  for (const source of [inventory.locate("offHand"), inventory.locate("hand"), ...slots]) {
    const stack = source[0].getItem(source[1]);
    if (stack && ARROWS.has(stack.type)) return { stack, source };
  }
  return gameMode === "creative" ? { stack: new ItemStack("arrow"), source: null } : null;
}

export function throwItem(player: PlayerEntity, hand: Hand): void {
  const item = player.equipment[hand]!.withAmount(1);
  const type = item.type.endsWith("egg") ? "egg" : item.type;
  const source = player.gameMode === "creative" ? null : player.inventory.locate(hand);
  if (!launchFrom(player, source, type, { item })) return;
  player.world.playSound(`entity.${type}.throw`, {
    at: player,
    volume: 0.5,
    pitch: 0.5,
    category: "player",
  });
}

/** Lets go of a bow that has been drawn for some ticks. */
export function shoot(player: PlayerEntity, hand: Hand, ticks: number): void {
  const drawn = ticks / DRAW_TICKS;
  const force = Math.min(1, (drawn * drawn + 2 * drawn) / 3);
  const [bow, arrow] = [player.equipment[hand]!, findArrow(player)];
  if (force < 0.1 || !arrow) return;
  const item = arrow.stack.withAmount(1);
  const isFree =
    player.gameMode === "creative" || (item.type === "arrow" && enchantmentOf(bow, "infinity") > 0);
  const shot = { item, bow, force, critical: force === 1, recoverable: !isFree };
  if (!launchFrom(player, isFree ? null : arrow.source, "arrow", shot)) return;
  player.world.playSound("entity.arrow.shoot", {
    at: player,
    pitch: 0.8 + force / 2,
    category: "player",
  });
  if (player.equipment[hand] === bow) wearOut(player, hand, 1);
}

/** Launches a projectile for one item of `source`, if that is still there after the event. */
function launchFrom(
  player: PlayerEntity,
  source: Source,
  type: string,
  shot: Shot & { item: ItemStack },
): boolean {
  const { epoch } = player;
  const pay = (): boolean => {
    if (!player.present || player.epoch !== epoch) return false;
    if (!source) return true;
    const [inventory, slot] = source;
    const stack = inventory.getItem(slot);
    if (!stack?.isSimilar(shot.item)) return false;
    inventory.setItem(slot, stackOf(stack, stack.amount - 1));
    return true;
  };
  return !launch(player, type, shot, null, pay).removed;
}
