import { isUtf8 } from "node:buffer";

// Where Windows-1252 differs from Latin-1. Some Node 20 versions' TextDecoder ignores the difference.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** A UTF-8 sequence, or a byte above ASCII that is part of none. */
const NON_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Western text never has this many such bytes together, but for the § of colour codes. */
const OTHER_SCRIPT = /[\x80-\xa6\xa8-\xff]{4}|(?:[\x81-\x9f][@-~\x80-\xff]){3}/;

/** A file's text, and what a save needs to keep it readable in its owner's editor. */
export interface DecodedText {
  /** With no byte-order mark, and `\n` for every line ending. */
  readonly text: string;
  readonly crlf: boolean;
  /** False if the file had a byte-order mark or was not UTF-8. */
  readonly plainUtf8: boolean;
}

/** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Buffer): DecodedText {
  const wide = decodeWide(bytes);
  const raw = wide ?? (isUtf8(bytes) ? bytes.toString("utf8") : decodeLegacy(bytes));
  return {
    // Joined files have a mark on later lines too, and DOS tools end a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    text: raw.replace(/\r+\n|\r/g, "\n").replace(/^\ufeff+|\x1a$(?!\n)/gm, ""),
    crlf: raw.includes("\r\n"),
    plainUtf8: wide === null && isUtf8(bytes) && !raw.startsWith("\ufeff"),
  };
}

/** The bytes of `text` in UTF-8, marked as such unless the file it replaces was plain UTF-8. */
export function encodeLike(original: DecodedText, text: string): Buffer {
  const lines = original.crlf ? text.replaceAll("\n", "\r\n") : text;
  return Buffer.from(original.plainUtf8 ? lines : `\ufeff${lines}`);
}

function decodeWide(bytes: Buffer): string | null {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe0000|..000000)/.test(start)) return decodeUtf32(bytes, true);
  if (/^(0000feff|000000..)/.test(start)) return decodeUtf32(bytes, false);
  const pairs = (): Buffer => Buffer.from(bytes.subarray(0, bytes.length & ~1));
  if (/^(fffe|..00)/.test(start)) return pairs().toString("utf16le");
  if (/^(feff|00..)/.test(start)) return pairs().swap16().toString("utf16le");
  return null;
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += point > 0x10ffff ? "\ufffd" : String.fromCodePoint(point);
  }
  return text;
}

/** Line by line, because a UTF-8 file that an old editor has touched holds both encodings. */
function decodeLegacy(bytes: Buffer): string {
  const whole = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  const fileIsUtf8 = isMostlyUtf8(whole);
  return whole.replace(/[^\r\n]+/g, (line) => {
    const isUtf8Line = fileIsUtf8 || isMostlyUtf8(line);
    return line.replace(isUtf8Line ? NON_ASCII : /[\x80-\x9f]/g, (part) =>
      part.length > 1
        ? Buffer.from(part, "latin1").toString()
        : (WINDOWS_1252[part.charCodeAt(0) - 0x80] ?? part),
    );
  });
}

function isMostlyUtf8(bytes: string): boolean {
  const parts = bytes.match(NON_ASCII) ?? [];
  return parts.filter((part) => part.length > 1).length * 2 > parts.length;
}

/** The first line that seems to be in a code page other than Windows-1252, which cannot be told. */
export function lineInOtherCodePage(bytes: Buffer): number | null {
  if (isUtf8(bytes) || decodeWide(bytes) !== null) return null;
  const lines = bytes.toString("latin1").split(/\r\n|\r|\n/);
  const index = lines.findIndex((line) => OTHER_SCRIPT.test(line) && !isMostlyUtf8(line));
  return index < 0 ? null : index + 1;
}
