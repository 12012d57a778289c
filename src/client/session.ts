import { playUrl } from "../protocol/address.js";
import {
  PROTOCOL_VERSION,
  type ClientToServer,
  type ServerToClient,
} from "../protocol/messages.js";
import { LoginError } from "./errors.js";
import type { Closing, Reconnecting } from "./events.js";
import { ServerSocket, type Incoming, type Welcome } from "./link.js";
import { retryDelays, type ConnectOptions } from "./options.js";

/** `connecting` is the time between two connections, in a reconnection or a transfer. */
export type ClientState = "connected" | "connecting" | "closed";

const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_SILENCE_MS = 30_000;

export interface SessionListener {
  message(message: ServerToClient): void;
  frame(frame: Uint8Array): void;
  /** A connection has ended, whether or not another follows. */
  dropped(): void;
  reconnecting(event: Reconnecting): void;
  closed(event: Closing): void;
}

/** Keeps one player logged in: it replaces a link that is lost, and follows transfers. */
export class ClientSession {
  state: ClientState = "connected";
  closing: Closing | null = null;
  token: string | null;
  readonly timeout: number;
  readonly #options: ConnectOptions;
  readonly #ended = new AbortController();
  #link: ServerSocket;
  #listener!: SessionListener;

  private constructor(link: ServerSocket, options: ConnectOptions) {
    this.#link = link;
    this.#options = options;
    this.token = link.welcome.token;
    this.timeout = options.timeout ?? DEFAULT_TIMEOUT_MS;
  }

  static async open(url: string | URL, options: ConnectOptions): Promise<ClientSession> {
    return new ClientSession(await logIn(playUrl(url), options), options);
  }

  get url(): string {
    return this.#link.url;
  }

  get welcome(): Welcome {
    return this.#link.welcome;
  }

  /** Starts in a later task, so that whoever awaited the login has added their listeners by then. */
  start(listener: SessionListener): void {
    this.#listener = listener;
    setTimeout(() => this.#begin(), 0);
  }

  send(message: ClientToServer): boolean {
    if (this.state === "connected") this.#link.send(message);
    return this.state === "connected";
  }

  end(closing: Closing): void {
    if (this.closing) return;
    this.closing = closing;
    this.#ended.abort();
    this.#drop("closed");
    this.#listener.closed(closing);
  }

  #begin(): void {
    if (this.closing) return;
    this.state = "connected";
    this.#listener.message(this.welcome);
    this.#link.listen(
      (arrival) => this.#receive(arrival),
      this.#options.silence ?? DEFAULT_SILENCE_MS,
    );
  }

  #receive(arrival: Incoming): void {
    if (arrival === null) {
      void this.#rejoin(this.url, { cause: "lost", reason: "The connection was lost." });
    } else if (arrival instanceof Uint8Array) {
      this.#listener.frame(arrival);
    } else {
      this.#listener.message(arrival);
      if (arrival.type === "transfer") void this.#rejoin(arrival.address, null);
      if (arrival.type !== "kick") return;
      const kick: Closing = { cause: "kicked", reason: arrival.reason };
      if (arrival.retry) void this.#rejoin(this.url, kick);
      else this.end(kick);
    }
  }

  #drop(state: ClientState): void {
    this.state = state;
    this.#link.close();
    this.#listener.dropped();
  }

  /** A transfer has no `failure` to begin with, and its first try is made at once. */
  async #rejoin(address: string, failure: Closing | null): Promise<void> {
    if (this.closing) return;
    this.#drop("connecting");
    const { signal } = this.#ended;
    const delays = retryDelays(this.#options.reconnect);
    for (let attempt = 0; !signal.aborted;) {
      try {
        if (failure) {
          const delay = delays.next();
          if (delay.done) return this.end(failure);
          this.#listener.reconnecting({
            attempt: ++attempt,
            delay: delay.value,
            reason: failure.reason,
          });
          await sleep(delay.value, signal);
        }
        const options = { ...this.#options, token: this.token, signal };
        const link = await logIn(playUrl(address), options);
        if (signal.aborted) return link.close();
        this.#link = link;
        this.token = link.welcome.token ?? this.token;
        return this.#begin();
      } catch (error) {
        const refused = error instanceof LoginError;
        const reason = error instanceof Error ? error.message : String(error);
        failure = { cause: refused ? "kicked" : "lost", reason };
        if (refused && !error.retry) this.end(failure);
      }
    }
  }
}

async function logIn(url: string, options: ConnectOptions): Promise<ServerSocket> {
  const { name, locale, signal, timeout = DEFAULT_TIMEOUT_MS } = options;
  const token = options.token ?? undefined;
  const jwt = typeof options.jwt === "function" ? await options.jwt() : options.jwt;
  return ServerSocket.open(
    url,
    { type: "hello", protocol: PROTOCOL_VERSION, name, token, jwt, locale },
    timeout,
    signal,
  );
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
    signal.addEventListener("abort", abort);
  });
}
