import type { ServerPlugin } from "../api/server-plugin.js";
import type { Manifest } from "./manifest.js";

/** What the server knows of one plugin at one moment. */
export interface PluginInfo {
  /** The manifest's name, or the folder's if the manifest cannot be read. */
  readonly name: string;
  /** As written in the manifest, or null if that cannot be read. */
  readonly version: string | null;
  /** As far as it could be read, or null. */
  readonly manifest: Manifest | null;
  /** The folder of its code, or null for a test's inline plugin. */
  readonly directory: string | null;
  /** `disabled` on request or along with a plugin that it needs, or `failed` because of `problem`. */
  readonly state: "enabled" | "disabled" | "failed";
  /** Whether `state` is `enabled`. */
  readonly enabled: boolean;
  /** Why it is not running, and what to do. Null if it is, or was disabled on request. */
  readonly problem: string | null;
}

/**
 * The server's plugins. Names match in any case. The actions run one at a time, so never await one
 * from `onLoad`, `onEnable` or `onDisable`. Each resolves to the names of the plugins that it
 * affected, or rejects with a message for the owner.
 */
export interface Plugins extends Iterable<PluginInfo> {
  /** Every plugin that was found, the enabled ones first and in load order. */
  readonly list: readonly PluginInfo[];
  /** The enabled plugin with this name, or that provides it. Do not keep it: a reload replaces it. */
  get(name: string): ServerPlugin | null;
  /** Whether `get` would find a plugin. */
  isEnabled(name: string): boolean;
  /** Finds a plugin that was added to the server's folder, by its name or its folder's, and enables it. */
  load(name: string): Promise<string[]>;
  /** Disables a plugin and forgets it. */
  unload(name: string): Promise<string[]>;
  /** Enables a plugin, and those that were waiting for it. */
  enable(name: string): Promise<string[]>;
  /** Disables a plugin and those that need it. Its soft dependents restart without it. */
  disable(name: string): Promise<string[]>;
  /** Restarts a plugin and its dependents from their files. If that fails, the old versions run on. */
  reload(name: string): Promise<string[]>;
  /** Reloads every enabled plugin, loads new ones and unloads those whose folder is gone. */
  reloadAll(): Promise<string[]>;
}
