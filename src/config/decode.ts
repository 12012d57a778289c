import { isUtf8 } from "node:buffer";

// Where Windows-1252 differs from Latin-1. Some Node 20 versions' TextDecoder ignores the difference.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;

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

/** Line by line, because a UTF-8 file to which an old editor added one line holds both encodings. */
function decodeLegacy(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/^\xef\xbb\xbf|[^\r\n]+/g, (line) => {
    const own = Buffer.from(line, "latin1");
    if (UTF8_SEQUENCE.test(line) && isUtf8(own)) return own.toString("utf8");
    return line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  });
}
