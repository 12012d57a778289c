import type { Effect, EffectOptions, Entity } from "../../api/world/entity.js";
import { toCount } from "../../common/checks.js";
import { EFFECT_TYPES, effectTypeOf, type EffectType } from "../../minecraft/entities/types.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { ShownEffect } from "../../protocol/world.js";
import type { PlayerEntity } from "./player-entity.js";

/** The ticks between two changes of health at level 1. Each further level halves it. */
const PERIODS: Partial<Record<EffectType, number>> = { regeneration: 50, poison: 25, wither: 40 };

interface Running {
  readonly level: number;
  ticks: number;
  age: number;
  /** For `absorption`, the health that it has taken so far. */
  spent: number;
}

/** One player's effects. Those that change health act here; most others only show on the client. */
export class Effects {
  readonly #running = new Map<EffectType, Running>();

  constructor(private readonly player: PlayerEntity) {}

  get list(): Effect[] {
    return Array.from(this.#running, ([type, { level, ticks }]) => ({ type, level, ticks }));
  }

  /** 0 if the player does not have the effect. */
  levelOf(type: EffectType): number {
    return this.#running.get(type)?.level ?? 0;
  }

  add(id: EffectType, { ticks = 600, level = 1 }: EffectOptions = {}): void {
    const type = effectTypeOf(id);
    toCount(ticks, "An effect's ticks", Infinity);
    toCount(level, "An effect's level", 255);
    if (this.#actAtOnce(type, level, 1, null)) return;
    this.#running.set(type, { level, ticks, age: 0, spent: 0 });
    this.#changed();
  }

  /** Starts an effect, unless the player has a stronger or a longer one. */
  top(type: EffectType, level: number, ticks: number): void {
    const old = this.#running.get(type);
    if (!old || old.level < level || (old.level === level && old.ticks <= ticks))
      this.add(type, { level, ticks });
  }

  /** Gives a share of the effects of an item's `potion`. */
  addPotion(item: ItemStack | null, share = 1, thrower: Entity | null = null): void {
    const { epoch } = this.player;
    for (const { type, level, ticks } of item?.components.potion ?? []) {
      const known = effectTypeOf(type);
      if (this.player.epoch !== epoch || this.#actAtOnce(known, level, share, thrower)) continue;
      this.top(known, level, Math.ceil(ticks * share));
    }
  }

  /** Starts the effects that were saved, but for any that only a later release knows. */
  restore(saved: readonly ShownEffect[], absorbed = 0): void {
    for (const { type, level, ticks } of saved) {
      const known = EFFECT_TYPES.find((effect) => effect === type);
      if (known) this.add(known, { level, ticks: ticks ?? Infinity });
    }
    const absorption = this.#running.get("absorption");
    if (absorption) absorption.spent = absorbed;
  }

  get absorbed(): number {
    return this.#running.get("absorption")?.spent ?? 0;
  }

  /** The extra health that is left of the `absorption` effect. Without either rule it is only shown. */
  get absorption(): number {
    const effect = this.#running.get("absorption");
    const { armor, consuming } = this.player.world.rules;
    return effect && (armor || consuming) ? 4 * effect.level - effect.spent : 0;
  }

  absorb(amount: number): void {
    const effect = this.#running.get("absorption");
    if (!effect || amount === 0) return;
    effect.spent += amount;
    this.player.revision++;
    if (this.absorption < 1e-9) this.remove("absorption");
  }

  remove(id: EffectType): boolean {
    const had = this.#running.delete(effectTypeOf(id));
    if (had) this.#changed();
    return had;
  }

  clear(): void {
    if (this.#running.size === 0) return;
    this.#running.clear();
    this.#changed();
  }

  /** Starts or stops the ticking, after the effects or the player's presence changed. */
  schedule(): void {
    const { context, present } = this.player;
    const needsTicks = [...this.#running].some(
      ([type, { ticks }]) => ticks < Infinity || type in PERIODS,
    );
    if (present && needsTicks) context.activeEffects.add(this);
    else context.activeEffects.delete(this);
  }

  tick(): void {
    this.player.revision++;
    for (const [type, effect] of [...this.#running]) {
      // Damage runs plugins' handlers and may kill, and either can end the other effects.
      if (this.#running.get(type) !== effect) continue;
      if (--effect.ticks === 0) this.remove(type);
      const period = PERIODS[type];
      if (period && ++effect.age >= period / 2 ** (effect.level - 1)) {
        effect.age = 0;
        this.#pulse(type);
      }
    }
  }

  /** False for an effect that lasts. */
  #actAtOnce(type: EffectType, level: number, share: number, attacker: Entity | null): boolean {
    const amountOf = (base: number): number => Math.round(base * 2 ** level * share);
    if (type === "instant_health") this.player.heal(amountOf(2), { cause: "effect" });
    else if (type === "instant_damage")
      this.player.damage(amountOf(3), { cause: "effect", attacker, knockback: 0 });
    else return false;
    return true;
  }

  #pulse(type: EffectType): void {
    const { player } = this;
    if (type === "regeneration") {
      player.heal(1, { cause: "effect" });
    } else if (type === "wither" || player.health > 1) {
      player.damage(1, { cause: "effect" });
    }
  }

  #changed(): void {
    this.schedule();
    this.player.effectsChanged();
  }
}
