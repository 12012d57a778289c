import type { Block } from "../../minecraft/blocks/block.js";
import type { BlockFace } from "../../protocol/world.js";
import type { Entity } from "./entity.js";
import type { Location } from "./location.js";

/** What a ray may meet. */
export interface RayTraceOptions {
  /** False lets it pass through blocks. */
  readonly blocks?: boolean;
  /** False lets it pass through entities, and a function through those for which it gives false. */
  readonly entities?: boolean | ((entity: Entity) => boolean);
}

/** What a ray met: a block or an entity. */
export interface RayTraceResult {
  /** The point where it met. */
  readonly location: Location;
  /** How far that is from the ray's start, in blocks. */
  readonly distance: number;
  /** The side of the block or the entity that it met. */
  readonly face: BlockFace;
  /** The entity, or null if it was a block. */
  readonly entity: Entity | null;
  /** The block, or null if it was an entity. */
  readonly block: Block | null;
  /** Where that block is. */
  readonly position: Location | null;
}
