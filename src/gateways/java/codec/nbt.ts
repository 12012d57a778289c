import { ProtocolError } from "../errors.js";

/** A tag as the library writes it. */
export interface Nbt {
  readonly type: string;
  readonly value: unknown;
}

/** A number that is written as a float. A bare number is an int. */
export class Float {
  constructor(readonly value: number) {}
}

/** Undefined fields are left out. */
export interface NbtFields {
  readonly [key: string]: string | number | boolean | Float | NbtFields | NbtFields[] | undefined;
}

export function toNbt(value: NonNullable<NbtFields[string]>): Nbt {
  if (typeof value === "string") return { type: "string", value };
  if (typeof value === "number") return { type: "int", value };
  if (typeof value === "boolean") return { type: "byte", value: Number(value) };
  if (value instanceof Float) return { type: "float", value: value.value };
  if (Array.isArray(value)) {
    const items = value.map((item) => toNbt(item).value);
    return { type: "list", value: { type: "compound", value: items } };
  }
  const fields: Record<string, Nbt> = {};
  for (const [key, field] of Object.entries(value)) {
    if (field !== undefined) fields[key] = toNbt(field);
  }
  return { type: "compound", value: fields };
}

// Java's modified UTF-8 encodes each UTF-16 unit by itself, and NUL in two bytes.

export function javaStringSize(text: string): number {
  let size = 2;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    size += unit > 0 && unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
  }
  return size;
}

export function writeJavaString(text: string, buffer: Buffer, offset: number): number {
  let at = offset + 2;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0 && unit < 0x80) {
      buffer[at++] = unit;
      continue;
    }
    if (unit < 0x800) {
      buffer[at++] = 0xc0 | (unit >> 6);
    } else {
      buffer[at++] = 0xe0 | (unit >> 12);
      buffer[at++] = 0x80 | ((unit >> 6) & 0x3f);
    }
    buffer[at++] = 0x80 | (unit & 0x3f);
  }
  buffer.writeUInt16BE(at - offset - 2, offset);
  return at;
}

export function readJavaString(buffer: Buffer, offset: number): { value: string; size: number } {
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

const COMPOUND = 10;
const STRING = 8;
const NUMBERS: Readonly<Record<number, [size: number, read: (b: Buffer, at: number) => number]>> = {
  1: [1, (buffer, at) => buffer.readInt8(at)],
  2: [2, (buffer, at) => buffer.readInt16BE(at)],
  3: [4, (buffer, at) => buffer.readInt32BE(at)],
  5: [4, (buffer, at) => buffer.readFloatBE(at)],
  6: [8, (buffer, at) => buffer.readDoubleBE(at)],
};

/**
 * Reads a client's compound of strings and numbers, or gives null for anything else. The library's
 * reader would do, but a few bytes of nested lists make it allocate gigabytes.
 */
export function readFlatCompound(buffer: Buffer): Map<string, string | number> | null {
  if (buffer[0] !== COMPOUND) return null;
  const fields = new Map<string, string | number>();
  try {
    for (let at = 1; buffer.readUInt8(at) !== 0;) {
      const type = buffer[at]!;
      const key = readJavaString(buffer, at + 1);
      at += 1 + key.size;
      const number = NUMBERS[type];
      if (!number && type !== STRING) return null;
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
