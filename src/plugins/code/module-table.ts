import { createRequire } from "node:module";
import { dirname } from "node:path";
import { SetupError } from "../../common/errors.js";
import type { Scope } from "../../common/scope.js";
import { CompiledFile } from "./compiled-file.js";
import { isPath, type PluginCode } from "./plugin-code.js";
import { Reflection } from "./reflection.js";
import { ScopedTimers } from "./timers.js";

/** Answers an import that the server supplies, or gives undefined. */
export type Supply = (specifier: string) => unknown;

/**
 * The modules of one run of a plugin. Node never frees a module of its own, so these are kept here,
 * and go when the table does.
 */
export class ModuleTable {
  readonly #modules = new Map<CompiledFile, { exports: unknown }>();
  readonly #failures = new Map<CompiledFile, unknown>();
  /** Modules that were imported only for a type. They run after the others, so as to add no cycle. */
  readonly #postponed = new Set<CompiledFile>();
  readonly #reflection = new Reflection();
  readonly #timers: ScopedTimers;
  #depth = 0;

  constructor(
    private readonly code: PluginCode,
    scope: Scope,
    private readonly supply: Supply,
  ) {
    this.#timers = new ScopedTimers(scope);
  }

  /** Runs the main file, unless it has run, and gives its exports. */
  loadMain(): unknown {
    return this.#load(this.code.main);
  }

  /** Whether one of the modules exports this value. */
  exports(value: unknown): boolean {
    return [...this.#modules.values()].some(({ exports }) =>
      Object.values(exports ?? {}).includes(value),
    );
  }

  #load(file: CompiledFile): unknown {
    if (this.#failures.has(file)) throw this.#failures.get(file);
    let module = this.#modules.get(file);
    if (module) return module.exports;
    this.#modules.set(file, (module = { exports: {} }));
    this.#depth++;
    try {
      this.#run(file, module);
      if (this.#depth === 1) for (const postponed of this.#postponed) this.#load(postponed);
    } catch (error) {
      this.#modules.delete(file);
      this.#failures.set(file, error);
      throw error;
    } finally {
      if (--this.#depth === 0) this.#postponed.clear();
    }
    if (this.#depth === 0) this.#reflection.settle();
    return module.exports;
  }

  #run(file: CompiledFile, module: { exports: unknown }): void {
    const reflection = this.#reflection;
    const require = (specifier: string): unknown => this.#require(specifier, file);
    const resolve = (specifier: string): string => createRequire(file.path).resolve(specifier);
    file.run({
      ...this.#timers.globals,
      globalThis: this.#timers.globalObject,
      global: this.#timers.globalObject,
      module,
      exports: module.exports,
      require: Object.assign(require, { resolve }),
      __filename: file.path,
      __dirname: dirname(file.path),
      $pailkit: {
        type: reflection.type,
        token: reflection.token,
        describe: reflection.describe,
        choices: reflection.choices,
        metadata: reflection.metadata.bind(reflection),
        require: (specifier: string) => this.#requireForType(specifier, file),
      },
    });
  }

  #require(specifier: string, from: CompiledFile): unknown {
    if (/^(node:)?timers$/.test(specifier)) return this.#timers.module;
    if (/^(node:)?timers\/promises$/.test(specifier)) return this.#timers.promises;
    const supplied = this.supply(specifier);
    if (supplied !== undefined) return supplied;
    const link = this.code.link(specifier, from);
    if (link instanceof CompiledFile) return this.#load(link);
    if (link === undefined) return createRequire(from.path)(specifier);
    if (link === null)
      throw Object.assign(new SetupError(whyMissing(specifier, this.code)), {
        code: "MODULE_NOT_FOUND",
      });
    return link();
  }

  #requireForType(specifier: string, from: CompiledFile): unknown {
    const link = this.code.link(specifier, from);
    if (this.#depth > 0 && link instanceof CompiledFile && !this.#modules.has(link)) {
      this.#postponed.add(link);
      return {};
    }
    return this.#require(specifier, from);
  }
}

/** What to tell an author whose import leads nowhere. */
export function whyMissing(specifier: string, code: PluginCode): string {
  if (/^(org\.bukkit|io\.papermc|java)\.|^(bukkit|spigot|paper|pocketmine)$/.test(specifier))
    return `There is no package "${specifier}" here. Import the server's classes from "pailkit".`;
  return isPath(specifier)
    ? `Cannot find the file "${specifier}". Check its spelling and its case.`
    : `Cannot find the package "${specifier}". Run "npm install" in ${code.directory}.`;
}
