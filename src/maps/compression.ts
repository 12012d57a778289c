import { crc32, gunzipSync, inflateRawSync, inflateSync, type ZlibOptions } from "node:zlib";
import { messageOf } from "../common/errors.js";
import { LimitError, megabytes } from "./limits.js";

export type Compression = "gzip" | "zlib" | "lz4" | "none";

const GZIP_HEADER = 10;
const LZ4_MAGIC = "LZ4Block";
const LZ4_HEADER = 21;
const LZ4_STORED = 0x10;

/** The compression that a file's first bytes show. */
export function compressionOf([first = 0, second = 0]: Uint8Array): Compression {
  if (first === 0x1f && second === 0x8b) return "gzip";
  return first === 0x78 && (first * 256 + second) % 31 === 0 ? "zlib" : "none";
}

/** Throws a `LimitError` as soon as the result passes `limit` bytes. */
export function decompress(bytes: Buffer, compression: Compression, limit: number): Buffer {
  const tooLarge = (): Error => new LimitError(`it is over ${megabytes(limit)} unpacked.`);
  let result: Buffer | null = bytes;
  try {
    const options = { maxOutputLength: limit };
    if (compression === "gzip") result = readGzip(bytes, options);
    if (compression === "zlib") result = inflateSync(bytes, options);
    if (compression === "lz4") result = readLz4(bytes, limit);
  } catch (cause) {
    if ((cause as { code?: string }).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge();
    throw new Error(`it is damaged (${messageOf(cause)}).`, { cause });
  }
  if (!result || result.length > limit) throw tooLarge();
  return result;
}

/** The game passes over stray bytes after a gzip stream, and Node takes them for another stream. */
function readGzip(bytes: Buffer, options: ZlibOptions): Buffer {
  try {
    return gunzipSync(bytes, options);
  } catch (error) {
    const hasPlainHeader = bytes[3] === 0;
    if (!hasPlainHeader || (error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE")
      throw error;
    const [result, checksum] = [
      inflateRawSync(bytes.subarray(GZIP_HEADER), options),
      Buffer.alloc(4),
    ];
    checksum.writeUInt32LE(crc32(result));
    if (!bytes.includes(checksum)) throw error;
    return result;
  }
}

/** The framing is lz4-java's own, which no package for Node reads. Gives null past the limit. */
function readLz4(bytes: Buffer, limit: number): Buffer | null {
  const blocks: Buffer[] = [];
  for (let at = 0, total = 0; at < bytes.length;) {
    if (at + LZ4_HEADER > bytes.length || bytes.toString("latin1", at, at + 8) !== LZ4_MAGIC) {
      throw new RangeError("no LZ4 block");
    }
    const [packed, size] = [bytes.readUInt32LE(at + 9), bytes.readUInt32LE(at + 13)];
    if (size === 0) break;
    if ((total += size) > limit) return null;
    const block = bytes.subarray(at + LZ4_HEADER, at + LZ4_HEADER + packed);
    blocks.push((bytes[at + 8]! & 0xf0) === LZ4_STORED ? block : readLz4Block(block, size));
    at += LZ4_HEADER + packed;
  }
  return Buffer.concat(blocks);
}

function readLz4Block(block: Buffer, size: number): Buffer {
  const out = Buffer.alloc(size);
  let [from, to] = [0, 0];
  const check = (isSound: boolean): void => {
    if (!isSound) throw new RangeError("a bad LZ4 block");
  };
  const lengthOf = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[from++] === 255) length += block[from] ?? 0;
    return length;
  };
  while (from < block.length) {
    const token = block[from++]!;
    const literals = lengthOf(token >> 4);
    check(from + literals <= block.length && to + literals <= size);
    to += block.copy(out, to, from, (from += literals));
    if (from === block.length) break;
    const distance = block[from++]! | (block[from++]! << 8);
    const end = to + lengthOf(token & 15) + 4;
    check(distance > 0 && distance <= to && end <= size);
    for (; to < end; to++) out[to] = out[to - distance]!;
  }
  check(to === size);
  return out;
}
