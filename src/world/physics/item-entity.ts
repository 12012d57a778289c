import { assertStack } from "../../api/inventory/inventory.js";
import type { Location } from "../../api/world/location.js";
import type { DropOptions, DroppedItem } from "../../api/world/loose-entities.js";
import { toAmount } from "../../common/checks.js";
import type { Scope } from "../../common/scope.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { bodyAt, boxesIn } from "../../protocol/shapes.js";
import type { LiveWorld } from "../live-world.js";
import { blockHolding, isWater } from "./ground.js";
import { STILL } from "./knockback.js";
import { LooseEntity } from "./loose-entity.js";
import { slide } from "./sliding.js";
import { MAX_OF_A_KIND } from "./world-physics.js";

const GRAVITY = 0.04;
const DRAG = 0.98;
/** How fast it rises in water. */
const BUOYANCY = 0.06;
/** How near two stacks come to rest to become one. */
const MERGE_DISTANCE = 0.75;

/** Drops a stack, as several entities if it is over the item's limit. Returns the first. */
export function dropItem(
  at: Location,
  stack: ItemStack,
  options: DropOptions,
  owner: Scope | null,
): ItemEntity {
  assertStack(stack);
  const { velocity = STILL, pickupDelay = 10 } = options;
  if (pickupDelay !== Infinity) toAmount(pickupDelay, "pickupDelay");
  const { context } = at.world as LiveWorld;
  const { amount, maxStackSize } = stack;
  if (owner && amount > maxStackSize * MAX_OF_A_KIND) {
    throw new RangeError(
      `${stack.toString()} is more than the ${MAX_OF_A_KIND} stacks that a world holds.`,
    );
  }
  const count = Math.min(Math.ceil(amount / maxStackSize), MAX_OF_A_KIND);
  return Array.from({ length: count }, (_, index) => {
    const entity = new ItemEntity(context, "item", at, velocity);
    entity.item = stack.withAmount(Math.min(maxStackSize, amount - index * maxStackSize));
    entity.pickupAt = context.tick + pickupDelay;
    entity.release(owner);
    return entity;
  })[0]!;
}

/** A stack on the ground, or on its way there. */
export class ItemEntity extends LooseEntity implements DroppedItem {
  override get item(): ItemStack {
    return super.item!;
  }

  override set item(stack: ItemStack) {
    if (stack?.amount > stack?.maxStackSize)
      throw new RangeError(`${stack.toString()} is more than one stack.`);
    super.item = stack;
  }

  step(): void {
    const { x, y, z } = this.velocity;
    const inside = this.#blocksInside();
    if (inside.length > 0) return this.place(this.location.with({ y: Math.max(...inside) }));
    const isWet = isWater(blockHolding(this.world, this.location));
    const rise = this.#isAfloat() ? 0 : BUOYANCY;
    const left = isWet
      ? slide(this, { x, y: rise, z }, 0.9, true)
      : slide(this, { x, y: y - GRAVITY, z }, DRAG);
    if (!left) return this.remove();
    if (left !== STILL) return this.coast({ ...left, y: left.y * DRAG });
    this.rest();
    this.#merge();
  }

  isSupported(): boolean {
    return (this.onGround || this.#isAfloat()) && this.#blocksInside().length === 0;
  }

  override take(amount: number): void {
    if (amount >= this.item.amount) return this.remove();
    this.item = this.item.withAmount(this.item.amount - amount);
  }

  /** The tops of the blocks that it is caught in. */
  #blocksInside(): number[] {
    const body = bodyAt(this.location, this.kind.width, this.height);
    return boxesIn(this.world.blockAt, body).map((box) => box[4]);
  }

  #isAfloat(): boolean {
    const { world, location } = this;
    return (
      isWater(blockHolding(world, location)) &&
      !isWater(blockHolding(world, location, -this.height))
    );
  }

  /** As in the game, two stacks become one only if all of both fit. */
  #merge(): void {
    if (!this.#isPlain()) return;
    const { location, item, world } = this;
    for (const other of world.physics.index.near(location.x, location.z, MERGE_DISTANCE)) {
      if (!(other instanceof ItemEntity) || other === this) continue;
      const amount = item.amount + other.item.amount;
      if (amount > item.maxStackSize || !item.isSimilar(other.item)) continue;
      if (other.owner !== this.owner || !other.#isPlain()) continue;
      if (location.distanceTo(other.location) > MERGE_DISTANCE) continue;
      // The younger one stays, so that nothing expires early.
      const [kept, gone] = other.entityId > this.entityId ? [other, this] : [this, other];
      kept.item = item.withAmount(amount);
      kept.pickupAt = Math.max(kept.pickupAt, gone.pickupAt);
      gone.remove();
      if (kept === this) this.#merge();
      return;
    }
  }

  /** False once a plugin has made it something of its own. */
  #isPlain(): boolean {
    return this.pickupAt < Infinity && !this.name && !this.rules && !this.tracker.properties;
  }
}
