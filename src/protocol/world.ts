import type { ShownBlockData, SignSide } from "./block-data.js";
import type { BodyClientMessage, BodyServerMessage, Hand } from "./bodies.js";
import type { EntityLook } from "./effects.js";

/** The lowest y at which a block can be. */
export const MIN_Y = -64;
/** The highest y at which a block can be. */
export const MAX_Y = 319;
/** How many 16-block cubes make up a chunk, from the bottom. */
export const SECTION_COUNT = 24;
/** How many blocks a section holds. */
export const SECTION_VOLUME = 4096;

/** Where a block is in its section: x changes fastest, then z, then y. Takes world coordinates. */
export function indexInSection(x: number, y: number, z: number): number {
  return ((y & 15) << 8) | ((z & 15) << 4) | (x & 15);
}

/** One number for the chunk at chunk coordinates `x`, `z`. */
export function chunkKey(x: number, z: number): number {
  return x * 0x400000 + z;
}

/** The chunk coordinates that `chunkKey` was given. */
export function chunkOfKey(key: number): ChunkPosition {
  const x = Math.round(key / 0x400000) + 0;
  return { x, z: key - x * 0x400000 };
}

/** A point in a world. */
export interface Position {
  /** Grows to the east. */
  readonly x: number;
  /** Grows upward. */
  readonly y: number;
  /** Grows to the south. */
  readonly z: number;
}

/** A point, and a direction in degrees. */
export interface Pose extends Position {
  /** 0 faces south and 90 faces west. */
  readonly yaw: number;
  /** -90 faces up and 90 faces down. */
  readonly pitch: number;
}

/** A chunk's coordinates: those of its blocks, divided by 16 and rounded down. */
export interface ChunkPosition {
  /** Grows to the east. */
  readonly x: number;
  /** Grows to the south. */
  readonly z: number;
}

/** The blocks that players may walk over and change, both ends included. */
export interface Bounds {
  /** The westernmost block. */
  readonly minX: number;
  /** The northernmost block. */
  readonly minZ: number;
  /** The easternmost block. */
  readonly maxX: number;
  /** The southernmost block. */
  readonly maxZ: number;
}

/** The value of one state of a block, such as `"east"`, `true` or `3`. */
export type StateValue = string | number | boolean;

/** The sides of a block, in the order of Minecraft's numbers for them. */
export const BLOCK_FACES = ["down", "up", "north", "south", "west", "east"] as const;
/** A side of a block. North is -z and east is +x. */
export type BlockFace = (typeof BLOCK_FACES)[number];

/** The game modes, in the order of Minecraft's numbers for them. */
export const GAME_MODES = ["survival", "creative", "adventure", "spectator"] as const;
/** What a player may do. */
export type GameMode = (typeof GAME_MODES)[number];

/** Something brief that an entity is seen to do. */
export type EntityAnimation = "swing" | "hurt";

/** How an entity looks, apart from its type and its properties. */
export interface Appearance {
  /** Shown above it, with `§` codes; a `text_display` is only this text. Empty for none. */
  readonly name: string;
  /** Whether it is a player who holds the sneak key. */
  readonly sneaking: boolean;
  /** Whether it has that effect. It is still sent, and the client should not draw it. */
  readonly invisible: boolean;
  /** Whether it has that effect. */
  readonly glowing: boolean;
  /** Only on an NPC or a display that has a skin, a pose, a scale, an item or a block. */
  readonly look?: EntityLook;
}

/** An effect on a player. */
export interface ShownEffect {
  /** Minecraft's id, such as `jump_boost`. */
  readonly type: string;
  /** 1 is the weakest. */
  readonly level: number;
  /** Ticks left, or null if it has no end. */
  readonly ticks: number | null;
}

/** What a client is told about its own player. */
export interface PlayerStatus {
  /** What the player may do. */
  readonly gameMode: GameMode;
  /** Above 0: a player who dies has respawned before the next status. */
  readonly health: number;
  /** Full health, in half hearts. */
  readonly maxHealth: number;
  /** Whether the player may fly. */
  readonly allowFlight: boolean;
  /** Whether the player is flying. */
  readonly flying: boolean;
  /** All the player's effects. Their ticks are not sent again as they run down. */
  readonly effects: readonly ShownEffect[];
}

/** The world that a player has entered. */
export interface WorldInfo {
  /** Unique on its server. */
  readonly name: string;
  /** The player's own entity, which is never shown to them. It lasts for the visit. */
  readonly entityId: number;
  /** How many chunks are sent on each side of the centre. */
  readonly viewDistance: number;
  /** Where the player may go, or null for anywhere. */
  readonly bounds: Bounds | null;
}

/** What the server says about the world in JSON. Chunks and entities are binary. */
export type WorldServerMessage =
  /** Forget every chunk and entity. A `teleport` follows. */
  | ({ readonly type: "world" } & WorldInfo)
  /** Asks for the text of one side of a sign. Answer with `edit_sign`, or not at all. */
  | ({
      readonly type: "sign_editor";
      readonly side: SignSide;
      /** What the side says now, with `§` codes. */
      readonly lines: readonly string[];
    } & Position)
  | ({ readonly type: "teleport"; readonly id: number; readonly world: string } & Pose)
  /** `at` is null for a sound at the player's own ears. */
  | {
      readonly type: "sound";
      readonly id: string;
      readonly volume: number;
      readonly pitch: number;
      readonly category: string;
      readonly at: Position | null;
    }
  /** Ends the sounds with this id, or all with null. */
  | { readonly type: "stop_sound"; readonly id: string | null }
  | ({ readonly type: "status" } & PlayerStatus)
  | BodyServerMessage;

/** What the server adds in JSON to the binary records of chunks and blocks. */
export type ChunkDataMessage =
  /** Follows the chunk or the change of blocks that it is about. Null means that a block has none. */
  | {
      readonly type: "block_data";
      readonly blocks: readonly (Position & { readonly data: ShownBlockData | null })[];
    }
  /** Follows a chunk that is not all plains. */
  | ({
      readonly type: "biomes";
      /** Minecraft's ids. */
      readonly palette: readonly string[];
      /**
       * Pairs of a count and a place in `palette`, over cubes of 4 blocks a side: x changes fastest,
       * then z, then y. Empty if the palette has one entry.
       */
      readonly runs: readonly number[];
    } & ChunkPosition);

/** What a client wishes to do in the world. */
export type WorldClientMessage =
  | ({
      readonly type: "move";
      readonly yaw?: number;
      readonly pitch?: number;
      /** The `id` of the last `teleport` received. If given, moves that a teleport overtook are dropped. */
      readonly teleport?: number;
    } & Position)
  | ({
      readonly type: "break_block";
      /** Where digging is timed, the server breaks the block when its time is up, and does not refuse. */
      readonly wait?: boolean;
    } & Position)
  /** A left click. */
  | ({ readonly type: "hit_block"; readonly face: BlockFace } & Position)
  /** A right click, which also places the held block against `face`. */
  | ({
      readonly type: "use_block";
      readonly face: BlockFace;
      /** The point that was clicked, from the block's lowest corner. By default, the face's middle. */
      readonly cursor?: Position | undefined;
      /** If the block takes no click and nothing is placed, the held item is used, as in the game. */
      readonly orItem?: boolean;
    } & Position)
  /** The answer to a `sign_editor`: up to four lines of plain text. */
  | ({ readonly type: "edit_sign"; readonly lines: readonly string[] } & Position)
  /** A right click on nothing. Without `hand`, the off hand is used if the main one has no use. */
  | { readonly type: "use_item"; readonly hand?: Hand }
  | { readonly type: "swing" }
  | { readonly type: "use_entity" | "attack"; readonly entity: number }
  | { readonly type: "fly"; readonly flying: boolean }
  | { readonly type: "sneak"; readonly sneaking: boolean }
  | BodyClientMessage;
