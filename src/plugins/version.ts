import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Manifest } from "../api/manifest.js";
import type { Class, ServerPlugin } from "../api/server-plugin.js";
import { reportEncoding } from "../config/code-page.js";
import { decodeText } from "../config/decode.js";
import type { Problems } from "../config/problems.js";
import { readEntries } from "../config/values.js";
import { parseYaml, readYaml, type YamlFile } from "../config/yaml-file.js";
import type { Compiler } from "./code/compiler.js";
import { findFile } from "./code/find-file.js";
import type { findPackage } from "./code/packages.js";
import { PluginCode } from "./code/plugin-code.js";
import { isApiCompatible } from "./dependency.js";
import { readLanguages, type Languages } from "./languages.js";
import { readManifest, type ManifestReading } from "./manifest-reader.js";
import { MANIFEST_FILE, type InlinePlugin, type PluginSource } from "./source.js";

/** A plugin as its files were at one moment. It can be run again after they have changed. */
export interface PluginVersion {
  readonly manifest: Manifest;
  readonly directory: string | null;
  readonly code: PluginCode | Class<ServerPlugin>;
  readonly defaults: YamlFile | null;
  readonly translations: Languages;
}

/** What could be read. `version` is null if `problems` has gained errors. */
export interface VersionReading {
  readonly manifest: Manifest | null;
  readonly version: PluginVersion | null;
}

export interface ReadOptions {
  readonly apiVersion: string;
  readonly compiler: Compiler;
  readonly problems: Problems;
  /** In place of the usual search, which imports ES packages and so runs their code. */
  readonly findPackage?: typeof findPackage;
}

/** Reads, checks and compiles a plugin, and runs none of its own code. */
export async function readVersion(
  source: PluginSource,
  options: ReadOptions,
): Promise<VersionReading> {
  const { problems } = options;
  const file = manifestFile(source, options);
  const reading = file && readManifest(file, problems);
  if (!reading) return { manifest: null, version: null };
  const { manifest } = reading;
  judgeApi(reading, options);

  let version: PluginVersion | null = null;
  if (typeof source !== "string") {
    version = {
      manifest,
      directory: null,
      code: source.main,
      defaults: null,
      translations: new Map(),
    };
  } else {
    const main = findMain(source, reading, problems);
    const code =
      main &&
      (await PluginCode.read(source, main, options.compiler, problems, options.findPackage));
    for (const path of code ? code.paths : []) {
      reportEncoding(decodeText(readFileSync(path)), path, problems);
    }
    const defaults = readYaml(join(source, "config.yml"), problems);
    readEntries(defaults?.root, problems);
    const translations = readLanguages(source, problems);
    if (code) version = { manifest, directory: source, code, defaults, translations };
  }
  return { manifest, version: problems.errors.length === 0 ? version : null };
}

function manifestFile(
  source: PluginSource,
  { apiVersion, problems }: ReadOptions,
): YamlFile | null {
  if (typeof source !== "string") return inlineManifest(source, apiVersion, problems);
  const file = readYaml(join(source, MANIFEST_FILE), problems);
  const why = existsSync(source)
    ? `this folder has no ${MANIFEST_FILE}.`
    : "there is no such folder.";
  if (!file) problems.error({ file: source, line: null, key: null }, why);
  return file;
}

function inlineManifest({ manifest }: InlinePlugin, api: string, problems: Problems): YamlFile {
  const json = JSON.stringify({ version: "1.0.0", api, ...manifest });
  return parseYaml(Buffer.from(json), problems, "inline manifest");
}

function judgeApi(
  { manifest, placeOf }: ManifestReading,
  { apiVersion, problems }: ReadOptions,
): void {
  const odd = manifest.api.find((api) => !/^v?\d+(\.\d+){0,2}([-+].*)?$/.test(api));
  if (manifest.api.length === 0) {
    problems.error(placeOf("api"), `it is missing. Add the line "api: ${apiVersion}".`);
  } else if (odd !== undefined) {
    problems.error(placeOf("api"), `expected a version such as ${apiVersion}, but found "${odd}".`);
  } else if (!manifest.api.some((api) => isApiCompatible(api, apiVersion))) {
    problems.error(
      placeOf("api"),
      `the plugin was written for API ${manifest.api.join(" or ")}, and this server has ${apiVersion}. Install a version of the plugin, or of Pailkit, that matches.`,
    );
  }
}

function findMain(directory: string, reading: ManifestReading, problems: Problems): string | null {
  const { main } = reading.manifest;
  const file = main === "" ? null : findFile(resolve(directory, main.replaceAll("\\", "/")));
  if (file) return file;
  const fault = main === "" ? "it is missing" : `there is no file "${main}" in ${directory}`;
  const remedy = 'Name the file that exports the plugin\'s class, as in "main: src/main.ts".';
  problems.error(reading.placeOf("main"), `${fault}. ${remedy}`);
  return null;
}
