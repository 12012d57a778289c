import { lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { yamlFilesIn } from "../config/file-names.js";
import { MANIFEST_FILE, namesIn } from "./source.js";

/** The YAML files that a plugin may ship as defaults, by their paths inside its folder. */
export function resourceFiles(plugin: string, folder = ""): string[] {
  const files = yamlFilesIn(join(plugin, folder)).map((name) => posix.join(folder, name));
  const inner = namesIn(join(plugin, folder))
    .map((name) => posix.join(folder, name))
    .filter((path) => !/^(tests?|plugins|run|lang)$|(^|\/)(\.|node_modules$)/.test(path))
    .filter((path) => lstatSync(join(plugin, path), { throwIfNoEntry: false })?.isDirectory());
  return [
    ...files.filter((path) => path !== MANIFEST_FILE),
    ...inner.flatMap((path) => resourceFiles(plugin, path)),
  ];
}
