import coerce from "semver/functions/coerce.js";
import satisfies from "semver/functions/satisfies.js";
import type { Manifest } from "../api/manifest.js";

/** One entry of `depend` or `softdepend`. */
export interface Dependency {
  readonly name: string;
  readonly range: string | null;
  readonly soft: boolean;
}

/** Plugins' names match in any case, and a space stands for an underscore. */
export function keyOf(name: string): string {
  return name.trim().toLowerCase().replaceAll(" ", "_");
}

export function parseDependency(text: string, soft = false): Dependency {
  const [name = "", range = null] = text.split(/\s*@\s*(.*)/);
  return { name, range, soft };
}

export function dependenciesOf(manifest: Manifest): Dependency[] {
  return [
    ...manifest.depend.map((text) => parseDependency(text)),
    ...manifest.softdepend.map((text) => parseDependency(text, true)),
  ];
}

export function answersTo(manifest: Manifest, name: string): boolean {
  return [manifest.name, ...manifest.provides].some((own) => keyOf(own) === keyOf(name));
}

/** Versions are free text, so `2.1` and `2.1.0 (beta)` both count as 2.1.0. */
export function isInRange(version: string, range: string | null): boolean {
  return range === null || satisfies(coerce(version) ?? "", range);
}

/** As in PocketMine: the same major version, and nothing newer than the server has. */
export function isApiCompatible(wanted: string, server: string): boolean {
  const [plugin, own] = [coerce(wanted), coerce(server)];
  return !!plugin && !!own && plugin.major === own.major && own.compare(plugin) >= 0;
}

/** The plugin that `@plugins/Name` names, or null for any other import. */
export function importedPlugin(specifier: string): string | null {
  return /^@plugins\/([^/]*)/.exec(specifier)?.[1] ?? null;
}

/** Why the plugin of `manifest` may not import another plugin in this way, or null if it may. */
export function whyNotImportable(specifier: string, manifest: Manifest): string | null {
  const name = importedPlugin(specifier);
  if (name === null) return null;
  if (specifier !== `@plugins/${name}`) {
    return `Cannot import "${specifier}": a plugin shares only its main module, "@plugins/${name}".`;
  }
  const known = [manifest, ...dependenciesOf(manifest)].map((plugin) => plugin.name);
  if (known.some((declared) => keyOf(declared) === keyOf(name))) return null;
  return `${name} is not a dependency of ${manifest.name}. Add it to "depend" or "softdepend" in plugin.yml.`;
}
