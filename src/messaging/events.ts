import { Cancellable, PlayerEvent } from "../api/events/event.js";
import type { Player } from "../api/player.js";
import type { JsonValue } from "../common/json.js";

/** A namespaced message between a client and the server, in either direction. */
export abstract class PlayerMessageEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Such as `combat:hit`. */
    readonly channel: string,
    /** The payload. A handler may replace it. */
    public data: JsonValue,
  ) {
    super(player);
  }
}

/** A client sent a message. Its payload is raw: nothing has checked it yet. */
export class PlayerMessageReceiveEvent extends PlayerMessageEvent {}

/** `player.sendData` is about to send a message. */
export class PlayerMessageSendEvent extends PlayerMessageEvent {}

/**
 * A Java client or its proxy sent raw bytes on a channel. Nothing has checked them, and a changed
 * client can send anything on any channel that its proxy does not keep for itself.
 */
export class PlayerPayloadEvent extends PlayerEvent {
  constructor(
    player: Player,
    /** Such as `mymod:hello`. */
    readonly channel: string,
    /** The bytes, which a handler may keep. */
    readonly data: Buffer,
  ) {
    super(player);
  }
}
