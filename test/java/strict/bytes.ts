// The strict reader is written from the protocol's description. It shares no code and no table with
// the gateway or with minecraft-protocol, and throws wherever the game would disconnect.

export function check(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(`The game would disconnect: ${fault}`);
}

/** For what the game lives through, but then shows something other than the server meant. */
export function heed(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(`The game would misbehave: ${fault}`);
}

export const IDENTIFIER = /^([a-z0-9_.-]+:)?[a-z0-9_./-]+$/;

export class Reader {
  #at = 0;

  constructor(private readonly buffer: Buffer) {}

  get remaining() {
    return this.buffer.length - this.#at;
  }

  bytes(count: number) {
    check(count >= 0 && count <= this.remaining, `${count} bytes wanted, ${this.remaining} left`);
    return this.buffer.subarray(this.#at, (this.#at += count));
  }

  rest = () => this.bytes(this.remaining);
  byte = () => this.bytes(1).readInt8();
  unsigned = () => this.bytes(1).readUInt8();
  short = () => this.bytes(2).readInt16BE();
  int = () => this.bytes(4).readInt32BE();
  long = () => this.bytes(8).readBigInt64BE();
  float = () => this.bytes(4).readFloatBE();
  double = () => this.bytes(8).readDoubleBE();
  blob = () => this.bytes(this.varInt());
  angle = () => (this.byte() * 360) / 256;
  point = () => ({ x: this.double(), y: this.double(), z: this.double() });

  bool = () => {
    const value = this.byte();
    check(value === 0 || value === 1, `${value} is not a boolean`);
    return value === 1;
  };

  varInt = () => {
    let value = 0;
    for (let place = 0; ; place++) {
      check(place < 5, "a VarInt is too long");
      const byte = this.unsigned();
      value |= (byte & 127) << (7 * place);
      if (byte < 128) return value;
    }
  };

  varLong = () => {
    let value = 0n;
    for (let place = 0n; ; place++) {
      check(place < 10n, "a VarLong is too long");
      const byte = this.unsigned();
      value |= BigInt(byte & 127) << (7n * place);
      if (byte < 128) return BigInt.asIntN(64, value);
    }
  };

  /** Zero is none, and any other number is one too high. */
  optionalVarInt = () => {
    const value = this.varInt();
    return value === 0 ? null : value - 1;
  };

  position = () => {
    const [x, z, y] = this.fields(26, 26, 12);
    return { x, y, z };
  };

  /** Three fractions of 15 bits and their common scale, or one zero byte for rest. */
  velocity = () => {
    const low = this.unsigned();
    if (low === 0) return { x: 0, y: 0, z: 0 };
    const bits = low + this.unsigned() * 2 ** 8 + (this.int() >>> 0) * 2 ** 16;
    const scale = (low & 3) + (low & 4 ? (this.varInt() >>> 0) * 4 : 0);
    const part = (shift: number) =>
      (Math.min(Math.floor(bits / 2 ** shift) % 2 ** 15, 32766) / 16383 - 1) * scale;
    return { x: part(3), y: part(18), z: part(33) };
  };

  /** The name of a number that stands for one of a few things. */
  oneOf(names: readonly string[], index = this.varInt()) {
    check(names[index], `${index} is none of ${names.join(", ")}`);
    return names[index];
  }

  /** What `read` gives, with the bytes that it took. */
  withBytes<T>(read: () => T): [T, Buffer] {
    const start = this.#at;
    return [read(), this.buffer.subarray(start, this.#at)];
  }

  string = (max = 32767) => {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(this.blob());
    check(text.length <= max, `a string has ${text.length} of at most ${max} characters`);
    return text;
  };

  identifier = () => {
    const text = this.string();
    check(IDENTIFIER.test(text), `"${text}" is not an identifier`);
    return text;
  };

  uuid = () => {
    const hex = this.bytes(16).toString("hex");
    return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  };

  /** The signed fields of one long, from its top. */
  fields(...widths: number[]) {
    const long = this.long();
    let shift = 64;
    return widths.map((width) => Number(BigInt.asIntN(width, long >> BigInt((shift -= width)))));
  }

  list<T>(read: () => T, count = this.varInt()) {
    check(count >= 0, "a list has a negative length");
    return Array.from({ length: count }, () => read());
  }

  optional<T>(read: () => T) {
    return this.bool() ? read() : null;
  }

  end(what: string) {
    check(this.remaining === 0, `${what} has ${this.remaining} bytes too many`);
  }
}

function fixed<T>(size: number, put: (buffer: Buffer, value: T) => void) {
  return (value: T) => {
    const buffer = Buffer.alloc(size);
    put(buffer, value);
    return buffer;
  };
}

export const write = {
  byte: (value: number | boolean) => Buffer.of(Number(value) & 255),
  short: fixed<number>(2, (buffer, value) => buffer.writeUInt16BE(value & 0xffff)),
  int: fixed<number>(4, (buffer, value) => buffer.writeInt32BE(value)),
  long: fixed<bigint>(8, (buffer, value) => buffer.writeBigInt64BE(value)),
  float: fixed<number>(4, (buffer, value) => buffer.writeFloatBE(value)),
  double: fixed<number>(8, (buffer, value) => buffer.writeDoubleBE(value)),
  uuid: (uuid: string) => Buffer.from(uuid.replaceAll("-", ""), "hex"),
  varInt(value: number): Buffer {
    const rest = value >>> 7;
    return rest ? Buffer.of((value & 127) | 128, ...write.varInt(rest)) : Buffer.of(value);
  },
  blob: (bytes: Buffer) => Buffer.concat([write.varInt(bytes.length), bytes]),
  string: (text: string) => write.blob(Buffer.from(text)),
  position({ x, y, z }: { x: number; y: number; z: number }) {
    const bits = (value: number, width: number) => BigInt.asUintN(width, BigInt(value));
    return write.long(BigInt.asIntN(64, (bits(x, 26) << 38n) | (bits(z, 26) << 12n) | bits(y, 12)));
  },
};
