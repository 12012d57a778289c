import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { Position } from "../../protocol/world.js";
import type { Entity, SpawnedEntity } from "./entity.js";

/** What can be launched. */
export type ProjectileType =
  "arrow" | "snowball" | "egg" | "ender_pearl" | "fireball" | "splash_potion";

/** How a projectile starts. */
export interface LaunchOptions {
  /** In blocks a tick. By default it goes where the shooter looks, as fast as in the game. */
  readonly velocity?: Position;
  /** The stack that it stands for. A splash potion or an arrow gives the effects of its `potion`. */
  readonly item?: ItemStack;
  /** Whether a fireball's explosion breaks blocks. False by default. */
  readonly breakBlocks?: boolean;
}

/** Something that was shot or thrown. It lasts a minute at most. */
export interface Projectile extends SpawnedEntity {
  /** Which kind it is. */
  readonly type: ProjectileType;
  /** Who launched it. They may have left since. */
  readonly shooter: Entity;
  /** The stack that it stands for, with its tags, or null. */
  item: ItemStack | null;
}

/** How a dropped item starts. */
export interface DropOptions {
  /** In blocks a tick. By default it falls straight down. */
  readonly velocity?: Position;
  /** The ticks before anyone can pick it up: 10 by default, `Infinity` for never. */
  readonly pickupDelay?: number;
}

/** A stack that lies in a world. It is not saved, and lasts five minutes. */
export interface DroppedItem extends SpawnedEntity {
  /** What it holds. A pick-up or a merge changes that. */
  item: ItemStack;
}

/** What an explosion does besides hurting and pushing. */
export interface ExplosionOptions {
  /** True by default. */
  readonly breakBlocks?: boolean;
  /** Who set it off: the `attacker` of its damage. */
  readonly source?: Entity | null;
}
