import type { Subscription } from "./events/handler.js";

/** Messages between plugins, on this server and on the others of its cluster. */
export abstract class Channels {
  /**
   * Sends a JSON value to every subscriber, each of which gets its own copy. When it resolves, this
   * server's subscribers have been called; others get it at most once, and not while Redis is away.
   */
  abstract publish(channel: string, data?: unknown): Promise<void>;
  /** Calls `handler` with whatever is published on `channel`. */
  abstract subscribe(channel: string, handler: (data: unknown) => unknown): Subscription;
}
