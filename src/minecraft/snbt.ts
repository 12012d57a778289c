import type { JsonValue } from "../protocol/json.js";

const MAX_DEPTH = 16;
/** A key may have a namespace, which its own colon must not be taken for. */
const KEY = /(minecraft:)?[\w.+-]+/y;
const VALUE_WORD = /[\w#.+/-]+(:[\w./-]+)?/y;
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))[bslfd]?$/i;

/** Reads the notation of the game's commands, as in `[enchantments={sharpness:2},name="Edge"]`. */
export class SnbtReader {
  #at = 0;

  constructor(private readonly text: string) {}

  /** The `[key=value,…]` after an item's id. Throws a `SyntaxError` that says what is wrong. */
  readComponents(): Record<string, JsonValue> {
    const components = this.#entries("[", "=", "]", 0);
    return this.#peek() === "" ? components : this.#fail("nothing more");
  }

  #value(depth: number): JsonValue {
    if (depth > MAX_DEPTH) this.#fail("fewer brackets inside each other");
    const next = this.#peek();
    if (next === "{") return this.#entries("{", ":", "}", depth);
    if (next === "[") return this.#items("[", "]", () => this.#value(depth + 1));
    if (next === '"' || next === "'") return this.#quoted(next);
    const word = this.#match(VALUE_WORD, "a value");
    if (word === "true" || word === "false") return word === "true";
    const number = NUMBER.exec(word);
    return number ? Number(number[1]) : word;
  }

  #entries(open: string, sign: string, close: string, depth: number): Record<string, JsonValue> {
    const entry = (): [string, JsonValue] => {
      const next = this.#peek();
      const key = next === '"' || next === "'" ? this.#quoted(next) : this.#match(KEY, "a name");
      this.#expect(sign);
      return [key.replace(/^minecraft:/, ""), this.#value(depth + 1)];
    };
    return Object.fromEntries(this.#items(open, close, entry));
  }

  #items<T>(open: string, close: string, read: () => T): T[] {
    const items: T[] = [];
    this.#expect(open);
    while (this.#peek() !== close) {
      items.push(read());
      if (this.#peek() !== ",") break;
      this.#at++;
    }
    this.#expect(close);
    return items;
  }

  #quoted(quote: string): string {
    const pattern = new RegExp(`${quote}(?:[^${quote}\\\\]|\\\\.)*${quote}`, "y");
    return this.#match(pattern, `a text that ends with ${quote}`)
      .slice(1, -1)
      .replace(/\\(.)/g, "$1");
  }

  #peek(): string {
    while (this.text[this.#at] === " ") this.#at++;
    return this.text.charAt(this.#at);
  }

  #expect(sign: string): void {
    if (this.#peek() !== sign) this.#fail(sign);
    this.#at++;
  }

  #match(pattern: RegExp, wanted: string): string {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text)?.[0] ?? this.#fail(wanted);
    this.#at += found.length;
    return found;
  }

  #fail(wanted: string): never {
    const rest = this.text.slice(this.#at, this.#at + 12);
    throw new SyntaxError(`Expected ${wanted} ${rest ? `at "${rest}"` : "at the end"}.`);
  }
}
