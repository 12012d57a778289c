import type { Scalar } from "yaml";
import { plainOf, type YamlValue } from "../values.js";
import { NULL_TEXT } from "../yaml-file.js";

const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}\xa0]/u;
const NEEDS_QUOTES = /^[\s\-?:,[\]{}#&*!|>'"%@`]|^<<$|^\.\.\.|[:\s]$|: | #/;
/** YAML looks no further than 1,024 characters for a key's colon. */
const LONG_KEY = 1000;

/** Whether a value is written on lines of its own, outside brackets. */
export function isBlock(value: YamlValue): boolean {
  if (value.kind === "list") return value.items.length > 0;
  return value.kind === "section" && value.entries.size > 0;
}

/** Writes new values in the manner of a file's own. */
export class YamlPrinter {
  readonly #indent: number;
  readonly #indentsLists: boolean;
  readonly #padding: string;

  /** `asciiOnly` escapes the rest, for a file whose encoding is not known. */
  constructor(
    text: string,
    private readonly asciiOnly: boolean,
  ) {
    const content = text.replace(/(^|\s)#.*/g, "");
    this.#indent = /^\S.*: *\n+( +)[^\s-]/m.exec(content)?.[1]?.length ?? 2;
    this.#indentsLists = !/^( *)[^\s-].*: *\n+\1- /m.test(content);
    this.#padding = /[[{] \S/.test(content) ? " " : "";
  }

  /** A value on one line. A text keeps the quotes of `type`, if it can. */
  inline(value: YamlValue, inBrackets: boolean, type?: Scalar.Type): string {
    const wrap = (open: string, parts: string[], close: string): string =>
      parts.length === 0 ? open + close : [open, parts.join(", "), close].join(this.#padding);
    switch (value.kind) {
      case "empty":
        return "null";
      case "list":
        return wrap(
          "[",
          value.items.map((item) => this.inline(item, true)),
          "]",
        );
      case "section":
        return wrap(
          "{",
          [...value.entries].map(([key, child]) => this.inlineEntry(key, child)),
          "}",
        );
      case "scalar":
        if (typeof plainOf(value) !== "string") return value.text;
        return this.#text(value.text, inBrackets, type);
    }
  }

  inlineEntry(key: string, value: YamlValue): string {
    return `${this.#text(key, true)}: ${this.inline(value, true)}`;
  }

  /** The lines of `key: value`, each with its indentation and its end. */
  entry(key: string, value: YamlValue, column: number): string {
    const margin = " ".repeat(column);
    const name = this.#text(key, false);
    const head = name.length > LONG_KEY ? `${margin}? ${name}\n${margin}:` : `${margin}${name}:`;
    if (!isBlock(value)) return `${head} ${this.inline(value, false)}\n`;
    return `${head}\n${this.below(value, column)}`;
  }

  /** The lines of `- value`. */
  item(value: YamlValue, column: number, type?: Scalar.Type): string {
    const body = isBlock(value)
      ? this.block(value, column + 2).slice(column + 2)
      : `${this.inline(value, false, type)}\n`;
    return `${" ".repeat(column)}- ${body}`;
  }

  /** The lines of a list or a section whose key stands in `column`. */
  below(value: YamlValue, column: number): string {
    const isFlush = value.kind === "list" && !this.#indentsLists;
    return this.block(value, column + (isFlush ? 0 : this.#indent));
  }

  block(value: YamlValue, column: number): string {
    if (value.kind === "list") return value.items.map((item) => this.item(item, column)).join("");
    if (value.kind !== "section") return "";
    return [...value.entries].map(([key, child]) => this.entry(key, child, column)).join("");
  }

  /** Whether a text can stand as it is under a `|`. */
  fitsLiteral(value: YamlValue): boolean {
    if (value.kind !== "scalar" || typeof plainOf(value) !== "string") return false;
    const isTrimmed = /^\S/.test(value.text) && /\S\n?$/.test(value.text);
    return isTrimmed && this.#isPrintable(value.text.replaceAll("\n", ""));
  }

  /** Quoted, unless it would come back as the same text without. */
  #text(text: string, inBrackets: boolean, type?: Scalar.Type): string {
    if (type !== "QUOTE_DOUBLE" && this.#isPrintable(text)) {
      if (type === "QUOTE_SINGLE") return `'${text.replaceAll("'", "''")}'`;
      const place = { file: "", line: null, key: null };
      const isText = plainOf({ ...place, kind: "scalar", text, quoted: false }) === text;
      const isSyntax = NEEDS_QUOTES.test(text) || (inBrackets && /[,:[\]{}]/.test(text));
      if (isText && !isSyntax && !NULL_TEXT.test(text)) return text;
    }
    const escaped = this.asciiOnly ? /[^ -~]/g : /[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g;
    return JSON.stringify(text).replace(
      escaped,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }

  #isPrintable(text: string): boolean {
    return !(this.asciiOnly ? /[^ -~]/ : UNPRINTABLE).test(text);
  }
}
