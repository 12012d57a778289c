import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf, SetupError } from "../../common/errors.js";
import { decodeText } from "../../config/decode.js";
import { SUPPLIED } from "../code/plugin-code.js";
import { PLUGIN_PACKAGE } from "../source.js";
import { runTool } from "./tools.js";

type Versions = Readonly<Record<string, string>>;

interface PackageJson {
  readonly name?: string;
  readonly dependencies?: Versions;
  readonly optionalDependencies?: Versions;
  readonly peerDependencies?: Versions;
  readonly peerDependenciesMeta?: Readonly<Record<string, { optional?: boolean }>>;
  readonly overrides?: unknown;
  readonly scripts?: Versions;
}

export interface PackageOptions {
  /** The server folder, whose `.npmrc` counts. */
  readonly server: string;
  /** The folder that the plugin was copied from, for its `file:` dependencies. */
  readonly origin: string | null;
  readonly allowScripts: boolean;
  readonly signal?: AbortSignal;
}

export function readPackageJson(folder: string): PackageJson {
  const file = join(folder, "package.json");
  if (!existsSync(file)) return {};
  try {
    return (JSON.parse(decodeText(readFileSync(file)).text) as PackageJson | null) ?? {};
  } catch (error) {
    throw new SetupError(`Its package.json is not valid JSON: ${messageOf(error)}`);
  }
}

/** Installs the packages that a plugin needs to run, and gives those whose scripts were not run. */
export async function installPackages(folder: string, options: PackageOptions): Promise<string[]> {
  const json = readPackageJson(folder);
  const wanted = runTimePart(json, options.origin);
  const skipped = Object.keys(wanted.scripts).length > 0 ? [json.name ?? "the plugin"] : [];
  const count = Object.keys({ ...wanted.dependencies, ...wanted.optionalDependencies }).length;
  const [file, settings] = [join(folder, "package.json"), join(folder, ".npmrc")];
  // The plugin's own settings could name a program for npm to run.
  rmSync(settings, { force: true });
  if (count === 0 && !(options.allowScripts && skipped.length > 0)) return skipped;

  const original = readFileSync(file);
  writeFileSync(file, JSON.stringify(wanted));
  if (existsSync(join(options.server, ".npmrc")))
    copyFileSync(join(options.server, ".npmrc"), settings);
  // Before version 11, npm runs a git dependency's "prepare" in spite of --ignore-scripts.
  const scripts = options.allowScripts
    ? ["--ignore-scripts=false"]
    : ["--ignore-scripts", "--script-shell=scripts-need--allow-scripts"];
  const flags = ["--prefix", folder, "--omit=dev", "--install-links", "--no-audit", "--no-fund"];
  await runTool("npm", ["install", ...flags, ...scripts], { cwd: folder, signal: options.signal });
  writeFileSync(file, original);
  rmSync(settings, { force: true });
  return options.allowScripts ? [] : [...skipped, ...packagesWithScripts(folder)];
}

/** npm would resolve the author's tools too, and fetch a second Pailkit that nothing loads. */
function runTimePart(json: PackageJson, origin: string | null) {
  const pick = (versions: Versions | undefined, keep: (name: string) => boolean): Versions =>
    Object.fromEntries(
      Object.entries(versions ?? {})
        .filter(([name]) => keep(name))
        .map(([name, version]) => [
          name,
          origin !== null && version.startsWith("file:")
            ? `file:${resolve(origin, version.slice(5))}`
            : version,
        ]),
    );
  const isNeeded = (name: string): boolean => !SUPPLIED.test(name);
  const isNeededPeer = (name: string): boolean =>
    isNeeded(name) && !PLUGIN_PACKAGE.test(name) && !json.peerDependenciesMeta?.[name]?.optional;
  return {
    name: json.name,
    dependencies: {
      ...pick(json.peerDependencies, isNeededPeer),
      ...pick(json.dependencies, isNeeded),
    },
    optionalDependencies: pick(json.optionalDependencies, isNeeded),
    overrides: json.overrides,
    scripts: pick(json.scripts, (name) => /^(pre|post)?install$/.test(name)),
  };
}

function packagesWithScripts(folder: string): string[] {
  const file = join(folder, "node_modules", ".package-lock.json");
  if (!existsSync(file)) return [];
  const { packages = {} } = JSON.parse(readFileSync(file, "utf8")) as {
    packages?: Record<string, { hasInstallScript?: boolean }>;
  };
  return Object.entries(packages)
    .filter(([, { hasInstallScript }]) => hasInstallScript)
    .map(([path]) => path.replace(/^.*node_modules\//, ""));
}
