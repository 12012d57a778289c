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
import { PingMeter } from "../ping-meter.js";
import { WebEncoder } from "./encoder.js";
import { countFragments } from "./fragments.js";
import { checkHello, readOptional, type HelloIdentity, type IdentifyHello } from "./hello.js";
import { BadMessage, parseMessage, type RawMessage } from "./messages/read.js";
import { CloseCode, SocketOutput, type Outbox } from "./outbox.js";
import { readIntent } from "./play.js";

/** How often a gateway calls `sweep` on each client. */
export const SWEEP_MS = 250;
const SWEEPS_PER_SECOND = 1000 / SWEEP_MS;
// With no time limit, pings still keep a proxy from closing a quiet connection.
const DEFAULT_PING_SWEEPS = 15 * SWEEPS_PER_SECOND;
/** A ping is answered at once, and a move is read beside the teleports that were known when it came. */
const URGENT = /"type"\s*:\s*"(?:ping|move)"/;
const SMALL_BYTES = 256;

const ROUND_TRIP = "round trip";

/** What the clients of one gateway share. */
export interface ClientContext {
  readonly host: GatewayHost;
  readonly outbox: Outbox;
  readonly identify: IdentifyHello;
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
  #pingMeter: PingMeter | null = null;
  #connection: Connection | null = null;
  /** What was sent behind a `hello` that is still being checked. Null before the `hello`. */
  #early: [frame: Buffer, isBinary: boolean][] | null = null;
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
    countFragments(webSocket);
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

  get ping(): number {
    const meter = (this.#pingMeter ??= new PingMeter());
    return meter.read(() => {
      meter.sent();
      this.#output.ping(ROUND_TRIP);
    });
  }

  async welcome({ id, name, token }: AcceptedLogin): Promise<void> {
    const wait = this.pass.welcomed(name, id);
    if (wait) await wait;
    this.#output.send({ type: "welcome", id, name, token });
  }

  show(update: Update): void {
    this.#encoder.show(update);
  }

  receive(frame: Buffer, isBinary: boolean): void {
    if (!this.count(frame.length)) return;
    if (this.#early) this.#early.push([frame, isBinary]);
    else this.#take(frame, isBinary);
  }

  /** Counts a frame of any kind against the rate, and tells whether to read it. */
  count(bytes: number): boolean {
    if (!this.#isOpen) {
      // Reading on after a kick finds the client's close, but is not worth megabytes.
      if (bytes > SMALL_BYTES) this.webSocket.pause();
      return false;
    }
    this.#silence = 0;
    if (this.pass.received(bytes)) return true;
    this.offend("rate");
    return false;
  }

  /** A pong that the server asked for is not the client's doing, so it is outside the rate. */
  pong(frame: Buffer): void {
    if (this.#output.pongsDue === 0) return void this.count(frame.length);
    this.#output.pongsDue--;
    const payload = frame.toString();
    if (payload === ROUND_TRIP) this.#pingMeter?.answered();
    else this.#encoder.pong(payload);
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

  #take(frame: Buffer, isBinary: boolean): void {
    const connection = this.#connection;
    if (!connection?.isWaiting || isBinary || mayBeUrgent(frame)) {
      const intent = this.#read(frame, isBinary);
      if (!intent || !connection) return;
      // The word for a move can also stand in another message's data.
      if (!connection.isWaiting || intent.type === "move") return connection.send(intent);
    }
    connection.sendUnread(frame, (kept) => this.#read(kept, false));
  }

  /** Null for a message that is dealt with here. */
  #read(frame: Buffer, isBinary: boolean): Intent | null {
    try {
      if (!isBinary && isTooDeep(frame, this.context.host.gatekeeper.limits.jsonDepth)) {
        this.#answer(this.pass.refuse("depth"));
        return null;
      }
      const message = parseMessage(frame, isBinary);
      if (!this.#connection) this.#hello(message);
      else if (message.type === "ping") this.#output.send({ type: "pong" });
      else {
        const intent = readIntent(message);
        if (intent.type === "move") intent.knownTeleport = this.#encoder.knownTeleport;
        return intent;
      }
    } catch (error) {
      this.#answer(this.#explain(error, "malformed"));
    }
    return null;
  }

  #hello(message: RawMessage): void {
    checkHello(message);
    const locale = readOptional(message, "locale") ?? undefined;
    const identity = this.context.identify(message);
    if (identity instanceof Promise) this.#after(identity, (known) => this.#queue(known, locale));
    else this.#queue(identity, locale);
  }

  /** Whatever follows waits in the network, so a stranger cannot fill memory in the meantime. */
  #after<T>(step: Promise<T>, next: (result: T) => void): void {
    this.#early ??= [];
    this.webSocket.pause();
    step
      .finally(() => this.#isOpen && this.webSocket.resume())
      .then((result) => this.#isOpen && next(result))
      .catch((error: unknown) => this.kick(this.#explain(error, "login")));
  }

  #queue(identity: HelloIdentity, locale: string | undefined): void {
    const refusal = this.pass.checkLogin(identity.name);
    if (refusal !== null) return this.kick(refusal);
    const turn = this.pass.queueLogin();
    if (typeof turn === "string") this.kick(turn, CloseCode.tryAgainLater);
    else if (turn) this.#after(turn, () => this.#logIn(identity, locale));
    else this.#logIn(identity, locale);
  }

  #logIn(identity: HelloIdentity, locale: string | undefined): void {
    const request = { ...identity, address: this.address, client: "web", locale } as const;
    this.#connection = this.context.host.connect(request, this);
    for (const [frame, isBinary] of this.#early ?? []) this.#take(frame, isBinary);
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

function mayBeUrgent(frame: Buffer): boolean {
  return frame.length < SMALL_BYTES && URGENT.test(frame.toString());
}

function onMessage(this: WebSocket, frame: RawData, isBinary: boolean): void {
  (this as ClientSocket).client?.receive(frame as Buffer, isBinary);
}

function onPong(this: WebSocket, frame: Buffer): void {
  (this as ClientSocket).client?.pong(frame);
}

function onPing(this: WebSocket, frame: Buffer): void {
  (this as ClientSocket).client?.count(frame.length);
}

function onError(this: WebSocket, error: Error): void {
  (this as ClientSocket).client?.broke(error);
}

function onClose(this: WebSocket): void {
  (this as ClientSocket).client?.closed();
}
