import { stripColors } from "../protocol/formatting.js";
import type { ClientToServer, ServerToClient } from "../protocol/messages.js";
import { ConnectionError, LoginError } from "./errors.js";

export type Hello = Extract<ClientToServer, { type: "hello" }>;
export type Welcome = Extract<ServerToClient, { type: "welcome" }>;

/** A JSON message, a binary frame, or null for the end of the connection. */
export type Incoming = ServerToClient | Uint8Array | null;

/** What the browsers' WebSocket and the `ws` package have in common. */
interface Socket {
  binaryType: string;
  onopen: (() => void) | null;
  onmessage: ((event: { data: string | ArrayBuffer }) => void) | null;
  onerror: ((event: { message?: string }) => void) | null;
  onclose: (() => void) | null;
  send(data: string): void;
  close(): void;
  /** Only `ws` has it. Its `close` waits for an answer that a dead connection never gives. */
  terminate?(): void;
}

/** Counting checks, not the time, keeps a client's own stall or sleep from passing for silence. */
const CHECKS_PER_SILENCE = 6;

/** One socket that the server has welcomed. What arrives is kept until `listen` is called. */
export class ServerSocket {
  readonly #socket: Socket;
  readonly #kept: Incoming[] = [];
  #receive: (arrival: Incoming) => void = (arrival) => void this.#kept.push(arrival);
  #closed = false;
  #quietChecks = 0;
  #pongsDue = 0;
  #watch: ReturnType<typeof setInterval> | undefined;

  private constructor(
    socket: Socket,
    readonly url: string,
    readonly welcome: Welcome,
  ) {
    this.#socket = socket;
  }

  /** Rejects with a `LoginError`, a `ConnectionError`, or the signal's reason. */
  static async open(
    url: string,
    hello: Hello,
    timeout: number,
    signal?: AbortSignal,
  ): Promise<ServerSocket> {
    const WebSocket = await socketClass();
    signal?.throwIfAborted();
    const socket = new WebSocket(url);
    socket.binaryType = "arraybuffer";

    return new Promise((resolve, reject) => {
      let link: ServerSocket | null = null;
      let problem = "the connection closed before the server answered";
      const failure = (why: string) => new ConnectionError(`Could not join ${url}: ${why}.`);
      const timer = setTimeout(() => fail(failure(`no answer within ${timeout} ms`)), timeout);
      const onAbort = () => fail(signal!.reason);
      const settle = () => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
      };
      const fail = (error: unknown) => {
        settle();
        socket.onmessage = socket.onclose = null;
        socket.close();
        reject(error);
      };

      signal?.addEventListener("abort", onAbort);
      socket.onopen = () => socket.send(JSON.stringify(hello));
      socket.onerror = ({ message }) => (problem = message || "the connection failed");
      socket.onclose = () => (link ? link.#receive(null) : fail(failure(problem)));
      socket.onmessage = ({ data }) => {
        if (link) link.#quietChecks = 0;
        for (const arrival of typeof data === "string"
          ? messagesOf(data)
          : [new Uint8Array(data)]) {
          if (link) link.#receive(arrival);
          else if (arrival instanceof Uint8Array) continue;
          else if (arrival.type === "welcome") {
            settle();
            resolve((link = new ServerSocket(socket, url, arrival)));
          } else if (arrival.type === "kick") {
            return fail(new LoginError(stripColors(arrival.reason), arrival.retry === true));
          } else if (arrival.type === "error") {
            return fail(new LoginError(arrival.message, false));
          }
        }
      };
    });
  }

  /**
   * Hands over what was kept, and from then on each arrival as it comes, until `close`. After
   * `silence` milliseconds with none, not even the answer to a ping, the connection has ended.
   */
  listen(receive: (arrival: Incoming) => void, silence: number): void {
    if (this.#closed) return;
    this.#receive = (arrival) => {
      if (!this.#closed && !this.#takePong(arrival)) receive(arrival);
    };
    if (silence > 0 && silence < 2 ** 31) {
      this.#watch = setInterval(() => this.#check(), silence / CHECKS_PER_SILENCE);
    }
    for (const arrival of this.#kept.splice(0)) this.#receive(arrival);
  }

  send(message: ClientToServer): void {
    this.#socket.send(JSON.stringify(message));
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#watch);
    this.#socket.close();
  }

  #check(): void {
    if (++this.#quietChecks === CHECKS_PER_SILENCE / 2) {
      this.#pongsDue++;
      this.send({ type: "ping" });
    } else if (this.#quietChecks === CHECKS_PER_SILENCE) {
      this.#receive(null);
      this.#socket.terminate?.();
    }
  }

  #takePong(arrival: Incoming): boolean {
    if (this.#pongsDue === 0 || arrival === null || arrival instanceof Uint8Array) return false;
    // A server of release 1.0 answers with an error, which shows as well that it is there.
    const isPong =
      arrival.type === "pong" || (arrival.type === "error" && arrival.message.includes('"ping"'));
    if (isPong) this.#pongsDue--;
    return isPong;
  }
}

/** Node has no WebSocket of its own before version 22. */
async function socketClass(): Promise<new (url: string) => Socket> {
  const { WebSocket } = globalThis as { WebSocket?: unknown };
  return (WebSocket ?? (await import("ws")).WebSocket) as new (url: string) => Socket;
}

/** A frame that is no list of messages is ignored, as a message of an unknown type is. */
function messagesOf(frame: string): ServerToClient[] {
  try {
    const messages = JSON.parse(frame) as (ServerToClient | null)[];
    return messages.filter((each): each is ServerToClient => typeof each?.type === "string");
  } catch {
    return [];
  }
}
