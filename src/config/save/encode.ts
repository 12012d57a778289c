import { decodeText, FRAMING, WINDOWS_1252, type DecodedText } from "../decode.js";

/** Puts `text` in the place of what lies between two offsets. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * A file's bytes after changes to its `text`, which are in order and do not overlap. Every other
 * byte stays, unless Windows-1252 cannot hold the new text: then all becomes marked UTF-8.
 */
export function spliceBytes(source: DecodedText, splices: readonly Splice[]): Buffer {
  const lineEnd = /\r+\n|\r|\n/.exec(source.raw)?.[0] ?? "\n";
  const toRaw = rawOffsets(source.raw);
  const changes = splices.map(({ start, end, text }) => ({
    start: toRaw(start),
    end: toRaw(end),
    text: text.replaceAll("\n", lineEnd),
  }));
  const raw = applySplices(source.raw, changes);
  if (source.encoding !== "windows1252") return encodeUnicode(raw, source.encoding);

  const toByte = byteOffsets(source);
  const byteChanges = changes.map(({ start, end, text }) => ({
    start: toByte[start]!,
    end: toByte[end]!,
    text: source.sequences.size > 0 ? Buffer.from(text).toString("latin1") : toWindows1252(text),
  }));
  const bytes = Buffer.from(applySplices(source.bytes.toString("latin1"), byteChanges), "latin1");
  return decodeText(bytes).raw === raw ? bytes : Buffer.from(raw.replace(/^\ufeff?/, "\ufeff"));
}

function applySplices(original: string, splices: readonly Splice[]): string {
  let result = "";
  let at = 0;
  for (const { start, end, text } of splices) {
    result += original.slice(at, start) + text;
    at = end;
  }
  return result + original.slice(at);
}

/** Maps rising offsets in the text to offsets in `raw`. */
function rawOffsets(raw: string): (offset: number) => number {
  const parts = raw.matchAll(FRAMING);
  let part = parts.next().value;
  let shift = 0;
  return (offset) => {
    for (; part; part = parts.next().value) {
      const kept = part[0].startsWith("\r") ? 1 : 0;
      if (part.index - shift + kept > offset || part[0] === "\x1a") break;
      shift += part[0].length - kept;
    }
    return offset + shift;
  };
}

/** Where each code unit of a Windows-1252 file's `raw` starts. */
function byteOffsets({ raw, sequences }: DecodedText): number[] {
  const offsets: number[] = [];
  let at = 0;
  for (const character of raw) {
    for (let unit = 0; unit < character.length; unit++) offsets.push(at);
    at += sequences.get(at) ?? 1;
  }
  return [...offsets, at];
}

function toWindows1252(text: string): string {
  return text.replace(/[^\0-\xff]/g, (character) =>
    String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)),
  );
}

function encodeUnicode(raw: string, encoding: DecodedText["encoding"]): Buffer {
  if (encoding === "utf8") return Buffer.from(raw);
  if (encoding === "utf16le") return Buffer.from(raw, "utf16le");
  if (encoding === "utf16be") return Buffer.from(raw, "utf16le").swap16();
  const points = Array.from(raw, (character) => character.codePointAt(0)!);
  const bytes = Buffer.alloc(points.length * 4);
  points.forEach((point, index) => bytes.writeUInt32LE(point, index * 4));
  return encoding === "utf32be" ? bytes.swap32() : bytes;
}
