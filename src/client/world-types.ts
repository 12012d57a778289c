import type { EntityDetails } from "../protocol/bodies.js";
import type {
  Appearance,
  ChunkPosition,
  EntityAnimation,
  Pose,
  Position,
  StateValue,
} from "../protocol/world.js";

/** A type of block with its states. */
export interface ClientBlock {
  /** Minecraft's id without its namespace, such as `oak_stairs`. */
  readonly type: string;
  /** Such as `{ facing: "east", waterlogged: false }`. */
  readonly states: Readonly<Record<string, StateValue>>;
  /** Whether it stops a player. */
  readonly solid: boolean;
  /** Whether what is behind it shows through. */
  readonly transparent: boolean;
}

/** A cube of 16 blocks a side. It is replaced, never changed, and chunks may share it. */
export interface ClientSection {
  /** The blocks that it may hold. */
  readonly palette: readonly ClientBlock[];
  /** Places in `palette`, x changing fastest, then z, then y. Null if it is all `palette[0]`. */
  readonly indexes: Uint16Array | null;
}

/** A column of 16 by 16 blocks. */
export interface ClientChunk extends ChunkPosition {
  /** 24 sections, from y = -64 up. Chunks that arrived with equal blocks may share this array. */
  readonly sections: readonly ClientSection[];
}

/** Something the player sees. The object is updated in place while it stays in sight. */
export interface ClientEntity extends Pose, Appearance, EntityDetails {
  /** The key in `entities`, and what `attack` and `use_entity` take. */
  readonly id: number;
  /** A player's account id, or a random UUID. */
  readonly uuid: string;
  /** Such as `player`, `villager` or `text_display`. */
  readonly type: string;
  /** What plugins have set, as far as it is in range. The object has no prototype. */
  readonly properties: Readonly<Record<string, unknown>>;
}

/** What the binary frames tell, by event name. Each is emitted after the mirror has changed. */
export interface WorldEvents {
  /** It came into sight. */
  entityAdd: ClientEntity;
  /** It moved or turned. */
  entityMove: ClientEntity;
  /** Its appearance, its details or its properties changed. */
  entityChange: ClientEntity;
  /** It swung its arm, or was hurt. */
  entityAnimation: { readonly entity: ClientEntity; readonly animation: EntityAnimation };
  /** It went out of sight, or out of the world. */
  entityRemove: ClientEntity;
  /** A chunk arrived, or was replaced whole. */
  chunkLoad: ClientChunk;
  /** A chunk went out of range. */
  chunkUnload: ChunkPosition;
  /** A block changed, or the server undid a refused action. */
  blockChange: Position & { readonly block: ClientBlock };
}

/** How the mirror reports what changed. */
export type EmitWorldEvent = <K extends keyof WorldEvents>(name: K, value: WorldEvents[K]) => void;
