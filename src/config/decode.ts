import { isUtf8 } from "node:buffer";

// Where Windows-1252 differs from Latin-1. Some Node 20 versions' TextDecoder ignores the difference.
export const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** A UTF-8 sequence, or a byte above ASCII that is part of none. */
const NON_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/**
 * Line ends other than `\n`, and what is no part of the text. Joined files have a byte-order mark
 * on later lines too, and DOS tools end a file with Ctrl-Z.
 */
// eslint-disable-next-line no-control-regex
export const FRAMING = /\r+\n|\r|(?<=^|[\r\n])\ufeff+|\x1a$/g;

export type TextEncoding = "utf8" | "utf16le" | "utf16be" | "utf32le" | "utf32be" | "windows1252";

/** A file's text, and what a save needs to leave the rest of its bytes alone. */
export interface DecodedText {
  /** With no byte-order mark, and `\n` for every line ending. */
  readonly text: string;
  /** With the marks and line endings as they are. */
  readonly raw: string;
  readonly bytes: Buffer;
  readonly encoding: TextEncoding;
  /** The length of each UTF-8 sequence in a Windows-1252 file, by its offset. */
  readonly sequences: ReadonlyMap<number, number>;
}

/** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Buffer): DecodedText {
  const encoding = encodingOf(bytes);
  const sequences = new Map<number, number>();
  const raw = encoding === "windows1252" ? decodeLegacy(bytes, sequences) : decode(bytes, encoding);
  const text = raw.replace(FRAMING, (part) => (part.startsWith("\r") ? "\n" : ""));
  return { text, raw, bytes, encoding, sequences };
}

function encodingOf(bytes: Buffer): TextEncoding {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe0000|..000000)/.test(start)) return "utf32le";
  if (/^(0000feff|000000..)/.test(start)) return "utf32be";
  if (/^(fffe|..00)/.test(start)) return "utf16le";
  if (/^(feff|00..)/.test(start)) return "utf16be";
  return isUtf8(bytes) ? "utf8" : "windows1252";
}

function decode(bytes: Buffer, encoding: TextEncoding): string {
  if (encoding === "utf8") return bytes.toString("utf8");
  if (encoding === "utf16le" || encoding === "utf16be") {
    const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (encoding === "utf16be" ? pairs.swap16() : pairs).toString("utf16le");
  }
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = encoding === "utf32le" ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += point > 0x10ffff ? "\ufffd" : String.fromCodePoint(point);
  }
  return text;
}

/** Line by line, because a UTF-8 file that an old editor has touched holds both encodings. */
function decodeLegacy(bytes: Buffer, sequences: Map<number, number>): string {
  const whole = bytes.toString("latin1");
  const fileIsUtf8 = isMostlyUtf8(whole.replace(/^\xef\xbb\xbf/, ""));
  return whole.replace(/^\xef\xbb\xbf|[^\r\n]+/g, (line, lineStart: number) => {
    const isUtf8Line = fileIsUtf8 || isMostlyUtf8(line);
    return line.replace(NON_ASCII, (part, start: number) => {
      const sequence = Buffer.from(part, "latin1");
      if (!isUtf8Line || !isUtf8(sequence)) {
        return part.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
      }
      sequences.set(lineStart + start, part.length);
      return sequence.toString();
    });
  });
}

/** `bytes` has one character for each byte. */
export function isMostlyUtf8(bytes: string): boolean {
  const parts = bytes.match(NON_ASCII) ?? [];
  return parts.filter((part) => part.length > 1).length * 2 > parts.length;
}
