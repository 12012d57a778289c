import type { ArgumentType } from "../api/commands/argument-type.js";
import { appendStep, normalizeWord, type Step } from "../api/commands/syntax.js";
import { messageOf } from "../common/errors.js";
import { didYouMean } from "../common/nearest.js";
import { Args } from "./args.js";
import { parseRange, type NumberRange } from "./arguments/numbers.js";

/** A literal, or an argument whose type is null if the usage string names none. */
export interface UsageToken {
  readonly name: string;
  readonly isArgument: boolean;
  readonly optional: boolean;
  readonly type: ArgumentType<unknown> | null;
}

/** A plugin's own argument types, by the names that its usage strings give them. */
export type NamedTypes = Readonly<Record<string, ArgumentType<unknown>>>;

type MakeType = () => ArgumentType<unknown>;

const RANGED = new Map<string, (range: NumberRange<string>) => ArgumentType<unknown>>([
  ["int", (range) => Args.int(convert(range, Number))],
  ["long", (range) => Args.long(convert(range, BigInt))],
  ["float", (range) => Args.float(convert(range, Number))],
  ["duration", (range) => Args.duration(convert(range, Number))],
]);

const BUILT_FROM_PARTS = ["enum", "group", "repeat", "custom"];

// Names are compared without case or underscores. The shorter spellings are Endstone's.
const PLAIN = new Map(
  Object.entries(Args)
    .filter(([name]) => !RANGED.has(name) && !BUILT_FROM_PARTS.includes(name))
    .map(([name, make]) => [name.toLowerCase(), make as MakeType]),
);

const SYNONYMS = new Map(
  Object.entries({
    boolean: "bool",
    integer: "int",
    number: "float",
    double: "float",
    str: "string",
    colour: "color",
    id: "namespacedid",
    target: "entities",
    actor: "entities",
    pos: "position",
    vec3: "position",
    vec3f: "position",
    blockpos: "blockposition",
    vec3i: "blockposition",
    blockstates: "word",
  }),
);

// An optional `(a|b)` before the brackets is how Endstone writes an enum.
const TOKEN = /\s*(?:(?:\(([^()]*)\))?(?:<([^<>[\]]*)>|\[([^<>[\]]*)\])|([^\s<>[\]]+))(?=\s|$)/y;

/** Splits a usage string such as `pay <target> [amount: int(1..)]`. The first token is the label. */
export function parseUsage(usage: string, types: NamedTypes = {}): [string, ...UsageToken[]] {
  const text = usage
    .trim()
    .replace(/^\/?(<command>)?/, (_all, placeholder) => (placeholder ? "*" : ""));
  const tokens: UsageToken[] = [];
  for (let index = 0; index < text.length; index = TOKEN.lastIndex) {
    TOKEN.lastIndex = index;
    const match = TOKEN.exec(text);
    if (!match) {
      throw new TypeError(
        `"${text.slice(index).trim()}" is not a word, a <required> or an [optional] argument.`,
      );
    }
    const [, choices, required, optional, literal] = match;
    if (literal === undefined) {
      tokens.push(argumentToken((required ?? optional)!, optional !== undefined, choices, types));
    } else if (literal.includes("|")) {
      throw new TypeError(
        `Write the choice "${literal}" as <name: ${literal.replace(/[()]/g, "")}>.`,
      );
    } else {
      const name = normalizeWord(literal, "a literal");
      tokens.push({ name, isArgument: false, optional: false, type: null });
    }
  }
  const [label, ...rest] = tokens;
  if (!label || label.isArgument) throw new TypeError("It must start with the command's name.");
  return [label.name, ...rest];
}

/** The steps of one of a manifest's `usages`. An argument with no type is a string. */
export function parseManifestUsage(usage: string, name: string): Step[] {
  try {
    const [label, ...tokens] = parseUsage(usage);
    if (label !== "*" && label !== name) throw new TypeError(`It must start with /${name}.`);
    return tokens.reduce<Step[]>((steps, { name, isArgument, optional, type }) => {
      const stepType = isArgument ? (type ?? Args.string()) : null;
      return appendStep(steps, { name, type: stepType, optional, guards: [] });
    }, []);
  } catch (error) {
    throw new TypeError(`The usage "${usage}" of /${name} is wrong. ${messageOf(error)}`);
  }
}

function argumentToken(
  inside: string,
  optional: boolean,
  choices: string | undefined,
  types: NamedTypes,
): UsageToken {
  const colon = inside.indexOf(":");
  const name = (colon < 0 ? inside : inside.slice(0, colon)).trim();
  const token = { name, isArgument: true, optional };
  if (choices !== undefined) return { ...token, type: enumOf(choices) };
  if (colon >= 0) return { ...token, type: typeNamed(inside.slice(colon + 1).trim(), types) };
  if (name.includes("|")) throw new TypeError(`Give the choice a name, as in <mode: ${name}>.`);
  return { ...token, type: null };
}

function enumOf(choices: string): ArgumentType<string> {
  return Args.enum(choices.split("|").map((choice) => choice.trim()));
}

function typeNamed(text: string, types: NamedTypes): ArgumentType<unknown> {
  if (Object.hasOwn(types, text)) return types[text]!;
  if (text.endsWith("...")) return Args.repeat(typeNamed(text.slice(0, -3).trim(), types));
  if (text.includes("|")) return enumOf(text);

  const [, written = text, bounds] = /^(\w+)\s*\((.*)\)$/.exec(text) ?? [];
  const key = written.toLowerCase().replaceAll("_", "");
  const name = SYNONYMS.get(key) ?? key;
  const ranged = RANGED.get(name);
  if (ranged) {
    const range = bounds === undefined ? {} : parseRange(bounds);
    if (!range) throw new TypeError(`"${bounds}" is not a range. Write 1..10, 1.. or ..10.`);
    return ranged(range);
  }
  const plain = PLAIN.get(name);
  if (!plain) {
    const known = [...Object.keys(types), ...RANGED.keys(), ...PLAIN.keys()];
    throw new TypeError(`There is no argument type "${written}".${didYouMean(written, known)}`);
  }
  if (bounds !== undefined) throw new TypeError(`The type "${written}" takes no range.`);
  return plain();
}

function convert<N>({ min, max }: NumberRange<string>, to: (text: string) => N): NumberRange<N> {
  return { ...(min !== undefined && { min: to(min) }), ...(max !== undefined && { max: to(max) }) };
}
