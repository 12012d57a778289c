import type { ServerToClient } from "../protocol/messages.js";
import type { WorldEvents } from "./world-types.js";

/** Why a client has closed for good. */
export interface Closing {
  /** `left` after `close()`, `kicked` if the server sent it away, `lost` if it could not come back. */
  readonly cause: "left" | "kicked" | "lost";
  /** The words for the player. A server's reason may hold `§` codes. */
  readonly reason: string;
}

/** A try at coming back that is about to be made. */
export interface Reconnecting {
  /** From 1 up. */
  readonly attempt: number;
  /** Milliseconds until it is made. */
  readonly delay: number;
  /** Why the connection, or the last try, ended. It may hold `§` codes. */
  readonly reason: string;
}

/**
 * A client's events, by name. Each JSON message of the server is an event under its `type`.
 * `welcome` starts every visit: the first, and each one after a reconnection or a transfer.
 */
export type ClientEvents = {
  [Message in ServerToClient as Message["type"]]: Message;
} & WorldEvents & {
    /** The connection is lost, and the client will try again. */
    reconnecting: Reconnecting;
    /** The last event of all. */
    close: Closing;
  };
