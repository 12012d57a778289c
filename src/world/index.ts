export type { BlockFace, Bounds, GameMode, Pose, Position, StateValue } from "../protocol/world.js";
export { Block, type BlockLike, type BlockStates } from "./blocks/block.js";
export type { EffectType } from "./entities/types.js";
export {
  Entity,
  SpawnedEntity,
  type DamageOptions,
  type Effect,
  type EffectOptions,
  type PlayerBody,
  type PropertyOptions,
  type Visibility,
} from "./entity.js";
export { Location, type LocationLike, type StoredLocation } from "./location.js";
export { World, type SpawnOptions } from "./world.js";
