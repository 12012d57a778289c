import type { Subscription } from "../api/events/handler.js";
import type { Scope } from "../common/scope.js";
import type { Meter } from "../common/usage.js";

export interface Route<T> {
  readonly scope: Scope;
  readonly during: string;
  readonly meter: Meter;
  readonly target: T;
}

const CHANNEL = /^[\w./:-]{1,200}$/;

export function assertChannel(channel: string): void {
  if (typeof channel !== "string" || !CHANNEL.test(channel)) {
    throw new TypeError(
      `"${channel}" is not a channel name. Use up to 200 letters, digits and _ - . / : as in quests:done.`,
    );
  }
}

/** A client's channels are shared by every plugin and every client, so they need a namespace. */
export function assertClientChannel(channel: string): void {
  assertChannel(channel);
  if (/^[^:]+:./.test(channel)) return;
  throw new TypeError(`The channel "${channel}" needs a namespace, such as myplugin:${channel}.`);
}

/** Plugins' handlers, by channel. */
export class Routes<T> {
  readonly #routes = new Map<string, Set<Route<T>>>();

  add(scope: Scope, channel: string, label: string, target: T): Subscription {
    assertChannel(channel);
    const during = `${label} for ${channel}`;
    const route = { scope, during, meter: scope.meter("message", during), target };
    const cancel = (): void => {
      forget();
      const routes = this.#routes.get(channel);
      if (routes?.delete(route) && routes.size === 0) this.#routes.delete(channel);
    };
    const forget = scope.add(cancel);
    this.#routes.set(channel, (this.#routes.get(channel) ?? new Set()).add(route));
    return { cancel };
  }

  has(channel: string): boolean {
    return this.#routes.has(channel);
  }

  /** The channel's routes, less any that are cancelled during the iteration. */
  *of(channel: string): Generator<Route<T>> {
    const routes = this.#routes.get(channel);
    for (const route of [...(routes ?? [])]) if (routes?.has(route)) yield route;
  }
}
