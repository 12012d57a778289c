import { Cancellable, GameEvent, PlayerEvent } from "../api/events/event.js";
import type { Player } from "../api/player.js";
import type { Entity, SpawnedEntity } from "../api/world/entity.js";
import type { Location } from "../api/world/location.js";
import type { Projectile } from "../api/world/loose-entities.js";
import type { RayTraceResult } from "../api/world/ray-trace.js";
import type { World } from "../api/world/world.js";
import { toAmount } from "../common/checks.js";
import type { Block } from "../minecraft/blocks/block.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { BlockFace } from "../protocol/world.js";
import { EntityEvent } from "./entity-events.js";

/** A player swung their arm, at anything or nothing. Cancelling keeps others from seeing that. */
export class PlayerSwingEvent extends Cancellable(PlayerEvent) {}

/** A spectator clicked an entity, to see through its eyes. Setting `spectatorTarget` does not ask. */
export class PlayerSpectateEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Whom they want to watch. */
    readonly target: Entity,
  ) {
    super(player);
  }
}

/** A player who has room for it touches a dropped item or an arrow. If cancelled, it comes again next tick. */
export class PlayerPickupItemEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** What lies there. */
    readonly entity: SpawnedEntity,
    /** What they will get: as much of its stack as fits. */
    readonly item: ItemStack,
  ) {
    super(player);
  }
}

/** A player has finished eating or drinking. If cancelled, they keep the item and it does nothing. */
export class PlayerItemConsumeEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The stack in their hand, which loses one item. */
    readonly item: ItemStack,
  ) {
    super(player);
  }
}

/** An entity is about to regain health. Setting `health` does not ask. */
export class EntityRegainHealthEvent extends Cancellable(EntityEvent) {
  #amount: number;

  constructor(
    entity: Entity,
    amount: number,
    /** `effect`, `plugin`, or a plugin's own word. */
    readonly cause: string,
  ) {
    super(entity);
    this.#amount = amount;
  }

  /** The health that will be gained, in half hearts, as far as `maxHealth` allows. */
  get amount(): number {
    return this.#amount;
  }

  set amount(amount: number) {
    this.#amount = toAmount(amount, "The amount of healing");
  }
}

/** An event about a projectile, which is its `entity`. */
export abstract class ProjectileEvent extends EntityEvent {
  /** The projectile. */
  declare readonly entity: Projectile;

  /** The same as `entity`. */
  get projectile(): Projectile {
    return this.entity;
  }

  /** Who launched it. */
  get shooter(): Entity {
    return this.entity.shooter;
  }
}

/** A player or a plugin is launching a projectile. If cancelled, the player keeps the item. */
export class ProjectileLaunchEvent extends Cancellable(ProjectileEvent) {}

/**
 * A projectile has met an entity or a block. If cancelled, it passes through the entity. A block
 * still stops it, but it does nothing there.
 */
export class ProjectileHitEvent extends Cancellable(ProjectileEvent) {
  /** The point where it met. */
  readonly location: Location;
  /** The entity that it met, or null. */
  readonly hitEntity: Entity | null;
  /** The block that it met, or null. */
  readonly block: Block | null;
  /** Where that block is. */
  readonly position: Location | null;
  /** The side that it met. */
  readonly face: BlockFace;

  constructor(projectile: Projectile, hit: RayTraceResult) {
    super(projectile);
    this.location = hit.location;
    this.hitEntity = hit.entity;
    this.block = hit.block;
    this.position = hit.position;
    this.face = hit.face;
  }
}

/** Something is about to explode. If cancelled, nothing is hurt, broken, seen or heard. */
export class ExplosionEvent extends Cancellable(GameEvent) {
  constructor(
    /** Its centre. */
    readonly location: Location,
    /** TNT has 4, and a fireball 1. */
    readonly power: number,
    /** Who set it off, if anyone did. */
    readonly source: Entity | null,
    /** The blocks that it will break. Take out those that are to stay. */
    public blocks: Location[],
  ) {
    super();
  }
}

/** A world has been made or opened. Those that load before the plugins do not call it. */
export class WorldLoadEvent extends GameEvent {
  constructor(
    /** The world, which is ready to use. */
    readonly world: World,
  ) {
    super();
  }
}

/** A world is about to be unloaded or deleted. Its blocks, entities and players are still there. */
export class WorldUnloadEvent extends GameEvent {
  constructor(
    /** The world. */
    readonly world: World,
  ) {
    super();
  }
}

/**
 * A player has moved onto a pressure plate or into a tripwire. It is called once for each step onto
 * it, in every world. Under the rule `interactiveBlocks`, cancelling keeps the plate from going down.
 */
export class PlayerStepOnEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Where the block is. */
    readonly position: Location,
    /** The plate or the tripwire. */
    readonly block: Block,
  ) {
    super(player);
  }
}
