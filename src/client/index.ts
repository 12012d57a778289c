/** @module pailkit/client */

export type { JsonValue } from "../protocol/json.js";
export { OFF_HAND_SLOT, WORN_SLOTS } from "../protocol/bodies.js";
export type {
  BodyClientMessage,
  BodyServerMessage,
  EntityDetails,
  EntityDetailsMessage,
  EquipmentSlot,
  Hand,
  OwnBody,
  PlayerAttributes,
  ShownEquipment,
  WornSlot,
} from "../protocol/bodies.js";
export type { CommandsServerMessage } from "../protocol/commands.js";
export { parseFormatting, stripColors } from "../protocol/formatting.js";
export type {
  ClickAction,
  ResolvedText,
  ShownText,
  StyledRun,
  TextSpan,
} from "../protocol/formatting.js";
export * from "../protocol/effects.js";
export * from "../protocol/forms.js";
export * from "../protocol/hud.js";
export * from "../protocol/inventory.js";
export {
  PROTOCOL_VERSION,
  type ClientToServer,
  type ServerToClient,
} from "../protocol/messages.js";
export { BLOCK_FACES, GAME_MODES, MAX_Y, MIN_Y } from "../protocol/world.js";
export type {
  Appearance,
  BlockFace,
  Bounds,
  ChunkDataMessage,
  ChunkPosition,
  EntityAnimation,
  GameMode,
  PlayerStatus,
  Pose,
  Position,
  ShownEffect,
  StateValue,
  WorldClientMessage,
  WorldInfo,
  WorldServerMessage,
} from "../protocol/world.js";
export { connect, type ClickOptions, type Client, type Completions } from "./client.js";
export type { Emitter } from "./emitter.js";
export { ConnectionError, LoginError } from "./errors.js";
export type { ClientEvents, Closing, Reconnecting } from "./events.js";
export type { HudMirror } from "./hud.js";
export type { ConnectOptions, ReconnectOptions } from "./options.js";
export type { ClientState } from "./session.js";
export type {
  ClientBlock,
  ClientChunk,
  ClientEntity,
  ClientSection,
  WorldEvents,
  WorldMirror,
} from "./world.js";
export type {
  BannerLayer,
  BannerPattern,
  DyeColor,
  ShownBlockData,
  SignSide,
  SignText,
} from "../protocol/block-data.js";
export { MAX_TYPED_SIGN_LINE } from "../protocol/block-data.js";
