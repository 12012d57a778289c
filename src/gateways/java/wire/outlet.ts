import { createCipheriv, type Cipher } from "node:crypto";
import type { Socket } from "node:net";

/** How long a closed connection may take to read its last packets. */
const LINGER_MS = 3000;

/** Gathers frames, and gives them to a socket in one write. */
export class Outlet {
  #frames: Buffer[] = [];
  #bytes = 0;
  #cipher: Cipher | null = null;

  constructor(private readonly socket: Socket) {}

  get frames(): number {
    return this.#frames.length;
  }

  /** Bytes that were written and that the client has not taken. */
  get backlog(): number {
    return this.socket.writableLength;
  }

  add(frame: Buffer): void {
    this.#frames.push(frame);
    this.#bytes += frame.length;
  }

  /** Applies to all that is written from now on, so write what should be plain first. */
  encrypt(secret: Buffer): void {
    this.#cipher = createCipheriv("aes-128-cfb8", secret, secret);
  }

  /** Returns the number of bytes. */
  write(): number {
    const bytes = this.#bytes;
    const data = this.#frames.length === 1 ? this.#frames[0]! : Buffer.concat(this.#frames, bytes);
    this.#frames = [];
    this.#bytes = 0;
    if (this.socket.writable) this.socket.write(this.#cipher ? this.#cipher.update(data) : data);
    return bytes;
  }
}

/**
 * Ends a connection so that what was written arrives. Closing at once, with the client's bytes
 * unread, would reset the connection and lose the reason.
 */
export function hangUp(socket: Socket): void {
  if (socket.destroyed) return;
  const timer = setTimeout(() => socket.destroy(), LINGER_MS);
  let allowance = 1 << 20;
  socket.on("close", () => clearTimeout(timer));
  socket.removeAllListeners("data").on("data", (bytes: Buffer) => {
    if ((allowance -= bytes.length) < 0) socket.pause();
  });
  socket.end();
}
