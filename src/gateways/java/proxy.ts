import type { ClientProxy } from "../../server/gateway.js";
import { customPayload } from "./packets/common.js";
import type { Output } from "./play/output.js";

/** Velocity answers to BungeeCord's requests, and drops what a client sends on their channel. */
export const PROXY_CHANNEL = "bungeecord:main";

/** Velocity, as one player's connection reaches it. */
export class VelocityProxy implements ClientProxy {
  close: () => void = () => {};
  readonly closed = new Promise<void>((resolve) => (this.close = resolve));
  /** Who waits for the answer to each request. */
  readonly #asked = new Map<string, ((answer: string) => void)[]>();

  constructor(
    private readonly output: Output,
    readonly seconds: number,
    readonly logInAgain: () => void,
  ) {}

  connect(server: string): void {
    this.#send("Connect", server);
  }

  async servers(): Promise<{ all: string[]; current: string }> {
    const [all, current] = await Promise.all([this.#ask("GetServers"), this.#ask("GetServer")]);
    return { all: all.split(", "), current };
  }

  /** Takes a payload of the proxy's channel, which may also be the answer to a plugin. */
  receive(payload: Buffer): void {
    const [request = "", answer] = readStrings(payload);
    if (answer === undefined) return;
    for (const resolve of this.#asked.get(request) ?? []) resolve(answer);
    this.#asked.delete(request);
  }

  #ask(request: string): Promise<string> {
    return new Promise((resolve) => {
      this.#asked.set(request, [...(this.#asked.get(request) ?? []), resolve]);
      this.#send(request);
    });
  }

  #send(...strings: string[]): void {
    this.output.send(customPayload(PROXY_CHANNEL, Buffer.concat(strings.map(writeUtf))));
  }
}

/** Java's `writeUTF`, which encodes each UTF-16 unit by itself, and NUL as two bytes. */
function writeUtf(text: string): Buffer {
  const bytes = text.split("").flatMap((character) => {
    const unit = character.charCodeAt(0);
    const last = 0x80 | (unit & 0x3f);
    if (unit > 0 && unit < 0x80) return [unit];
    if (unit < 0x800) return [0xc0 | (unit >> 6), last];
    return [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), last];
  });
  return Buffer.from([bytes.length >> 8, bytes.length & 0xff, ...bytes]);
}

/** The first two strings, as far as there are any. */
function readStrings(payload: Buffer): string[] {
  const strings = [];
  for (let at = 0; strings.length < 2 && at + 2 <= payload.length;) {
    const end = at + 2 + payload.readUInt16BE(at);
    strings.push(payload.toString("utf8", at + 2, end));
    at = end;
  }
  return strings;
}
