import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf } from "../../common/errors.js";
import type { Logger } from "../../common/logger.js";
import { decodeText } from "../../config/decode.js";
import type { PluginManager } from "../manager.js";
import { resourceFiles } from "../resource-files.js";
import { configPathOf, peekManifest } from "../source.js";
import { dependencyFolders } from "./neighbours.js";
import { watchPlugin } from "./watch.js";

/** Keeps a server's copy of a plugin, and of its dependencies, in step with their files. */
export class Workbench {
  /** What stops the watching of each folder. */
  readonly #watched = new Map<string, () => Promise<void>>();
  /** Each folder's YAML files when they were last seen. */
  readonly #defaults = new Map<string, Map<string, string | null>>();
  readonly #changed = new Set<string>();
  #server: { plugins: PluginManager; logger: Logger } | null = null;
  #busy = false;

  constructor(
    private readonly project: string,
    private readonly serverFolder: string,
    /** More folders to look for dependencies in. */
    private readonly extra: readonly string[],
  ) {}

  /** Watches the project and its dependencies, and gives the folders that are new to it. */
  async watch(): Promise<string[]> {
    const places = [join(this.serverFolder, "plugins"), ...this.extra];
    const all = [...dependencyFolders(this.project, places).reverse(), this.project];
    const added = all.filter((folder) => !this.#watched.has(folder));
    for (const folder of added) {
      const onChange = (): void => {
        this.#changed.add(folder);
        void this.#catchUp();
      };
      const onError = (error: unknown): void =>
        this.#server?.logger.warn(`Cannot watch ${folder}: ${messageOf(error)}`);
      this.#defaults.set(folder, defaultsIn(folder));
      this.#watched.set(folder, await watchPlugin(folder, this.serverFolder, onChange, onError));
    }
    return added;
  }

  /** Starts reloading, first whatever was saved while the server started. */
  attach(plugins: PluginManager, logger: Logger): void {
    this.#server = { plugins, logger };
    logger.info(`Watching ${this.project}. Save a file to reload the plugin.`);
    void this.#catchUp();
  }

  async close(): Promise<void> {
    this.#server = null;
    await Promise.all([...this.#watched.values()].map((stop) => stop()));
  }

  async #catchUp(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    for (const folder of this.#changed) {
      if (!this.#server) break;
      const { plugins, logger } = this.#server;
      this.#changed.delete(folder);
      const started = performance.now();
      try {
        const loaded = new Set(plugins.list.map(({ directory }) => directory));
        for (const added of await this.watch()) if (!loaded.has(added)) await plugins.add(added);
        this.#followDefaults(folder, logger);
        const names = await plugins.reload(folder);
        logger.info(
          `Reloaded ${names.join(", ")} in ${Math.round(performance.now() - started)} ms.`,
        );
      } catch (error) {
        logger.error(messageOf(error));
      }
    }
    this.#busy = false;
  }

  /** The copy that `saveDefault` made would hide every later edit of the plugin's own file. */
  #followDefaults(folder: string, logger: Logger): void {
    const [before, now] = [this.#defaults.get(folder)!, defaultsIn(folder)];
    this.#defaults.set(folder, now);
    const name = peekManifest(folder)?.name;
    if (!name) return;
    for (const file of new Set([...before.keys(), ...now.keys()])) {
      const copy = join(dirname(configPathOf(this.serverFolder, name)), file);
      if (now.get(file) === before.get(file) || !existsSync(copy)) continue;
      if (textOf(copy) === before.get(file)) rmSync(copy);
      else
        logger.warn(`${copy} has values of its own, which win. Delete it to use the new defaults.`);
    }
  }
}

function defaultsIn(folder: string): Map<string, string | null> {
  return new Map(resourceFiles(folder).map((file) => [file, textOf(join(folder, file))]));
}

function textOf(path: string): string | null {
  return existsSync(path) ? decodeText(readFileSync(path)).text : null;
}
