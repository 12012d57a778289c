import { mkdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { inspect } from "node:util";
import { Config } from "../api/config.js";
import type { Manifest } from "../api/manifest.js";
import {
  withPluginContext,
  type PluginBindings,
  type PluginContext,
} from "../api/plugin-context.js";
import { ServerPlugin, type Class } from "../api/server-plugin.js";
import { isDebugging } from "../common/debugger.js";
import { SetupError } from "../common/errors.js";
import { Logger } from "../common/logger.js";
import type { Scope } from "../common/scope.js";
import { ConfigFile } from "../config/config-file.js";
import type { YamlFile } from "../config/yaml-file.js";
import { PluginDisableEvent, PluginEnableEvent } from "../events/server-events.js";
import { ModuleTable } from "./code/module-table.js";
import { PluginCode } from "./code/plugin-code.js";
import { InjectionError, PluginInjector, type Constructor } from "./container.js";
import { cutOff } from "./cut-off.js";
import { importedPlugin, keyOf, whyNotImportable } from "./dependency.js";
import type { PluginHost } from "./host.js";
import { readOverrides } from "./languages.js";
import { configPathOf } from "./source.js";
import { absentModule, isPailkitClass, suppliedModules } from "./supplied-modules.js";
import type { PluginVersion } from "./version.js";

const DEBUGGER_MS = 200;

/**
 * One run of one version of a plugin, from loading its modules to disposing of its scope. Nothing
 * of a run is used again. Each step throws a `SetupError` that says why it failed.
 */
export class PluginRun {
  /** The runs of its dependencies, by the key of the name in its manifest. */
  readonly dependencies = new Map<string, PluginRun>();
  readonly scope: Scope;
  instance: ServerPlugin | null = null;
  enabled = false;
  readonly #container: PluginInjector;
  readonly #provided = new Map<Class, object>();
  #checkedConfig: YamlFile | null = null;
  #table: ModuleTable | null = null;
  #exports: unknown = null;
  #main: Constructor | null = null;
  #bindings: PluginBindings | null = null;

  /** `config` is given when a version is put back, so that it gets the values that it last ran with. */
  constructor(
    private readonly host: PluginHost,
    readonly version: PluginVersion,
    public config: ConfigFile | null = null,
  ) {
    const shared = version.code instanceof PluginCode ? [...version.code.sharedPackages] : [];
    this.scope = host.scopes.create(version.manifest.name, version.directory, shared);
    this.#container = new PluginInjector(this.scope, (type) => this.#foreignService(type));
  }

  get manifest(): Manifest {
    return this.version.manifest;
  }

  /** Whether it must be built before any plugin is enabled. Others wait, so that they can inject services. */
  get hasOnLoad(): boolean {
    return typeof (this.#main?.prototype as ServerPlugin | undefined)?.onLoad === "function";
  }

  /** Runs the plugin's modules. An older version may still be enabled meanwhile. */
  async evaluate(): Promise<void> {
    const { code } = this.version;
    // A debugger learns of a script as it is compiled, and needs a moment to place its breakpoints.
    if (isDebugging()) await setTimeout(DEBUGGER_MS);
    await this.#step("loading its code", () => {
      if (!this.config) this.#checkedConfig = ConfigFile.check(this.#configPath);
      if (code instanceof PluginCode) {
        const supplied = suppliedModules(this.#container);
        this.#table = new ModuleTable(
          code,
          this.scope,
          (name) => supplied.get(name)?.() ?? this.#pluginModule(name),
        );
      }
      const exports = this.#table ? this.#table.loadMain() : { default: code };
      this.#main = mainClassOf(exports, this.manifest);
      this.#exports = exports;
    });
  }

  /** Builds the plugin and runs `onLoad`, unless that is done. */
  async load(): Promise<void> {
    if (this.instance) return;
    await this.#step("its constructor", () => void this.#construct());
    const plugin = this.instance as ServerPlugin | null;
    if (plugin?.onLoad) await this.#step("onLoad", () => plugin.onLoad?.());
  }

  async enable(): Promise<void> {
    await this.load();
    const plugin = this.instance as ServerPlugin;
    await this.#step("onEnable", () => {
      this.#bindings?.activate(plugin);
      return plugin.onEnable?.();
    });
    this.enabled = true;
    this.host.logger.info(`Enabled ${this.manifest.name} ${this.manifest.version}`);
    this.host.events.call(new PluginEnableEvent(plugin));
  }

  /** Says that no older version will be put back in its place. */
  confirm(): void {
    if (this.enabled) this.#bindings?.confirm();
  }

  /** Ends the run, at whatever stage it is. `onDisable` follows only an `onEnable` that finished. */
  async stop(): Promise<void> {
    const plugin = this.instance;
    if (this.enabled && plugin) {
      this.host.events.call(new PluginDisableEvent(plugin));
      this.scope.close();
      // Code that awaited a form or a menu goes on now, while what it changes is still saved.
      await setImmediate();
      try {
        if (plugin.onDisable)
          await cutOff(
            this.host.timeLimitMs,
            "onDisable",
            this.scope.claim(() => plugin.onDisable?.()),
          );
      } catch (error) {
        this.scope.report(error, "onDisable");
      }
      this.host.logger.info(`Disabled ${this.manifest.name}`);
    }
    this.enabled = false;
    this.scope.dispose();
  }

  get #dataFolder(): string {
    return dirname(this.#configPath);
  }

  get #configPath(): string {
    return configPathOf(this.host.directory, this.manifest.name);
  }

  async #step(during: string, work: () => unknown): Promise<void> {
    try {
      await cutOff(this.host.timeLimitMs, during, this.scope.claim(work));
    } catch (error) {
      const place = this.#placeOf(error);
      if (error instanceof SetupError)
        throw new SetupError(place ? `${place}: ${error.message}` : error.message);
      this.scope.report(error, during);
      throw new SetupError(`${during} failed${place ? ` at ${place}` : ""}: ${describe(error)}`);
    }
  }

  /** The plugin's own line that is nearest to where an error was thrown. */
  #placeOf(error: unknown): string | null {
    const { directory } = this.version;
    if (directory === null || !(error instanceof Error)) return null;
    for (const frame of error.stack?.split(/\n\s+at /).slice(1) ?? []) {
      const [, file] = frame.split(directory + sep);
      const place = /^(?!node_modules).*?:\d+/.exec(file ?? "")?.[0];
      if (place) return join(directory, place);
    }
    return null;
  }

  #construct(): void {
    const { scope, manifest } = this;
    const main = this.#main as Constructor;
    const container = this.#container.tsyringe;
    mkdirSync(this.#dataFolder, { recursive: true });
    const config = (this.config ??= new ConfigFile(
      { dataFolder: this.#dataFolder, pluginFolder: this.version.directory, logger: scope.logger },
      "config.yml",
      this.version.defaults,
      this.#checkedConfig,
    ));
    const bindings = (this.#bindings = this.host.bind(scope, manifest));
    const register = (type: Class, instance: object): void =>
      void container.registerInstance(type as Constructor, instance);

    const { translations } = this.version;
    for (const [locale, texts] of translations) bindings.addTranslations(locale, texts, false);
    for (const [locale, texts] of readOverrides(this.#dataFolder, translations, scope.logger))
      bindings.addTranslations(locale, texts, true);
    for (const [type, service] of bindings.services) register(type, service);
    register(Logger, scope.logger);
    register(Config, config);
    const context: PluginContext = {
      scope,
      manifest,
      config,
      bindings,
      container,
      dataFolder: this.#dataFolder,
      adopt: (plugin) => {
        this.instance = plugin;
        for (let type: Class = main; type.prototype; type = Object.getPrototypeOf(type) as Class)
          register(type, plugin);
      },
      provide: (service, instance) => {
        if (typeof service !== "function" || instance === undefined || instance === null) {
          throw new TypeError(
            "provide takes a class and an instance, as in this.provide(Economy, economy).",
          );
        }
        scope.assertOpen();
        this.#provided.set(service, instance);
        register(service, instance);
      },
      optional: (name) => this.#dependencyModule(`@plugins/${name}`) ?? null,
    };
    const args = this.#container.argumentsFor(main);
    withPluginContext(context, () => new main(...args));
  }

  /** The main module of a declared dependency, or null if that is not running. */
  #dependencyModule(specifier: string): unknown {
    const fault = whyNotImportable(specifier, this.manifest);
    if (fault) throw new SetupError(fault);
    const key = keyOf(importedPlugin(specifier) ?? "");
    if (key === keyOf(this.manifest.name)) return this.#table?.loadMain();
    const run = this.dependencies.get(key);
    return run && !run.scope.disposed ? run.#exports : null;
  }

  #pluginModule(specifier: string): unknown {
    const name = importedPlugin(specifier);
    return name === null ? undefined : (this.#dependencyModule(specifier) ?? absentModule(name));
  }

  #foreignService(type: Constructor): object | null {
    const reachable = new Set(this.dependencies.values());
    for (const run of reachable) {
      const service = run.scope.disposed ? undefined : run.#provided.get(type);
      if (service) return service;
      for (const next of run.dependencies.values()) if (next !== this) reachable.add(next);
    }
    if (isPailkitClass(type) || type === this.#main) {
      throw new InjectionError(
        this.instance
          ? `${type.name} is not a service, so it cannot be injected. Pass it as an argument.`
          : `${type.name} cannot be injected before the plugin is built. Resolve it in onEnable.`,
      );
    }
    const owner = [...reachable].find((run) => run.#main === type || run.#table?.exports(type));
    if (!owner) return null;
    const { name } = owner.manifest;
    let remedy = `${name} must offer it with this.provide(${type.name}, instance).`;
    if (owner.scope.disposed) remedy = `${name} is not running.`;
    else if (!owner.enabled) remedy = `${name} is not enabled yet, so resolve it in onEnable.`;
    throw new InjectionError(
      `${type.name} belongs to the plugin ${name}, which has not provided it. ${remedy}`,
    );
  }
}

function mainClassOf(exports: unknown, manifest: Manifest): Constructor {
  const isPlugin = (value: unknown): value is Constructor =>
    typeof value === "function" && value.prototype instanceof ServerPlugin;
  const main = (exports as { default?: unknown } | null)?.default ?? exports;
  if (isPlugin(main)) return main;
  const named = Object.values(exports ?? {}).find(isPlugin)?.name ?? "MyPlugin";
  throw new SetupError(
    `the default export of ${manifest.main} must be a class that extends ServerPlugin. Write "export default class ${named} extends ServerPlugin".`,
  );
}

function describe(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
}
