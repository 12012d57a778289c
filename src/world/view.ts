import type { Player } from "../api/player.js";
import type { JsonValue } from "../common/json.js";
import type { Block } from "../minecraft/blocks/block.js";
import type {
  Appearance,
  ChunkPosition,
  EntityAnimation,
  PlayerStatus,
  Pose,
  Position,
  WorldClientMessage,
  WorldInfo,
} from "../protocol/world.js";

// Columns, sections, snapshots and batches never change, and every watcher is handed the same
// object. A gateway encodes each once, and keeps the result in a WeakMap.

/** A cube of 16 blocks a side. */
export interface SectionData {
  /** The blocks that it may hold. With one entry, it is all that block. */
  readonly palette: readonly Block[];
  /** The place in `palette` of the block at `index`, which is as `indexInSection` gives it. */
  paletteIndexAt(index: number): number;
}

/** The blocks of a chunk. It has no position: all untouched chunks of a flat world share one. */
export interface Column {
  /** `SECTION_COUNT` sections, from `MIN_Y` up. */
  readonly sections: readonly SectionData[];
}

export interface ShownChunk extends ChunkPosition {
  readonly column: Column;
}

/** Changed blocks of one chunk, at world coordinates. */
export interface BlockBatch {
  readonly chunk: ChunkPosition;
  readonly changes: readonly (Position & { readonly block: Block })[];
}

/** Plugin-defined properties. In a change, null removes one. */
export type PropertyValues = readonly (readonly [key: string, value: JsonValue])[];

/** An entity as it comes into sight. */
export interface EntitySnapshot extends Pose {
  /** Above 0, and never used twice by one server. */
  readonly id: number;
  /** A player's account id, or a random UUID. */
  readonly uuid: string;
  /** A key of `ENTITY_TYPES`. A `player` may also be one that a plugin spawned. */
  readonly type: string;
  readonly appearance: Appearance;
  readonly properties: PropertyValues;
}

/** Where an entity is now. Watchers may have missed its earlier moves, so there is no delta. */
export interface EntityMove extends Pose {
  readonly id: number;
}

export interface EntityChange {
  readonly id: number;
  readonly type: string;
  readonly appearance: Appearance | null;
  readonly properties: PropertyValues;
  readonly animations: readonly EntityAnimation[];
}

/** What entities of one cell did. It may mention the watcher's own entity: ignore that. */
export interface EntityBatch {
  /** Each move is within `CELL_MARGIN` blocks of this chunk. */
  readonly cell: ChunkPosition;
  /** In order of id. */
  readonly moves: readonly EntityMove[];
  readonly changes: readonly EntityChange[];
}

/**
 * The world as one client sees it. `enterWorld`, `teleport` and the undoing of a refused action
 * come at any time; the rest comes during the tick, before the gateway's `flush`.
 */
export interface WorldView {
  /** The first call. The client forgets all chunks and entities. `setStatus` and `teleport` follow. */
  enterWorld(world: WorldInfo): void;
  /** Puts the player somewhere. `id` counts up from 1, and a move may quote it. */
  teleport(pose: Pose, id: number): void;
  setStatus(status: PlayerStatus): void;
  /** Moves the square of chunks that the client keeps. `dropped` were shown, and are now outside. */
  setCenter(center: ChunkPosition, dropped: readonly ChunkPosition[]): void;
  /**
   * Shows chunks, nearest first, or replaces ones that have changed a lot. Until the next
   * `enterWorld`, `columnAt` gives any chunk of the world, for light that crosses borders.
   */
  showChunks(chunks: readonly ShownChunk[], columnAt: (x: number, z: number) => Column): void;
  changeBlocks(batch: BlockBatch): void;
  /** Never the player's own entity. */
  showEntity(entity: EntitySnapshot): void;
  hideEntity(id: number): void;
  updateEntities(batch: EntityBatch): void;
  /** `canSee(player)` has changed for this client's player. It may come at any time. */
  setListed?(player: Player, listed: boolean): void;
}

/** What a client wishes to do in the world. Numbers are finite, and a block's are integers. */
export type WorldIntent = Exclude<WorldClientMessage, { type: "move" }> | MoveIntent;

export type MoveIntent = Extract<WorldClientMessage, { type: "move" }> & {
  /** The newest teleport that the client can have known of, where its gateway can tell. */
  knownTeleport?: number;
};
