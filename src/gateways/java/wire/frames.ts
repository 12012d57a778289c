import { deflateSync, inflateSync } from "node:zlib";
import { readVarInt, varIntSize, writeVarInt } from "../codec/bytes.js";
import { ProtocolError, TooLargeError } from "../errors.js";

/** The protocol's own limits. A frame's length has at most three bytes. */
const MAX_FRAME = 2 ** 21 - 1;
const MAX_INFLATED = 2 ** 23;

/** The threshold at which nothing is compressed, and frames have no field for the inflated size. */
export const UNCOMPRESSED = -1;

const NOTHING = Buffer.alloc(0);

/** Puts a packet in a frame, which every client with this threshold can be sent as it is. */
export function frame(body: Buffer, threshold: number): Buffer {
  const inflatedSize = threshold >= 0 && body.length >= threshold ? body.length : 0;
  const data = inflatedSize > 0 ? deflateSync(body) : body;
  const length = data.length + (threshold >= 0 ? varIntSize(inflatedSize) : 0);
  if (length > MAX_FRAME || body.length > MAX_INFLATED) {
    throw new RangeError(`${body.length} bytes are too many for one Java Edition packet.`);
  }
  const framed = Buffer.allocUnsafe(varIntSize(length) + length);
  let offset = writeVarInt(length, framed, 0);
  if (threshold >= 0) offset = writeVarInt(inflatedSize, framed, offset);
  framed.set(data, offset);
  return framed;
}

/** Cuts a client's bytes into packets. A size is refused before memory is spent on it. */
export class FrameReader {
  compressed = false;
  readonly #limit: number;
  #buffer: Buffer = NOTHING;
  #start = 0;
  #end = 0;

  /** `limit` holds for a frame and for what it inflates to. With 0, only the protocol's does. */
  constructor(limit: number) {
    this.#limit = limit > 0 ? Math.min(limit, MAX_INFLATED) : MAX_INFLATED;
  }

  /** Whether more is waiting than the largest frame. */
  get overfull(): boolean {
    return this.#end - this.#start > this.#limit + 3;
  }

  push(bytes: Buffer): void {
    if (this.#start === this.#end) return this.#reset(bytes, bytes.length);
    if (this.#end + bytes.length > this.#buffer.length) {
      // Doubling keeps a frame that arrives a byte at a time from being copied for each.
      const waiting = this.#end - this.#start;
      const grown = Buffer.allocUnsafe(2 * waiting + bytes.length);
      this.#buffer.copy(grown, 0, this.#start, this.#end);
      this.#reset(grown, waiting);
    }
    this.#end += bytes.copy(this.#buffer, this.#end);
  }

  /** Removes and returns the bytes that have not been read. */
  takeRest(): Buffer {
    const rest = this.#buffer.subarray(this.#start, this.#end);
    this.#reset(NOTHING, 0);
    return rest;
  }

  /** The next packet's id and fields, or null until all of it has come. */
  next(): Buffer | null {
    let at = this.#start;
    let length = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      if (shift > 14) throw new TooLargeError("a frame's length has more than three bytes");
      if (at === this.#end) return null;
      const byte = this.#buffer[at++]!;
      length |= (byte & 0x7f) << shift;
      more = byte >= 0x80;
    }
    if (length > this.#limit) throw new TooLargeError(`a frame has ${length} bytes`);
    if (at + length > this.#end) return null;
    const data = this.#buffer.subarray(at, at + length);
    this.#start = at + length;
    if (this.#start === this.#end) this.#reset(NOTHING, 0);
    return this.compressed ? this.#inflate(data) : data;
  }

  #reset(buffer: Buffer, end: number): void {
    this.#buffer = buffer;
    this.#start = 0;
    this.#end = end;
  }

  #inflate(data: Buffer): Buffer {
    const { value: stated, size } = readVarInt(data, 0);
    if (stated === 0) return data.subarray(size);
    if (stated >>> 0 > this.#limit) {
      throw new TooLargeError(`a frame inflates to ${stated >>> 0} bytes`);
    }
    let body;
    try {
      body = inflateSync(data.subarray(size), { maxOutputLength: stated });
    } catch (cause) {
      throw new ProtocolError("a frame does not inflate to its stated size", { cause });
    }
    if (body.length !== stated) throw new ProtocolError("a frame inflates to less than it states");
    return body;
  }
}
