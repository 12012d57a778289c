export { parseFormatting, stripColors } from "../protocol/formatting.js";
export type { ClickAction, ShownText, StyledRun, TextSpan } from "../protocol/formatting.js";
export * from "../protocol/forms.js";
export * from "../protocol/inventory.js";
export {
  PROTOCOL_VERSION,
  type ClientToServer,
  type ServerToClient,
} from "../protocol/messages.js";
export { MAX_Y, MIN_Y } from "../protocol/world.js";
export type {
  BlockFace,
  Bounds,
  GameMode,
  PlayerStatus,
  Pose,
  Position,
  ShownEffect,
  WorldInfo,
} from "../protocol/world.js";
export { connect, type ClickOptions, type Client, type Completions } from "./client.js";
export { ConnectionError, LoginError } from "./errors.js";
export type { ClientEvents, Closing, Reconnecting } from "./events.js";
export type { ConnectOptions, ReconnectOptions } from "./options.js";
export type { ClientState } from "./session.js";
export type {
  ClientBlock,
  ClientChunk,
  ClientEntity,
  ClientSection,
  WorldMirror,
} from "./world.js";
