import { ProtocolError } from "../errors.js";

export function varIntSize(value: number): number {
  let size = 1;
  for (let rest = value >>> 7; rest !== 0; rest >>>= 7) size++;
  return size;
}

/** Returns the offset after the number. */
export function writeVarInt(value: number, buffer: Buffer, offset: number): number {
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) buffer[offset++] = (rest & 0x7f) | 0x80;
  buffer[offset] = rest;
  return offset + 1;
}

export function readVarInt(buffer: Buffer, offset: number): { value: number; size: number } {
  let value = 0;
  for (let size = 0; size < 5 && offset + size < buffer.length; size++) {
    const byte = buffer[offset + size]!;
    value |= (byte & 0x7f) << (7 * size);
    if (byte < 0x80) return { value, size: size + 1 };
  }
  throw new ProtocolError("a number is cut short or too long");
}
