import { isEventClass, type EventClass } from "../api/events/event.js";
import type { EventPriority, HandlerOptions } from "../api/events/handler.js";
import { MethodMarks } from "../common/method-marks.js";
import { optionsOf } from "../common/options.js";
import type { Scope } from "../common/scope.js";
import type { EventBus } from "./bus.js";

/** The options of `@EventHandler`. */
export interface EventHandlerOptions extends HandlerOptions {
  /** The event to handle, where the parameter's type cannot say it. */
  readonly event?: EventClass;
}

const checkKeys = optionsOf<EventHandlerOptions>()([
  "event",
  "priority",
  "ignoreCancelled",
  "blocking",
]);
const marks = new MethodMarks<EventHandlerOptions>("@EventHandler");

/** Makes a method handle the event that its parameter's type names, and that event's subclasses. */
export function EventHandler(options?: EventHandlerOptions): MethodDecorator;
/** The same, with a priority, and whether to skip cancelled events. */
export function EventHandler(priority: EventPriority, ignoreCancelled?: boolean): MethodDecorator;
/** The same, written without brackets. */
export function EventHandler(target: object, method: string | symbol, of: PropertyDescriptor): void;
export function EventHandler(
  first: object | EventPriority = {},
  second?: boolean | string | symbol,
): MethodDecorator | void {
  if (typeof second === "string" || typeof second === "symbol") {
    return marks.add(first as object, second, {});
  }
  if (typeof first === "object") checkKeys(first, "@EventHandler");
  const options = typeof first === "object" ? first : { priority: first, ignoreCancelled: second };
  return (target, method) => marks.add(target, method, options);
}

/** Registers an object's `@EventHandler` methods, all or none, and returns their number. */
export function registerHandlers(bus: EventBus, scope: Scope, listener: object): number {
  const methods = marks.of(listener).map((method) => {
    const type = method.mark.event ?? method.parameterTypes[0];
    if (!isEventClass(type)) throw new TypeError(whyNoEvent(method.label, type));
    return { ...method, type };
  });
  for (const { type, call, mark, label } of methods) bus.on(scope, type, call, mark, label);
  return methods.length;
}

function whyNoEvent(label: string, type: unknown): string {
  if (typeof type === "function" && type !== Object) {
    return `${label} takes a ${type.name}, which is not an event. Its first parameter's class must extend GameEvent.`;
  }
  return (
    `Cannot tell which event ${label} handles. Give its first parameter one event class as its type ` +
    `(not a union or an interface, and not misspelt or imported with "import type"), ` +
    `or write @EventHandler({ event: TheEvent }).`
  );
}
