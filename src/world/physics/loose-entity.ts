import { assertStack } from "../../api/inventory/inventory.js";
import type { Location } from "../../api/world/location.js";
import type { Scope } from "../../common/scope.js";
import { entityTypeOf } from "../../minecraft/entities/types.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { EntityDetails } from "../../protocol/bodies.js";
import type { Position } from "../../protocol/world.js";
import type { WorldContext } from "../context.js";
import { Npc } from "../entities/npc.js";
import { STILL, toVelocity } from "./knockback.js";

/** A projectile or a dropped item: it moves by itself until it rests, and it expires. */
export abstract class LooseEntity extends Npc {
  /** The tick at which it came into its world. */
  accessor bornAt = 0;
  /** The first tick at which a player can pick it up. */
  accessor pickupAt = Infinity;
  /** The plugin that it ends with. */
  accessor owner: Scope | null = null;
  #velocity: Position;
  #stack: ItemStack | null = null;

  constructor(context: WorldContext, type: string, location: Location, velocity: Position) {
    super(context, entityTypeOf(type), location, {});
    this.#velocity = toVelocity(velocity);
  }

  override get item(): ItemStack | null {
    return this.#stack;
  }

  override set item(stack: ItemStack | null) {
    if (stack !== null || this.pickupAt < Infinity || this.type === "item") assertStack(stack);
    this.#stack = stack;
    this.detailsChanged();
  }

  override get velocity(): Position {
    return this.#velocity;
  }

  override set velocity(velocity: Position) {
    this.#velocity = toVelocity(velocity);
    this.wake();
  }

  override get intangible(): boolean {
    return true;
  }

  override get details(): EntityDetails {
    return { velocity: this.#velocity, ...(this.item && { item: this.item.shown }) };
  }

  /** Puts it in its world. */
  release(owner: Scope | null): void {
    this.owner = owner;
    this.belongTo(owner);
    this.enter();
    this.world.physics.add(this);
  }

  wake(): void {
    if (this.present) this.world.physics.moving.add(this);
    this.detailsChanged();
  }

  override remove(): void {
    if (this.present) this.world.physics.delete(this);
    super.remove();
  }

  override place(to: Location): void {
    const { world } = this;
    super.place(to);
    if (!this.present) return;
    if (to.world === world) return world.physics.moved(this);
    world.physics.delete(this);
    this.world.physics.add(this);
  }

  /** One tick of its flight. */
  abstract step(): void;
  /** Whether what it rests on is still there. */
  abstract isSupported(): boolean;

  /** A player has taken some of its stack. */
  take(_amount: number): void {
    this.remove();
  }

  /** Changes its velocity in a way that clients foresee. */
  protected coast(velocity: Position): void {
    this.#velocity = velocity;
  }

  protected rest(): void {
    this.#velocity = STILL;
    this.world.physics.moving.delete(this);
    this.detailsChanged();
  }

  protected override travel(to: Location): boolean {
    this.place(to);
    this.wake();
    return true;
  }
}
