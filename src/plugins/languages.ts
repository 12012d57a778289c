import { join } from "node:path";
import type { Logger } from "../common/logger.js";
import { didYouMean } from "../common/nearest.js";
import { yamlFilesIn } from "../config/file-names.js";
import { describeProblems, Problems } from "../config/problems.js";
import { readEntries, readTexts, type YamlValue } from "../config/values.js";
import { readYaml } from "../config/yaml-file.js";

/** Texts by locale and key. */
export type Languages = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Reads each `lang/<locale>.yml` of a folder. `onKey` hears of every text. */
export function readLanguages(
  parent: string,
  problems: Problems,
  onKey?: (key: string, value: YamlValue) => void,
): Languages {
  const folder = join(parent, "lang");
  const locales = new Map<string, Map<string, string>>();
  for (const name of yamlFilesIn(folder).sort()) {
    const texts = new Map<string, string>();
    const add = (value: YamlValue): void => {
      if (value.kind === "section") value.entries.forEach(add);
      else if (value.kind !== "empty") {
        texts.set(value.key ?? "", readTexts(value, problems).join("\n"));
        onKey?.(value.key ?? "", value);
      }
    };
    readEntries(readYaml(join(folder, name), problems)?.root, problems).forEach(add);
    locales.set(name.replace(/\.\w+$/, ""), texts);
  }
  return locales;
}

/** The owner's texts, from the plugin's data folder. A broken file is logged, and costs only its texts. */
export function readOverrides(dataFolder: string, own: Languages, logger: Logger): Languages {
  const problems = new Problems();
  const known = new Set([...own.values()].flatMap((texts) => [...texts.keys()]));
  const overrides = readLanguages(dataFolder, problems, (key, value) => {
    if (known.size === 0 || known.has(key)) return;
    problems.warn(value, `the plugin has no text of this key.${didYouMean(key, known)}`);
  });
  for (const line of describeProblems(problems.notes)) logger.info(line);
  for (const line of describeProblems(problems.warnings)) logger.warn(line);
  for (const line of describeProblems(problems.errors)) {
    logger.error(`${line} The plugin's own texts are used instead.`);
  }
  return overrides;
}
