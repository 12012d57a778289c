import { readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";

const YAML_NAME = /\.ya?ml$/i;

/** A path inside a plugin's folders, in its one spelling: `menus/shop.yml`. Throws if it leads out. */
export function innerPath(given: string, example: string): string {
  const path = typeof given === "string" ? posix.normalize(given.replaceAll("\\", "/")) : "..";
  if (/^(\/|[a-z]:|\.\.(\/|$))|\0/i.test(path)) {
    throw new TypeError(
      `${JSON.stringify(given)} is not inside the plugin's data folder. Give a path such as "${example}".`,
    );
  }
  return path.replace(/\/$/, "");
}

export function yamlFileName(given: string): string {
  const name = innerPath(given, "kits.yml");
  if (YAML_NAME.test(name)) return name;
  throw new TypeError(
    `"${given}" is not the name of a YAML file. Write it with its ending, as in "kits.yml".`,
  );
}

/** The YAML files directly in a folder, if there is one. Editors' hidden drafts are left out. */
export function yamlFilesIn(folder: string): string[] {
  const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
  if (!stat(folder)?.isDirectory()) return [];
  return readdirSync(folder).filter(
    (name) => YAML_NAME.test(name) && !name.startsWith(".") && stat(join(folder, name))?.isFile(),
  );
}
