import type { EventClass, GameEvent } from "./event.js";

/** When a handler runs. `LOWEST` is first, so higher priorities have the last word. */
export enum EventPriority {
  LOWEST,
  LOW,
  /** The default. */
  NORMAL,
  HIGH,
  HIGHEST,
  /** Sees the outcome, and cannot change `cancelled`. */
  MONITOR,
}

/** How a handler is called. */
export interface HandlerOptions {
  /** `NORMAL` by default. Handlers of one priority run in order of registration. */
  readonly priority?: EventPriority;
  /** Skips the handler while the event is cancelled. False by default. */
  readonly ignoreCancelled?: boolean;
  /** If false, it starts after the blocking handlers, is never waited for, and cannot cancel. */
  readonly blocking?: boolean;
}

/** A registration that ends with its plugin, or earlier. */
export interface Subscription {
  /** Ends it. Calling this again does nothing. */
  cancel(): void;
}

/** Calls events. */
export interface Events {
  /** Runs the handlers now and returns the event. A handler's promise is not waited for. */
  call<E extends GameEvent>(event: E): E;
  /** Awaits each handler in turn, and resolves to the event. */
  callAsync<E extends GameEvent>(event: E): Promise<E>;
  /** Whether anything handles this class of event: if not, there is no need to build one. */
  hasHandlers(type: EventClass): boolean;
}
