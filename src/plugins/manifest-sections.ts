import type { ManifestCommand, ManifestPermission } from "../api/manifest.js";
import type { PermissionDefault } from "../api/permissions/permission.js";
import { parseManifestUsage } from "../commands/usage-string.js";
import { messageOf } from "../common/errors.js";
import { nearest } from "../common/nearest.js";
import type { Problems } from "../config/problems.js";
import {
  booleanOf,
  expected,
  itemsOf,
  readEntries,
  readText,
  readTexts,
  warnOfUnknownKeys,
  type YamlValue,
} from "../config/values.js";

const COMMAND_KEYS = [
  "description",
  "usage",
  "usages",
  "aliases",
  "permission",
  "permission-message",
];
const PERMISSION_KEYS = ["description", "default", "children"];

export function readCommands(
  section: YamlValue | undefined,
  problems: Problems,
): Record<string, ManifestCommand> {
  const commands = new Map<string, ManifestCommand>();
  for (const [name, value] of namedEntries(section, problems)) {
    const body = new Map(readEntries(value, problems));
    const aliases = readTexts(body.get("aliases"), problems).flatMap((alias) => alias.split(/, */));
    for (const label of [name, ...aliases].filter((text) => !/^[^\s:]+$/.test(text))) {
      problems.error(
        value,
        `"${label}" cannot be typed as a command. Use one word, with no colon.`,
      );
    }
    refuseMisspeltPermission(body, problems);
    warnOfUnknownKeys(body, COMMAND_KEYS, problems);
    define(commands, name, value, problems, {
      description: readText(body.get("description"), problems),
      usage: readText(body.get("usage"), problems),
      usages: readUsages(body.get("usages"), name, problems),
      aliases,
      permission: readText(body.get("permission"), problems)?.trim() || null,
      permissionMessage: readText(body.get("permission-message"), problems),
    });
  }
  return Object.fromEntries(commands);
}

function readUsages(list: YamlValue | undefined, command: string, problems: Problems): string[] {
  return itemsOf(list).flatMap((item) => {
    const usage = readText(item, problems);
    try {
      if (usage !== null) parseManifestUsage(usage, command.toLowerCase());
    } catch (error) {
      problems.error(item, messageOf(error));
    }
    return usage ?? [];
  });
}

function refuseMisspeltPermission(body: Map<string, YamlValue>, problems: Problems): void {
  const given = body.get("permission");
  if (given?.kind === "empty") problems.warn(given, "it is empty, so the command is open to all.");
  if (given) return;
  for (const [key, value] of body) {
    if (nearest(key, COMMAND_KEYS) !== "permission" && !/^perms?$/i.test(key)) continue;
    const message = `unknown key "${key}" would leave the command open to all. Did you mean "permission"?`;
    problems.error(value, message);
    body.delete(key);
  }
}

export function readPermissions(
  section: YamlValue | undefined,
  standard: YamlValue | undefined,
  problems: Problems,
): Record<string, ManifestPermission> {
  const permissions = new Map<string, ManifestPermission>();

  function read(node: string, value: YamlValue, inherited: PermissionDefault): void {
    const body =
      value.kind === "scalar" ? new Map([["default", value]]) : readEntries(value, problems);
    warnOfUnknownKeys(body, PERMISSION_KEYS, problems);
    const own = readDefault(body.get("default"), problems) ?? inherited;
    const children = [...namedEntries(body.get("children"), problems)];
    define(permissions, node, value, problems, {
      description: readText(body.get("description"), problems),
      default: own,
      children: Object.fromEntries(
        children.map(([child, given]) => [child.toLowerCase(), follows(given, problems)]),
      ),
    });
    for (const [child, given] of children) if (given.kind === "section") read(child, given, own);
  }

  const inherited = readDefault(standard, problems) ?? "op";
  for (const [node, value] of namedEntries(section, problems)) read(node, value, inherited);
  return Object.fromEntries(permissions);
}

function follows(child: YamlValue, problems: Problems): boolean {
  if (child.kind === "section" || child.kind === "empty") return true;
  const value = booleanOf(child);
  if (value === null) problems.error(child, expected("true or false", child));
  return value ?? false;
}

function readDefault(value: YamlValue | undefined, problems: Problems): PermissionDefault | null {
  if (!value || value.kind === "empty") return null;
  const flag = booleanOf(value);
  if (flag !== null) return flag ? "true" : "false";
  const word = value.kind === "scalar" ? value.text.toLowerCase().replace(/[\s_-]/g, "") : "";
  if (word === "console") return "console";
  if (/^(is)?(op|operator|admin)$/.test(word)) return "op";
  if (/^(!|not)(op|operator|admin)$/.test(word)) return "not_op";
  problems.error(value, expected("true, false, op, not_op or console", value));
  return "false";
}

/** A section's entries. A name alone, or a list of names and sections, is read as meant. */
function* namedEntries(
  value: YamlValue | undefined,
  problems: Problems,
): Generator<[string, YamlValue]> {
  if (value?.kind === "scalar") yield [value.text, { ...value, kind: "empty" }];
  else if (value?.kind !== "list") yield* readEntries(value, problems);
  else for (const item of value.items) yield* namedEntries(item, problems);
}

function define<T>(
  all: Map<string, T>,
  name: string,
  at: YamlValue,
  problems: Problems,
  value: T,
): void {
  if (all.has(name.toLowerCase()))
    problems.warn(at, `"${name}" is given twice. The last one wins.`);
  all.set(name.toLowerCase(), value);
}
