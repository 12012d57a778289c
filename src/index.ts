import "reflect-metadata";

export { inject, injectable } from "tsyringe";
export * from "./api/audience.js";
export { CommandSender, ConsoleCommandSender } from "./api/command-sender.js";
export { Logger, type LogLevel } from "./common/logger.js";
export { Player, type OfflinePlayer, type TitleOptions } from "./api/player.js";
export {
  ServerPlugin,
  type Class,
  type Listener,
  type PluginContainer,
} from "./api/server-plugin.js";
export { Server } from "./api/server.js";
export * from "./api/text.js";
export { SetupError } from "./common/errors.js";
export type { JsonValue } from "./common/json.js";
export { stripColors, type ClickAction } from "./protocol/formatting.js";
export * from "./cluster/index.js";
export * from "./commands/index.js";
export * from "./config/index.js";
export * from "./events/index.js";
export * from "./forms/index.js";
export * from "./inventory/index.js";
export * from "./messaging/index.js";
export * from "./permissions/index.js";
export * from "./scheduler/index.js";
export * from "./storage/index.js";
export * from "./world/index.js";
export type * from "./api/manifest.js";
export type * from "./api/plugins.js";
