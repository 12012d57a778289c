import { chunkOfKey } from "../../protocol/world.js";
import type { BaseEntity } from "../entities/base-entity.js";
import type { LiveWorld } from "../live-world.js";
import { ColumnIndex } from "./column-index.js";
import type { LooseEntity } from "./loose-entity.js";
import { pickUpItems } from "./pickup.js";

/** A world holds this many dropped items, and as many projectiles. A further one ends the oldest. */
export const MAX_OF_A_KIND = 2000;
const ITEM_TICKS = 6000;
const PROJECTILE_TICKS = 1200;

/** One world's projectiles and dropped items. A tick visits only those that move. */
export class WorldPhysics {
  readonly moving = new Set<LooseEntity>();
  /** The items, and the projectiles that have stuck. */
  readonly index = new ColumnIndex<LooseEntity>(4);
  /** Both are in order of age. */
  readonly items = new Set<LooseEntity>();
  readonly projectiles = new Set<LooseEntity>();
  #targets: { readonly index: ColumnIndex<BaseEntity>; readonly radius: number } | null = null;

  constructor(private readonly world: LiveWorld) {}

  add(entity: LooseEntity): void {
    const kind = entity.type === "item" ? this.items : this.projectiles;
    if (kind.size >= MAX_OF_A_KIND) kind.values().next().value!.remove();
    entity.bornAt = this.world.context.tick;
    kind.add(entity);
    this.moving.add(entity);
    this.moved(entity);
  }

  moved(entity: LooseEntity): void {
    if (entity.type === "item") this.index.set(entity, entity.location);
    else if (!this.index.isEmpty) this.index.delete(entity);
  }

  delete(entity: LooseEntity): void {
    for (const each of [this.items, this.projectiles, this.moving, this.index]) each.delete(entity);
  }

  /** The entities that something within `reach` of a point may hit, and some more. */
  targetsNear(x: number, z: number, reach: number): BaseEntity[] {
    if (!this.#targets) {
      const index = new ColumnIndex<BaseEntity>(8);
      let radius = 0;
      for (const body of this.world.bodies) {
        if (!body.hittable) continue;
        index.set(body, body.location);
        radius = Math.max(radius, body.width / 2);
      }
      this.#targets = { index, radius };
    }
    return this.#targets.index.near(x, z, reach + this.#targets.radius);
  }

  /** It runs plugins' handlers, any of which may unload the world. That removes every entity. */
  tick(): void {
    if (this.items.size + this.projectiles.size === 0) return;
    this.#expire(this.items, ITEM_TICKS);
    this.#expire(this.projectiles, PROJECTILE_TICKS);
    for (const entity of [...this.moving]) if (this.moving.has(entity)) entity.step();
    this.#targets = null;
    if (!this.index.isEmpty) pickUpItems(this.world);
    if (!this.index.isEmpty) this.#wakeUnsupported();
  }

  #expire(oldestFirst: Set<LooseEntity>, lifetime: number): void {
    for (const entity of oldestFirst) {
      if (entity.bornAt + lifetime > this.world.context.tick) return;
      entity.remove();
    }
  }

  #wakeUnsupported(): void {
    for (const key of [...this.world.chunks.changedKeys]) {
      const { x, z } = chunkOfKey(key);
      for (const entity of this.index.near(x * 16 + 8, z * 16 + 8, 9)) {
        if (!this.moving.has(entity) && !entity.isSupported()) entity.wake();
      }
    }
  }
}
