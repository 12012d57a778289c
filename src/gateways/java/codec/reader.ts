import type { Position } from "../../../protocol/world.js";
import { ProtocolError } from "../errors.js";
import type { IdList, JavaVersion } from "../versions/version.js";
import { readVarInt } from "./bytes.js";

/** Reads the game's types from a client's bytes. Whatever is wrong with them is a `ProtocolError`. */
export class PacketReader {
  #at = 0;

  constructor(
    private readonly buffer: Buffer,
    readonly version: JavaVersion,
  ) {}

  get remaining(): number {
    return this.buffer.length - this.#at;
  }

  bool(): boolean {
    return this.u8() !== 0;
  }

  u8(): number {
    return this.buffer[this.#take(1)]!;
  }

  i8(): number {
    return this.buffer.readInt8(this.#take(1));
  }

  i16(): number {
    return this.buffer.readInt16BE(this.#take(2));
  }

  i32(): number {
    return this.buffer.readInt32BE(this.#take(4));
  }

  i64(): bigint {
    return this.buffer.readBigInt64BE(this.#take(8));
  }

  f32(): number {
    return this.buffer.readFloatBE(this.#take(4));
  }

  f64(): number {
    return this.buffer.readDoubleBE(this.#take(8));
  }

  varInt(): number {
    const { value, size } = readVarInt(this.buffer, this.#at);
    this.#at += size;
    return value;
  }

  /** So many bytes, or all that are left. They share the packet's memory. */
  raw(length = this.remaining): Buffer {
    const at = this.#take(length);
    return this.buffer.subarray(at, at + length);
  }

  bytes(): Buffer {
    return this.raw(this.varInt());
  }

  string(): string {
    return this.bytes().toString();
  }

  uuid(): string {
    return this.raw(16)
      .toString("hex")
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  /** The name that the version has for a number, if any. */
  name(list: IdList): string | undefined {
    return this.version.names(list)[this.varInt()];
  }

  /** One of `values`, by its place. */
  choice<T>(values: readonly T[]): T {
    const index = this.varInt();
    const value = values[index];
    if (value === undefined) throw new ProtocolError(`there is no choice ${index}`);
    return value;
  }

  /** A block's position, in one long. */
  position(): Position {
    const high = this.i32();
    const low = this.i32();
    return { x: high >> 6, y: (low << 20) >> 20, z: ((high << 26) >> 6) | (low >>> 12) };
  }

  /** Passes over a vector in the form that `PacketWriter.velocity` writes. */
  skipVelocity(): void {
    const head = this.u8();
    if (head === 0) return;
    this.raw(5);
    if (head & 4) this.varInt();
  }

  list<T>(read: () => T): T[] {
    const count = this.varInt();
    // Each item has at least a byte, so a count cannot ask for more memory than the packet took.
    this.#check(count);
    return Array.from({ length: count }, read);
  }

  optional<T>(read: () => T): T | undefined {
    return this.bool() ? read() : undefined;
  }

  #take(size: number): number {
    this.#check(size);
    return (this.#at += size) - size;
  }

  #check(size: number): void {
    if (size < 0 || size > this.remaining) throw new ProtocolError("it runs past its end");
  }
}
