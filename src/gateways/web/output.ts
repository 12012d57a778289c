import type { ServerToClient } from "../../protocol/messages.js";

/** One client's pending output. All of it leaves in one socket write. */
export interface WebOutput {
  /** Queues a message. It leaves when the current turn of the event loop ends, not with the tick. */
  send(message: ServerToClient): void;
  /** Like `send`, for a message that was serialised once for many clients. */
  sendJson(json: string): void;
  /** Queues bytes that many clients may share. Consecutive parts are joined into one binary frame. */
  sendBinary(part: Uint8Array): void;
  /** Sends a ping at once, ahead of whatever is queued. The client's WebSocket echoes `payload`. */
  ping(payload: string): void;
  /** Writes what is pending, then closes the connection. */
  close(): void;
}
