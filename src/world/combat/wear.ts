import { durabilityOf } from "../../minecraft/gameplay.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { EquipmentSlot } from "../../protocol/bodies.js";
import type { BaseEntity } from "../entities/base-entity.js";

/** 0 if the stack does not have the enchantment. */
export function enchantmentOf(stack: ItemStack | null, id: string): number {
  return stack?.components.enchantments?.[id] ?? 0;
}

/** Takes uses off the item in a slot, where the `armor` rule is on. One with none left breaks. */
export function wearOut(entity: BaseEntity, slot: EquipmentSlot, uses: number): void {
  if (!entity.world.rules.armor || !entity.wearsOutItems) return;
  const stack = entity.equipment[slot];
  const durability = stack ? durabilityOf(stack.type) : 0;
  if (!stack || durability === 0 || stack.components.unbreakable) return;
  const kept = 1 / (enchantmentOf(stack, "unbreaking") + 1);
  const chance = slot === "hand" || slot === "offHand" ? kept : 0.6 + 0.4 * kept;
  const before = stack.components.damage ?? 0;
  let damage = before;
  for (let use = 0; use < Math.min(uses, 10 * durability); use++)
    if (Math.random() < chance) damage++;
  if (damage === before) return;
  if (damage < durability) return void (entity.equipment[slot] = stack.with({ damage }));
  entity.equipment[slot] =
    stack.amount > 1 ? stack.with({ damage: null }).withAmount(stack.amount - 1) : null;
  entity.world.playSound("entity.item.break", { at: entity, category: "player" });
}
