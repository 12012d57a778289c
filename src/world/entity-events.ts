import { Cancellable, GameEvent, PlayerEvent } from "../api/events/event.js";
import { assertStack } from "../api/inventory/inventory.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Entity, SpawnedEntity } from "../api/world/entity.js";
import type { Location } from "../api/world/location.js";
import type { Projectile } from "../api/world/loose-entities.js";
import { inRange, toAmount } from "../common/checks.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { enterable } from "./destination.js";
import type { LocationChange } from "./events.js";
import { MAX_VELOCITY } from "./physics/knockback.js";

/** An event about an entity, which may be a player. */
export abstract class EntityEvent extends GameEvent {
  constructor(
    /** Whom it concerns. Narrow it with `instanceof Player`. */
    readonly entity: Entity,
  ) {
    super();
  }
}

/** A plugin is spawning an entity, which no client has seen yet. Players do not call it. */
export class EntitySpawnEvent extends Cancellable(EntityEvent) {
  /** The new entity, with its name and properties. */
  declare readonly entity: SpawnedEntity;
}

/** What the server knows of a hit beside its amount and cause. */
export interface DamageDetails {
  /** What hit the entity, if it flew. */
  readonly projectile: Projectile | null;
  /** How hard it pushes. */
  readonly knockback: number;
  /** The health that an amount takes from this entity. */
  finalAmount(amount: number): number;
}

/**
 * An entity is about to lose health. The event starts cancelled if the entity is invulnerable or in
 * creative or spectator mode, or if one player hit another where `pvp` is off.
 */
export class EntityDamageEvent extends Cancellable(EntityEvent) {
  /** The arrow or other projectile that hit, or null. The `attacker` is its shooter. */
  readonly projectile: Projectile | null;
  readonly #details: DamageDetails | undefined;
  #amount: number;
  #knockback: number;

  constructor(
    entity: Entity,
    amount: number,
    /** `attack`, `projectile`, `explosion`, `thorns`, `fall`, `void`, `effect`, `plugin`, or a plugin's own word. */
    readonly cause: string,
    /** Who dealt it, if anyone did. */
    readonly attacker: Entity | null = null,
    details?: DamageDetails,
  ) {
    super(entity);
    this.#details = details;
    this.projectile = details?.projectile ?? null;
    this.#knockback = details?.knockback ?? 0;
    this.#amount = amount;
  }

  /** The health that will be lost, in half hearts: `amount`, less what armour and absorption take. */
  get finalAmount(): number {
    return this.#details?.finalAmount(this.#amount) ?? this.#amount;
  }

  /** How hard it pushes, as in `knockBack`: 0.4 for a plain hit. It starts at 0 without the `knockback` rule. */
  get knockback(): number {
    return this.#knockback;
  }

  set knockback(strength: number) {
    this.#knockback = inRange(strength, "A knockback's strength", 0, MAX_VELOCITY);
  }

  /** The damage in half hearts, before armour. */
  get amount(): number {
    return this.#amount;
  }

  set amount(amount: number) {
    this.#amount = toAmount(amount, "The amount of damage");
  }
}

/** Damage that an entity dealt. A left click on an NPC arrives as this, cancelled. */
export class EntityDamageByEntityEvent extends EntityDamageEvent {
  /** Who dealt it. */
  declare readonly attacker: Entity;
}

/** An entity's health has reached 0. A spawned entity is removed after this. */
export class EntityDeathEvent extends EntityEvent {
  constructor(
    entity: Entity,
    /** The cause of the last damage, or `plugin` if its health was set to 0. */
    readonly cause: string,
    /** Who dealt the last damage, if anyone did. */
    readonly killer: Entity | null,
  ) {
    super(entity);
  }
}

/** A player has died. There is no death screen: `PlayerRespawnEvent` follows at once. */
export class PlayerDeathEvent extends EntityDeathEvent {
  /** Broadcast after the event, unless it is null or empty. Those from whom a killing player is hidden get "… died" instead. */
  deathMessage: Text | null;
  /** If false, the player loses their slots, equipment, cursor and overflow. It starts false under `itemDrops`. */
  keepInventory: boolean;
  readonly #findDrops: () => ItemStack[];
  #drops: ItemStack[] | null = null;

  constructor(
    /** Who died. */
    readonly player: Player,
    cause: string,
    killer: Entity | null,
    findDrops = (): ItemStack[] => [],
  ) {
    super(player, cause, killer);
    this.keepInventory = !player.world?.rules?.itemDrops;
    this.#findDrops = findDrops;
    const how = cause === "void" ? "fell out of the world" : "died";
    this.deathMessage = `${player.name} ${killer ? `was slain by ${killer.name || killer.type}` : how}`;
  }

  /**
   * What is left on the ground under `itemDrops`, unless they keep their inventory. It is all that
   * they have when it is first read. From then on, change this list and not the inventory.
   */
  get drops(): ItemStack[] {
    return (this.#drops ??= this.#findDrops());
  }

  set drops(stacks: readonly ItemStack[]) {
    for (const stack of stacks) assertStack(stack);
    this.#drops = [...stacks];
  }
}

/** A dead player comes back. They have full health and no effects already, and are moved after this. */
export class PlayerRespawnEvent extends PlayerEvent {
  #location: Location;

  constructor(player: Player, location: Location) {
    super(player);
    this.#location = location;
  }

  /**
   * Where they come back. It starts as their world's spawn, or as a place with ground if they fell
   * out of the world, cannot fly, and would fall from that spawn again. A teleport by a handler of
   * the damage, the death or the respawn sets it too.
   */
  get location(): Location {
    return this.#location;
  }

  set location(location: LocationChange) {
    this.#location = enterable(this.#location.with(location));
  }
}
