import "reflect-metadata";
export * from "./events/index.js";
export * from "./messaging/index.js";
export * from "./scheduler/index.js";

export { inject, injectable } from "tsyringe";
export { CommandSender, ConsoleCommandSender } from "./api/command-sender.js";
export { Logger, type LogLevel } from "./api/logger.js";
export { Player, type OfflinePlayer, type TitleOptions } from "./api/player.js";
export { ServerPlugin, type Class, type Listener } from "./api/server-plugin.js";
export { Server } from "./api/server.js";
export * from "./api/text.js";
export type { JsonValue } from "./common/json.js";
export { stripColors, type ClickAction } from "./protocol/formatting.js";
