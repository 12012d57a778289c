import { randomUUID } from "node:crypto";
import { inspect } from "node:util";
import type { Entity, SpawnedEntity } from "../../api/world/entity.js";
import type { Location } from "../../api/world/location.js";
import type { SpawnOptions } from "../../api/world/world.js";
import type { EntityType } from "../../minecraft/entities/types.js";
import type { Appearance } from "../../protocol/world.js";
import type { WorldContext } from "../context.js";
import { isEnterable } from "../destination.js";
import { EntityDeathEvent, EntitySpawnEvent } from "../events.js";
import { BaseEntity } from "./base-entity.js";

/** An entity that a plugin spawned. */
export class Npc extends BaseEntity implements SpawnedEntity {
  readonly id: string = randomUUID();
  invulnerable: boolean;
  #name = "";
  #forget: (() => void) | undefined;

  constructor(context: WorldContext, kind: EntityType, location: Location, options: SpawnOptions) {
    super(context, kind, location);
    this.name = options.name ?? "";
    this.invulnerable = options.invulnerable ?? options.health === undefined;
    this.visibleByDefault = options.visibleByDefault ?? true;
    if (options.health !== undefined) this.health = this.maxHealth = options.health;
  }

  get name(): string {
    return this.#name;
  }

  set name(name: string) {
    if (typeof name !== "string") throw new TypeError("An entity's name must be a string.");
    if (name === this.#name) return;
    this.#name = name;
    this.appearanceChanged();
  }

  get appearance(): Appearance {
    return { name: this.#name, sneaking: false, invisible: false, glowing: false };
  }

  /** Puts it in its world, unless a plugin objects. */
  spawn(properties: SpawnOptions["properties"] = {}): void {
    const { events, scopes } = this.context.host;
    try {
      this.#forget = scopes.caller()?.add(() => this.remove());
      for (const [key, value] of Object.entries(properties)) this.setProperty(key, value);
      const { cancelled } = events.call(new EntitySpawnEvent(this));
      if (!cancelled && !this.removed && isEnterable(this.location)) this.enter();
    } finally {
      if (!this.present) this.remove();
    }
  }

  remove(): void {
    this.#forget?.();
    this.exit();
  }

  evict(): void {
    this.remove();
  }

  [inspect.custom](): string {
    return `Entity(${this.type} ${JSON.stringify(this.#name)} at ${this.location.toString()})`;
  }

  protected travel(to: Location): boolean {
    this.place(to);
    return true;
  }

  protected isProtected(): boolean {
    return this.invulnerable;
  }

  protected die(cause: string, killer: Entity | null): void {
    this.context.host.events.call(new EntityDeathEvent(this, cause, killer));
    this.remove();
  }
}
