export type { BlockFace, Bounds, GameMode, Pose, Position, StateValue } from "../protocol/world.js";
export { Block, type BlockLike, type BlockStates } from "../minecraft/blocks/block.js";
export type { EffectType } from "../minecraft/entities/types.js";
export {
  Entity,
  SpawnedEntity,
  type DamageOptions,
  type Effect,
  type EffectOptions,
  type PlayerBody,
  type PropertyOptions,
  type Visibility,
} from "../api/world/entity.js";
export { Location, type LocationLike, type StoredLocation } from "../api/world/location.js";
export { World, type PasteOptions, type SpawnOptions } from "../api/world/world.js";
export * from "./events.js";
export type { ChunkDraft, ChunkGenerator } from "../api/world/generator.js";
export { Schematic, SchematicError } from "../maps/schematic.js";
export { Worlds, type WorldOptions } from "../api/world/worlds.js";
