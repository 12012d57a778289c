import type { Socket } from "node:net";
import { WebSocket } from "ws";
import type { ServerToClient } from "../../protocol/messages.js";
import type { Pass } from "../../server/gatekeeper.js";
import { encodeFrames, type Part } from "./frames.js";

export const CloseCode = {
  normal: 1000,
  goingAway: 1001,
  policyViolation: 1008,
  tooBig: 1009,
  tryAgainLater: 1013,
} as const;

/** The clients that have output waiting. One without any costs a flush nothing. */
export class Outbox {
  #waiting: SocketOutput[] = [];
  #isScheduled = false;

  constructor(readonly backlogBytes: number) {}

  add(output: SocketOutput): void {
    this.#waiting.push(output);
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    setImmediate(() => {
      this.#isScheduled = false;
      this.flush();
    });
  }

  flush(): void {
    const waiting = this.#waiting;
    if (waiting.length === 0) return;
    this.#waiting = [];
    // Neighbours, and the readers of a broadcast, come in a row with the same parts to write.
    let lastParts: readonly Part[] = [];
    let frames: Buffer | undefined;
    for (const output of waiting) {
      const parts = output.take();
      if (parts === null) continue;
      if (!frames || !areSame(parts, lastParts)) frames = encodeFrames((lastParts = parts));
      output.write(frames, parts.length);
    }
  }
}

function areSame(a: readonly Part[], b: readonly Part[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** One client's output, written straight to the socket under its WebSocket. */
export class SocketOutput {
  /** Pings that have not been answered yet. */
  pongsDue = 0;
  #parts: Part[] | null = null;

  constructor(
    private readonly outbox: Outbox,
    private readonly webSocket: WebSocket,
    private readonly socket: Socket,
    private readonly pass: Pass | null,
  ) {}

  /** It leaves when the current turn of the event loop ends, not with the tick. */
  send(message: ServerToClient): void {
    this.#queue(JSON.stringify(message));
  }

  sendJson(json: string): void {
    this.#queue(json);
  }

  /** Consecutive parts are joined into one binary frame. */
  sendBinary(part: Uint8Array): void {
    this.#queue(part);
  }

  ping(payload: string): void {
    if (this.webSocket.readyState !== WebSocket.OPEN) return;
    this.pongsDue++;
    this.webSocket.ping(payload);
  }

  close(code: number = CloseCode.normal): void {
    if (this.webSocket.readyState !== WebSocket.OPEN) return;
    const parts = this.take();
    this.socket.cork();
    if (parts) this.write(encodeFrames(parts), parts.length);
    WebSocket.prototype.close.call(this.webSocket, code);
    // Nothing that the client may answer matters, so its place is free at once.
    this.socket.end();
    this.pass?.release();
  }

  /** Kicks for a reason of the gateway's own, with the close code that goes with it. */
  refuse(reason: string, code: number): void {
    const retry = code === CloseCode.goingAway || code === CloseCode.tryAgainLater || undefined;
    this.#queue(JSON.stringify({ type: "kick", reason, retry } satisfies ServerToClient));
    this.close(code);
  }

  /** Hands over what is waiting, or null if there is nothing or nobody to write to. */
  take(): Part[] | null {
    const parts = this.#parts;
    this.#parts = null;
    return this.webSocket.readyState === WebSocket.OPEN ? parts : null;
  }

  write(frames: Buffer, messages: number): void {
    const backlog = this.socket.writableLength;
    const { backlogBytes } = this.outbox;
    if (backlogBytes > 0 && backlog > backlogBytes) {
      this.pass?.refuse("backlog");
      this.webSocket.terminate();
      return;
    }
    this.pass?.sent(frames.length, messages);
    // A small buffer is a slice of a shared 8 KB one, all of which it would hold while it waits.
    const isSlice = backlog > 0 && frames.length < frames.buffer.byteLength;
    this.socket.write(isSlice ? new Uint8Array(frames) : frames);
  }

  #queue(part: Part): void {
    if (this.#parts) {
      this.#parts.push(part);
    } else {
      this.#parts = [part];
      this.outbox.add(this);
    }
  }
}
