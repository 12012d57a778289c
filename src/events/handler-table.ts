import { isEventClass, type EventClass, type GameEvent, type Phase } from "../api/events/event.js";
import type { EventPriority } from "../api/events/handler.js";
import type { Scope } from "../common/scope.js";
import type { Meter } from "../common/usage.js";
import type { Dispatcher } from "./dispatcher.js";

export interface Handler {
  readonly type: EventClass;
  readonly call: (event: GameEvent) => unknown;
  readonly priority: EventPriority;
  readonly ignoreCancelled: boolean;
  /** The phase that the event is in while this handler runs. */
  readonly phase: Phase;
  readonly scope: Scope;
  readonly during: string;
  readonly meter: Meter;
  /** False once removed, so that a dispatch under way skips it. */
  active: boolean;
}

/** The handlers of one event class and its ancestors, in the order of calling. */
export interface Plan {
  readonly handlers: readonly Handler[];
  readonly cancellable: boolean;
  /** How often it has been used, and the faster form that the bus makes of a busy one. */
  uses: number;
  dispatcher: Dispatcher | null;
}

/** Knows who handles what. */
export class HandlerTable {
  readonly #handlers = new Set<Handler>();
  // Weak, so that it does not keep a reloaded plugin's event classes.
  #plans = new WeakMap<EventClass, Plan>();

  add(description: Omit<Handler, "active">): Handler {
    const handler = { ...description, active: true };
    this.#handlers.add(handler);
    this.#plans = new WeakMap();
    return handler;
  }

  remove(handler: Handler): void {
    handler.active = false;
    if (this.#handlers.delete(handler)) this.#plans = new WeakMap();
  }

  planFor(type: EventClass): Plan {
    let plan = this.#plans.get(type);
    if (!plan) {
      if (!isEventClass(type)) {
        throw new TypeError("An event must be an instance of a class that extends GameEvent.");
      }
      // The sort is stable, so equals stay in order of registration.
      const handlers = [...this.#handlers]
        .filter((handler) => type === handler.type || type.prototype instanceof handler.type)
        .sort((a, b) => a.phase - b.phase || a.priority - b.priority);
      plan = { handlers, cancellable: "cancel" in type.prototype, uses: 0, dispatcher: null };
      this.#plans.set(type, plan);
    }
    return plan;
  }
}
