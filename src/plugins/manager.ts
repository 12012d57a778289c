import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { PluginInfo, Plugins } from "../api/plugins.js";
import type { ServerPlugin } from "../api/server-plugin.js";
import { messageOf, SetupError } from "../common/errors.js";
import { didYouMean } from "../common/nearest.js";
import { answersTo, keyOf } from "./dependency.js";
import { Entry } from "./entry.js";
import type { PluginHost } from "./host.js";
import { PluginList, refusal } from "./plugin-list.js";
import { discover, peekManifest, type PluginSource } from "./source.js";
import type { PluginVersion } from "./version.js";

/** Finds a server's plugins, and starts, stops and reloads them, one action at a time. */
export class PluginManager implements Plugins {
  readonly #roster: PluginList;
  /** Folders that were given rather than found, so that they can be loaded again after an unload. */
  readonly #given = new Set<string>();
  #queue: Promise<unknown> = Promise.resolve();
  #stopped = false;

  constructor(private readonly host: PluginHost) {
    this.#roster = new PluginList(host);
  }

  get list(): readonly PluginInfo[] {
    return this.#roster.entries.map((entry) => entry.info);
  }

  [Symbol.iterator](): Iterator<PluginInfo> {
    return this.list[Symbol.iterator]();
  }

  get(name: string): ServerPlugin | null {
    const runs = this.#roster.entries.flatMap(({ run }) => (run?.enabled ? [run] : []));
    const named = runs.find(({ manifest }) => keyOf(manifest.name) === keyOf(name));
    return (named ?? runs.find(({ manifest }) => answersTo(manifest, name)))?.instance ?? null;
  }

  isEnabled(name: string): boolean {
    return this.get(name) !== null;
  }

  /** Enables the plugins that it finds, and `extra`. A failure is logged, and shows in `list`. */
  startAll(extra: readonly PluginSource[] = []): Promise<void> {
    return this.#act(async () => {
      const given = extra.map((source) => this.#accept(source));
      await this.#admit([...new Set([...given, ...this.#discover()])]);
      await this.#roster.settle();
    });
  }

  /** Enables one more plugin. */
  add(source: PluginSource): Promise<ServerPlugin> {
    return this.#act(async () => {
      const entry = this.#roster.add(new Entry(this.#accept(source)));
      await this.#reload([entry]);
      return entry.run?.instance as ServerPlugin;
    });
  }

  /** Disables every plugin, in reverse order, and refuses further actions. */
  async stopAll(): Promise<void> {
    this.#stopped = true;
    await this.#queue;
    for (const entry of this.#roster.entries) entry.wanted = false;
    await this.#roster.settle();
  }

  load(name: string): Promise<string[]> {
    return this.#act(() => {
      const known = this.#lookUp(name);
      if (known?.enabled)
        throw new SetupError(`${known.name} is already loaded. To pick up changes, reload it.`);
      return this.#reload([known ?? this.#roster.add(new Entry(this.#findFolder(name)))]);
    });
  }

  unload(name: string): Promise<string[]> {
    return this.#act(async () => {
      const entry = this.#find(name);
      const names = await this.#disable([entry]);
      this.#roster.remove(entry);
      return [...new Set([...names, entry.name])];
    });
  }

  enable(name: string): Promise<string[]> {
    return this.#act(() => {
      const entry = this.#find(name);
      if (entry.enabled) throw new SetupError(`${entry.name} is already enabled.`);
      const { version, wanted } = entry;
      return version && !wanted
        ? this.#roster.replace(new Map([[entry, version]]))
        : this.#reload([entry]);
    });
  }

  disable(name: string): Promise<string[]> {
    return this.#act(() => {
      const entry = this.#find(name);
      if (!entry.wanted) throw new SetupError(`${entry.name} is already disabled.`);
      return this.#disable([entry]);
    });
  }

  reload(name: string): Promise<string[]> {
    return this.#act(() => this.#reload(this.#withDependents(this.#find(name))));
  }

  reloadAll(): Promise<string[]> {
    return this.#act(async () => {
      const names: string[] = [];
      const faults: string[] = [];
      const gone = this.#roster.entries.filter(
        ({ directory }) => directory !== null && !existsSync(directory),
      );
      names.push(...(await this.#disable(gone)));
      for (const entry of gone) this.#roster.remove(entry);

      const running = new Set(this.#roster.entries.filter((entry) => entry.enabled));
      await this.#admit(this.#unknownFolders());
      names.push(...(await this.host.holdPlayers(() => this.#roster.settle())));
      // Plugins that have nothing to do with one another succeed or fail apart.
      const idle = this.#roster.entries.filter(
        (entry) => entry.wanted && !entry.enabled && !running.has(entry),
      );
      for (const group of [...relatedGroups(running), ...idle.map((entry) => [entry])]) {
        try {
          names.push(...(await this.#reload(group)));
        } catch (error) {
          faults.push(messageOf(error));
        }
      }
      if (faults.length > 0) throw new SetupError(faults.join("\n"));
      return [...new Set(names)];
    });
  }

  #act<T>(action: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => {
      if (this.#stopped) throw new SetupError("The server is stopping.");
      return action();
    });
    this.#queue = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  async #admit(sources: readonly PluginSource[]): Promise<void> {
    for (const source of sources) {
      const entry = this.#roster.add(new Entry(source));
      const result = await this.#roster.read(entry);
      if ("problem" in result) this.#roster.fail(result);
      else entry.use(result);
    }
  }

  async #reload(entries: readonly Entry[]): Promise<string[]> {
    const versions = new Map<Entry, PluginVersion>();
    for (const entry of entries) {
      entry.wanted = true;
      const result = await this.#roster.read(entry);
      if ("problem" in result) throw refusal(result, entry.enabled);
      versions.set(entry, result);
    }
    return this.#roster.replace(versions);
  }

  #disable(entries: readonly Entry[]): Promise<string[]> {
    for (const entry of entries) entry.wanted = false;
    return this.host.holdPlayers(() => this.#roster.settle());
  }

  #withDependents(target: Entry): Entry[] {
    const found = new Set([target]);
    for (const used of found) {
      for (const entry of this.#roster.entries) if (uses(entry, used)) found.add(entry);
    }
    return [...found];
  }

  #lookUp(name: string): Entry | undefined {
    const { entries } = this.#roster;
    return (
      entries.find((entry) => entry.directory === name) ??
      entries.find((entry) => keyOf(entry.name) === keyOf(name)) ??
      entries.find((entry) => keyOf(basename(entry.directory ?? "")) === keyOf(name))
    );
  }

  #find(name: string): Entry {
    const entry = this.#lookUp(name);
    if (entry) return entry;
    const names = this.#roster.entries.map((other) => other.name);
    throw new SetupError(`No plugin called "${name}" is loaded.${didYouMean(name, names)}`);
  }

  #findFolder(name: string): string {
    const names = new Map<string, string>();
    for (const folder of this.#unknownFolders()) {
      names.set(basename(folder), folder);
      names.set(peekManifest(folder)?.name || basename(folder), folder);
    }
    for (const [known, folder] of names) if (keyOf(known) === keyOf(name)) return folder;
    const where = this.host.pluginsDirectory ?? "the plugins folder";
    throw new SetupError(
      `There is no plugin called "${name}" in ${where}.${didYouMean(name, names.keys())}`,
    );
  }

  #unknownFolders(): string[] {
    const known = new Set(this.#roster.entries.map((entry) => entry.directory));
    const folders = new Set([
      ...[...this.#given].filter((folder) => existsSync(folder)),
      ...this.#discover(),
    ]);
    return [...folders].filter((folder) => !known.has(folder));
  }

  #discover(): string[] {
    if (this.host.pluginsDirectory === null) return [];
    const { folders, warnings } = discover(this.host.pluginsDirectory, this.host.directory);
    for (const warning of warnings) this.host.logger.warn(warning);
    return folders;
  }

  #accept(source: PluginSource): PluginSource {
    if (typeof source !== "string") return source;
    const folder = existsSync(source) ? realpathSync(source) : resolve(source);
    this.#given.add(folder);
    return folder;
  }
}

function uses(entry: Entry, used: Entry): boolean {
  return [...(entry.run?.dependencies.values() ?? [])].some((run) => run === used.run);
}

/** Splits plugins into the groups that dependencies connect. */
function relatedGroups(entries: ReadonlySet<Entry>): Entry[][] {
  const left = new Set(entries);
  const groups: Entry[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const member of group) {
      left.delete(member);
      for (const other of left) if (uses(member, other) || uses(other, member)) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}
