import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import type { Manifest } from "../../api/manifest.js";
import { SetupError } from "../../common/errors.js";
import { VERSION } from "../../common/version.js";
import { checkPlugin } from "../check.js";
import { answersTo, dependenciesOf, keyOf } from "../dependency.js";
import { planLoad } from "../load-order.js";
import { download } from "./download.js";
import {
  assertNotNpms,
  installedPlugins,
  makeScratch,
  newlyRefused,
  RECEIPT_FILE,
  retire,
  type InstalledPlugin,
  type InstallOptions,
} from "./installed.js";
import { installPackages, readPackageJson } from "./npm-packages.js";

export interface AddOptions extends InstallOptions {
  readonly allowScripts?: boolean;
  readonly signal?: AbortSignal;
}

/**
 * Installs or replaces a plugin, and gives the lines to tell the owner. All is fetched and checked
 * in a hidden folder, so a failure, which is a `SetupError`, changes nothing.
 */
export async function addPlugin(source: string, options: AddOptions): Promise<string[]> {
  const { directory, pluginsDirectory, signal, allowScripts = false } = options;
  const hadFolder = existsSync(pluginsDirectory);
  mkdirSync(pluginsDirectory, { recursive: true });
  const scratch = makeScratch(pluginsDirectory);
  const staged = join(scratch, "plugin");
  try {
    const origin = await download(source, staged, { cwd: directory, signal });
    // Before any package is fetched, or any script run.
    const { manifest } = await check(staged, "none");
    const installed = installedPlugins(options);
    const old = installed.find(
      (each) => keyOf(each.manifest?.name ?? basename(each.path)) === keyOf(manifest.name),
    );
    if (old) assertNotNpms(old, old.isNpmPackage ? readPackageJson(old.path).name : undefined);
    const target = old?.path ?? join(pluginsDirectory, manifest.name);
    if (!old && existsSync(target))
      throw new SetupError(`${target} holds something else. Move it first.`);
    if (origin === target)
      throw new SetupError(`${manifest.name} is in the plugins folder already.`);
    const notes = checkDependencies(manifest, installed, old, options.force ?? false);

    const skipped = await installPackages(staged, {
      server: directory,
      origin,
      allowScripts,
      signal,
    });
    if (skipped.length > 0) {
      notes.push(
        `The install scripts of ${skipped.join(", ")} were not run. If the plugin needs them, add it again with --allow-scripts.`,
      );
    }
    const { warnings } = await check(staged, "present");
    if (signal?.aborted) throw new SetupError("Interrupted.");

    writeFileSync(
      join(staged, RECEIPT_FILE),
      'Made by "pailkit add", which replaces this folder on an update.\n',
    );
    const retired = old && retire(target, scratch);
    try {
      renameSync(staged, target);
    } catch (error) {
      if (retired) renameSync(retired.place, target);
      throw error;
    }
    if (retired?.isKept) notes.push(`The old folder is kept as ${retired.place}.`);
    const { name, version } = manifest;
    return [
      ...[...warnings, ...notes].map((line) => `warning: ${line}`),
      old
        ? `Replaced ${name} ${old.manifest?.version ?? ""} with ${version} in ${target}. Restart the server, or type "plugin reload ${name}".`
        : `Added ${name} ${version} in ${target}. Start the server, or type "plugin load ${name}".`,
    ];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
    if (!hadFolder && readdirSync(pluginsDirectory).length === 0) rmdirSync(pluginsDirectory);
  }
}

async function check(folder: string, packages: "none" | "present") {
  const { manifest, warnings, errors } = await checkPlugin(folder, VERSION, packages);
  const shorten = (line: string): string =>
    line.replaceAll(join(folder, "/"), "").replaceAll(folder, "the plugin");
  if (!manifest || errors.length > 0) throw new SetupError(errors.map(shorten).join("\n"));
  return { manifest, warnings: warnings.map(shorten) };
}

/** Throws if the plugin, or another because of it, could not run. Gives what is only worth a note. */
function checkDependencies(
  manifest: Manifest,
  installed: readonly InstalledPlugin[],
  old: InstalledPlugin | undefined,
  force: boolean,
): string[] {
  const after = [
    ...installed.flatMap((each) => (each === old ? [] : (each.manifest ?? []))),
    manifest,
  ];
  const absent = dependenciesOf(manifest).filter(
    ({ name }) => !after.some((other) => answersTo(other, name)),
  );
  const list = (soft: boolean): string =>
    absent
      .filter((each) => each.soft === soft)
      .map(({ name, range }) => (range ? `${name} ${range}` : name))
      .join(", ");
  const faults = [...newlyRefused(installed, after)].map(([refused, reason]) =>
    refused === manifest && list(false)
      ? `${manifest.name} needs what is not installed: ${list(false)}. Add that first.`
      : `${refused.name} could not run: ${reason}`,
  );
  if (faults.length > 0 && !force) {
    throw new SetupError(
      [...faults, `To add ${manifest.name} all the same, use --force.`].join("\n"),
    );
  }
  return [
    ...faults,
    ...planLoad(after).warnings.filter((line) => line.includes(manifest.name)),
    ...(list(true) ? [`${manifest.name} can also use what is not installed: ${list(true)}.`] : []),
  ];
}
