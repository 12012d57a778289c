import { setOwn } from "../common/json.js";
import { didYouMean } from "../common/nearest.js";
import type { Place, Problems } from "./problems.js";

/** A single value, kept as written: what it means depends on what its reader expects. */
export interface YamlScalar extends Place {
  readonly kind: "scalar";
  readonly text: string;
  readonly quoted: boolean;
}

export interface YamlList extends Place {
  readonly kind: "list";
  readonly items: readonly YamlValue[];
}

export interface YamlSection extends Place {
  readonly kind: "section";
  readonly entries: ReadonlyMap<string, YamlValue>;
}

/** A key with nothing after it, `~` or `null`. */
export interface YamlEmpty extends Place {
  readonly kind: "empty";
}

/** A value of a YAML file, with the place of its key. */
export type YamlValue = YamlScalar | YamlList | YamlSection | YamlEmpty;

const DECIMAL = /^[-+]?(\d+(_\d+)*(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

export function booleanOf(value: YamlValue): boolean | null {
  const text = value.kind === "scalar" ? value.text.trim() : "";
  return /^(true|yes|on)$/i.test(text) ? true : /^(false|no|off)$/i.test(text) ? false : null;
}

export function numberOf(value: YamlValue): number | null {
  const text = value.kind === "scalar" ? value.text.trim().replace(/^−/, "-") : "";
  if (/^[-+]?\.inf$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (!DECIMAL.test(text) && !/^0(x[\da-f]+|o[0-7]+)$/i.test(text)) return null;
  return Number(text.replaceAll("_", ""));
}

/** A list's items. One value where a list belongs is a list of one. */
export function itemsOf(value: YamlValue | undefined): readonly YamlValue[] {
  if (value === undefined || value.kind === "empty") return [];
  return value.kind === "list" ? value.items.filter(({ kind }) => kind !== "empty") : [value];
}

/** What a value means when nothing says which type to expect. */
export function plainOf(value: YamlValue): unknown {
  switch (value.kind) {
    case "empty":
      return null;
    case "list":
      return value.items.map(plainOf);
    case "section": {
      const object = {};
      for (const [key, child] of value.entries) setOwn(object, key, plainOf(child));
      return object;
    }
    case "scalar": {
      if (value.quoted) return value.text;
      const number = numberOf(value);
      // A long id would lose its last digits as a number.
      const lossy = /^[-+]?\d+$/.test(value.text) && !Number.isSafeInteger(number);
      return booleanOf(value) ?? (lossy ? null : number) ?? value.text;
    }
  }
}

/** The message for a value that is not `wanted`, such as "a whole number". */
export function expected(wanted: string, value: YamlValue): string {
  const found = {
    scalar: value.kind === "scalar" ? JSON.stringify(value.text) : "",
    list: "a list",
    section: "a section of keys",
    empty: "nothing",
  }[value.kind];
  const hint =
    value.kind !== "scalar" && wanted === "text" ? " If it is text, put it in quotes." : "";
  return `expected ${wanted}, but found ${found}.${hint}`;
}

/** The text of a scalar, or null after reporting anything else. An empty value is just null. */
export function readText(value: YamlValue | undefined, problems: Problems): string | null {
  if (value?.kind === "scalar") return value.text;
  if (value && value.kind !== "empty") problems.error(value, expected("text", value));
  return null;
}

export function readTexts(value: YamlValue | undefined, problems: Problems): string[] {
  return itemsOf(value).flatMap((item) => readText(item, problems) ?? []);
}

/** The entries of a section, or none after reporting anything else. */
export function readEntries(
  value: YamlValue | undefined,
  problems: Problems,
): ReadonlyMap<string, YamlValue> {
  if (value?.kind === "section") return value.entries;
  if (value && value.kind !== "empty") {
    problems.error(value, expected('"key: value" lines', value));
  }
  return new Map();
}

export function warnOfUnknownKeys(
  entries: ReadonlyMap<string, YamlValue>,
  known: readonly string[],
  problems: Problems,
): void {
  for (const [key, value] of entries) {
    if (!known.includes(key)) problems.warn(value, unknownKey(key, known));
  }
}

export function unknownKey(key: string, known: readonly string[]): string {
  return `unknown key "${key}", which is ignored.${didYouMean(key, known)}`;
}

/** `maxPlayers` as `max-players`. */
export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter}`).toLowerCase();
}
