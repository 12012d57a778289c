import type { ResolvedText } from "../../../protocol/formatting.js";
import type { Position } from "../../../protocol/world.js";
import type { IdList, JavaVersion } from "../versions/version.js";
import { varIntSize, writeVarInt } from "./bytes.js";
import { writeNbt, type NbtFields, type NbtValue } from "./nbt.js";
import { component } from "./text.js";

/** The game disconnects on a longer string. */
const MAX_STRING = 32_767;
/** A velocity's parts have 15 bits each, of which this is the highest value. */
const VELOCITY_STEPS = 32_766;

/** Writes the game's types for one version. A value that its type cannot hold throws. */
export class PacketWriter {
  #buffer = Buffer.allocUnsafe(64);
  #length = 0;

  constructor(readonly version: JavaVersion) {}

  /** What has been written. */
  finish(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  bool(value: boolean): this {
    return this.u8(value ? 1 : 0);
  }

  /** The low 8 bits, so it serves for a signed byte too. */
  u8(value: number): this {
    const at = this.#take(1);
    this.#buffer[at] = value;
    return this;
  }

  i16(value: number): this {
    const at = this.#take(2);
    this.#buffer.writeInt16BE(value, at);
    return this;
  }

  i32(value: number): this {
    const at = this.#take(4);
    this.#buffer.writeInt32BE(value, at);
    return this;
  }

  i64(value: bigint | number): this {
    const at = this.#take(8);
    this.#buffer.writeBigInt64BE(BigInt(value), at);
    return this;
  }

  f32(value: number): this {
    const at = this.#take(4);
    this.#buffer.writeFloatBE(value, at);
    return this;
  }

  f64(value: number): this {
    const at = this.#take(8);
    this.#buffer.writeDoubleBE(value, at);
    return this;
  }

  varInt(value: number): this {
    const at = this.#take(varIntSize(value));
    writeVarInt(value, this.#buffer, at);
    return this;
  }

  /** A whole number from 0 to `Number.MAX_SAFE_INTEGER`. */
  varLong(value: number): this {
    let rest = value;
    for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) this.u8((rest % 0x80) | 0x80);
    return this.u8(rest);
  }

  /** Bytes without a length. */
  raw(bytes: Uint8Array): this {
    const at = this.#take(bytes.length);
    this.#buffer.set(bytes, at);
    return this;
  }

  bytes(bytes: Uint8Array): this {
    return this.varInt(bytes.length).raw(bytes);
  }

  string(text: string): this {
    if (text.length > MAX_STRING) throw new RangeError(`A text has ${text.length} characters.`);
    return this.bytes(Buffer.from(text));
  }

  uuid(uuid: string): this {
    const bytes = Buffer.from(uuid.replaceAll("-", ""), "hex");
    if (bytes.length !== 16) throw new RangeError(`${uuid} is not a UUID.`);
    return this.raw(bytes);
  }

  /** The number that the version has for a name, or for its stand-in. */
  id(list: IdList, name: string): this {
    return this.varInt(this.version.id(list, name));
  }

  /** Degrees, as a 256th of a turn. */
  angle(degrees: number): this {
    return this.u8(toAngle(degrees));
  }

  /** Three doubles. */
  vector({ x, y, z }: Position): this {
    return this.f64(x).f64(y).f64(z);
  }

  /** A block's position, in one long. */
  position({ x, y, z }: Position): this {
    return this.i32((x << 6) | ((z >> 20) & 0x3f)).i32((z << 12) | (y & 0xfff));
  }

  /** Blocks a tick, as three fractions of one whole scale. */
  velocity({ x, y, z }: Position): this {
    const largest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    if (largest < 1 / VELOCITY_STEPS) return this.u8(0);
    const scale = Math.ceil(largest);
    const steps = (part: number): number => Math.round(((part / scale + 1) / 2) * VELOCITY_STEPS);
    const head = (scale & 3) | (scale > 3 ? 4 : 0);
    const packed = head + 8 * (steps(x) + 2 ** 15 * (steps(y) + 2 ** 15 * steps(z)));
    this.u8(packed % 256)
      .u8(Math.floor(packed / 256) % 256)
      .i32(Math.floor(packed / 2 ** 16) | 0);
    return scale > 3 ? this.varInt(scale >> 2) : this;
  }

  nbt(value: NbtValue): this {
    writeNbt(this, value);
    return this;
  }

  /** Text with `§` codes, as a text component. `base` is the style where it sets none. */
  text(text: ResolvedText | string, base?: NbtFields): this {
    return this.nbt(component(text, base));
  }

  /** A count, then each item. */
  list<T>(items: readonly T[], write: (item: T) => unknown): this {
    this.varInt(items.length);
    for (const item of items) write(item);
    return this;
  }

  /** A flag, then the value if there is one. */
  optional<T>(value: T | null | undefined, write: (value: T) => unknown): this {
    const isThere = value !== null && value !== undefined;
    this.bool(isThere);
    if (isThere) write(value);
    return this;
  }

  /** Makes room, which may replace the buffer, and gives its offset. */
  #take(size: number): number {
    const at = this.#length;
    this.#length += size;
    if (this.#length > this.#buffer.length) {
      const grown = Buffer.allocUnsafe(Math.max(this.#length, 4 * this.#buffer.length));
      this.#buffer.copy(grown, 0, 0, at);
      this.#buffer = grown;
    }
    return at;
  }
}

/** Degrees as the byte that the game takes them in. */
export function toAngle(degrees: number): number {
  return Math.round((degrees * 256) / 360) & 0xff;
}
