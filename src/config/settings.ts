import { didYouMean } from "../common/nearest.js";
import { describeProblems, Problems, type Place } from "./problems.js";
import {
  booleanOf,
  expected,
  itemsOf,
  kebabCase,
  numberOf,
  readEntries,
  warnOfUnknownKeys,
  type YamlValue,
} from "./values.js";
import { readYaml } from "./yaml-file.js";

const ENV_PREFIX = "PAILKIT";

/** One key of a settings file. `read` gives undefined for a value that is not `wanted`. */
export class Setting<T> {
  constructor(
    readonly fallback: T,
    readonly wanted: string,
    readonly read: (value: YamlValue) => T | undefined,
  ) {}
}

/** A section that is null unless the file, the environment or an override mentions it. */
export class OptionalSection<S extends Schema> {
  constructor(readonly schema: S) {}
}

/** Keys in camel case; the file has them in kebab case. A nested object is a section. */
export interface Schema {
  readonly [key: string]: Setting<unknown> | OptionalSection<Schema> | Schema;
}

export type SettingsOf<S> = {
  readonly [K in keyof S]: S[K] extends Setting<infer T>
    ? T
    : S[K] extends OptionalSection<infer Inner>
      ? SettingsOf<Inner> | null
      : SettingsOf<S[K]>;
};

/** Any part of the settings. Undefined leaves a key as it is. */
export type Overrides<T> = {
  readonly [K in keyof T]?:
    | (NonNullable<T[K]> extends readonly unknown[] | string | number | boolean
        ? T[K]
        : Overrides<NonNullable<T[K]>>)
    | undefined;
};

interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

function numeric<F extends number | null>(
  kind: string,
  isKind: (value: number) => boolean,
  fallback: F,
  { min = 0, max = Infinity }: Bounds = {},
): Setting<number | F> {
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  return new Setting<number | F>(fallback, `${kind} ${range}`, (value) => {
    const number = numberOf(value);
    return number !== null && isKind(number) && number >= min && number <= max ? number : undefined;
  });
}

function textOf(value: YamlValue): string | undefined {
  return value.kind === "scalar" ? value.text : undefined;
}

/** The kinds of setting. Each takes its default, which may be null for "not set". */
export const setting = {
  text: <F extends string | null>(fallback: F): Setting<string | F> =>
    new Setting<string | F>(fallback, "text", textOf),
  integer: <F extends number | null>(fallback: F, bounds?: Bounds): Setting<number | F> =>
    numeric("a whole number", Number.isSafeInteger, fallback, bounds),
  number: <F extends number | null>(fallback: F, bounds?: Bounds): Setting<number | F> =>
    numeric("a number", Number.isFinite, fallback, bounds),
  boolean: (fallback: boolean): Setting<boolean> =>
    new Setting(fallback, "true or false", (value) => booleanOf(value) ?? undefined),
  choice: <const C extends string>(fallback: NoInfer<C>, choices: readonly C[]): Setting<C> =>
    new Setting<C>(fallback, `one of ${choices.join(", ")}`, (value) =>
      choices.find((choice) => choice.toLowerCase() === textOf(value)?.trim().toLowerCase()),
    ),
  /** A list, or text with commas, which is how the environment gives one. */
  list: (fallback: readonly string[] = []): Setting<readonly string[]> =>
    new Setting(fallback, "a list of text", (value) => {
      const texts = value.kind === "scalar" ? value.text.split(",") : itemsOf(value).map(textOf);
      if (!texts.every((text) => text !== undefined)) return undefined;
      return texts.map((text) => text.trim()).filter((text) => text !== "");
    }),
  optional: <S extends Schema>(schema: S): OptionalSection<S> => new OptionalSection(schema),
};

export interface SettingsSources<S extends Schema> {
  /** The path of the file, which need not exist, or null for none. */
  readonly file: string | null;
  readonly schema: S;
  /** `PAILKIT_LIMITS_MESSAGE_BYTES` stands for `limits.message-bytes`, and wins over the file. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Wins over both, and is checked in the same way. */
  readonly overrides?: Overrides<SettingsOf<S>>;
}

/** Reads settings. Throws a `ConfigError` that lists every wrong value. */
export function readSettings<S extends Schema>(
  sources: SettingsSources<S>,
  problems = new Problems(),
): { settings: SettingsOf<S>; warnings: string[] } {
  const root = sources.file === null ? undefined : readYaml(sources.file, problems)?.root;
  const reader = new SettingsReader(sources.env ?? {}, problems);
  const { values } = reader.section(sources.schema, [], root, sources.overrides);
  reader.warnOfUnknownVariables();
  problems.throwErrors();
  return { settings: values as SettingsOf<S>, warnings: describeProblems(problems.warnings) };
}

class SettingsReader {
  readonly #variables: string[] = [];

  constructor(
    private readonly env: Readonly<Record<string, string | undefined>>,
    private readonly problems: Problems,
  ) {}

  section(
    schema: Schema,
    path: readonly string[],
    written: YamlValue | undefined,
    overrides: object | undefined,
  ): { values: object; mentioned: boolean } {
    const entries = readEntries(written, this.problems);
    warnOfUnknownKeys(entries, Object.keys(schema).map(kebabCase), this.problems);
    const values: Record<string, unknown> = {};
    let mentioned = written?.kind === "section" || overrides !== undefined;
    for (const [name, kind] of Object.entries(schema)) {
      const key = kebabCase(name);
      const override: unknown = overrides && Reflect.get(overrides, name);
      if (kind instanceof Setting) {
        const value = this.#strongest([...path, key], entries.get(key), override);
        values[name] = value ? this.#read(kind, value) : kind.fallback;
        mentioned ||= value !== null;
      } else {
        const optional = kind instanceof OptionalSection;
        const inner = optional ? kind.schema : kind;
        const section = this.section(
          inner,
          [...path, key],
          entries.get(key),
          override ?? undefined,
        );
        values[name] = optional && !section.mentioned ? null : section.values;
        mentioned ||= section.mentioned;
      }
    }
    return { values, mentioned };
  }

  warnOfUnknownVariables(): void {
    for (const name of Object.keys(this.env)) {
      if (!name.startsWith(`${ENV_PREFIX}_`) || this.#variables.includes(name)) continue;
      // Only near misses: Kubernetes, for one, sets variables of its own with this prefix.
      const hint = didYouMean(name, this.#variables);
      if (hint) this.problems.warn(environment(name), `unknown variable, which is ignored.${hint}`);
    }
  }

  #strongest(path: string[], written: YamlValue | undefined, override: unknown): YamlValue | null {
    const variable = [ENV_PREFIX, ...path].join("_").replaceAll("-", "_").toUpperCase();
    this.#variables.push(variable);
    if (override === null) return null;
    if (override !== undefined) {
      return given({ file: "options", line: null, key: path.join(".") }, override);
    }
    const text = this.env[variable];
    // For a service named "pailkit", Kubernetes sets PAILKIT_PORT to its tcp:// address.
    if (text && !(path.at(-1) === "port" && text.startsWith("tcp://"))) {
      return given(environment(variable), text);
    }
    return written && written.kind !== "empty" ? written : null;
  }

  #read(kind: Setting<unknown>, value: YamlValue): unknown {
    const result = kind.read(value);
    if (result === undefined) this.problems.error(value, expected(kind.wanted, value));
    return result;
  }
}

function environment(variable: string): Place {
  return { file: "environment", line: null, key: variable };
}

function given(place: Place, value: unknown): YamlValue {
  return Array.isArray(value)
    ? { ...place, kind: "list", items: value.map((item) => given(place, item)) }
    : { ...place, kind: "scalar", text: String(value), quoted: false };
}
