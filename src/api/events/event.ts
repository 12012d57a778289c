import type { Player } from "../player.js";

/** Where an event is in its dispatch. Only before and during the deciding handlers may it change. */
export enum Phase {
  Open,
  Monitored,
  Over,
}

/** @internal */
export const PHASE = Symbol("phase");

/** The base class of every event. A handler for a class also gets its subclasses. */
export abstract class GameEvent {
  /** @internal Kept only on cancellable events, from their first dispatch on. */
  declare [PHASE]?: Phase;

  /** The name of the event's class. */
  get eventName(): string {
    return this.constructor.name;
  }
}

/** An event about one player. */
export abstract class PlayerEvent extends GameEvent {
  constructor(readonly player: Player) {
    super();
  }
}

/** An event whose action a handler can prevent. Later handlers still run, and may undo that. */
export interface Cancellable {
  /** Assigning throws in a `MONITOR` or non-blocking handler, and once the dispatch is over. */
  cancelled: boolean;
  /** Sets `cancelled`. */
  cancel(): void;
}

/** A class of events, abstract or not. */
export type EventClass<E extends GameEvent = GameEvent> = abstract new (...args: never[]) => E;

export function isEventClass(type: unknown): type is EventClass {
  return typeof type === "function" && (type === GameEvent || type.prototype instanceof GameEvent);
}

/** A handler tried to change an outcome that was already decided. */
export class EventDecidedError extends Error {
  override readonly name = "EventDecidedError";
}

/** Makes an event class cancellable: `class TradeEvent extends Cancellable(GameEvent) {}`. */
export function Cancellable<Base extends EventClass>(
  base: Base,
): Base & (abstract new (...args: MixinArguments) => Cancellable) {
  abstract class CancellableEvent extends (base as unknown as typeof GameEvent) {
    #cancelled = false;

    get cancelled(): boolean {
      return this.#cancelled;
    }

    set cancelled(value: boolean) {
      if (!isUndecided(this)) throw new EventDecidedError(whyDecided(this));
      this.#cancelled = Boolean(value);
    }

    cancel(): void {
      this.cancelled = true;
    }
  }
  return CancellableEvent as never;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript knows a mixin by this
type MixinArguments = any[];

/** Whether a cancellable event's outcome may still change. */
export function isUndecided(event: GameEvent): boolean {
  return (event[PHASE] ?? Phase.Open) === Phase.Open;
}

function whyDecided(event: GameEvent): string {
  const reason =
    event[PHASE] === Phase.Monitored
      ? "a MONITOR handler only watches. Use the priority HIGHEST or lower"
      : "its dispatch is over. Cancel before the first await, in a handler that is blocking";
  return `Cannot change whether ${event.eventName} is cancelled: ${reason}.`;
}
