import { createCipheriv, createDecipheriv, type Cipher, type Decipher } from "node:crypto";
import type { Socket } from "node:net";
import { deflateSync, inflateSync } from "node:zlib";
import { check, Reader, write } from "./bytes.js";

/** The frames of one connection, with their compression and encryption. */
export class Wire {
  threshold = -1;
  #input = Buffer.alloc(0);
  #cipher: Cipher | null = null;
  #decipher: Decipher | null = null;

  constructor(
    readonly socket: Socket,
    onPacket: (packet: Buffer) => void,
    onFault: (fault: unknown) => void,
  ) {
    // "close" tells of a reset too.
    socket.on("error", () => {});
    socket.on("data", (bytes) => {
      try {
        this.#input = Buffer.concat([this.#input, this.#decipher?.update(bytes) ?? bytes]);
        for (let packet; (packet = this.#next());) onPacket(packet);
      } catch (fault) {
        onFault(fault);
      }
    });
  }

  encrypt(secret: Buffer) {
    this.#cipher = createCipheriv("aes-128-cfb8", secret, secret);
    this.#decipher = createDecipheriv("aes-128-cfb8", secret, secret);
  }

  frame(id: number, ...fields: Buffer[]) {
    const body = Buffer.concat([write.varInt(id), ...fields]);
    if (this.threshold < 0) return write.blob(body);
    const isLarge = body.length >= this.threshold;
    const data = [write.varInt(isLarge ? body.length : 0), isLarge ? deflateSync(body) : body];
    return write.blob(Buffer.concat(data));
  }

  write(bytes: Uint8Array) {
    this.socket.write(this.#cipher?.update(bytes) ?? bytes);
  }

  #next() {
    const last = this.#input.subarray(0, 3).findIndex((byte) => byte < 128);
    check(last >= 0 || this.#input.length < 3, "a frame's length has over three bytes");
    if (last < 0) return null;
    const input = new Reader(this.#input);
    const length = input.varInt();
    if (length > input.remaining) return null;
    const frame = new Reader(input.bytes(length));
    this.#input = input.rest();
    const size = this.threshold < 0 ? 0 : frame.varInt();
    if (size === 0) return frame.rest();
    const body = inflateSync(frame.rest());
    const fits = size === body.length && size >= this.threshold && size <= 2 ** 23;
    check(fits, `a packet inflates to ${size} bytes`);
    return body;
  }
}
