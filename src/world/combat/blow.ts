import type { DamageOptions } from "../../api/world/entity.js";
import type { Projectile } from "../../api/world/loose-entities.js";
import { optionsOf } from "../../common/options.js";
import { ARMOR_SLOTS, armorOf } from "../../minecraft/items/armor.js";
import type { Position } from "../../protocol/world.js";
import type { BaseEntity } from "../entities/base-entity.js";
import type { DamageDetails, EntityDamageEvent } from "../entity-events.js";
import { knockBack } from "../physics/knockback.js";
import { enchantmentOf, wearOut } from "./wear.js";

/** After a hit has landed, the entity is spared further ones for this many ticks. */
export const RECOVERY_TICKS = 10;
/** How hard a plain hit pushes. */
export const KNOCKBACK = 0.4;

/** Armour points do nothing against these causes. */
const PASSES_ARMOR = new Set(["void", "effect", "fall"]);
/** The enchantment that guards against a cause, and how many points each level of it counts. */
const GUARDS = new Map<string, readonly [string, number]>([
  ["projectile", ["projectile_protection", 2]],
  ["explosion", ["blast_protection", 2]],
  ["fire", ["fire_protection", 2]],
  ["fall", ["feather_falling", 3]],
]);

/** What the server's own hits say beyond what a plugin can. */
export interface BlowOptions extends DamageOptions {
  readonly projectile?: Projectile | null;
  /** How hard it pushes where the `knockback` rule is on. */
  readonly knockback?: number;
  /** Pushes in another way than away from the attacker. */
  readonly push?: (strength: number) => void;
}

export const checkBlow = optionsOf<DamageOptions & BlowOptions>()([
  "cause",
  "attacker",
  "projectile",
  "knockback",
  "push",
]);

/** One hit on an entity: what its armour makes of it, and what it does besides taking health. */
export class Blow implements DamageDetails {
  readonly projectile: Projectile | null;
  readonly knockback: number;

  /** `softening` is the share of the damage that the resistance effect lets through. */
  constructor(
    private readonly target: BaseEntity,
    private readonly cause: string,
    private readonly softening: number,
    private readonly options: BlowOptions,
  ) {
    const isFresh = target.context.tick >= target.pushedAt + RECOVERY_TICKS;
    const { attacker, knockback = attacker && isFresh ? KNOCKBACK : 0 } = options;
    this.projectile = options.projectile ?? null;
    this.knockback = target.world.rules.knockback ? knockback : 0;
  }

  finalAmount(amount: number): number {
    const absorption = this.cause === "void" ? 0 : this.target.absorption;
    return Math.max(0, this.#throughArmor(amount) - absorption);
  }

  /** Does all but take health, and returns how much of that is lost. */
  land({ amount, knockback }: EntityDamageEvent): number {
    const { target, cause } = this;
    const lost = this.finalAmount(amount);
    target.absorb(this.#throughArmor(amount) - lost);
    if (amount > 0 && !PASSES_ARMOR.has(cause)) {
      const uses = Math.max(1, Math.floor(this.#raw(amount) / 4));
      for (const slot of ARMOR_SLOTS)
        if (target.equipment[slot]?.type !== "elytra") wearOut(target, slot, uses);
    }
    if (knockback > 0 && lost < target.health) this.#push(knockback);
    const { rules } = target.world;
    if (target.type === "player" && (rules.armor || rules.knockback))
      target.world.playSound("entity.player.hurt", { at: target, category: "player" });
    return lost;
  }

  #push(strength: number): void {
    const { target } = this;
    const { attacker, push } = this.options;
    target.pushedAt = target.context.tick;
    if (push) push(strength);
    else if (attacker?.world === target.world) knockBack(target, attacker, strength);
  }

  #raw(amount: number): number {
    return amount / (this.softening || 1);
  }

  #throughArmor(amount: number): number {
    const { target, cause } = this;
    if (!target.world.rules.armor || cause === "void") return amount;
    const { equipment } = target;
    const { points, toughness } = armorOf(equipment);
    const held = points - this.#raw(amount) / (2 + toughness / 4);
    const armor = PASSES_ARMOR.has(cause) ? 0 : Math.min(20, Math.max(points / 5, held));
    const [guard, weight] = GUARDS.get(cause) ?? ["", 0];
    const protection = ARMOR_SLOTS.map((slot) => equipment[slot]).reduce(
      (sum, piece) =>
        sum + enchantmentOf(piece, "protection") + weight * enchantmentOf(piece, guard),
      0,
    );
    return amount * (1 - armor / 25) * (1 - Math.min(20, protection) / 25);
  }
}

/**
 * A hit from afar. As in the game, an entity that is recovering from another takes only what this
 * one has more, and only an explosion pushes it again.
 */
export function strike(target: BaseEntity, amount: number, options: BlowOptions): boolean {
  const { tick } = target.context;
  const isRecovering = tick < target.struckAt + RECOVERY_TICKS;
  const taken = isRecovering ? target.struckFor : 0;
  const pushes = !isRecovering || options.cause === "explosion";
  if (!pushes && amount <= taken) return false;
  const knockback = pushes ? options.knockback : 0;
  if (!target.damage(Math.max(0, amount - taken), { ...options, knockback })) return false;
  if (!isRecovering) target.struckAt = tick;
  target.struckFor = Math.max(taken, amount);
  return true;
}

/** A point from which something that flies this way pushes `target`. */
export function behind(target: BaseEntity, { x, z }: Position): Position {
  return target.location.add(-x, 0, -z);
}
