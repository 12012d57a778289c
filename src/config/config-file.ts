import { existsSync, mkdirSync, realpathSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { Config } from "../api/config.js";
import { assertJson, type JsonValue } from "../common/json.js";
import type { Logger } from "../common/logger.js";
import { nearest } from "../common/nearest.js";
import { bindSection } from "./bind.js";
import { conform, fillGaps } from "./conform.js";
import { findValue, setValue } from "./edit.js";
import { innerPath, yamlFileName, yamlFilesIn } from "./file-names.js";
import { ConfigError, describeProblems, Problems, type Problem } from "./problems.js";
import { patchFile } from "./save/patch.js";
import { readEntries, unknownKey, type YamlValue } from "./values.js";
import { parseYaml, readYaml, type YamlFile } from "./yaml-file.js";

/** What the configs of one plugin share. */
export interface ConfigHome {
  readonly dataFolder: string;
  /** Where the defaults are. Null for a plugin with no folder. */
  readonly pluginFolder: string | null;
  readonly logger: Logger;
}

/** One of a plugin's configs, and the file behind it. Building one throws if that file is broken. */
export class ConfigFile extends Config {
  #root: YamlValue;
  /** The file as it was last parsed, which is not done again while its bytes are the same. */
  #parsed: YamlFile | null;
  /** What `set` has changed since the last save. A save applies it to the file as it is by then. */
  readonly #unsaved = new Map<string, JsonValue>();
  /** The paths that were set since the last reload. */
  readonly #assigned = new Set<string>();
  readonly #logged = new Set<string>();

  constructor(
    private readonly home: ConfigHome,
    readonly name: string,
    private readonly defaults: YamlFile | null,
    checked: YamlFile | null = null,
    /** The plugin's configs that are open, by name. */
    private readonly opened = new Map<string, ConfigFile>(),
  ) {
    super();
    this.#parsed = checked ?? defaults;
    this.#root = this.#load();
    opened.set(name, this);
  }

  /** Throws as the constructor would, and logs nothing. Pass the result to the constructor. */
  static check(path: string): YamlFile | null {
    const problems = new Problems();
    const file = readYaml(path, problems);
    readEntries(file?.root, problems);
    problems.throwErrors();
    return file;
  }

  get<T>(path: string, fallback?: T): T | null {
    const problems = new Problems();
    const [own, defaults] = [findValue(this.#root, path), findValue(this.defaults?.root, path)];
    const standard = defaults ? conform(defaults, fallback, problems) : fallback;
    // A default such as `spawn: none` says nothing about what the plugin later puts there.
    const isReplaced =
      this.#assigned.has(path) || (own?.kind === "section" && defaults?.kind === "scalar");
    const value = own ? conform(own, isReplaced ? fallback : standard, problems) : standard;
    this.#warn(problems.errors, " The default is used instead.");
    return (fillGaps(value, fallback) ?? null) as T | null;
  }

  has(path: string): boolean {
    return (findValue(this.#root, path) ?? findValue(this.defaults?.root, path)) !== undefined;
  }

  keys(path = ""): string[] {
    const layers = [findValue(this.#root, path), findValue(this.defaults?.root, path)];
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
    this.#root = setValue(this.#root, path, copy);
    this.#unsaved.delete(path);
    this.#unsaved.set(path, copy);
    this.#assigned.add(path);
  }

  bind<T extends object>(type: new () => T, path = ""): T {
    const problems = new Problems();
    const own = findValue(this.#root, path);
    const place = own ?? { file: this.#path, line: null, key: path || null };
    const layers = { own, defaults: findValue(this.defaults?.root, path), place };
    const settings = bindSection(new type(), layers, problems);
    this.#warn(problems.warnings);
    problems.throwErrors();
    return settings;
  }

  file(given: string): ConfigFile {
    const name = yamlFileName(given);
    const known = this.opened.get(name);
    if (known) return known;
    const { pluginFolder } = this.home;
    const problems = new Problems();
    const defaults = pluginFolder === null ? null : readYaml(join(pluginFolder, name), problems);
    readEntries(defaults?.root, problems);
    problems.throwErrors();
    this.#warn(problems.warnings);
    this.#log("info", describeProblems(problems.notes));
    return new ConfigFile(this.home, name, defaults, null, this.opened);
  }

  files(given: string): ConfigFile[] {
    const folder = innerPath(given, "menus");
    const names = [this.home.dataFolder, this.home.pluginFolder]
      .flatMap((parent) => (parent === null ? [] : yamlFilesIn(join(parent, folder))))
      .map((name) => posix.join(folder, name))
      .filter((name) => name !== "plugin.yml");
    const problems = new Problems();
    const files = [...new Set(names)].sort().flatMap((name) => {
      try {
        return this.file(name);
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error;
        problems.errors.push(...error.problems);
        return [];
      }
    });
    problems.throwErrors();
    return files;
  }

  reload(): void {
    this.#logged.clear();
    this.#root = this.#load();
    this.#unsaved.clear();
    this.#assigned.clear();
  }

  saveDefault(): void {
    if (!this.defaults || existsSync(this.#path)) return;
    writeAtomically(this.#path, this.defaults.source.bytes);
  }

  save(): boolean {
    const problems = new Problems();
    const file = this.#read(problems);
    if (problems.errors.length > 0) {
      const faults = describeProblems(problems.errors).join("\n");
      this.home.logger.error(
        `The config was not saved, so as not to overwrite a broken file. ${faults}`,
      );
      return false;
    }
    if (this.#unsaved.size === 0) {
      this.saveDefault();
      return true;
    }
    let wanted = file.root;
    for (const [path, value] of this.#unsaved) wanted = setValue(wanted, path, value);
    const { patched, isExact } = patchFile(file, wanted);
    const { bytes } = (this.#parsed = patched).source;
    if (!isExact) {
      writeAtomically(`${this.#path}.bak`, file.source.bytes, this.#path);
      this.home.logger.warn(
        `${this.#path} could not be changed in place, so it was written afresh. The old file, with its comments, is ${this.name}.bak.`,
      );
    }
    if (!bytes.equals(file.source.bytes) || !existsSync(this.#path)) {
      writeAtomically(this.#path, bytes);
    }
    this.#unsaved.clear();
    return true;
  }

  get #path(): string {
    return join(this.home.dataFolder, this.name);
  }

  #load(): YamlValue {
    const problems = new Problems();
    const file = this.#read(problems);
    problems.throwErrors();
    warnOfMisspellings(file.root, this.defaults?.root, problems);
    this.#warn(problems.warnings);
    this.#log("info", describeProblems(problems.notes));
    return file.root;
  }

  /** The owner's file or, until there is one, what `saveDefault` would write. */
  #read(problems: Problems): YamlFile {
    const file =
      readYaml(this.#path, problems, this.#path, this.#parsed) ??
      parseYaml(
        this.defaults?.source.bytes ?? Buffer.alloc(0),
        new Problems(),
        this.#path,
        this.defaults,
      );
    readEntries(file.root, problems);
    return (this.#parsed = file);
  }

  #warn(problems: readonly Problem[], suffix = ""): void {
    this.#log("warn", describeProblems(problems), suffix);
  }

  #log(level: "info" | "warn", lines: readonly string[], suffix = ""): void {
    for (const line of lines) {
      if (!this.#logged.has(line)) this.home.logger[level](line + suffix);
      this.#logged.add(line);
    }
  }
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
function writeAtomically(path: string, bytes: Buffer, modeOf = path): void {
  mkdirSync(dirname(path), { recursive: true });
  const existing = statSync(modeOf, { throwIfNoEntry: false });
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  writeFileSync(draft, bytes, { flush: true, mode: existing?.mode ?? 0o666 });
  renameSync(draft, target);
}
