import { StringReader } from "brigadier-ts";
import { CommandError, Mismatch } from "./errors.js";

/** A cursor over a command line. An argument type gets it at the argument's first character. */
export interface ArgumentReader {
  /** Whether any character is left. */
  canRead(): boolean;
  /** The next character, without taking it. Empty at the end. */
  peek(): string;
  /** Takes the next character. */
  read(): string;
  /** Takes the spaces before the next word, and tells whether there is one. */
  skipSpaces(): boolean;
  /** Takes everything up to the next space. */
  readWord(): string;
  /** Takes a word, or a phrase in single or double quotes, in which `\` escapes the quote. */
  readString(): string;
  /** Takes a word whose brackets and quotes may hold spaces, such as `stairs[half=top, a=b]`. */
  readBracketed(): string;
  /** Takes the rest of the line, without its trailing spaces. */
  readRest(): string;
  /** Refuses the argument, with a message made from the type's `expected`. */
  refuse(): never;
}

/** Input methods and phones type the no-break and the ideographic space for a space. */
function isSpace(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0x3000;
}

/** Where the word that `text` ends with starts. It is the length if `text` ends with a space. */
export function lastWordStart(text: string): number {
  let start = text.length;
  while (start > 0 && !isSpace(text.charCodeAt(start - 1))) start--;
  return start;
}

/** Brigadier's reader, corrected: a word is anything up to a space, in any script. */
export class LineReader extends StringReader implements ArgumentReader {
  constructor(line: string, cursor = 0) {
    super(line);
    this.setCursor(cursor);
  }

  /** Whether the cursor is at a space or the end. */
  get atBoundary(): boolean {
    return !this.canRead() || isSpace(this.getString().charCodeAt(this.getCursor()));
  }

  skipSpaces(): boolean {
    while (this.canRead() && this.atBoundary) this.skip();
    return this.canRead();
  }

  readWord(): string {
    const line = this.getString();
    const start = this.getCursor();
    let end = start;
    while (end < line.length && !isSpace(line.charCodeAt(end))) end++;
    this.setCursor(end);
    return line.slice(start, end);
  }

  override readUnquotedString(): string {
    return this.readWord();
  }

  override readStringUntil(quote: string): string {
    const phrase = this.#readPhrase(quote);
    if (phrase === null) throw new CommandError(`The closing ${quote} is missing.`);
    return phrase;
  }

  /** Takes a word or a phrase in double quotes. A quote that makes no phrase is ordinary text. */
  readLooseString(): string {
    const start = this.getCursor();
    const phrase = this.read() === '"' ? this.#readPhrase('"') : null;
    if (phrase !== null && this.atBoundary) return phrase;
    this.setCursor(start);
    return this.readWord();
  }

  readBracketed(): string {
    const start = this.getCursor();
    let depth = 0;
    while (depth > 0 ? this.canRead() : !this.atBoundary) {
      const character = this.read();
      if (character === "[" || character === "{") depth++;
      else if (character === "]" || character === "}") depth--;
      else if (character === '"') this.readStringUntil('"');
    }
    if (depth > 0) throw new CommandError("A closing bracket is missing.");
    return this.getString().slice(start, this.getCursor());
  }

  readRest(): string {
    const rest = this.getRemaining();
    this.setCursor(this.getTotalLength());
    return rest.trimEnd();
  }

  refuse(): never {
    throw new Mismatch();
  }

  #readPhrase(quote: string): string | null {
    let phrase = "";
    while (this.canRead()) {
      const character = this.read();
      if (character === quote) return phrase;
      // Any other backslash is text, so a Windows path needs no doubling.
      const escapes = character === "\\" && (this.peek() === quote || this.peek() === "\\");
      phrase += escapes ? this.read() : character;
    }
    return null;
  }
}
