import { ProtocolError } from "../errors.js";
import type { PacketWriter } from "./writer.js";

enum Tag {
  End,
  Byte,
  Int = 3,
  Float = 5,
  String = 8,
  List,
  Compound,
  IntArray,
}

/** A number that is written as a float. A bare number is an int, and a boolean is a byte. */
export class Float {
  constructor(readonly value: number) {}
}

/** The items of a list must be of one kind. */
export type NbtValue =
  string | number | boolean | Float | Int32Array | NbtFields | readonly NbtValue[];

/** Undefined fields are left out. */
export interface NbtFields {
  readonly [key: string]: NbtValue | undefined;
}

/** Writes a tag as packets have it, without a name. */
export function writeNbt(out: PacketWriter, value: NbtValue): void {
  writePayload(out.u8(tagOf(value)), value);
}

function tagOf(value: NbtValue): Tag {
  if (typeof value === "string") return Tag.String;
  if (typeof value === "number") return Tag.Int;
  if (typeof value === "boolean") return Tag.Byte;
  if (value instanceof Float) return Tag.Float;
  if (value instanceof Int32Array) return Tag.IntArray;
  return Array.isArray(value) ? Tag.List : Tag.Compound;
}

function writePayload(out: PacketWriter, value: NbtValue): unknown {
  if (typeof value === "string") return writeJavaString(out, value);
  if (typeof value === "number") return out.i32(value);
  if (typeof value === "boolean") return out.bool(value);
  if (value instanceof Float) return out.f32(value.value);
  if (value instanceof Int32Array) return value.reduce((to, n) => to.i32(n), out.i32(value.length));
  if (Array.isArray(value)) return writeList(out, value as readonly NbtValue[]);
  for (const [key, field] of Object.entries(value as NbtFields)) {
    if (field === undefined) continue;
    writeJavaString(out.u8(tagOf(field)), key);
    writePayload(out, field);
  }
  return out.u8(Tag.End);
}

function writeList(out: PacketWriter, items: readonly NbtValue[]): void {
  const tag = items.length > 0 ? tagOf(items[0]!) : Tag.End;
  out.u8(tag).i32(items.length);
  for (const item of items) {
    if (tagOf(item) !== tag) throw new TypeError("An NBT list has items of two kinds.");
    writePayload(out, item);
  }
}

// Java's modified UTF-8 encodes each UTF-16 unit by itself, and NUL in two bytes.

function writeJavaString(out: PacketWriter, text: string): void {
  let size = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    size += unit > 0 && unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
  }
  if (size > 0xffff) throw new RangeError(`An NBT string cannot have ${size} bytes.`);
  out.u8(size >> 8).u8(size);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0 && unit < 0x80) {
      out.u8(unit);
      continue;
    }
    if (unit < 0x800) out.u8(0xc0 | (unit >> 6));
    else out.u8(0xe0 | (unit >> 12)).u8(0x80 | ((unit >> 6) & 0x3f));
    out.u8(0x80 | (unit & 0x3f));
  }
}

function readJavaString(buffer: Buffer, offset: number): { value: string; size: number } {
  const end = offset + 2 + buffer.readUInt16BE(offset);
  let value = "";
  let at = offset + 2;
  const next = (): number => buffer.readUInt8(at++);
  while (at < end) {
    const lead = next();
    let unit = lead;
    if (lead >= 0xe0) unit = ((lead & 0x0f) << 12) | ((next() & 0x3f) << 6) | (next() & 0x3f);
    else if (lead >= 0x80) unit = ((lead & 0x1f) << 6) | (next() & 0x3f);
    if (lead >= 0xf0 || at > end) throw new ProtocolError("a string is not in modified UTF-8");
    value += String.fromCharCode(unit);
  }
  return { value, size: end - offset };
}

const NUMBERS: Readonly<Record<number, [size: number, read: (b: Buffer, at: number) => number]>> = {
  1: [1, (buffer, at) => buffer.readInt8(at)],
  2: [2, (buffer, at) => buffer.readInt16BE(at)],
  3: [4, (buffer, at) => buffer.readInt32BE(at)],
  5: [4, (buffer, at) => buffer.readFloatBE(at)],
  6: [8, (buffer, at) => buffer.readDoubleBE(at)],
};

/**
 * Reads a client's compound of strings and numbers, or gives null for anything else. Nothing
 * nested is read, so a few bytes cannot ask for much memory.
 */
export function readFlatCompound(buffer: Buffer): Map<string, string | number> | null {
  if (buffer[0] !== Tag.Compound) return null;
  const fields = new Map<string, string | number>();
  try {
    for (let at = 1; buffer.readUInt8(at) !== 0;) {
      const type = buffer[at]!;
      const key = readJavaString(buffer, at + 1);
      at += 1 + key.size;
      const number = NUMBERS[type];
      if (!number && type !== Tag.String) return null;
      const field = number
        ? { size: number[0], value: number[1](buffer, at) }
        : readJavaString(buffer, at);
      fields.set(key.value, field.value);
      at += field.size;
    }
  } catch {
    return null;
  }
  return fields;
}
