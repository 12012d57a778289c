import { isObject, type JsonValue } from "../common/json.js";
import type { Place } from "./problems.js";
import type { YamlSection, YamlValue } from "./values.js";

/** The value at a dotted path, unless it is missing or empty. */
export function findValue(root: YamlValue | undefined, path: string): YamlValue | undefined {
  let value = root;
  for (const steps = path === "" ? [] : path.split("."); steps.length > 0;) {
    if (value?.kind !== "section") return undefined;
    value = value.entries.get(takeKey(steps, value));
  }
  return value?.kind === "empty" ? undefined : value;
}

/** Sets a value in place, or removes it if null, and gives the root. */
export function setValue(root: YamlValue, path: string, value: JsonValue): YamlValue {
  if (value === null && root.kind !== "section") return root;
  const top = asSection(root, root);
  for (let section = top, steps = path.split("."); ;) {
    const key = takeKey(steps, section);
    const entries = section.entries as Map<string, YamlValue>;
    const old = entries.get(key);
    if (steps.length === 0) {
      if (value === null) entries.delete(key);
      else entries.set(key, valueOf(value, old ?? placeIn(section, key), old));
      return top;
    }
    if (value === null && old?.kind !== "section") return top;
    entries.set(key, (section = asSection(old, old ?? placeIn(section, key))));
  }
}

/** Takes the first steps of a path that make a key of `section`: a key may itself hold dots. */
function takeKey(steps: string[], section: YamlSection): string {
  let length = steps.length;
  while (length > 1 && !section.entries.has(steps.slice(0, length).join("."))) length--;
  return steps.splice(0, length).join(".");
}

/** The keys that `old` has too keep their order and their lines. */
function valueOf(value: JsonValue, { file, line, key }: Place, old?: YamlValue): YamlValue {
  const place = { file, line, key };
  if (value === null) return { ...place, kind: "empty" };
  if (Array.isArray(value)) {
    return {
      ...place,
      kind: "list",
      items: value.map((item: JsonValue) => valueOf(item, place)),
    };
  }
  if (isObject(value)) {
    const before = asSection(old, place).entries;
    const entries = new Map<string, YamlValue>();
    for (const name of new Set([...before.keys(), ...Object.keys(value)])) {
      if (!Object.hasOwn(value, name)) continue;
      const earlier = before.get(name);
      entries.set(name, valueOf(value[name]!, earlier ?? placeIn(place, name), earlier));
    }
    return { ...place, kind: "section", entries };
  }
  // Digits beyond a safe integer are read back as text, such as an id.
  const isHuge = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  const text = isHuge ? value.toExponential() : String(value);
  return { ...place, kind: "scalar", text, quoted: typeof value === "string" };
}

function asSection(value: YamlValue | undefined, { file, line, key }: Place): YamlSection {
  if (value?.kind === "section") return value;
  return { file, line, key, kind: "section", entries: new Map() };
}

function placeIn({ file, line, key }: Place, name: string): Place {
  return { file, line, key: key === null ? name : `${key}.${name}` };
}
