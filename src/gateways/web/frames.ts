/** A JSON message, or bytes for a binary frame. */
export type Part = string | Uint8Array;

const TEXT_FRAME = 0x81;
const BINARY_FRAME = 0x82;

interface Frame {
  readonly payload: string | readonly Uint8Array[];
  readonly length: number;
}

/**
 * Frames `parts` in order into one buffer: a run of JSON as an array in a text frame, and a run of
 * bytes as a binary frame. `ws` would frame for each client apart, and write each frame by itself.
 */
export function encodeFrames(parts: readonly Part[]): Buffer {
  const frames: Frame[] = [];
  let size = 0;
  for (let start = 0, end = 1; start < parts.length; start = end++) {
    while (end < parts.length && typeof parts[end] === typeof parts[start]) end++;
    const frame = frameOf(parts.slice(start, end));
    frames.push(frame);
    size += headerLength(frame.length) + frame.length;
  }

  const buffer = Buffer.allocUnsafe(size);
  let offset = 0;
  for (const { payload, length } of frames) {
    if (typeof payload === "string") {
      offset = writeHeader(buffer, offset, TEXT_FRAME, length);
      offset += buffer.write(payload, offset);
      continue;
    }
    offset = writeHeader(buffer, offset, BINARY_FRAME, length);
    for (const bytes of payload) {
      buffer.set(bytes, offset);
      offset += bytes.length;
    }
  }
  return buffer;
}

function frameOf(run: Part[]): Frame {
  if (typeof run[0] === "string") {
    const payload = `[${run.join(",")}]`;
    return { payload, length: Buffer.byteLength(payload) };
  }
  let length = 0;
  for (const bytes of run) length += bytes.length;
  return { payload: run as Uint8Array[], length };
}

function headerLength(length: number): number {
  return length < 126 ? 2 : length < 0x10000 ? 4 : 10;
}

function writeHeader(buffer: Buffer, offset: number, opcode: number, length: number): number {
  buffer[offset] = opcode;
  if (length < 126) {
    buffer[offset + 1] = length;
    return offset + 2;
  }
  if (length < 0x10000) {
    buffer[offset + 1] = 126;
    return buffer.writeUInt16BE(length, offset + 2);
  }
  buffer[offset + 1] = 127;
  return buffer.writeBigUInt64BE(BigInt(length), offset + 2);
}
