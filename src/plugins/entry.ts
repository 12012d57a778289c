import { basename } from "node:path";
import type { Manifest } from "../api/manifest.js";
import type { PluginInfo } from "../api/plugins.js";
import type { PluginRun } from "./run.js";
import type { PluginSource } from "./source.js";
import type { PluginVersion } from "./version.js";

/** What a server remembers of one plugin, across its versions and runs. */
export class Entry {
  /** The last manifest that could be read, even if the plugin could not. */
  manifest: Manifest | null = null;
  /** The version that runs, or would. Null after a fault of its own: it must be read again. */
  version: PluginVersion | null = null;
  run: PluginRun | null = null;
  /** False once the owner has disabled it. */
  wanted = true;
  problem: string | null = null;
  /** Whether it ran until a plugin that it needs was stopped, which is no failure of its own. */
  waiting = false;

  constructor(readonly source: PluginSource) {}

  get directory(): string | null {
    return typeof this.source === "string" ? this.source : null;
  }

  get name(): string {
    return this.manifest?.name || basename(this.directory ?? "plugin");
  }

  get enabled(): boolean {
    return this.run?.enabled ?? false;
  }

  get info(): PluginInfo {
    const { name, manifest, directory, enabled } = this;
    const problem = enabled || !this.wanted ? null : this.problem;
    const state = enabled ? "enabled" : problem === null || this.waiting ? "disabled" : "failed";
    return {
      name,
      version: manifest?.version ?? null,
      manifest,
      directory,
      state,
      enabled,
      problem,
    };
  }

  /** Makes `version` the one to run. */
  use(version: PluginVersion): void {
    this.version = version;
    this.manifest = version.manifest;
  }
}
