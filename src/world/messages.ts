import type { Player } from "../api/player.js";
import type { JsonValue } from "../common/json.js";
import type { Block } from "../minecraft/blocks/block.js";
import type { BlockData } from "../minecraft/blocks/block-data.js";
import type { Biomes } from "../minecraft/chunks/biomes.js";
import type { ShownBlockData } from "../protocol/block-data.js";
import type { EntityDetails, Hand } from "../protocol/bodies.js";
import type { EffectsServerMessage } from "../protocol/effects.js";
import type {
  Appearance,
  ChunkPosition,
  EntityAnimation,
  Pose,
  Position,
  WorldClientMessage,
  WorldServerMessage,
} from "../protocol/world.js";

// Columns, sections, snapshots and batches never change, and every viewer is handed the same
// object. A gateway encodes each once, and keeps the result in a WeakMap.

/** A cube of 16 blocks a side. */
export interface SectionData {
  /** The blocks that it may hold. With one entry, it is all that block. */
  readonly palette: readonly Block[];
  /** The place in `palette` of the block at `index`, which is as `indexInSection` gives it. */
  paletteIndexAt(index: number): number;
  /** All those places, in an array that the next call overwrites. */
  indexes(): Uint16Array;
}

/** The blocks of a chunk. It has no position: all untouched chunks of a flat world share one. */
export interface Column {
  /** `SECTION_COUNT` sections, from `MIN_Y` up. */
  readonly sections: readonly SectionData[];
  /** By `indexInColumn`. It holds items and tags too, so send only what `shownData` gives. */
  readonly data: ReadonlyMap<number, BlockData>;
  readonly biomes: Biomes | null;
}

export interface ShownChunk extends ChunkPosition {
  readonly column: Column;
}

/** Changed blocks of one chunk, at world coordinates. */
export interface BlockBatch {
  readonly type: "blocks";
  readonly chunk: ChunkPosition;
  readonly changes: readonly BlockChange[];
}

export interface BlockChange extends Position {
  readonly block: Block;
  readonly data: ShownBlockData | null;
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
  readonly details: EntityDetails;
  readonly properties: PropertyValues;
}

/** Where an entity is now. Viewers may have missed its earlier moves, so there is no delta. */
export interface EntityMove extends Pose {
  readonly id: number;
}

export interface EntityChange {
  readonly id: number;
  readonly type: string;
  readonly appearance: Appearance | null;
  readonly details: EntityDetails | null;
  readonly properties: PropertyValues;
  readonly animations: readonly EntityAnimation[];
}

/** What entities of one cell did. It may mention the viewer's own entity: ignore that. */
export interface EntityBatch {
  readonly type: "entities";
  /** Each move is within `CELL_MARGIN` blocks of this chunk. */
  readonly cell: ChunkPosition;
  /** In order of id. */
  readonly moves: readonly EntityMove[];
  readonly changes: readonly EntityChange[];
}

/**
 * The world as one client sees it. `world` is first, and `status` and `teleport` follow it. Those, a
 * `listed` and the undoing of a refused action come at any time; the rest comes during the tick.
 */
export type WorldUpdate =
  | WorldServerMessage
  | EffectsServerMessage
  /** Moves the square of chunks that the client keeps. `dropped` were shown, and are now outside. */
  | {
      readonly type: "center";
      readonly center: ChunkPosition;
      readonly dropped: readonly ChunkPosition[];
    }
  /** Shows chunks, nearest first, or replaces ones that have changed a lot. */
  | {
      readonly type: "chunks";
      readonly chunks: readonly ShownChunk[];
      /** Until the next `world`, it gives any chunk of the world, for light that crosses borders. */
      readonly columnAt: (x: number, z: number) => Column;
    }
  | BlockBatch
  /** Never the player's own entity. */
  | { readonly type: "show_entity"; readonly entity: EntitySnapshot }
  | { readonly type: "hide_entity"; readonly id: number }
  | EntityBatch
  /** Why an action came to nothing. Only the test kit shows it: it could tell a cheat what to avoid. */
  | { readonly type: "refused"; readonly action: string; readonly reason: string }
  /** `canSee(player)` has changed for this client's player. */
  | { readonly type: "listed"; readonly player: Player; readonly listed: boolean };

/** What a client wishes to do in the world. Numbers are finite, and a block's are integers. */
export type WorldIntent =
  | Exclude<WorldClientMessage, { type: "move" | "use_item" | "use_block" | "break_block" }>
  | MoveIntent
  | UseIntent
  | UseBlockIntent
  | BreakIntent;

export type BreakIntent = Extract<WorldClientMessage, { type: "break_block" }> & {
  /** How many of its own ticks the client has dug for, where its gateway can tell. */
  readonly ticks?: number;
};

export type UseBlockIntent = Extract<WorldClientMessage, { type: "use_block" }> & {
  /** With `offHand`, the click has been reported already. */
  readonly hand?: Hand;
  /** The client plays the sound of a door or a button itself. */
  readonly predicted?: boolean;
};

export type UseIntent = Extract<WorldClientMessage, { type: "use_item" }> & {
  /** The click has been reported already, as one on a block or an entity or with the other hand. */
  readonly sameClick?: boolean;
};

export type MoveIntent = Extract<WorldClientMessage, { type: "move" }> & {
  /** The newest teleport that the client can have known of, where its gateway can tell. */
  knownTeleport?: number;
};
