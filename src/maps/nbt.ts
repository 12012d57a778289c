import { endianness } from "node:os";
import type { Position } from "../protocol/world.js";
import { LIMITS } from "./limits.js";

/** An NBT value. A long loses its lowest digits, and an array of longs is its 32-bit halves, low first. */
export type Tag = number | string | Uint8Array | Int32Array | Uint32Array | Tag[] | Compound;

const COMPOUND = 10;

/** Named tags. A getter gives nothing for a tag that is missing or of another type. */
export class Compound extends Map<string, Tag> {
  number(name: string): number | undefined {
    const tag = this.get(name);
    return typeof tag === "number" ? tag : undefined;
  }

  string(name: string): string | undefined {
    const tag = this.get(name);
    return typeof tag === "string" ? tag : undefined;
  }

  bytes(name: string): Uint8Array | undefined {
    const tag = this.get(name);
    return tag instanceof Uint8Array ? tag : undefined;
  }

  longs(name: string): Uint32Array | undefined {
    const tag = this.get(name);
    return tag instanceof Uint32Array ? tag : undefined;
  }

  compound(name: string): Compound | undefined {
    const tag = this.get(name);
    return tag instanceof Compound ? tag : undefined;
  }

  list(name: string): Tag[] {
    const tag = this.get(name);
    return Array.isArray(tag) ? tag : [];
  }

  /** The compounds in the lists of these names. */
  compounds(...names: string[]): Compound[] {
    return names.flatMap((name) => this.list(name).filter((tag) => tag instanceof Compound));
  }

  /** Three whole numbers: a list, an array, or a compound with x, y and z. */
  position(name: string): Position | undefined {
    const tag = this.get(name);
    if (tag instanceof Compound) return tag.coordinates("x", "y", "z");
    return Array.isArray(tag) || tag instanceof Int32Array
      ? toPosition(tag[0], tag[1], tag[2])
      : undefined;
  }

  /** Three whole numbers, each a tag of its own. */
  coordinates(x: string, y: string, z: string): Position | undefined {
    return toPosition(this.get(x), this.get(y), this.get(z));
  }
}

function toPosition(x: unknown, y: unknown, z: unknown): Position | undefined {
  const isWhole = Number.isSafeInteger(x) && Number.isSafeInteger(y) && Number.isSafeInteger(z);
  return isWhole ? ({ x, y, z } as Position) : undefined;
}

/**
 * Reads uncompressed big-endian NBT. prismarine-nbt turns a byte array into an array of numbers,
 * eight times the size, and believes a list's length; this leaves bytes in place and counts tags.
 */
export function readNbt(bytes: Buffer): Compound {
  if (bytes[0] !== COMPOUND) throw new RangeError("it is not an NBT file.");
  const reader = new NbtReader(bytes);
  reader.string();
  return reader.compound(0);
}

class NbtReader {
  #offset = 1;
  #tags = 0;

  constructor(private readonly bytes: Buffer) {}

  compound(depth: number): Compound {
    const compound = new Compound();
    for (let type = this.#type(); type !== 0; type = this.#type()) {
      compound.set(this.string(), this.#tag(type, depth));
    }
    return compound;
  }

  string(): string {
    const start = this.#take(this.bytes.readUInt16BE(this.#take(2)));
    const text = this.bytes.toString("utf8", start, this.#offset);
    return text.includes("\ufffd") ? javaString(this.bytes.subarray(start, this.#offset)) : text;
  }

  #tag(type: number, depth: number): Tag {
    const { bytes } = this;
    if (depth > LIMITS.depth) {
      throw new RangeError(`it has too many tags inside each other: over ${LIMITS.depth}.`);
    }
    this.#expect(1);
    this.#tags++;
    switch (type) {
      case 1:
        return bytes.readInt8(this.#take(1));
      case 2:
        return bytes.readInt16BE(this.#take(2));
      case 3:
        return this.#int();
      case 4:
        return Number(bytes.readBigInt64BE(this.#take(8)));
      case 5:
        return bytes.readFloatBE(this.#take(4));
      case 6:
        return bytes.readDoubleBE(this.#take(8));
      case 7:
        return bytes.subarray(this.#take(this.#int()), this.#offset);
      case 8:
        return this.string();
      case 9:
        return this.#list(depth + 1);
      case COMPOUND:
        return this.compound(depth + 1);
      case 11:
        return new Int32Array(this.#words(4));
      case 12:
        return new Uint32Array(this.#words(8));
      default:
        throw new RangeError(`it is damaged (there is no NBT type ${type}).`);
    }
  }

  #list(depth: number): Tag[] {
    const [type, count, items] = [this.#type(), this.#int(), [] as Tag[]];
    if (count > this.bytes.length - this.#offset) throw new RangeError("it is cut short.");
    this.#expect(count);
    while (items.length < count) items.push(this.#tag(type, depth));
    return items;
  }

  /** A copy of an array, turned to be read 32 bits at a time, lowest first. */
  #words(size: 4 | 8): ArrayBuffer {
    const start = this.#take(this.#int() * size);
    const { buffer } = new Uint8Array(this.bytes.subarray(start, this.#offset));
    const copy = size === 4 ? Buffer.from(buffer).swap32() : Buffer.from(buffer).swap64();
    if (endianness() === "BE") copy.swap32();
    return buffer;
  }

  #expect(tags: number): void {
    if (this.#tags + tags <= LIMITS.tags) return;
    throw new RangeError(`it has too many tags: over ${LIMITS.tags / 1e6} million.`);
  }

  #type(): number {
    return this.bytes[this.#take(1)]!;
  }

  #int(): number {
    return this.bytes.readInt32BE(this.#take(4));
  }

  #take(length: number): number {
    if (length < 0 || this.#offset + length > this.bytes.length) {
      throw new RangeError("it is cut short.");
    }
    return (this.#offset += length) - length;
  }
}

/** Java writes NUL as two bytes, and each half of an emoji as three, which UTF-8 forbids. */
function javaString(bytes: Buffer): string {
  const parts = bytes.toString("latin1").split(/(\xc0\x80|\xed[\xa0-\xbf][\x80-\xbf])/);
  const decoded = parts.map((part, index) => {
    const own = Buffer.from(part, "latin1");
    if (index % 2 === 0) return own.toString();
    return own.length === 2
      ? "\0"
      : String.fromCharCode(0xd000 | ((own[1]! & 63) << 6) | (own[2]! & 63));
  });
  return decoded.join("");
}

/**
 * Reads `count` numbers of `bits` bits from an array of longs. With `spanning`, as before 1.16, a
 * number may start in one long and end in the next. It throws if the array is too short.
 */
export function readPacked(
  longs: Uint32Array,
  { bits, count, spanning }: { bits: number; count: number; spanning: boolean },
  take: (position: number, value: number) => void,
): void {
  const perLong = Math.floor(64 / bits);
  const needed = Math.ceil(spanning ? (count * bits) / 64 : count / perLong);
  if (longs.length < needed * 2)
    throw new RangeError("it has data for fewer blocks than it holds.");
  const mask = 2 ** bits - 1;
  for (let position = 0, word = 0, shift = 0, inLong = 0; position < count; position++) {
    const high = shift + bits > 32 ? longs[word + 1]! << (32 - shift) : 0;
    take(position, ((longs[word]! >>> shift) | high) & mask);
    if (!spanning && ++inLong === perLong) {
      word = (word | 1) + 1;
      shift = inLong = 0;
    } else if ((shift += bits) >= 32) {
      word++;
      shift -= 32;
    }
  }
}

/** How many bits number the entries of a palette. */
export function bitsToNumber(entries: number): number {
  return entries > 1 ? 32 - Math.clz32(entries - 1) : 0;
}

/** A tag as plain objects and lists. */
export function toPlain(tag: Tag | undefined): unknown {
  if (Array.isArray(tag)) return tag.map(toPlain);
  if (!(tag instanceof Compound)) return tag;
  // A list of mixed types wraps each of its items that is no compound.
  if (tag.size === 1 && tag.has("")) return toPlain(tag.get(""));
  return Object.fromEntries([...tag].map(([name, value]) => [name, toPlain(value)]));
}
