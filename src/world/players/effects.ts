import type { Effect, EffectOptions } from "../../api/world/entity.js";
import { toCount } from "../../common/checks.js";
import { effectTypeOf, type EffectType } from "../../minecraft/entities/types.js";
import type { PlayerEntity } from "./player-entity.js";

/** The ticks between two changes of health at level 1. Each further level halves it. */
const PERIODS: Partial<Record<EffectType, number>> = { regeneration: 50, poison: 25, wither: 40 };

interface Running {
  readonly level: number;
  ticks: number;
  age: number;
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
    if (type === "instant_health") {
      this.player.health += 2 * 2 ** level;
    } else if (type === "instant_damage") {
      this.player.damage(3 * 2 ** level, { cause: "effect" });
    } else {
      this.#running.set(type, { level, ticks, age: 0 });
      this.#changed();
    }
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

  #pulse(type: EffectType): void {
    const { player } = this;
    if (type === "regeneration") {
      if (player.health < player.maxHealth) player.health++;
    } else if (type === "wither" || player.health > 1) {
      player.damage(1, { cause: "effect" });
    }
  }

  #changed(): void {
    this.schedule();
    this.player.effectsChanged();
  }
}
