import { ARMOR_SLOTS } from "../../minecraft/items/armor.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { attackDamageOf, wearOfHit } from "../../minecraft/items/weapons.js";
import { PlayerSwingEvent } from "../body-events.js";
import { KNOCKBACK, RECOVERY_TICKS } from "../combat/blow.js";
import { enchantmentOf, wearOut } from "../combat/wear.js";
import type { BaseEntity } from "../entities/base-entity.js";
import { PlayerInteractEntityEvent } from "../events.js";
import { refereeOf } from "../fair-play/referee.js";
import type { PlayerEntity } from "./player-entity.js";
import { canReach } from "./reach.js";
import { refuse } from "./refusal.js";

/** The mobs that an enchantment deals 2.5 more to, for each level. */
const BANES = {
  smite: /zombi|skeleton|^(husk|drowned|stray|bogged|parched|wither|phantom|zoglin|camel_husk)$/,
  bane_of_arthropods: /spider$|^(bee|silverfish|endermite)$/,
};

export function attack(player: PlayerEntity, entityId: number): void {
  const target = targetOf(player, entityId, "attack");
  if (!target) return;
  const { tick } = player.context;
  if (tick < target.struckAt + RECOVERY_TICKS)
    return refuse(player, "attack", "too soon after the last hit");
  const { motion, world, epoch } = player;
  const weapon = player.inventory.heldItem;
  const isSprinting = motion.sprinting && !motion.sprintSpent;
  const isCritical =
    world.rules.armor && motion.fallen > 0 && !isSprinting && player.levelOf("blindness") === 0;
  const amount = damageOf(player, weapon, target, isCritical);
  const extra = Number(isSprinting) + (world.rules.armor ? enchantmentOf(weapon, "knockback") : 0);
  // The game pushes twice, and the second push halves the first.
  const knockback = extra > 0 ? KNOCKBACK / 2 + extra / 2 : KNOCKBACK;
  const thorns = world.rules.armor ? thornsOf(target) : 0;

  player.animate("swing");
  if (!target.damage(amount, { attacker: player, knockback })) return;
  target.struckAt = tick;
  target.struckFor = amount;
  motion.sprintSpent ||= isSprinting;
  if (!player.present || player.epoch !== epoch) return;
  if (isCritical) {
    player.world.playSound("entity.player.attack.crit", { at: player, category: "player" });
    player.world.showParticle("crit", target, { count: 10, spread: 0.4 });
  }
  if (weapon && player.inventory.heldItem === weapon)
    wearOut(player, "hand", wearOfHit(weapon.type));
  if (thorns > 0) player.damage(thorns, { cause: "thorns", attacker: target });
}

function damageOf(
  player: PlayerEntity,
  weapon: ItemStack | null,
  target: BaseEntity,
  isCritical: boolean,
): number {
  const { armor } = player.world.rules;
  const type = weapon && (armor || /_(sword|axe)$/.test(weapon.type)) ? weapon.type : "";
  const effects = 3 * player.levelOf("strength") - 4 * player.levelOf("weakness");
  const base = Math.max(0, attackDamageOf(type) + effects);
  if (!armor) return base;
  const sharpness = enchantmentOf(weapon, "sharpness");
  const banes = Object.entries(BANES).reduce(
    (sum, [id, mobs]) => sum + (mobs.test(target.type) ? 2.5 * enchantmentOf(weapon, id) : 0),
    0,
  );
  return base * (isCritical ? 1.5 : 1) + (sharpness && (sharpness + 1) / 2) + banes;
}

/** Each level on a piece adds a chance of 15% that it deals 1 to 5. The worst piece counts. */
function thornsOf({ equipment }: BaseEntity): number {
  const pricks = ARMOR_SLOTS.filter(
    (slot) => Math.random() < 0.15 * enchantmentOf(equipment[slot], "thorns"),
  );
  return Math.max(0, ...pricks.map(() => 1 + 4 * Math.random()));
}

export function swing(player: PlayerEntity): void {
  refereeOf(player)?.digging.count("swings");
  const { events } = player.context.host;
  const asks = !player.spectating && events.hasHandlers(PlayerSwingEvent);
  if (!asks || !events.call(new PlayerSwingEvent(player)).cancelled) player.animate("swing");
}

export function useEntity(player: PlayerEntity, entityId: number): void {
  const target = targetOf(player, entityId, "use_entity");
  if (!target) return;
  const event = new PlayerInteractEntityEvent(player, target, player.inventory.heldItem);
  player.itemUse.clickCancelled = player.context.host.events.call(event).cancelled;
}

/** Ids are easy to guess, so a hidden entity must not answer to its id. */
function targetOf(
  player: PlayerEntity,
  entityId: number,
  action: "attack" | "use_entity",
): BaseEntity | null {
  const target = player.context.bodies.get(entityId);
  const isThere =
    target &&
    target !== player &&
    target.world === player.world &&
    !target.intangible &&
    target.isVisibleTo(player);
  if (isThere && canReach(player, target.box)) {
    if (refereeOf(player)?.seesBody(target) !== false) return target;
    refuse(player, action, "through a block");
    return null;
  }
  refuse(
    player,
    action,
    player.spectating ? "a spectator touches nothing" : isThere ? "out of reach" : "no such entity",
  );
  return null;
}
