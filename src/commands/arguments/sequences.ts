import {
  abandonable,
  after,
  ArgumentType,
  type ArgumentContext,
} from "../../api/commands/argument-type.js";
import type { Suggestion } from "../../api/commands/completions.js";
import { CommandError } from "../../api/commands/errors.js";
import { LineReader, type ArgumentReader } from "../../api/commands/reader.js";
import { suggestFor } from "../suggest.js";
import { checkRange, type NumberRange } from "./numbers.js";

type Part = ArgumentType<unknown>;

export function group(fields: Readonly<Record<string, Part>>): ArgumentType<unknown> {
  const names = Object.keys(fields);
  const parts = Object.values(fields);
  if (parts.length === 0) throw new TypeError("A group needs at least one argument type.");
  parts.slice(0, -1).forEach(assertEnds);
  const isGreedy = parts.at(-1)!.shape.kind === "greedy";
  return new ArgumentType({
    expected: parts.map((part) => part.definition.expected).join(", then "),
    shape: isGreedy ? { kind: "greedy" } : { kind: "group", parts: parts.map((p) => p.shape) },
    valueType: Object,
    parse(reader, context) {
      const values = parts.map((part) =>
        reader.skipSpaces() ? readPart(part, reader, context) : reader.refuse(),
      );
      return after(all(values), (all) => Object.fromEntries(names.map((n, i) => [n, all[i]])));
    },
    suggest: (context, partial) => suggestNext((index) => parts[index], context, partial),
  });
}

export function repeat<T>(part: ArgumentType<T>, range: NumberRange = {}): ArgumentType<T[]> {
  checkRange(range, "Args.repeat");
  const { min = 1, max = Infinity } = range;
  assertEnds(part);
  const count = max === Infinity ? `${min} or more` : min === max ? min : `${min} to ${max}`;
  return new ArgumentType<T[]>({
    expected: `${count} of: ${part.definition.expected}`,
    shape: { kind: "greedy" },
    valueType: Array,
    fallback: min === 0 ? () => [] : undefined,
    parse(reader, context) {
      const values: unknown[] = [];
      while (reader.skipSpaces()) {
        if (values.length === max) reader.refuse();
        values.push(readPart(part, reader, context));
      }
      return values.length < min ? reader.refuse() : (all(values) as T[] | Promise<T[]>);
    },
    suggest: (context, partial) =>
      suggestNext((index) => (index < max ? part : undefined), context, partial),
  });
}

function assertEnds(part: Part): void {
  if (part.shape.kind === "greedy") {
    throw new TypeError("A type that takes the rest of the line cannot be followed or repeated.");
  }
}

function readPart(part: Part, reader: ArgumentReader, context: ArgumentContext): unknown {
  const line = reader as LineReader;
  const start = line.getCursor();
  const value = abandonable(part.definition.parse(reader, context));
  return line.atBoundary && line.getCursor() > start ? value : reader.refuse();
}

function all(values: unknown[]): unknown[] | Promise<unknown[]> {
  return values.some((value) => value instanceof Promise) ? Promise.all(values) : values;
}

/** Skips the parts that are finished, and asks the one that is being typed. */
async function suggestNext(
  partAt: (index: number) => Part | undefined,
  context: ArgumentContext,
  partial: string,
): Promise<Suggestion[]> {
  const reader = new LineReader(partial);
  for (let index = 0, part; (part = partAt(index)); index++) {
    const start = reader.skipSpaces() ? reader.getCursor() : partial.length;
    try {
      if (reader.canRead()) readPart(part, reader, context);
      if (reader.canRead()) continue;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
    }
    const found = await suggestFor(part, context, partial.slice(start));
    return found.map((each) => ({ ...each, text: partial.slice(0, start) + each.text }));
  }
  return [];
}
