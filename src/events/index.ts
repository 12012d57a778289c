export { EventHandler, type EventHandlerOptions } from "./decorator.js";
export { Cancellable, GameEvent, PlayerEvent, type EventClass } from "./event.js";
export { EventPriority, type Events, type HandlerOptions, type Subscription } from "./handler.js";
export * from "./player-events.js";
export * from "./server-events.js";
export * from "./server-list-ping.js";
