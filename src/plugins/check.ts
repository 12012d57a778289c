import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Manifest } from "../api/manifest.js";
import { describeProblems, Problems } from "../config/problems.js";
import { readYaml } from "../config/yaml-file.js";
import { Compiler } from "./code/compiler.js";
import { whyMissing } from "./code/module-table.js";
import { PluginCode } from "./code/plugin-code.js";
import { whyNotImportable } from "./dependency.js";
import { readManifest } from "./manifest-reader.js";
import { readVersion } from "./version.js";

/** What `pailkit check` found. */
export interface CheckReport {
  /** As far as it could be read, or null if the file is not YAML. */
  readonly manifest: Manifest | null;
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

/** Checks a plugin's folder as a server would, but runs none of it; or only reads a lone manifest. */
export async function checkPlugin(path: string, apiVersion: string): Promise<CheckReport> {
  const problems = new Problems();
  const manifest = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? await checkFolder(resolve(path), apiVersion, problems)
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
): Promise<Manifest | null> {
  const { manifest, version } = await readVersion(folder, {
    apiVersion,
    compiler: new Compiler(null),
    problems,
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
  return manifest;
}
