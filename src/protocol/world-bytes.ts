const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Writes the numbers and strings that binary frames and stored chunks are made of. */
export class ByteWriter {
  #bytes: Uint8Array;
  #length = 0;

  constructor(capacity = 64) {
    this.#bytes = new Uint8Array(capacity);
  }

  byte(value: number): this {
    if (this.#length === this.#bytes.length) this.#grow(1);
    this.#bytes[this.#length++] = value;
    return this;
  }

  /** A whole number from 0 up, seven bits a byte, lowest first. */
  uint(value: number): this {
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.byte((value % 0x80) | 0x80);
    return this.byte(value);
  }

  /** A whole number, zigzagged so that small ones of either sign are short. */
  int(value: number): this {
    return this.uint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** A length in bytes, then UTF-8. */
  string(value: string): this {
    const bytes = encoder.encode(value);
    this.uint(bytes.length);
    if (this.#length + bytes.length > this.#bytes.length) this.#grow(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
    return this;
  }

  /** A copy of what was written. The writer is then empty, and can be used again. */
  finish(): Uint8Array {
    const written = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return written;
  }

  #grow(needed: number): void {
    const larger = new Uint8Array(this.#length * 2 + needed);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

/** Reads what `ByteWriter` wrote. It throws a `RangeError` past the end. */
export class ByteReader {
  #offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.#offset >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.#advance(1)]!;
  }

  skip(length: number): void {
    while (length-- > 0) this.byte();
  }

  uint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 56; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new RangeError("A number in the data is too long.");
  }

  int(): number {
    const value = this.uint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  string(): string {
    const start = this.#advance(this.uint());
    return decoder.decode(this.bytes.subarray(start, this.#offset));
  }

  /** Reads a count, then that many items. */
  list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let count = this.uint(); count > 0; count--) items.push(read());
    return items;
  }

  #advance(length: number): number {
    const start = this.#offset;
    if (start + length > this.bytes.length) throw new RangeError("The data ends too soon.");
    this.#offset += length;
    return start;
  }
}
