import type { Logger } from "../../../common/logger.js";
import { encode, type ClientboundPacket } from "../codec/codec.js";
import type { JavaVersion } from "../versions/version.js";
import { frame } from "../wire/frames.js";
import type { Link } from "../wire/link.js";

/** No frames at all. */
export const NO_FRAMES: Buffer = Buffer.alloc(0);

/** Frames the packets of play, for any of a gateway's clients of one version. */
export class Framer {
  readonly #framed = new WeakMap<object, Buffer>();

  constructor(
    readonly version: JavaVersion,
    private readonly threshold: number,
    private readonly logger: Logger,
  ) {}

  /** A packet that cannot be sent, such as a plugin's enormous text, is logged and left out. */
  frame(...packets: readonly ClientboundPacket[]): Buffer {
    if (packets.length !== 1) return Buffer.concat(packets.map((packet) => this.frame(packet)));
    try {
      return frame(encode(this.version, "play", packets[0]!), this.threshold);
    } catch (error) {
      this.logger.error(`Could not send ${packets[0]!.name} to a Java client:`, error);
      return NO_FRAMES;
    }
  }

  /** The frames for something immutable that many players are shown, built for the first. */
  once<T extends object>(shown: T, build: (shown: T) => Buffer): Buffer {
    let frames = this.#framed.get(shown);
    if (!frames) this.#framed.set(shown, (frames = build(shown)));
    return frames;
  }
}

/** The way out to one playing client. */
export class Output {
  /** The game cannot take a packet about a player or a world until `login` has made them. */
  #held: Buffer[] | null = [];

  constructor(
    private readonly link: Link,
    readonly framer: Framer,
  ) {}

  /** For what this client alone is shown. */
  send(...packets: readonly ClientboundPacket[]): void {
    this.sendFramed(this.framer.frame(...packets));
  }

  /** For an immutable thing that many are shown: `build` is called once for each version. */
  sendShared<T extends object>(shown: T, build: (shown: T) => readonly ClientboundPacket[]): void {
    const { framer } = this;
    this.sendFramed(framer.once(shown, () => framer.frame(...build(shown))));
  }

  sendFramed(frames: Buffer): void {
    if (frames.length === 0) return;
    if (this.#held) this.#held.push(frames);
    else this.link.sendFramed(frames);
  }

  /** Sends nothing more, since the link goes on to serve another login. */
  end(): void {
    this.#held = [];
  }

  /** Sends the `login` packet, and then all that waited for it. */
  begin(login: ClientboundPacket): void {
    const held = this.#held ?? [];
    this.#held = null;
    this.send(login);
    for (const frames of held) this.sendFramed(frames);
  }
}
