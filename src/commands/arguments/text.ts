import { ArgumentType } from "../../api/commands/argument-type.js";
import { LineReader } from "../../api/commands/reader.js";

export const word = new ArgumentType({
  expected: "a word",
  valueType: String,
  loose: true,
  parse: (reader) => reader.readWord(),
});

export const string = new ArgumentType({
  expected: "a word or a phrase in quotes",
  shape: { kind: "string" },
  valueType: String,
  loose: true,
  parse: (reader) => reader.readString(),
});

export const message = new ArgumentType({
  expected: "some text",
  shape: { kind: "greedy" },
  valueType: String,
  loose: true,
  parse: (reader) => reader.readRest(),
});

export const words = new ArgumentType({
  expected: "one or more words",
  shape: { kind: "greedy" },
  valueType: Array,
  loose: true,
  parse: (reader) => splitWords(reader.readRest()),
});

/** Splits at spaces, keeping a phrase in double quotes together. */
export function splitWords(text: string): string[] {
  const reader = new LineReader(text);
  const found: string[] = [];
  while (reader.skipSpaces()) found.push(reader.readLooseString());
  return found;
}

export function oneOf<T>(choices: Iterable<readonly [string, T]>): ArgumentType<T> {
  const values = new Map([...choices].map(([name, value]) => [name.toLowerCase(), value]));
  const names = [...values.keys()];
  if (names.length === 0 || names.some((name) => !/^\S+$/.test(name))) {
    throw new TypeError("An enum needs at least one choice, and each must be one word.");
  }
  return new ArgumentType({
    expected: oneOfText(names),
    choices: names,
    valueType: [...values.values()].every((value) => typeof value === "string") ? String : null,
    parse(reader) {
      const name = reader.readWord().toLowerCase();
      return values.has(name) ? (values.get(name) as T) : reader.refuse();
    },
    suggest: () => names,
  });
}

export function enumeration(
  choices: readonly string[] | Readonly<Record<string, unknown>>,
): ArgumentType<unknown> {
  if (Array.isArray(choices)) return oneOf(choices.map((name: string) => [name, name]));
  const named = choices as Readonly<Record<string, unknown>>;
  // A numeric TypeScript enum also maps each number back to its name.
  const isReverse = ([key, value]: [string, unknown]): boolean =>
    typeof value === "string" && named[value] === Number(key);
  return oneOf(Object.entries(named).filter((entry) => !isReverse(entry)));
}

/**
 * The type of a parameter that is an enum or a union of texts. A text is typed as its value, and a
 * number by its name or as itself. Null if `choices` holds anything else.
 */
export function valuesOf(choices: object): ArgumentType<unknown> | null {
  const named = choices as Readonly<Record<string, unknown>>;
  const values = new Map<string, unknown>();
  for (const [key, value] of Object.entries(named)) {
    if (typeof value === "number") values.set(key.toLowerCase(), value);
    else if (typeof value !== "string") return null;
    else if (named[value] !== Number(key)) values.set(value, value);
  }
  const names = [...values.keys()];
  if (names.length === 0) return null;
  return new ArgumentType({
    expected: oneOfText(names),
    choices: names,
    shape: { kind: names.every((name) => /^\S+$/.test(name)) ? "word" : "string" },
    parse(reader) {
      const typed = reader.readString();
      const fits = (name: string): boolean =>
        name.toLowerCase() === typed.toLowerCase() || String(values.get(name)) === typed;
      return values.get(values.has(typed) ? typed : (names.find(fits) ?? reader.refuse()));
    },
    suggest: () => names,
  });
}

function oneOfText(names: readonly string[]): string {
  return `one of ${names.slice(0, 16).join(", ")}${names.length > 16 ? ", …" : ""}`;
}
