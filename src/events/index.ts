export { EventHandler, type EventHandlerOptions } from "./decorator.js";
export { Cancellable, GameEvent, PlayerEvent, type EventClass } from "../api/events/event.js";
export {
  EventPriority,
  type Events,
  type HandlerOptions,
  type Subscription,
} from "../api/events/handler.js";
export * from "./player-events.js";
export * from "./server-events.js";
export * from "./server-list-ping.js";
