import { existsSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SetupError } from "../../common/errors.js";
import { didYouMean } from "../../common/nearest.js";
import { findValue } from "../../config/edit.js";
import { Problems } from "../../config/problems.js";
import { readTexts } from "../../config/values.js";
import { readYaml } from "../../config/yaml-file.js";
import { keyOf } from "../dependency.js";
import { configPathOf } from "../source.js";
import {
  assertNotNpms,
  installedPlugins,
  makeScratch,
  newlyRefused,
  retire,
  type InstalledPlugin,
  type InstallOptions,
} from "./installed.js";
import { readPackageJson } from "./npm-packages.js";

/** Takes a plugin's code away, leaves its data, and gives the lines to tell the owner. */
export function removePlugin(given: string, options: InstallOptions): string[] {
  const installed = installedPlugins(options);
  const nameOf = ({ manifest, path }: InstalledPlugin): string => manifest?.name || basename(path);
  const plugin =
    installed.find((each) => keyOf(nameOf(each)) === keyOf(given)) ??
    installed.find(({ path }) => basename(path) === given || packageNameOf(path) === given);
  if (!plugin) {
    const hint = didYouMean(given, installed.map(nameOf));
    throw new SetupError(`There is no plugin "${given}" in ${options.pluginsDirectory}.${hint}`);
  }
  assertNotNpms(plugin, packageNameOf(plugin.path));

  const name = nameOf(plugin);
  const rest = installed.flatMap((each) => (each === plugin ? [] : (each.manifest ?? [])));
  const dependents = [...newlyRefused(installed, rest).keys()].map((each) => each.name);
  const notes =
    dependents.length > 0 ? [`${dependents.join(", ")} cannot run without ${name}.`] : [];
  if (isRequired(name, options.directory)) {
    notes.push(`${name} is in the required-plugins of server.yml, so nobody can join without it.`);
  }
  if (notes.length > 0 && !options.force) {
    throw new SetupError([...notes, `To remove ${name} all the same, use --force.`].join("\n"));
  }

  const scratch = makeScratch(options.pluginsDirectory);
  try {
    const { place, isKept } = retire(plugin.path, scratch);
    const data = dirname(configPathOf(options.directory, name));
    return [
      ...notes.map((line) => `warning: ${line}`),
      `Removed ${name}. If the server is running, type "plugin disable ${name}".`,
      `Its data stays in the database${existsSync(data) ? ` and in ${data}` : ""}.`,
      ...(isKept ? [`Its folder is kept as ${place}, since "pailkit add" did not make it.`] : []),
    ];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function packageNameOf(folder: string): string | undefined {
  try {
    return readPackageJson(folder).name;
  } catch {
    return undefined;
  }
}

function isRequired(name: string, directory: string): boolean {
  const problems = new Problems();
  const root = readYaml(join(directory, "server.yml"), problems)?.root;
  const required = readTexts(findValue(root, "required-plugins"), problems);
  return required.some((each) => keyOf(each) === keyOf(name));
}
