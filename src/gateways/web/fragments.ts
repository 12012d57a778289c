import type { WebSocket } from "ws";

/** From this size on, `message-bytes` bounds a message's fragments well enough. */
const FREE_FROM_BYTES = 256;

interface CountedSocket extends WebSocket {
  readonly client: { count(bytes: number): unknown } | null;
}

/** The insides of `ws` that are relied on. It calls `dataMessage` after each data frame. */
interface Receiver {
  readonly _fin: boolean;
  readonly _payloadLength: number;
  dataMessage(this: Receiver, done: unknown): void;
  countedSocket: CountedSocket;
}

/** Counts small fragments against their client's rate. `ws` has no event for a fragment. */
export function countFragments(webSocket: CountedSocket): void {
  const receiver = (webSocket as unknown as { _receiver: Receiver })._receiver;
  receiver.countedSocket = webSocket;
  receiver.dataMessage = onDataFrame;
}

function onDataFrame(this: Receiver, done: unknown): void {
  // Its bytes are counted with the whole message.
  if (!this._fin && this._payloadLength < FREE_FROM_BYTES) this.countedSocket.client?.count(0);
  (Object.getPrototypeOf(this) as Receiver).dataMessage.call(this, done);
}
