import { ArgumentType } from "../../api/commands/argument-type.js";
import { optionsOf } from "../../common/options.js";

/** Bounds that are themselves allowed. */
export interface NumberRange<N = number> {
  readonly min?: N;
  readonly max?: N;
}

export const checkRange = optionsOf<NumberRange>()(["min", "max"]);

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
const LONG = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
const TICKS_PER_UNIT = { t: 1, s: 20, m: 1200, h: 72_000, d: 1_728_000, w: 12_096_000 };

/** A plain decimal such as `-1.5`, or NaN. `Number` alone would take `0x10`, `1e9` and nothing. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text) ? Number(text) + 0 : NaN;
}

/** Reads `1..5`, `1..`, `..5` or `3`. Null if it is none of them. */
export function parseRange(text: string): NumberRange<string> | null {
  const [min = "", max = min, ...extra] = text.split("..").map((bound) => bound.trim());
  const bounds = [min, max].filter((bound) => bound !== "");
  if (extra.length > 0 || bounds.length === 0 || !bounds.every((bound) => DECIMAL.test(bound))) {
    return null;
  }
  return { ...(min !== "" && { min }), ...(max !== "" && { max }) };
}

function describe(noun: string, { min, max }: NumberRange<number | bigint>, unit = ""): string {
  if (Number.isNaN(min) || Number.isNaN(max) || (min ?? -Infinity) > (max ?? Infinity)) {
    throw new RangeError(`The range from ${min} to ${max} holds no number.`);
  }
  if (min === undefined) return max === undefined ? noun : `${noun} of at most ${max}${unit}`;
  if (max === undefined) return `${noun} of at least ${min}${unit}`;
  return `${noun} from ${min}${unit} to ${max}${unit}`;
}

export function int(range: NumberRange = {}): ArgumentType<number> {
  checkRange(range, "Args.int");
  const { min = -Infinity, max = Infinity } = range;
  return new ArgumentType({
    expected: describe("a whole number", range),
    shape: { kind: "int", ...range },
    valueType: Number,
    parse(reader) {
      const word = reader.readWord();
      const value = INTEGER.test(word) ? Number(word) + 0 : NaN;
      return Number.isSafeInteger(value) && value >= min && value <= max ? value : reader.refuse();
    },
  });
}

export function float(range: NumberRange = {}): ArgumentType<number> {
  checkRange(range, "Args.float");
  const { min = -Infinity, max = Infinity } = range;
  return new ArgumentType({
    expected: describe("a number", range),
    shape: { kind: "float", ...range },
    valueType: Number,
    parse(reader) {
      const value = parseDecimal(reader.readWord());
      return Number.isFinite(value) && value >= min && value <= max ? value : reader.refuse();
    },
  });
}

export function long(range: NumberRange<bigint | number> = {}): ArgumentType<bigint> {
  checkRange(range, "Args.long");
  const min = BigInt(range.min ?? LONG.min);
  const max = BigInt(range.max ?? LONG.max);
  return new ArgumentType({
    expected: describe("a whole number", range),
    shape: { kind: "long", min, max },
    valueType: BigInt,
    parse(reader) {
      const word = reader.readWord();
      const value = word.length <= 40 && INTEGER.test(word) ? BigInt(word) : reader.refuse();
      return value >= min && value <= max ? value : reader.refuse();
    },
  });
}

export function duration(range: NumberRange = {}): ArgumentType<number> {
  checkRange(range, "Args.duration");
  const { min = 0, max = Infinity } = range;
  return new ArgumentType({
    expected: `${describe("a duration", range, "t")}, such as 20t, 5s, 10m, 3h or 2d`,
    valueType: Number,
    parse(reader) {
      const word = reader.readWord().toLowerCase();
      let ticks = 0;
      for (const part of word.split(/(?<=[a-z])/)) {
        const unit = part.slice(-1) as keyof typeof TICKS_PER_UNIT;
        const amount = /^[\d.]/.test(part) ? parseDecimal(part.slice(0, -1)) : NaN;
        ticks += Math.round(amount * TICKS_PER_UNIT[unit]);
      }
      return Number.isSafeInteger(ticks) && ticks >= min && ticks <= max ? ticks : reader.refuse();
    },
    suggest(_context, partial) {
      const amount = partial.replace(/[a-z]$/i, "");
      return /\d$/.test(amount) ? Object.keys(TICKS_PER_UNIT).map((unit) => amount + unit) : [];
    },
  });
}
