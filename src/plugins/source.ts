import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Manifest } from "../api/manifest.js";
import type { Class, ServerPlugin } from "../api/server-plugin.js";
import { messageOf } from "../common/errors.js";
import { decodeText } from "../config/decode.js";
import { Problems } from "../config/problems.js";
import { readYaml } from "../config/yaml-file.js";
import { packageFolder } from "./code/packages.js";
import { readManifest } from "./manifest-reader.js";

/** A plugin with no folder. Its manifest may leave out `version`, `main` and `api`. */
export interface InlinePlugin {
  readonly manifest: object;
  readonly main: Class<ServerPlugin>;
}

/** A plugin's folder, or an inline plugin. */
export type PluginSource = string | InlinePlugin;

export const MANIFEST_FILE = "plugin.yml";

/** The owner's copy of a plugin's config, in the plugin's data folder. */
export function configPathOf(serverDirectory: string, plugin: string): string {
  return join(serverDirectory, "data", "plugins", plugin, "config.yml");
}

export const PLUGIN_PACKAGE = /^(@[^/]+\/)?pailkit-plugin-/;

/** Plugins' folders, and what looked like a plugin but is none. */
export interface Discovery {
  readonly folders: string[];
  readonly warnings: string[];
}

/** The plugins in a plugins folder, then those that the server folder's `package.json` lists. */
export function discover(pluginsDirectory: string, serverDirectory: string): Discovery {
  const found: Discovery = { folders: [], warnings: [] };
  const names = namesIn(pluginsDirectory);
  for (const name of names) {
    const path = join(pluginsDirectory, name);
    if (name.startsWith(".") || name === "node_modules") continue;
    try {
      if (statSync(path).isDirectory()) addFolder(path, found);
      else if (/\.(jar|phar|zip|tgz|[cm]?[jt]s)$/.test(name)) {
        throw new Error(`a plugin is a folder of TypeScript with a ${MANIFEST_FILE}.`);
      }
    } catch (error) {
      found.warnings.push(`${path} is skipped: ${messageOf(error)}`);
    }
  }
  addPackages(join(serverDirectory, "package.json"), found);
  return found;
}

/** A folder's manifest as far as it can be read, with no word of what is wrong in it. */
export function peekManifest(folder: string): Manifest | null {
  const problems = new Problems();
  const file = readYaml(join(folder, MANIFEST_FILE), problems);
  return (file && readManifest(file, problems))?.manifest ?? null;
}

/** What a folder holds, in order, or nothing if there is no such folder. */
export function namesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(folder).sort()
    : [];
}

function addFolder(path: string, found: Discovery): void {
  if (existsSync(join(path, MANIFEST_FILE))) {
    found.folders.push(realpathSync(path));
    return;
  }
  const names = readdirSync(path);
  const misnamed = names.find((name) => /^plugin\.ya?ml(\.txt)?$/i.test(name));
  const nested = names.find((name) => existsSync(join(path, name, MANIFEST_FILE)));
  let remedy = "";
  if (misnamed) remedy = ` Rename ${misnamed}.`;
  else if (nested) remedy = ` Move the folder ${nested} one level up.`;
  found.warnings.push(`${path} is skipped: it has no ${MANIFEST_FILE}.${remedy}`);
}

function addPackages(file: string, found: Discovery): void {
  if (!existsSync(file)) return;
  let names: string[];
  try {
    const json = JSON.parse(decodeText(readFileSync(file)).text) as Record<string, object>;
    names = Object.keys({
      ...json.dependencies,
      ...json.optionalDependencies,
      ...json.devDependencies,
    });
  } catch (error) {
    found.warnings.push(`No plugins are taken from ${file}: ${messageOf(error)}`);
    return;
  }
  for (const name of names.filter((name) => PLUGIN_PACKAGE.test(name)).sort()) {
    const folder = packageFolder(name, file);
    if (folder) addFolder(folder, found);
    else
      found.warnings.push(
        `${name} is listed in ${file} but not installed. Run "npm install" there.`,
      );
  }
}
