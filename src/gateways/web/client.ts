import type { Socket } from "node:net";
import { WebSocket, type RawData } from "ws";
import type { RefusalKind } from "../../monitoring/traffic.js";
import type { Pass } from "../../server/gatekeeper.js";
import type {
  AcceptedLogin,
  Connection,
  GatewayClient,
  GatewayHost,
  Intent,
  Update,
} from "../../server/gateway.js";
import { isTooDeep } from "../json-depth.js";
import { WebEncoder } from "./encoder.js";
import { checkHello, readOptional, type HelloIdentity, type Identify } from "./hello.js";
import { BadMessage, parseMessage, type RawMessage } from "./messages/read.js";
import { CloseCode, SocketOutput, type Outbox } from "./outbox.js";
import { readIntent } from "./play.js";

/** How often a gateway calls `sweep` on each client. */
export const SWEEP_MS = 250;
const SWEEPS_PER_SECOND = 1000 / SWEEP_MS;
// With no time limit, pings still keep a proxy from closing a quiet connection.
const DEFAULT_PING_SWEEPS = 15 * SWEEPS_PER_SECOND;

/** What the clients of one gateway share. */
export interface ClientContext {
  readonly host: GatewayHost;
  readonly outbox: Outbox;
  readonly identify: Identify;
  readonly clients: Set<WebClient>;
}

/** A WebSocket that knows its client, so that all of them can share their listeners. */
export class ClientSocket extends WebSocket {
  client: WebClient | null = null;

  // `ws` closes on an oversized message before it reports one, which leaves no time to say why.
  override close(code?: number, reason?: string | Buffer): void {
    if (code === CloseCode.tooBig && reason === undefined) this.client?.offend("size");
    super.close(code, reason);
  }
}

/** One connection to `/play`, from its `hello` to its close. */
export class WebClient implements GatewayClient {
  readonly #output: SocketOutput;
  readonly #encoder: WebEncoder;
  #connection: Connection | null = null;
  /** What was sent behind a `hello` that is still being checked. Null before the `hello`. */
  #early: Intent[] | null = null;
  // Sweeps, not the clock, measure silence: a stall of the server is not the client's fault.
  #age = 0;
  #silence = 0;

  constructor(
    private readonly context: ClientContext,
    private readonly webSocket: ClientSocket,
    socket: Socket,
    private readonly pass: Pass,
    private readonly address: string,
  ) {
    this.#output = new SocketOutput(context.outbox, webSocket, socket, pass);
    this.#encoder = new WebEncoder(this.#output);
    context.clients.add(this);
    webSocket.client = this;
    webSocket.on("message", onMessage);
    webSocket.on("ping", onPing).on("pong", onPong);
    webSocket.on("error", onError).on("close", onClose);
  }

  get #isOpen(): boolean {
    return this.webSocket.readyState === WebSocket.OPEN;
  }

  get #hasSaidHello(): boolean {
    return this.#connection !== null || this.#early !== null;
  }

  welcome({ id, name, token }: AcceptedLogin): void {
    this.pass.welcomed(name);
    this.#output.send({ type: "welcome", id, name, token });
  }

  show(update: Update): void {
    this.#encoder.show(update);
  }

  receive(frame: Buffer, isBinary: boolean): void {
    if (!this.count(frame)) return;
    try {
      if (!isBinary && isTooDeep(frame, this.context.host.gatekeeper.limits.jsonDepth)) {
        return this.#answer(this.pass.refuse("depth"));
      }
      const message = parseMessage(frame, isBinary);
      if (this.#connection) this.#connection.send(this.#read(message));
      else if (this.#early) this.#early.push(this.#read(message));
      else this.#hello(message);
    } catch (error) {
      this.#answer(this.#explain(error, "malformed"));
    }
  }

  /** Counts a frame of any kind against the rate, and tells whether to read it. */
  count(frame: Buffer): boolean {
    if (!this.#isOpen) return false;
    this.#silence = 0;
    if (this.pass.received(frame.length)) return true;
    this.offend("rate");
    return false;
  }

  /** A pong that the server asked for is not the client's doing, so it is outside the rate. */
  pong(frame: Buffer): void {
    if (this.#output.pongsDue === 0) return void this.count(frame);
    this.#output.pongsDue--;
    this.#encoder.pong(frame.toString());
    this.#silence = 0;
  }

  offend(kind: "rate" | "size"): void {
    if (!this.#isOpen) return;
    this.kick(
      this.pass.offend(kind),
      kind === "size" ? CloseCode.tooBig : CloseCode.policyViolation,
    );
    // What is still coming is not worth reading. The close time limit ends the socket.
    this.webSocket.pause();
  }

  /** Enforces the time limits, and pings a quiet client. */
  sweep(): void {
    if (!this.#isOpen) return;
    const { helloSeconds, timeoutSeconds } = this.context.host.gatekeeper.limits;
    const isWaiting = !this.#hasSaidHello && helloSeconds > 0;
    if (isWaiting && ++this.#age > helloSeconds * SWEEPS_PER_SECOND) {
      return this.kick(this.pass.refuse("hello-timeout"));
    }
    const limit = timeoutSeconds * SWEEPS_PER_SECOND;
    if (++this.#silence > limit && limit > 0) {
      // No kick: a client that was only cut off should come back.
      this.pass.refuse("timeout");
      this.webSocket.terminate();
    } else if (this.#silence % (Math.ceil(limit / 2) || DEFAULT_PING_SWEEPS) === 0) {
      this.#output.ping("");
    }
  }

  kick(reason: string, code: number = CloseCode.policyViolation): void {
    this.#output.refuse(reason, code);
    this.#connection?.close();
  }

  /** `ws` has met a frame that breaks the protocol, and is closing. */
  broke(error: NodeJS.ErrnoException): void {
    if (error.code !== "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") this.pass.refuse("malformed");
    this.#connection?.close();
  }

  closed(): void {
    this.context.clients.delete(this);
    this.pass.release();
    this.#connection?.close();
  }

  #read(message: RawMessage): Intent {
    const intent = readIntent(message);
    if (intent.type === "move") intent.knownTeleport = this.#encoder.knownTeleport;
    return intent;
  }

  #hello(message: RawMessage): void {
    checkHello(message);
    const locale = readOptional(message, "locale") ?? undefined;
    const identity = this.context.identify(message);
    if (!(identity instanceof Promise)) return this.#logIn(identity, locale);
    this.#early = [];
    // Whatever follows waits in the network, so a stranger cannot fill memory in the meantime.
    this.webSocket.pause();
    identity
      .finally(() => this.#isOpen && this.webSocket.resume())
      .then((verified) => this.#logIn(verified, locale))
      .catch((error: unknown) => this.kick(this.#explain(error, "login")));
  }

  #logIn(identity: HelloIdentity, locale: string | undefined): void {
    if (!this.#isOpen) return;
    const refusal = this.pass.checkLogin(identity.name);
    if (refusal !== null) return this.kick(refusal);
    const request = { ...identity, address: this.address, client: "web", locale } as const;
    this.#connection = this.context.host.connect(request, this);
    for (const intent of this.#early ?? []) this.#connection.send(intent);
    this.#early = null;
  }

  /** A bad message costs a player nothing more, but is the end for a client with no `hello`. */
  #answer(refusal: string): void {
    if (this.#hasSaidHello) this.#output.send({ type: "error", message: refusal });
    else this.kick(refusal);
  }

  #explain(error: unknown, kind: RefusalKind): string {
    if (error instanceof BadMessage) {
      this.pass.refuse(kind);
      return error.message;
    }
    this.context.host.logger.error("Error in reading a client's message:", error);
    return "The server could not handle that message.";
  }
}

function onMessage(this: WebSocket, frame: RawData, isBinary: boolean): void {
  (this as ClientSocket).client?.receive(frame as Buffer, isBinary);
}

function onPong(this: WebSocket, frame: Buffer): void {
  (this as ClientSocket).client?.pong(frame);
}

function onPing(this: WebSocket, frame: Buffer): void {
  (this as ClientSocket).client?.count(frame);
}

function onError(this: WebSocket, error: Error): void {
  (this as ClientSocket).client?.broke(error);
}

function onClose(this: WebSocket): void {
  (this as ClientSocket).client?.closed();
}
