import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  Pair,
  parseDocument,
  Scalar,
  stringify,
  YAMLMap,
} from "yaml";
import type { Document } from "yaml";
import type { YamlFile } from "./yaml-file.js";

/** How many of a path's first steps make the key that `has` knows: a key may itself hold dots. */
export function keyLength(steps: readonly string[], has: (key: string) => boolean): number {
  for (let length = steps.length; length > 1; length--) {
    if (has(steps.slice(0, length).join("."))) return length;
  }
  return 1;
}

/** Sets a value, or removes it if null. Comments stay, and so does what was not changed. */
export function editDocument(document: Document, path: string, value: unknown): void {
  let map = (document.contents = sectionFrom(document, document.contents));
  for (let steps = path.split("."); ;) {
    const section = map;
    const key = steps
      .splice(
        0,
        keyLength(steps, (name) => !!pairOf(section, name)),
      )
      .join(".");
    if (steps.length === 0) return assign(map, key, value);
    if (value === null && !pairOf(map, key)) return;
    const pair = pairOf(map, key) ?? append(map, key);
    map = pair.value = sectionFrom(document, pair.value);
  }
}

/** The text of an edited file, indented as its owner had it. */
export function printDocument({ document, source }: YamlFile): string {
  return document.toString({
    indent: /:\s*\n( +)[^\s#-]/.exec(source.text)?.[1]?.length ?? 2,
    indentSeq: !/^( *)[^\s#-].*:\s*\n\1- /m.test(source.text),
    lineWidth: 0,
    flowCollectionPadding: /[[{] \S/.test(source.text),
  });
}

function assign(map: YAMLMap, key: string, value: unknown): void {
  if (value === null) {
    map.items = map.items.filter((pair) => keyOf(pair) !== key);
    return;
  }
  const pair = pairOf(map, key) ?? append(map, key);
  const old = pair.value;
  if (isMap(old) && typeof value === "object" && !Array.isArray(value)) {
    // Key by key, for the sake of the comments inside.
    const entries = Object.entries(value).filter(([, child]) => child !== undefined);
    old.items = old.items.filter((item) => entries.some(([name]) => name === keyOf(item)));
    if (old.items.length === 0) old.flow = false;
    for (const [name, child] of entries) assign(old, name, child);
    return;
  }
  // YAML 1.1 quotes the text "yes", which would otherwise come back as a boolean.
  const text = stringify(JSON.parse(JSON.stringify(value)), { compat: "yaml-1.1", lineWidth: 0 });
  const node = parseDocument(text, { schema: "failsafe" }).contents;
  if (node && isNode(old)) {
    Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
    if (!isAlias(old)) Object.assign(node, { anchor: old.anchor });
  }
  pair.value = node;
}

function sectionFrom(document: Document, node: unknown): YAMLMap {
  const target = isAlias(node) ? node.resolve(document)?.clone() : node;
  if (!isMap(target)) {
    const commentBefore = isNode(node) ? [node.commentBefore, node.comment].filter(Boolean) : [];
    return Object.assign(new YAMLMap(), { commentBefore: commentBefore.join("\n") || null });
  }
  // An edit below an alias must not change the section that it stands for.
  if (target !== node) delete target.anchor;
  if (target.items.length === 0) target.flow = false;
  return target;
}

function keyOf(pair: Pair): unknown {
  return isScalar(pair.key) ? pair.key.value : null;
}

function pairOf(map: YAMLMap, key: string): Pair | undefined {
  return map.items.findLast((pair) => keyOf(pair) === key);
}

function append(map: YAMLMap, key: string): Pair {
  const pair = new Pair(new Scalar(key));
  map.items.push(pair);
  return pair;
}
