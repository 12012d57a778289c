import { createDecipheriv, type Decipher } from "node:crypto";
import type { Socket } from "node:net";
import type { Server } from "../../../api/server.js";
import { AbortError } from "../../../common/errors.js";
import type { Logger } from "../../../common/logger.js";
import type { ResolvedText } from "../../../protocol/formatting.js";
import type { Gatekeeper, Pass } from "../../../server/gatekeeper.js";
import { decode, encode, type ClientboundPacket } from "../codec/codec.js";
import type { Inbound, InboundName, ServerboundPacket } from "../codec/inbound.js";
import { LoginRefusal, ProtocolError, TooLargeError } from "../errors.js";
import { disconnect } from "../packets/common.js";
import { loginCompression, loginDisconnect } from "../packets/login.js";
import type { ProtocolState } from "../versions/changes.js";
import { NEWEST, type JavaVersion } from "../versions/version.js";
import { frame, FrameReader, UNCOMPRESSED } from "./frames.js";
import { hangUp, Outlet } from "./outlet.js";

/** What all the links of a gateway share. */
export interface LinkContext {
  readonly server: Server;
  readonly limits: Gatekeeper["limits"];
  readonly logger: Logger;
  /** The links that have something to write at the end of the tick. */
  readonly unwritten: Set<Link>;
}

/** A connection ended while the login waited for it. */
export class LinkClosed extends AbortError {}

/** One client's socket: packets in and out, within the limits. A fault ends this link alone. */
export class Link {
  /** The phases differ from when the server ends one until the client acknowledges that. */
  reading: ProtocolState = "handshake";
  writing: ProtocolState = "handshake";
  /** The client's, from its handshake on. What comes before is the same in all. */
  version: JavaVersion = NEWEST;
  closed = false;
  /** Called once, however the link ends. */
  onClose: () => void = () => {};

  readonly #reader: FrameReader;
  readonly #outlet: Outlet;
  #threshold = UNCOMPRESSED;
  #decipher: Decipher | null = null;
  /** Packets stay unread while this is null, because the next phase may read them differently. */
  #receive: ((packet: ServerboundPacket) => void) | null = null;
  #abandon: ((error: Error) => void) | null = null;
  #writeScheduled = false;
  /** Until this tick, what is sent goes out at once. After it, it waits for the end of a tick. */
  #hurryUntil = Infinity;

  constructor(
    private readonly socket: Socket,
    public pass: Pass,
    public address: string,
    private readonly context: LinkContext,
  ) {
    this.#reader = new FrameReader(context.limits.messageBytes);
    this.#outlet = new Outlet(socket);
    socket.on("data", (bytes: Buffer) => {
      this.#reader.push(this.#decipher ? this.#decipher.update(bytes) : bytes);
      this.#drain();
    });
    socket.on("close", () => this.close());
  }

  /** Waits for one packet. Others go to `meanwhile`, or without it break the protocol. */
  expect<Name extends InboundName>(
    name: Name,
    meanwhile?: (packet: ServerboundPacket) => void,
  ): Promise<Inbound[Name]> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(new LinkClosed());
      this.#abandon = reject;
      this.listen((packet) => {
        if (packet.name === name) {
          resolve(packet.read() as Inbound[Name]);
          this.#receive = this.#abandon = null;
        } else if (meanwhile) meanwhile(packet);
        else throw new ProtocolError(`${packet.name} came in place of ${name}`);
      });
    });
  }

  /** Hands every packet from now on to `receive`. */
  listen(receive: (packet: ServerboundPacket) => void): void {
    this.#receive = receive;
    this.#drain();
  }

  send(packet: ClientboundPacket): void {
    if (this.closed) return;
    this.sendFramed(frame(encode(this.version, this.writing, packet), this.#threshold));
  }

  /** Queues whole frames, which must have been made for this link's phase and threshold. */
  sendFramed(frames: Buffer): void {
    if (this.closed) return;
    if (this.#outlet.frames === 0) this.context.unwritten.add(this);
    this.#outlet.add(frames);
    if (this.context.server.currentTick <= this.#hurryUntil && !this.#writeScheduled) {
      this.#writeScheduled = true;
      setImmediate(() => {
        this.#writeScheduled = false;
        this.flush();
      });
    }
  }

  /** The client waits for an answer, so for now nothing waits for the tick. */
  hurry(): void {
    this.#hurryUntil = this.context.server.currentTick + 1;
  }

  flush(): void {
    const { backlogBytes } = this.context.limits;
    // Judged before the write, so that one large tick does not count against a client that reads.
    if (backlogBytes > 0 && this.#outlet.backlog > backlogBytes && !this.closed) {
      this.context.logger.debug(`Dropped ${this.address}: ${this.pass.refuse("backlog")}`);
      this.socket.destroy();
      return this.close();
    }
    this.#write();
  }

  encrypt(secret: Buffer): void {
    this.#write();
    this.#outlet.encrypt(secret);
    this.#decipher = createDecipheriv("aes-128-cfb8", secret, secret);
    this.#reader.push(this.#decipher.update(this.#reader.takeRest()));
  }

  compress(threshold: number): void {
    if (threshold < 0) return;
    this.send(loginCompression(threshold));
    this.#threshold = threshold;
    this.#reader.compressed = true;
  }

  /** Tells the reason in the packet that the client's phase has for it, and closes. */
  kick(reason: ResolvedText | string): void {
    const text = typeof reason === "string" ? { text: reason } : reason;
    try {
      if (this.writing === "login") this.send(loginDisconnect(text.text));
      if (this.writing === "configuration" || this.writing === "play") this.send(disconnect(text));
    } finally {
      this.close();
    }
  }

  /** Ends the link for something thrown while serving it. */
  fail(error: unknown): void {
    const { logger } = this.context;
    if (error instanceof LinkClosed) return;
    if (error instanceof LoginRefusal) {
      this.pass.logRefusal(error.message);
      return this.kick(error.message);
    }
    if (!(error instanceof ProtocolError)) {
      logger.error(`Could not serve the Java client at ${this.address}:`, error);
      return this.kick("The server met an error. Its log has the details.");
    }
    if (this.closed) return;
    logger.debug(`Dropped ${this.address}: ${error.message}.`);
    if (error instanceof TooLargeError) this.kick(this.pass.offend("size"));
    else this.kick(`${this.pass.refuse("malformed")} (${error.message})`);
  }

  /** Writes what is queued, and closes. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.#write();
    this.#reader.takeRest();
    this.#receive = null;
    this.#abandon?.(new LinkClosed());
    this.pass.release();
    hangUp(this.socket);
    this.onClose();
  }

  #write(): void {
    const { frames } = this.#outlet;
    if (frames === 0) return;
    this.context.unwritten.delete(this);
    this.pass.sent(this.#outlet.write(), frames);
  }

  #drain(): void {
    try {
      for (let body; this.#receive && (body = this.#reader.next());) {
        if (!this.pass.received(body.length)) return this.kick(this.pass.offend("rate"));
        this.#receive(decode(this.version, this.reading, body));
      }
      if (this.#reader.overfull) throw new TooLargeError("too much was sent out of turn");
    } catch (error) {
      this.fail(error);
    }
  }
}
