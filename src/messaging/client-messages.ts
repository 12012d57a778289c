import type { Events } from "../api/events/handler.js";
import type { Player } from "../api/player.js";
import { PlayerState, type PlayerFeature, type Viewer } from "../api/player-feature.js";
import { assertJson, whyNotJson, type JsonValue } from "../common/json.js";
import { getOrAdd } from "../common/maps.js";
import type { MessageTable } from "../common/message-table.js";
import { MethodMarks } from "../common/method-marks.js";
import { optionsOf } from "../common/options.js";
import type { Scope } from "../common/scope.js";
import { TokenBucket } from "../common/token-bucket.js";
import type { ServerToClient } from "../protocol/messages.js";
import { PlayerMessageReceiveEvent, PlayerMessageSendEvent } from "./events.js";
import { BadPayload, PayloadReader, type PayloadClass } from "./payload.js";
import { assertClientChannel, Routes } from "./routes.js";

/** The options of `@ClientMessage`. */
export interface ClientMessageOptions {
  /** How many messages a second one player may send to this handler. More get an `error`. */
  readonly perSecond?: number;
  /** How many may come at once; by default a second's worth. */
  readonly burst?: number;
}

/** An `error` tells the client's developer why a message was refused. */
export type MessageUpdate = Extract<ServerToClient, { type: "message" | "error" }>;
export type MessageIntent = Extract<MessageUpdate, { type: "message" }>;

interface Mark extends ClientMessageOptions {
  readonly channel: string;
  readonly payload: PayloadClass | null;
}

interface MessageHandler {
  readonly call: (player: Player, payload: unknown) => unknown;
  readonly reader: PayloadReader | null;
  readonly allows: (player: Player) => boolean;
}

const checkKeys = optionsOf<ClientMessageOptions>()(["perSecond", "burst"]);
const marks = new MethodMarks<Mark>("@ClientMessage");

/**
 * Calls a method with `(player, payload)` for each message that a client sends on `channel`. The
 * payload is an instance of the class, checked by class-validator, with only the properties that the
 * class declares. Without a class, that of the second parameter is used.
 */
export function ClientMessage(
  channel: string,
  payload: PayloadClass | null = null,
  options: ClientMessageOptions = {},
): MethodDecorator {
  checkKeys(options, "@ClientMessage");
  assertClientChannel(channel);
  for (const [name, value] of Object.entries(options)) {
    if ((name !== "perSecond" && name !== "burst") || !(value > 0)) {
      throw new RangeError(
        `@ClientMessage("${channel}") takes perSecond and burst, above 0, not ${name}: ${value}.`,
      );
    }
  }
  return (target, method) => marks.add(target, method, { ...options, channel, payload });
}

/** Routes namespaced messages between clients and plugins. */
export class ClientMessages implements PlayerFeature<MessageUpdate> {
  readonly intents: MessageTable<MessageIntent, Player> = {
    message: (player, { channel, data }) => this.#receive(player, channel, data),
  };
  readonly #viewers = new PlayerState<Viewer<MessageUpdate>>();
  readonly #routes = new Routes<MessageHandler>();

  constructor(private readonly events: Events) {}

  login(player: Player, viewer: Viewer<MessageUpdate>): void {
    this.#viewers.set(player, viewer);
  }

  /** Registers an object's `@ClientMessage` methods, and returns their number. */
  register(scope: Scope, listener: object): number {
    const methods = marks.of(listener);
    for (const { mark, label, call, parameterTypes } of methods) {
      const takesPayload = mark.payload !== null || parameterTypes.length > 1;
      const type = mark.payload ?? parameterTypes[1];
      const reader = takesPayload ? new PayloadReader(type, `The payload of ${label}`) : null;
      this.#routes.add(scope, mark.channel, label, { call, reader, allows: limiter(mark) });
    }
    return methods.length;
  }

  #receive(player: Player, channel: string, data: JsonValue): void {
    const refuse = (reason: string): void =>
      this.#viewers
        .of(player)
        .show({ type: "error", message: `${channel.slice(0, 200)}: ${reason}.` });
    // JSON.parse reads 1e999 as Infinity, which would pass a rule such as @Min(1).
    const fault = whyNotJson(data, "data");
    if (fault !== null) return refuse(fault);
    if (this.events.hasHandlers(PlayerMessageReceiveEvent)) {
      const event = this.events.call(new PlayerMessageReceiveEvent(player, channel, data));
      if (event.cancelled) return;
      data = event.data;
    }
    const refusals = new Set<string>();
    if (!this.#routes.has(channel)) refusals.add("nothing handles this channel");
    for (const { scope, during, meter, target } of this.#routes.of(channel)) {
      const deliver = (): unknown => {
        const payload = target.reader?.read(data);
        if (payload instanceof BadPayload) return refusals.add(payload.message);
        return target.call(player, payload);
      };
      if (target.allows(player)) scope.guard(during, deliver, meter);
      else refusals.add("too many messages; this one was over the rate limit");
    }
    refusals.forEach(refuse);
  }

  send(player: Player, channel: string, data: unknown = null): void {
    assertClientChannel(channel);
    assertJson(data, "data");
    const viewer = this.#viewers.of(player);
    if (!this.events.hasHandlers(PlayerMessageSendEvent))
      return viewer.show({ type: "message", channel, data });
    const event = this.events.call(new PlayerMessageSendEvent(player, channel, data));
    assertJson(event.data, "data");
    if (!event.cancelled) viewer.show({ type: "message", channel, data: event.data });
  }
}

function limiter({ perSecond, burst }: ClientMessageOptions): (player: Player) => boolean {
  if (perSecond === undefined) return () => true;
  const buckets = new WeakMap<Player, TokenBucket>();
  const fresh = (): TokenBucket => new TokenBucket(perSecond, burst ?? Math.ceil(perSecond));
  return (player) => getOrAdd(buckets, player, fresh).take();
}
