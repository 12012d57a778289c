import type { JsonValue } from "../../common/json.js";
import type { Schematic } from "../../maps/schematic.js";
import type { Block, BlockLike } from "../../minecraft/blocks/block.js";
import type { BlockData, BlockDataChange } from "../../minecraft/blocks/block-data.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import type { EntityPose, Weather } from "../../protocol/effects.js";
import type { Skin } from "../../protocol/inventory.js";
import type { Bounds, GameMode, Position } from "../../protocol/world.js";
import { Audience } from "../audience.js";
import type { Player } from "../player.js";
import type { Entity, SpawnedEntity } from "./entity.js";
import type { Location, LocationLike } from "./location.js";
import type { DropOptions, DroppedItem, ExplosionOptions } from "./loose-entities.js";
import type { RayTraceOptions, RayTraceResult } from "./ray-trace.js";
import type { WorldRules } from "./rules.js";

/** How a schematic is pasted. */
export interface PasteOptions {
  /** Leaves the world's blocks where the schematic has air. False by default. */
  readonly ignoreAir?: boolean;
}

/** How an entity starts. */
export interface SpawnOptions {
  /** The name above it, with `§` codes. */
  readonly name?: string;
  /** Sent to everyone who sees it. For a range or a rate, use `setProperty`. */
  readonly properties?: Readonly<Record<string, JsonValue>>;
  /** Its health and its `maxHealth`, 20 by default. */
  readonly health?: number;
  /** True by default, unless `health` is given. */
  readonly invulnerable?: boolean;
  /** True by default. */
  readonly visibleByDefault?: boolean;
  /** The skin of a `player`. */
  readonly skin?: Skin | null;
  readonly pose?: EntityPose;
  readonly scale?: number;
  /** What an `item_display` shows. */
  readonly item?: ItemStack | null;
  /** What a `block_display` shows. */
  readonly block?: BlockLike | null;
}

/** Blocks from y = -64 to 319, and the entities among them. Once it is unloaded, using either throws. */
export abstract class World extends Audience {
  /** Unique whatever its case. */
  abstract readonly name: string;
  /** Whether it is saved. If not, it goes when the plugin that made it is disabled. */
  abstract readonly stored: boolean;
  /** Whether players have other items, health, effects and levels here than their own. */
  abstract readonly isolated: boolean;
  /** False once it has been unloaded or deleted. */
  abstract readonly loaded: boolean;
  /** Where players may go and build, or null for anywhere. Those left outside go to the spawn. */
  abstract bounds: Bounds | null;
  /** Whether players can attack each other here. */
  abstract pvp: boolean;
  /**
   * The game mode that players get on arriving, or null if they keep their own. With one, a change of
   * mode or flight lasts only for the stay: on leaving, however that happens, they have their own again.
   */
  abstract gameMode: GameMode | null;
  /** Ticks from sunrise, from 0 to 23999: 6000, the default, is noon. It is saved, and stands still. */
  abstract time: number;
  /** It is saved, and never changes by itself. */
  abstract weather: Weather;
  /** The players in it, as a snapshot. */
  abstract readonly players: readonly Player[];
  /** Everything in it, players included, as a snapshot. */
  abstract readonly entities: readonly Entity[];
  /** How many chunks are unpacked in memory. Untouched flat and void chunks never are. */
  abstract readonly loadedChunks: number;

  /** Where players arrive and respawn. */
  abstract get spawnLocation(): Location;
  abstract set spawnLocation(location: LocationLike);

  /** What the world does by itself. Assign an object: the rules that it leaves out are off. */
  abstract get rules(): WorldRules;
  abstract set rules(rules: Partial<WorldRules>);

  /** Whether a point is within the bounds, and so an entity may be put there. */
  abstract contains(position: Position): boolean;
  /** The block that holds a point. Above and below the world it is air. */
  abstract getBlock(position: Position): Block;
  /** Changes the block that holds a point, with no event. Throws above or below the world. */
  abstract setBlock(position: Position, block: BlockLike): void;
  /** The sign text, skin, banner patterns, items and tags of the block that holds a point, or null. */
  abstract getBlockData(position: Position): BlockData | null;
  /**
   * Changes the parts of a block's data that are given, or with null removes all of it. Throws for a
   * part that the block cannot have. The data is dropped when the block's type changes.
   */
  abstract setBlockData(position: Position, data: BlockDataChange | null): void;
  /** Minecraft's id of the biome at a point: `plains`, unless the world's map had another. */
  abstract getBiome(position: Position): string;
  /** Sets every block of the box between two corners, both included. */
  abstract fill(from: Position, to: Position, block: BlockLike): void;
  /** Copies a schematic's blocks and their data in, with its lowest corner at `position`. Nothing changes if it does not fit. */
  abstract paste(schematic: Schematic, position: Position, options?: PasteOptions): void;
  /** The y of the highest solid block at `x`, `z`, or null if there is none. */
  abstract highestBlockY(x: number, z: number): number | null;
  /** Makes an entity. If a plugin cancels `EntitySpawnEvent`, it comes back already `removed`. */
  abstract spawn(type: string, location: LocationLike, options?: SpawnOptions): SpawnedEntity;
  /** Makes floating text: a `text_display` whose `name` is the text. */
  abstract spawnText(text: string, location: LocationLike): SpawnedEntity;
  /** Makes a floating item: an `item_display`. Nobody can pick it up. */
  abstract spawnItemDisplay(
    item: ItemStack,
    location: LocationLike,
    options?: SpawnOptions,
  ): SpawnedEntity;
  /** Makes a floating block: a `block_display`, with its lowest corner at `location`. It stops nobody. */
  abstract spawnBlockDisplay(
    block: BlockLike,
    location: LocationLike,
    options?: SpawnOptions,
  ): SpawnedEntity;
  /**
   * Drops a stack that players can pick up, whatever the rules. It goes with the calling plugin. A
   * stack over the item's limit becomes several entities, and the first is returned.
   */
  abstract dropItem(stack: ItemStack, at: LocationLike, options?: DropOptions): DroppedItem;
  /**
   * Hurts entities within twice `power` blocks, and breaks blocks. TNT has a power of 4, and the most
   * is 32. It pushes only under the `knockback` rule. Returns false if a plugin cancelled it.
   */
  abstract explode(at: Position, power: number, options?: ExplosionOptions): boolean;
  /** The entities within `radius` blocks of a point, players included, nearest first. */
  abstract entitiesNear(center: Position, radius: number): Entity[];
  /**
   * The first thing within `distance` blocks (at most 1024) in the direction that `from` faces, or
   * null. It meets blocks by their collision shapes, so it passes through water and flowers. It also
   * passes spectators, dropped items, projectiles, and an entity that it starts in.
   */
  abstract rayTrace(
    from: LocationLike,
    distance: number,
    options?: RayTraceOptions,
  ): RayTraceResult | null;
  /** Resolves once every change so far is durable. The server also saves by itself. */
  abstract save(): Promise<void>;
}
