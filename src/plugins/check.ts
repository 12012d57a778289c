import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import type { Manifest } from "../api/manifest.js";
import { describeProblems, Problems } from "../config/problems.js";
import { readEntries } from "../config/values.js";
import { readYaml } from "../config/yaml-file.js";
import { Compiler } from "./code/compiler.js";
import { whyMissing } from "./code/module-table.js";
import { findPackage } from "./code/packages.js";
import { PluginCode } from "./code/plugin-code.js";
import { whyNotImportable } from "./dependency.js";
import { readManifest } from "./manifest-reader.js";
import { resourceFiles } from "./resource-files.js";
import { readVersion } from "./version.js";

/** What `pailkit check` found. */
export interface CheckReport {
  /** As far as it could be read, or null if the file is not YAML. */
  readonly manifest: Manifest | null;
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

/** What is asked of a plugin's npm packages. Only "loadable" runs their code. */
const PACKAGE_CHECKS = {
  none: async () => () => {},
  present: async (specifier, from) => {
    const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
    const folders = createRequire(from).resolve.paths(specifier) ?? [];
    const isThere = folders.some((folder) => existsSync(join(folder, name)));
    return isThere || isBuiltin(specifier) || /^[.#]/.test(specifier) ? () => {} : null;
  },
  loadable: findPackage,
} satisfies Record<string, typeof findPackage>;

/** Checks a plugin's folder as a server would, but runs none of it; or only reads a lone manifest. */
export async function checkPlugin(
  path: string,
  apiVersion: string,
  packages: keyof typeof PACKAGE_CHECKS = "loadable",
): Promise<CheckReport> {
  const problems = new Problems();
  const manifest = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? await checkFolder(resolve(path), apiVersion, problems, PACKAGE_CHECKS[packages])
    : checkFile(path, problems);
  return {
    manifest,
    warnings: describeProblems(problems.warnings),
    errors: describeProblems(problems.errors),
  };
}

function checkFile(path: string, problems: Problems): Manifest | null {
  const file = readYaml(path, problems);
  if (!file)
    problems.error({ file: path, line: null, key: null }, "there is no such file or folder.");
  return (file && readManifest(file, problems))?.manifest ?? null;
}

async function checkFolder(
  folder: string,
  apiVersion: string,
  problems: Problems,
  find: typeof findPackage,
): Promise<Manifest | null> {
  const { manifest, version } = await readVersion(folder, {
    apiVersion,
    compiler: new Compiler(null),
    problems,
    findPackage: find,
  });
  if (!(version?.code instanceof PluginCode)) return manifest;
  for (const { specifier, link, place, isStatic } of version.code.imports()) {
    const fault =
      link === null
        ? whyMissing(specifier, version.code)
        : whyNotImportable(specifier, version.manifest);
    // Any other import may be of types alone, or inside a try.
    if (fault) problems[isStatic ? "error" : "warn"](place, fault);
  }
  checkResources(version.code, problems);
  return manifest;
}

/** Reads the YAML files that the code names, or whose folder it does. The others may be any tool's. */
function checkResources({ directory, paths }: PluginCode, problems: Problems): void {
  const source = paths.map((path) => readFileSync(path, "utf8")).join("\n");
  const words = new Set(source.match(/(?<=["'`](?:\.\/)?)[^"'`/\s]+(?=["'`/])/g));
  for (const name of resourceFiles(directory)) {
    if (name === "config.yml" || !words.has(name.split("/")[0]!)) continue;
    readEntries(readYaml(join(directory, name), problems)?.root, problems);
  }
}
