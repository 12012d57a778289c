import { stackOf } from "../../api/inventory/inventory.js";
import { PlayerEquipEvent } from "../../inventory/events.js";
import { equipSoundOf, wornSlotOf } from "../../minecraft/items/armor.js";
import { consumableOf } from "../../minecraft/items/foods.js";
import { ItemStack } from "../../minecraft/items/item-stack.js";
import type { Hand } from "../../protocol/bodies.js";
import { PlayerItemConsumeEvent } from "../body-events.js";
import { enchantmentOf } from "../combat/wear.js";
import { PlayerInteractEvent } from "../events.js";
import type { UseIntent } from "../messages.js";
import type { PlayerEntity } from "./player-entity.js";
import { findArrow, isThrowable, shoot, throwItem } from "./shooting.js";

type Use = "draw" | "throw" | "consume" | "wear";

interface Holding {
  readonly use: Use;
  readonly hand: Hand;
  readonly stack: ItemStack;
  readonly heldSlot: number;
  readonly since: number;
  readonly epoch: number;
}

/** What a player's right click does with an item, and the drawing or eating that it begins. */
export class ItemUse {
  /** Whether a plugin cancelled the last right click, which a Java client goes on to use the item for. */
  clickCancelled = false;
  #holding: Holding | null = null;

  constructor(private readonly player: PlayerEntity) {}

  get hand(): Hand | null {
    return this.#holding?.hand ?? null;
  }

  click({ hand: named, sameClick = false }: UseIntent): void {
    const { player } = this;
    if (player.spectating) return;
    // A client that names no hand leaves it to the server to try the other.
    const hand = named ?? (!this.#useOf("hand") && this.#useOf("offHand") ? "offHand" : "hand");
    if (hand === "offHand" && !this.#useOf(hand)) return;
    const stack = player.equipment[hand];
    if (!sameClick) {
      const event = new PlayerInteractEvent(player, "right_click_air", stack);
      this.clickCancelled = player.context.host.events.call(event).cancelled;
    }
    const use = this.#useOf(hand);
    if (!use || this.#holding || !player.present || player.spectating) return;
    if (this.clickCancelled || !player.equipment[hand]!.isSimilar(stack)) return this.#show(false);
    if (use === "throw") throwItem(player, hand);
    else if (use === "wear") this.#wear(hand);
    else this.#begin(use, hand);
  }

  release(): void {
    const holding = this.#current();
    this.stop();
    if (holding?.use === "draw")
      shoot(this.player, holding.hand, this.player.context.tick - holding.since);
  }

  tick(): void {
    const holding = this.#current();
    if (!holding) return this.stop();
    const { use, stack, since } = holding;
    if (use === "consume" && this.player.context.tick - since >= consumableOf(stack)!.ticks)
      this.#consume(holding);
  }

  stop(finished = false): void {
    if (!this.#holding) return;
    this.#holding = null;
    this.player.context.ticking.delete(this);
    this.#show(finished);
  }

  #useOf(hand: Hand): Use | null {
    const { equipment, world } = this.player;
    const { rules } = world;
    const stack = equipment[hand];
    if (!stack || (hand === "offHand" && !rules.equipping)) return null;
    if (rules.projectiles && stack.type === "bow") return findArrow(this.player) ? "draw" : null;
    if (rules.projectiles && isThrowable(stack)) return "throw";
    if (rules.consuming && consumableOf(stack)) return "consume";
    return rules.equipping && equipSoundOf(stack.type) ? "wear" : null;
  }

  #begin(use: Use, hand: Hand): void {
    const { context, equipment, inventory, epoch } = this.player;
    const { heldSlot } = inventory;
    this.#holding = { use, hand, stack: equipment[hand]!, heldSlot, since: context.tick, epoch };
    context.ticking.add(this);
    this.#show(false);
  }

  /** The use that was begun, unless the item, the player or the rules have changed since. */
  #current(): Holding | null {
    const { player } = this;
    const holding = this.#holding;
    if (!holding || !player.present || player.spectating || player.epoch !== holding.epoch)
      return null;
    const { hand, stack, heldSlot, use } = holding;
    const isHeld =
      stack.isSimilar(player.equipment[hand]) &&
      (hand === "offHand" || heldSlot === player.inventory.heldSlot);
    return isHeld && this.#useOf(hand) === use ? holding : null;
  }

  #show(finished: boolean): void {
    this.player.deliver({ type: "using", hand: this.hand, finished }, null);
    this.player.detailsChanged();
  }

  #consume({ hand }: Holding): void {
    const { player } = this;
    const { equipment } = player;
    const event = player.context.host.events.call(
      new PlayerItemConsumeEvent(player, equipment[hand]!),
    );
    const isEaten = !event.cancelled && this.#current() !== null;
    this.stop(isEaten);
    if (!isEaten) return;
    const stack = equipment[hand]!;
    const { remainder, cures, effects, sound, foodPoints } = consumableOf(stack)!;
    if (player.gameMode !== "creative") {
      const left = remainder === null ? null : new ItemStack(remainder);
      equipment[hand] = stackOf(stack, stack.amount - 1) ?? left;
      if (left && stack.amount > 1) player.inventory.give(left);
    }
    player.world.playSound(sound, { at: player, volume: 0.5, category: "player" });
    if (player.food < 20) player.food = Math.min(20, player.food + foodPoints);
    if (cures === "all") player.clearEffects();
    else for (const type of cures) player.removeEffect(type);
    for (const [type, level, ticks, chance = 1] of effects) {
      if (Math.random() < chance) player.activeEffects.top(type, level, ticks);
    }
    player.activeEffects.addPotion(stack);
  }

  #wear(hand: Hand): void {
    const { player } = this;
    const { equipment } = player;
    const stack = equipment[hand]!;
    const slot = wornSlotOf(stack.type)!;
    const [previous, item] = [equipment[slot], stack.withAmount(1)];
    if (enchantmentOf(previous, "binding_curse") > 0 && player.gameMode !== "creative") return;
    if (
      player.context.host.events.call(new PlayerEquipEvent(player, slot, previous, item)).cancelled
    )
      return;
    if (!player.present || equipment[hand] !== stack || equipment[slot] !== previous) return;
    equipment[slot] = item;
    equipment[hand] = stackOf(stack, stack.amount - 1) ?? previous;
    if (previous && stack.amount > 1) player.inventory.give(previous);
    player.world.playSound(equipSoundOf(stack.type)!, { at: player, category: "player" });
  }
}
