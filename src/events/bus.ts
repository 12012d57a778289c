import {
  EventDecidedError,
  isEventClass,
  PHASE,
  Phase,
  type Cancellable,
  type EventClass,
  type GameEvent,
} from "../api/events/event.js";
import {
  EventPriority,
  type Events,
  type HandlerOptions,
  type Subscription,
} from "../api/events/handler.js";
import type { Scope } from "../common/scope.js";
import { withTimeLimit } from "../common/time-limit.js";
import type { Usage } from "../common/usage.js";
import { compileDispatcher, type Outcomes } from "./dispatcher.js";
import { HandlerTable, type Handler, type Plan } from "./handler-table.js";

/** How often an event class is dispatched to the same handlers before that is worth compiling. */
const COMPILE_AFTER = 100;
const MAX_DEPTH = 50;
const MAX_AWAITED = 20_000;
/** One dispatch in this many is timed. A prime, so that it does not fall in step with a pattern. */
const SAMPLE_EVERY = 251;

class RunawayEventError extends Error {
  override readonly name = "RunawayEventError";
}

/** Dispatches one server's events. */
export class EventBus implements Events {
  readonly #table = new HandlerTable();
  #depth = 0;
  #awaited = 0;
  #runaway: RunawayEventError | null = null;

  constructor(private readonly usage: Usage) {}

  on<E extends GameEvent>(
    scope: Scope,
    type: EventClass<E>,
    call: (event: E) => unknown,
    options: HandlerOptions = {},
    label: string = call.name || "a handler",
  ): Subscription {
    const { priority = EventPriority.NORMAL, ignoreCancelled = false, blocking = true } = options;
    if (!isEventClass(type)) {
      throw new TypeError(`The event of ${label} must be a class that extends GameEvent.`);
    }
    if (typeof EventPriority[priority] !== "string") {
      throw new TypeError(
        `The priority of ${label} must be an EventPriority, not ${priority}. Write EventPriority.HIGH, say.`,
      );
    }
    const cancel = (): void => {
      forget();
      this.#table.remove(handler);
    };
    const forget = scope.add(cancel);
    const during = `${label} for ${type.name}`;
    const handler = this.#table.add({
      type,
      call: scope.claim(call) as (event: GameEvent) => unknown,
      priority,
      ignoreCancelled,
      phase: phaseFor(priority, blocking),
      scope,
      during,
      meter: scope.meter("event", during),
    });
    return { cancel };
  }

  hasHandlers(type: EventClass): boolean {
    return this.#table.planFor(type).handlers.length > 0;
  }

  call<E extends GameEvent>(event: E): E {
    const plan = this.#begin(event);
    const weight = this.#timingWeight();
    this.#depth++;
    try {
      if (plan.dispatcher !== null && weight === 0) plan.dispatcher(event);
      else this.#callEach(plan, event, weight);
    } finally {
      this.#depth--;
    }
    return event;
  }

  async callAsync<E extends GameEvent>(event: E): Promise<E> {
    // Recursion across an `await` has no depth to count, but its dispatches pile up.
    if (this.#awaited >= MAX_AWAITED || this.#depth >= MAX_DEPTH) this.#runaway ??= runaway(event);
    if (this.#runaway) throw this.#runaway;
    this.#awaited++;
    try {
      await this.#awaitEach(event, null);
    } finally {
      if (--this.#awaited === 0) this.#runaway = null;
    }
    return event;
  }

  /**
   * Awaits each handler for at most `limitMs`, and resolves to whether the action may go ahead. It
   * may not if a handler failed, since that may have been the one that would have objected.
   */
  async decide(event: GameEvent & Cancellable, limitMs: number): Promise<boolean> {
    return (await this.#awaitEach(event, limitMs)) && !event.cancelled;
  }

  async #awaitEach(event: GameEvent, limitMs: number | null): Promise<boolean> {
    const plan = this.#begin(event);
    const weight = this.#timingWeight();
    let succeeded = true;
    for (const handler of plan.handlers) {
      if (!succeeded && limitMs !== null) {
        event[PHASE] = Phase.Open;
        (event as GameEvent & Cancellable).cancelled = true;
      }
      if (!wants(handler, event)) continue;
      event[PHASE] = handler.phase;
      const hadFlag = "cancelled" in event;
      try {
        const result = this.#invokeNested(handler, event, weight);
        if (!hadFlag) warnIfCancelled(handler, event);
        if (!(result instanceof Promise)) continue;
        if (handler.phase === Phase.Over) this.#outcomes.returned(handler, result);
        else await (limitMs === null ? result : withTimeLimit(result, limitMs, "The handler"));
      } catch (error) {
        this.#report(handler, error);
        if (handler.phase !== Phase.Over && !(error instanceof EventDecidedError))
          succeeded = false;
      }
    }
    event[PHASE] = Phase.Over;
    return succeeded;
  }

  #begin(event: GameEvent): Plan {
    if (this.#depth >= MAX_DEPTH) throw runaway(event);
    return this.#table.planFor(event.constructor as EventClass);
  }

  /** How many dispatches this one's timing stands for; 0 leaves it untimed. */
  #timingWeight(): number {
    const count = ++this.usage.events;
    if (this.usage.detailed) return 1;
    return count % SAMPLE_EVERY === 0 ? SAMPLE_EVERY : 0;
  }

  #callEach(plan: Plan, event: GameEvent, weight: number): void {
    const { handlers, cancellable } = plan;
    if (++plan.uses === COMPILE_AFTER) {
      plan.dispatcher = compileDispatcher(handlers, cancellable, this.#outcomes);
    }
    for (const handler of handlers) {
      if (!wants(handler, event)) continue;
      if (cancellable) event[PHASE] = handler.phase;
      const hadFlag = cancellable || "cancelled" in event;
      try {
        this.#outcomes.returned(handler, this.#invoke(handler, event, weight));
        if (!hadFlag) warnIfCancelled(handler, event);
      } catch (error) {
        this.#outcomes.threw(handler, error);
      }
    }
    if (cancellable) event[PHASE] = Phase.Over;
  }

  readonly #outcomes: Outcomes = {
    returned: (handler, result) => {
      if (result instanceof Promise) result.catch((error: unknown) => this.#report(handler, error));
    },
    threw: (handler, error) => {
      // Unwinding to the outermost dispatch keeps a handler that recurses twice from taking 2^50 steps.
      if (error instanceof RunawayEventError && this.#depth > 1) throw error;
      this.#report(handler, error);
    },
  };

  #invoke(handler: Handler, event: GameEvent, weight: number): unknown {
    if (weight === 0) return handler.call(event);
    const started = performance.now();
    try {
      return handler.call(event);
    } finally {
      handler.meter.record(performance.now() - started, weight);
    }
  }

  /** Counts the part of an awaited handler that runs at once as a level of recursion. */
  #invokeNested(handler: Handler, event: GameEvent, weight: number): unknown {
    this.#depth++;
    try {
      return this.#invoke(handler, event, weight);
    } finally {
      this.#depth--;
    }
  }

  #report(handler: Handler, error: unknown): void {
    if (error instanceof RunawayEventError) {
      if (reported.has(error)) return;
      reported.add(error);
    }
    handler.scope.report(error, handler.during);
  }
}

const reported = new WeakSet<RunawayEventError>();

const warned = new WeakSet<Handler>();

/** Assigning to a flag that the event lacks makes no error. Compiled dispatchers do not look. */
function warnIfCancelled(handler: Handler, event: GameEvent): void {
  if (!("cancelled" in event) || warned.has(handler)) return;
  warned.add(handler);
  handler.scope.logger.warn(
    `${handler.during} sets "cancelled", but that event cannot be cancelled, and goes ahead. Cancel an earlier one that is Cancellable, such as PlayerLoginEvent for a join.`,
  );
}

function phaseFor(priority: EventPriority, blocking: boolean): Phase {
  if (!blocking) return Phase.Over;
  return priority === EventPriority.MONITOR ? Phase.Monitored : Phase.Open;
}

function wants(handler: Handler, event: GameEvent): boolean {
  return handler.active && !(handler.ignoreCancelled && (event as Partial<Cancellable>).cancelled);
}

function runaway(event: GameEvent): RunawayEventError {
  return new RunawayEventError(
    `Runaway recursion: ${event.eventName} keeps being called from within a handler. ` +
      "A handler must not cause its own event without a condition that ends the chain.",
  );
}
