import { randomUUID } from "node:crypto";
import { inspect, isDeepStrictEqual } from "node:util";
import { Equipment } from "../../api/inventory/equipment.js";
import { assertStack, Inventory } from "../../api/inventory/inventory.js";
import type { Entity, SpawnedEntity } from "../../api/world/entity.js";
import type { Location } from "../../api/world/location.js";
import type { SpawnOptions } from "../../api/world/world.js";
import { inRange, oneOf } from "../../common/checks.js";
import type { Scope } from "../../common/scope.js";
import { Block, type BlockLike } from "../../minecraft/blocks/block.js";
import type { EntityType } from "../../minecraft/entities/types.js";
import { toSkin } from "../../minecraft/items/components.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { EQUIPMENT_SLOTS, type EntityDetails } from "../../protocol/bodies.js";
import type { EntityLook, EntityPose } from "../../protocol/effects.js";
import type { Skin } from "../../protocol/inventory.js";
import type { Appearance, Position } from "../../protocol/world.js";
import type { WorldContext } from "../context.js";
import { isEnterable } from "../destination.js";
import { EntityDeathEvent, EntitySpawnEvent } from "../entity-events.js";
import { STILL, toVelocity } from "../physics/knockback.js";
import { Shove } from "../physics/sliding.js";
import { detailsOf, NO_DETAILS } from "../replication/details.js";
import { BaseEntity } from "./base-entity.js";

const POSES: readonly EntityPose[] = ["standing", "sneaking", "sleeping", "swimming", "gliding"];

/** An entity that a plugin spawned. */
export class Npc extends BaseEntity implements SpawnedEntity {
  readonly id: string = randomUUID();
  invulnerable: boolean;
  #name = "";
  #look: EntityLook | undefined;
  #item: ItemStack | null = null;
  #equipment: Equipment | null = null;
  #shove: Shove | null = null;
  #forget: (() => void) | undefined;

  constructor(context: WorldContext, kind: EntityType, location: Location, options: SpawnOptions) {
    super(context, kind, location);
    this.name = options.name ?? "";
    this.invulnerable = options.invulnerable ?? options.health === undefined;
    this.visibleByDefault = options.visibleByDefault ?? true;
    if (options.health !== undefined) this.health = this.maxHealth = options.health;
    for (const key of ["skin", "pose", "scale", "item", "block"] as const) {
      if (options[key] !== undefined) this[key] = options[key] as never;
    }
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

  get skin(): Skin | null {
    return this.#look?.skin ?? null;
  }

  set skin(skin: Skin | null) {
    this.#restyle({ skin: skin === null ? null : toSkin(skin) }, ["player", "mannequin"]);
  }

  get pose(): EntityPose {
    return this.#look?.pose ?? "standing";
  }

  set pose(pose: EntityPose) {
    this.#restyle({ pose: oneOf(pose, "A pose", POSES) });
  }

  get scale(): number {
    return this.#look?.scale ?? 1;
  }

  set scale(scale: number) {
    this.#restyle({ scale: inRange(scale, "A scale", 1 / 16, 16) });
  }

  protected override get sizeFactor(): number {
    return this.scale;
  }

  get item(): ItemStack | null {
    return this.#item;
  }

  set item(item: ItemStack | null) {
    if (item !== null) assertStack(item);
    this.#restyle({ item: item?.withAmount(1).shown ?? null }, ["item_display"]);
    this.#item = item;
  }

  get block(): Block | null {
    return this.#look?.block ? Block.of(this.#look.block) : null;
  }

  set block(block: BlockLike | null) {
    this.#restyle({ block: block === null ? null : Block.of(block).toString() }, ["block_display"]);
  }

  get appearance(): Appearance {
    const [name, look] = [this.#name, this.#look];
    const sneaking = look?.pose === "sneaking";
    return { name, sneaking, invisible: false, glowing: false, ...(look && { look }) };
  }

  get equipment(): Equipment {
    if (this.#equipment) return this.#equipment;
    const slots = new Inventory(EQUIPMENT_SLOTS.length);
    slots.watch({ inventoryChanged: () => this.detailsChanged() });
    return (this.#equipment = new Equipment((slot) => [slots, EQUIPMENT_SLOTS.indexOf(slot)]));
  }

  get details(): EntityDetails {
    return this.#equipment ? detailsOf(this.#equipment) : NO_DETAILS;
  }

  get velocity(): Position {
    return this.#shove?.velocity ?? STILL;
  }

  set velocity(velocity: Position) {
    (this.#shove ??= new Shove(this)).velocity = toVelocity(velocity);
    this.context.ticking.add(this.#shove);
  }

  /** Puts it in its world, unless a plugin objects. */
  spawn(properties: SpawnOptions["properties"] = {}): void {
    const { events, scopes } = this.context.host;
    try {
      this.belongTo(scopes.caller());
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

  protected belongTo(owner: Scope | null): void {
    this.#forget = owner?.add(() => this.remove());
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

  #restyle(change: EntityLook, onlyFor?: readonly string[]): void {
    if (onlyFor && !onlyFor.includes(this.type)) {
      throw new TypeError(
        `A ${this.type} has no ${Object.keys(change)[0]}. Spawn a "${onlyFor[0]}" for that.`,
      );
    }
    const look = { ...this.#look, ...change };
    if (isDeepStrictEqual(look, this.#look)) return;
    this.#look = look;
    this.appearanceChanged();
  }
}
