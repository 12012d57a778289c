import type { JsonValue } from "../../common/json.js";
import type { Block, BlockLike } from "../../minecraft/blocks/block.js";
import type { EffectType } from "../../minecraft/entities/types.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { EntityPose } from "../../protocol/effects.js";
import type { Skin } from "../../protocol/inventory.js";
import type { GameMode, Position } from "../../protocol/world.js";
import { CommandSender } from "../command-sender.js";
import type { Equipment } from "../inventory/equipment.js";
import type { Player } from "../player.js";
import type { Location, LocationLike } from "./location.js";
import type { LaunchOptions, Projectile, ProjectileType } from "./loose-entities.js";
import type { World } from "./world.js";

/** Who is sent a property, and how often. */
export interface PropertyOptions {
  /** Only players within this many blocks get it; 0 keeps it on the server. By default, all who see the entity. */
  readonly range?: number;
  /** The fewest ticks between two updates, 1 by default. The last value always arrives. */
  readonly interval?: number;
}

/** Where damage comes from. */
export interface DamageOptions {
  /** Any word. `EntityDamageEvent.cause` lists the server's; the default is `plugin`, or `attack` with an attacker. */
  readonly cause?: string;
  /** Who deals it. With one, the event is an `EntityDamageByEntityEvent`. */
  readonly attacker?: Entity | null;
}

/**
 * Whether one player sees an entity: never (`hidden`), when near even if it is not
 * `visibleByDefault` (`shown`), or anywhere in the same world (`always`).
 */
export type Visibility = "hidden" | "shown" | "always";

/** Something with a place in a world: a player, an NPC, floating text, a projectile or a dropped item. */
export abstract class Entity {
  /** A UUID. A player's is their account's. */
  abstract readonly id: string;
  /** The number by which clients know it. */
  abstract readonly entityId: number;
  /** Minecraft's id without its namespace, such as `villager` or `player`. */
  abstract readonly type: string;
  /** The name above it, with `§` codes, or an empty string. */
  abstract readonly name: string;
  /** Where it is. To change that, use `teleport`. */
  abstract readonly location: Location;
  /** Where it looks from: for a player, 1.62 blocks above `location`, or 1.27 while sneaking. */
  abstract readonly eyeLocation: Location;
  /** The world that it is in. */
  abstract readonly world: World;
  /** True once it has been removed, or its player has left. */
  abstract readonly removed: boolean;
  /** From 0 to `maxHealth`, in half hearts. Setting it fires no damage event, and 0 kills. */
  abstract health: number;
  /** 20 by default. Lowering it also lowers `health`. */
  abstract maxHealth: number;
  /** If false, only players who were given a `setVisibility` of `shown` or `always` see it. */
  abstract visibleByDefault: boolean;

  /** What it wears and holds. */
  abstract readonly equipment: Equipment;
  /**
   * In blocks a tick, up to 100 along each axis. A player's reads as their last move, and setting it
   * pushes them. An NPC that is given one flies and falls until it lies still.
   */
  abstract velocity: Position;
  /** Whether it stands on a block. */
  abstract readonly onGround: boolean;

  /** Pushes it away from a point as a hit does, whatever the world's rules. A hit has strength 0.4. */
  abstract knockBack(from: Position | Entity, strength?: number): void;
  /** Fires `EntityRegainHealthEvent` and gives health. Returns false if nothing came of it. */
  abstract heal(amount: number, options?: { readonly cause?: string }): boolean;
  /**
   * Shoots or throws from its eyes, whatever the world's rules, and uses up no item. If a plugin
   * cancels `ProjectileLaunchEvent`, the projectile comes back already `removed`.
   */
  abstract launch(type: ProjectileType, options?: LaunchOptions): Projectile;
  /** Moves it. Returns false if a plugin cancelled that, or it is removed. Throws outside the world's bounds. */
  abstract teleport(to: LocationLike | Entity): boolean;
  /** Fires `EntityDamageEvent` and takes health. Returns false if nothing came of it. */
  abstract damage(amount: number, options?: DamageOptions): boolean;
  /** A property's value, or null. Do not change what it returns: call `setProperty`. */
  abstract getProperty(key: string): JsonValue;
  /**
   * Sets a property that clients are sent; null removes it. `options` hold until they are given
   * again. A property goes when the plugin that first set it is disabled.
   */
  abstract setProperty(key: string, value: JsonValue, options?: PropertyOptions): void;

  /** Players are entities too, though `Player` extends `CommandSender`. */
  static [Symbol.hasInstance](value: unknown): boolean {
    if (this === SpawnedEntity) return value instanceof Entity && !(value instanceof CommandSender);
    return Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/** An entity that a plugin made. It is not stored, and goes when that plugin is disabled. */
export abstract class SpawnedEntity extends Entity {
  /** The name above it. For a `text_display`, the whole text. */
  abstract override name: string;
  /** While true, as it is by default, attacks fire their event already cancelled. */
  abstract invulnerable: boolean;
  /** The skin of a `player` NPC, such as `player.skin`, or null for a default one. */
  abstract skin: Skin | null;
  /** How it holds its body. The game draws every pose for a `player`, and few for other types. */
  abstract pose: EntityPose;
  /** Its size, from 0.0625 to 16, and 1 by default. Its box for clicks grows with it. */
  abstract scale: number;
  /** What an `item_display` shows. Setting it on another type throws. */
  abstract item: ItemStack | null;

  /** What a `block_display` shows. Setting it on another type throws. */
  abstract get block(): Block | null;
  abstract set block(block: BlockLike | null);

  /** Takes it out of the world. Calling this again does nothing. */
  abstract remove(): void;
}

/** The strength and length of an effect. */
export interface EffectOptions {
  /** How long it lasts while the player is online: 600 by default, `Infinity` for no end. */
  readonly ticks?: number;
  /** From 1, the default, to 255. */
  readonly level?: number;
}

/** An effect that is on a player, with the ticks that were left when it was read. */
export interface Effect extends Required<EffectOptions> {
  /** Minecraft's id, such as `speed`. */
  readonly type: EffectType;
}

/** The side of a `Player` that is in a world. Its mode, health, effects, equipment and place are saved. */
export interface PlayerBody extends Entity {
  /** Setting it fires `PlayerGameModeChangeEvent`, which may cancel it, and resets `allowFlight`. */
  gameMode: GameMode;
  /** Whether the player may fly. Taking it away ends a flight. */
  allowFlight: boolean;
  /** Whether the player is flying. Setting it to true throws without `allowFlight`. */
  flying: boolean;
  /**
   * Where the player last stood in a stored world, or a spawn if that place is gone. They go there if
   * they quit in a throwaway world or it is unloaded. Teleport them to it to let them out early.
   */
  readonly returnLocation: Location;
  /** Whether the player holds the sneak key. */
  readonly sneaking: boolean;
  /** Whether the player's client says that they sprint. */
  readonly sprinting: boolean;
  /** From 0, which freezes them, to 10. 1 is normal. It lasts for the visit. */
  walkSpeed: number;
  /** From 0 to 10. 1 is normal. It lasts for the visit. */
  flySpeed: number;
  /**
   * The entity through whose eyes a spectator sees, or null. Setting it takes them there, and throws in
   * another game mode. It ends when they sneak or are teleported, or the entity goes or is hidden.
   */
  spectatorTarget: Entity | null;
  /**
   * Where the player's compasses point while they are in its world, or null for the spawn. It lasts
   * until they leave or the calling plugin is disabled.
   */
  get compassTarget(): Location | null;
  set compassTarget(target: LocationLike | null);
  /** The effects that are on the player. */
  readonly effects: readonly Effect[];

  /** Starts an effect, in place of any of the same type. */
  addEffect(type: EffectType, options?: EffectOptions): void;
  /** The effect of this type, or null. */
  getEffect(type: EffectType): Effect | null;
  /** Ends an effect. Returns false if the player did not have it. */
  removeEffect(type: EffectType): boolean;
  /** Ends every effect. */
  clearEffects(): void;
  /**
   * Overrides whether this player sees an entity; null takes the override back. It lasts until
   * either leaves or the calling plugin is disabled. Between plugins, `hidden` wins.
   */
  setVisibility(entity: Entity, visibility: Visibility | null): void;
  /** `setVisibility(player, "hidden")`. Nothing of where they are reaches this player's client. */
  hidePlayer(player: Player): void;
  /** Takes back the calling plugin's `hidePlayer`. */
  showPlayer(player: Player): void;
  /** False if the entity is hidden from this player. Distance plays no part. */
  canSee(entity: Entity): boolean;
}
