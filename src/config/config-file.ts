import { existsSync, mkdirSync, realpathSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Config } from "../api/config.js";
import { assertJson, type JsonValue } from "../common/json.js";
import type { Logger } from "../common/logger.js";
import { nearest } from "../common/nearest.js";
import { bindSection } from "./bind.js";
import { conform, fillGaps } from "./conform.js";
import { encodeLike } from "./decode.js";
import { editDocument, keyLength, printDocument } from "./edit.js";
import { describeProblems, Problems, type Problem } from "./problems.js";
import { readEntries, unknownKey, type YamlValue } from "./values.js";
import { parseYaml, readYaml, valuesOf, type YamlFile } from "./yaml-file.js";

/** A plugin's config, and the file behind it. Building one throws if that file is broken. */
export class ConfigFile extends Config {
  #file: YamlFile;
  /** The values of `#file`, or null after an edit. */
  #values: YamlValue | null = null;
  /** What `set` has changed since the last save. A save applies it to the file as it is by then. */
  readonly #unsaved = new Map<string, JsonValue>();
  /** The paths that were set since the last reload. */
  readonly #assigned = new Set<string>();
  readonly #logged = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly defaults: YamlFile | null,
    private readonly logger: Logger,
  ) {
    super();
    this.#file = this.#load();
  }

  /** Throws as the constructor would, and logs nothing. */
  static assertReadable(path: string): void {
    const problems = new Problems();
    readEntries(readYaml(path, problems)?.root, problems);
    problems.throwErrors();
  }

  get<T>(path: string, fallback?: T): T | null {
    const problems = new Problems();
    const [own, defaults] = [find(this.#root, path), find(this.defaults?.root, path)];
    const standard = defaults ? conform(defaults, fallback, problems) : fallback;
    // A default such as `spawn: none` says nothing about what the plugin later puts there.
    const isReplaced =
      this.#assigned.has(path) || (own?.kind === "section" && defaults?.kind === "scalar");
    const value = own ? conform(own, isReplaced ? fallback : standard, problems) : standard;
    this.#warn(problems.errors, " The default is used instead.");
    return (fillGaps(value, fallback) ?? null) as T | null;
  }

  has(path: string): boolean {
    return (find(this.#root, path) ?? find(this.defaults?.root, path)) !== undefined;
  }

  keys(path = ""): string[] {
    const layers = [find(this.#root, path), find(this.defaults?.root, path)];
    const keys = layers.map((layer) =>
      layer?.kind === "section" ? [...layer.entries.keys()] : null,
    );
    return path === ""
      ? [...new Set(keys.flatMap((list) => list ?? []))]
      : (keys[0] ?? keys[1] ?? []);
  }

  set(path: string, value: unknown = null): void {
    if (path === "") throw new TypeError('A config path cannot be empty. Name a key, as in "a.b".');
    assertJson(value, path);
    const copy = JSON.parse(JSON.stringify(value)) as JsonValue;
    editDocument(this.#file.document, path, copy);
    this.#values = null;
    this.#unsaved.delete(path);
    this.#unsaved.set(path, copy);
    this.#assigned.add(path);
  }

  bind<T extends object>(type: new () => T, path = ""): T {
    const problems = new Problems();
    const own = find(this.#root, path);
    const place = own ?? { file: this.path, line: null, key: path || null };
    const layers = { own, defaults: find(this.defaults?.root, path), place };
    const settings = bindSection(new type(), layers, problems);
    this.#warn(problems.warnings);
    problems.throwErrors();
    return settings;
  }

  /** Reads the file again. If it is broken this throws, and the last good values stay. */
  reload(): void {
    this.#logged.clear();
    this.#file = this.#load();
    this.#unsaved.clear();
    this.#assigned.clear();
  }

  /** Writes the defaults, with their comments, unless the owner has a file. */
  saveDefaults(): void {
    if (!this.defaults || existsSync(this.path)) return;
    writeAtomically(this.path, encodeLike(this.defaults.source, this.defaults.source.text));
  }

  /** Writes what was set. Logs why and returns false if the file is broken. */
  save(): boolean {
    const problems = new Problems();
    const file = this.#read(problems);
    if (problems.errors.length > 0) {
      const faults = describeProblems(problems.errors).join("\n");
      this.logger.error(
        `The config was not saved, so as not to overwrite a broken file. ${faults}`,
      );
      return false;
    }
    if (this.#unsaved.size === 0) {
      this.saveDefaults();
      return true;
    }
    for (const [path, value] of this.#unsaved) editDocument(file.document, path, value);
    writeAtomically(this.path, encodeLike(file.source, printDocument(file)));
    this.#unsaved.clear();
    return true;
  }

  get #root(): YamlValue {
    return (this.#values ??= valuesOf(this.#file, new Problems()));
  }

  #load(): YamlFile {
    const problems = new Problems();
    const file = this.#read(problems);
    problems.throwErrors();
    warnOfMisspellings(file.root, this.defaults?.root, problems);
    this.#warn(problems.warnings);
    this.#values = file.root;
    return file;
  }

  /** The owner's file or, until there is one, what `saveDefaults` would write. */
  #read(problems: Problems): YamlFile {
    const file =
      readYaml(this.path, problems) ??
      parseYaml(Buffer.from(this.defaults?.source.text ?? ""), new Problems(), this.path);
    readEntries(file.root, problems);
    return file;
  }

  #warn(problems: readonly Problem[], suffix = ""): void {
    for (const line of describeProblems(problems)) {
      if (!this.#logged.has(line)) this.logger.warn(line + suffix);
      this.#logged.add(line);
    }
  }
}

function find(root: YamlValue | undefined, path: string): YamlValue | undefined {
  let value = root;
  for (const steps = path === "" ? [] : path.split("."); steps.length > 0;) {
    if (value?.kind !== "section") return undefined;
    const { entries } = value;
    value = entries.get(
      steps
        .splice(
          0,
          keyLength(steps, (key) => entries.has(key)),
        )
        .join("."),
    );
  }
  return value?.kind === "empty" ? undefined : value;
}

/** Owners and plugins add keys of their own, so only one that is close to a missing key is suspect. */
function warnOfMisspellings(
  own: YamlValue,
  defaults: YamlValue | undefined,
  problems: Problems,
): void {
  if (own.kind !== "section" || defaults?.kind !== "section") return;
  const missing = [...defaults.entries.keys()].filter((key) => !own.entries.has(key));
  for (const [key, value] of own.entries) {
    const match = defaults.entries.has(key) ? null : nearest(key, missing);
    if (match !== null) problems.warn(value, unknownKey(key, missing));
    warnOfMisspellings(value, defaults.entries.get(key), problems);
  }
}

/** A crash leaves the old file or the new one, never a part. A link and the file's mode are kept. */
function writeAtomically(path: string, bytes: Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  writeFileSync(draft, bytes, { flush: true, mode: existing?.mode ?? 0o666 });
  renameSync(draft, target);
}
