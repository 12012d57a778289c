import type { Channels } from "../api/channels.js";
import { assertJson } from "../common/json.js";
import { MethodMarks } from "../common/method-marks.js";
import type { Scope } from "../common/scope.js";
import { assertChannel, Routes } from "./routes.js";

const marks = new MethodMarks<string>("@Subscribe");

/** Calls a method with whatever is published on a channel, such as `quests:done`. */
export function Subscribe(channel: string): MethodDecorator {
  assertChannel(channel);
  return (target, method) => marks.add(target, method, channel);
}

/** One server's subscriptions. */
export class ChannelHub {
  /** Set by a cluster: carries a message to the other servers, which pass it to `deliver`. */
  relay: ((channel: string, json: string) => Promise<void>) | null = null;
  readonly #routes = new Routes<(data: unknown) => unknown>();

  async publish(channel: string, data: unknown = null): Promise<void> {
    assertChannel(channel);
    assertJson(data, "data");
    const json = JSON.stringify(data);
    // Subscribers never run inside the publisher's call, whether or not there is a cluster.
    const local = Promise.resolve().then(() => this.deliver(channel, json));
    await Promise.all([local, this.relay?.(channel, json)]);
  }

  deliver(channel: string, json: string): void {
    for (const { scope, during, meter, target } of this.#routes.of(channel)) {
      scope.guard(during, () => target(JSON.parse(json)), meter);
    }
  }

  /** Subscribes an object's `@Subscribe` methods, and returns their number. */
  register(scope: Scope, listener: object): number {
    const methods = marks.of(listener);
    for (const { mark, label, call } of methods) this.#routes.add(scope, mark, label, call);
    return methods.length;
  }

  bind(scope: Scope): Channels {
    return {
      publish: (channel, data) => this.publish(channel, data),
      subscribe: (channel, handler) =>
        this.#routes.add(scope, channel, handler.name || "a subscriber", handler),
    };
  }
}
