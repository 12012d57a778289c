import { ArgumentType } from "../../api/commands/argument-type.js";
import { hexColor } from "../../api/text.js";
import type { JsonValue } from "../../common/json.js";
import { COLORS } from "../../protocol/formatting.js";
import { visiblePlayers } from "./players.js";

/** A colour that a sender chose. */
export interface ChosenColor {
  /** One of the sixteen names, such as `dark_red`, or null for any other colour. */
  readonly name: string | null;
  /** `#rrggbb`, in lower case. */
  readonly hex: string;
  /** The `§` code that colours text. */
  readonly code: string;
}

const BOOLEANS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

export const bool = new ArgumentType({
  expected: "true or false",
  shape: { kind: "bool" },
  valueType: Boolean,
  parse: (reader) => BOOLEANS.get(reader.readWord().toLowerCase()) ?? reader.refuse(),
  suggest: () => ["true", "false"],
});

export const color = new ArgumentType<ChosenColor>({
  expected: "a colour, such as red or #ff8800",
  valueType: Object,
  parse(reader) {
    const word = reader.readWord().toLowerCase();
    const index = COLORS.findIndex(({ name, hex }) => name === word || hex === word);
    if (index >= 0) return { ...COLORS[index]!, code: `§${index.toString(16)}` };
    if (!/^#[0-9a-f]{6}$/.test(word)) reader.refuse();
    return { name: null, hex: word, code: hexColor(word) };
  },
  suggest: () => COLORS.map(({ name }) => name),
});

export const uuid = new ArgumentType({
  expected: "a UUID",
  shape: { kind: "uuid" },
  valueType: String,
  parse(reader) {
    const word = reader.readWord().toLowerCase();
    return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(word) ? word : reader.refuse();
  },
  suggest: (context) =>
    visiblePlayers(context).map(({ id, name }) => ({ text: id, tooltip: name })),
});

export const json = new ArgumentType<JsonValue>({
  expected: 'JSON, such as {"a": 1}',
  shape: { kind: "json" },
  parse(reader) {
    const text = reader.readBracketed();
    try {
      // JSON.parse reads 1e999 as Infinity, which no JSON value holds.
      return JSON.parse(text, (_key, value: unknown) =>
        typeof value === "number" && !Number.isFinite(value) ? reader.refuse() : value,
      ) as JsonValue;
    } catch {
      return reader.refuse();
    }
  },
});

export function namespacedId(defaultNamespace = "minecraft"): ArgumentType<string> {
  return new ArgumentType({
    expected: "an id, such as shop:sword",
    shape: { kind: "id" },
    valueType: String,
    parse(reader) {
      const word = reader.readWord().toLowerCase();
      if (!/^([a-z0-9_.-]+:)?[a-z0-9_./-]+$/.test(word)) reader.refuse();
      return word.includes(":") ? word : `${defaultNamespace}:${word}`;
    },
  });
}
