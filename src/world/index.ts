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
export { World, type PasteOptions, type SpawnOptions } from "./world.js";
export * from "./events.js";
export type { ChunkDraft, ChunkGenerator } from "./generator.js";
export { Schematic, SchematicError } from "./schematic/schematic.js";
export { Worlds, type WorldOptions } from "./worlds.js";
