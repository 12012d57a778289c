import { inflateSync } from "node:zlib";
import { BLOCK_TYPES } from "../../../minecraft/blocks/types.js";
import { REGISTRIES, REGISTRY_DATA } from "./base.generated.js";
import { words, type TagRules } from "./changes.js";
import { OLDEST, type IdList, type JavaVersion } from "./version.js";

/** A registry's entries. One without data is found in the game's own data pack. */
export type RegistryEntries = readonly { readonly name: string; readonly data?: Buffer }[];

/** For each registry, its tags, and the ids in each. */
export type TagIds = ReadonlyMap<string, ReadonlyMap<string, readonly number[]>>;

export function registryNames(version: JavaVersion): Map<IdList, RegistryEntries> {
  return new Map(
    version.registries.map((list) => [list, version.names(list).map((name) => ({ name }))]),
  );
}

/**
 * The registries with their data, for a client that lacks the game's pack. There is only the oldest
 * version's: a later entry has that of its stand-in, and a later registry is empty.
 */
export function registryData(version: JavaVersion): Map<IdList, RegistryEntries> {
  const bytes = inflateSync(Buffer.from(REGISTRY_DATA, "base64"));
  const registries = new Map<IdList, RegistryEntries>(version.registries.map((list) => [list, []]));
  let at = 0;
  for (const list of Object.keys(REGISTRIES) as IdList[]) {
    const data = OLDEST.names(list).map(() =>
      bytes.subarray(at + 2, (at += 2 + bytes.readUInt16BE(at))),
    );
    const entries = version
      .names(list)
      .map((name) => ({ name, data: data[OLDEST.id(list, name)] }));
    registries.set(list, entries);
  }
  return registries;
}

/** The game has no tags until a server sends them. */
export function tagsOf(version: JavaVersion): TagIds {
  const registries = new Map<string, Map<string, readonly number[]>>();
  for (const [list, rules] of version.history.flatMap(({ tags }) => Object.entries(tags ?? {}))) {
    const tags = registries.get(list) ?? new Map<string, readonly number[]>();
    for (const [tag, rule] of Object.entries(rules)) {
      tags.set(tag, membersOf(version, list as IdList, rule));
    }
    registries.set(list, tags);
  }
  return registries;
}

function membersOf(version: JavaVersion, list: IdList, rule: TagRules[string]): number[] {
  if (typeof rule === "string") return words(rule).map((name) => version.id(list, name));
  const isMember = (name: string): boolean =>
    rule instanceof RegExp ? rule.test(name) : rule(BLOCK_TYPES.get(name)!);
  return version.names(list).flatMap((name, id) => (isMember(name) ? [id] : []));
}
