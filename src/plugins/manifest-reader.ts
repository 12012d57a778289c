import type { Manifest } from "../api/manifest.js";
import type { Place, Problems } from "../config/problems.js";
import { PLACEHOLDER } from "../config/syntax-fault.js";
import { readEntries, readText, readTexts, warnOfUnknownKeys } from "../config/values.js";
import type { YamlFile } from "../config/yaml-file.js";
import { validateManifest } from "./manifest-rules.js";
import { readCommands, readPermissions } from "./manifest-sections.js";

const KEYS = `name version main api description website author authors contributors load depend
  softdepend loadbefore provides commands permissions default-permission`.split(/\s+/);

/** Keys that mean something to Bukkit, Paper or PocketMine, and nothing here. */
const FOREIGN_KEYS = `api-version folia-supported libraries prefix awareness database
  paper-plugin-loader paper-skip-libraries src-namespace-prefix mcpe-protocol os extensions`.split(
  /\s+/,
);

/** A manifest as far as it could be read, and where each of its keys stands. */
export interface ManifestReading {
  readonly manifest: Manifest;
  placeOf(key: string): Place;
}

/** Reads a manifest without judging `main` and `api`. Null if the file is not a section of keys. */
export function readManifest(file: YamlFile, problems: Problems): ManifestReading | null {
  const entries = readEntries(file.root, problems);
  if (problems.errors.length > 0 && entries.size === 0) return null;
  warnOfUnknownKeys(entries, [...KEYS, ...FOREIGN_KEYS], problems);

  const placeOf = (key: string): Place => entries.get(key) ?? { file: file.name, line: null, key };
  const text = (key: string): string | null => readText(entries.get(key), problems)?.trim() ?? null;
  const texts = (key: string): string[] => readTexts(entries.get(key), problems);
  const names = (key: string): string[] =>
    texts(key)
      .flatMap((list) => list.split(",").map((name) => name.trim()))
      .filter(Boolean);

  const manifest: Manifest = {
    name: text("name")?.replaceAll(" ", "_") ?? "",
    version: text("version") ?? "",
    main: text("main") ?? "",
    api: names("api"),
    description: text("description"),
    website: text("website"),
    authors: [...new Set([...texts("author"), ...texts("authors")])],
    contributors: texts("contributors"),
    load: (text("load")?.toUpperCase() ?? "POSTWORLD") as Manifest["load"],
    depend: names("depend"),
    softdepend: names("softdepend"),
    loadbefore: names("loadbefore"),
    provides: names("provides"),
    commands: readCommands(entries.get("commands"), problems),
    permissions: readPermissions(
      entries.get("permissions"),
      entries.get("default-permission"),
      problems,
    ),
  };

  const faults = validateManifest(manifest);
  const [inName, inVersion] = [unfilled(manifest.name), unfilled(manifest.version)];
  if (inName) faults.set("name", `${inName} Write the plugin's name.`);
  if (inVersion) problems.warn(placeOf("version"), `${inVersion} It is kept as text.`);
  for (const [key, message] of faults) {
    if (!problems.errors.some((error) => error.key === key)) problems.error(placeOf(key), message);
  }
  return { manifest, placeOf };
}

function unfilled(text: string): string | null {
  const placeholder = PLACEHOLDER.exec(text)?.[0];
  return placeholder ? `the build placeholder ${placeholder} was left unfilled.` : null;
}
