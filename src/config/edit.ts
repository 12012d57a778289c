import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Pair,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
  type Document,
  type Node,
} from "yaml";
import { isObject, type JsonValue } from "../common/json.js";
import { plainOf } from "./values.js";
import { isMergeKey, NULL_TEXT, type YamlFile } from "./yaml-file.js";

/** How many of a path's first steps make the key that `has` knows: a key may itself hold dots. */
export function keyLength(steps: readonly string[], has: (key: string) => boolean): number {
  for (let length = steps.length; length > 1; length--) {
    if (has(steps.slice(0, length).join("."))) return length;
  }
  return 1;
}

/** Sets a value, or removes it if null. Comments stay, and so does what was not changed. */
export function editDocument(document: Document, path: string, value: JsonValue): void {
  let map = (document.contents = asSection(document.contents));
  for (const steps = path.split("."); ;) {
    const section = map;
    if (section.items.some((pair) => isMergeKey(pair.key))) expandAliases(document);
    const key = steps
      .splice(
        0,
        keyLength(steps, (name) => !!pairOf(section, name)),
      )
      .join(".");
    const old = pairOf(map, key)?.value;
    if (isShared(old, steps.length === 0 || !isMap(old))) expandAliases(document);
    if (value === null && (steps.length === 0 || !isMap(pairOf(map, key)?.value))) {
      if (steps.length === 0) map.items = map.items.filter((pair) => keyOf(pair) !== key);
      return;
    }
    if (steps.length === 0) return assign(map, key, value);
    const pair = pairOf(map, key) ?? append(map, key);
    map = pair.value = asSection(pair.value);
  }
}

/** The text of an edited file, indented as its owner had it. */
export function printDocument({ document, source }: YamlFile): string {
  const content = source.text.replace(/(^|\s)#.*/g, "");
  return document.toString({
    indent: /:\s*\n( +)[^\s-]/.exec(content)?.[1]?.length ?? 2,
    indentSeq: !/^( *)[^\s-].*:\s*\n\1- /m.test(content),
    flowCollectionPadding: /[[{] \S/.test(content),
    lineWidth: 0,
    doubleQuotedMinMultiLineLength: Infinity,
  });
}

function assign(map: YAMLMap, key: string, value: JsonValue): void {
  const pair = pairOf(map, key) ?? append(map, key);
  const old = pair.value;
  if (isMap(old) && isObject(value)) {
    // Key by key, for the sake of the comments inside.
    old.items = old.items.filter((item) => Object.hasOwn(value, keyOf(item)));
    for (const [name, child] of Object.entries(value)) assign(asSection(old), name, child);
  } else {
    pair.value = withCommentsOf(old, nodeOf(value));
  }
}

function nodeOf(value: JsonValue): Node {
  if (Array.isArray(value)) return Object.assign(new YAMLSeq(), { items: value.map(nodeOf) });
  if (isObject(value)) {
    const map = new YAMLMap();
    for (const [key, child] of Object.entries(value)) append(map, key).value = nodeOf(child);
    return map;
  }
  if (typeof value === "string") return textNode(value);
  // Digits beyond a safe integer are read back as text, such as an id.
  const isHuge = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return Object.assign(new Scalar(isHuge ? value.toExponential() : String(value)), {
    type: "PLAIN",
  });
}

/** Quoted, unless it would come back as the same text without. */
function textNode(text: string): Scalar {
  const bare = plainOf({ file: "", line: null, key: null, kind: "scalar", text, quoted: false });
  const isSafe = bare === text && !NULL_TEXT.test(text) && !/^<<$|[\p{C}\p{Zl}\p{Zp}]/u.test(text);
  return Object.assign(new Scalar(text), { type: isSafe ? "PLAIN" : "QUOTE_DOUBLE" });
}

function withCommentsOf<T extends Node>(old: unknown, node: T): T {
  return isNode(old)
    ? Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore })
    : node;
}

function asSection(node: unknown): YAMLMap {
  if (!isMap(node)) return withCommentsOf(node, new YAMLMap());
  if (node.items.length === 0) node.flow = false;
  return node;
}

/** Whether changing a node, or with `deep` anything in it, would involve an anchor or an alias. */
function isShared(node: unknown, deep: boolean): boolean {
  if (!isNode(node)) return false;
  let shared = false;
  visit(node, {
    Node(_key, inner) {
      shared ||= isAlias(inner) || inner.anchor !== undefined;
      return deep ? undefined : visit.BREAK;
    },
  });
  return shared;
}

/** Writes every alias and merge out in full, so that an edit changes one key only. */
function expandAliases(document: Document): void {
  visit(document, {
    Alias: (_key, alias) => withCommentsOf(alias, alias.resolve(document)?.clone() as Node),
  });
  visit(document, {
    Value(_key, node) {
      delete node.anchor;
      if (isMap(node)) node.items = mergedPairs(node);
    },
  });
}

function mergedPairs(map: YAMLMap): Pair[] {
  const pairs = map.items.filter((pair) => !isMergeKey(pair.key));
  for (const { value } of map.items.filter((pair) => isMergeKey(pair.key))) {
    for (const source of (isSeq(value) ? value.items : [value]).filter(isMap)) {
      pairs.push(
        ...mergedPairs(source).filter((pair) => !pairs.some((own) => keyOf(own) === keyOf(pair))),
      );
    }
  }
  return pairs;
}

function keyOf(pair: Pair): string {
  return String(isScalar(pair.key) ? pair.key.value : pair.key);
}

function pairOf(map: YAMLMap, key: string): Pair | undefined {
  return map.items.findLast((pair) => keyOf(pair) === key);
}

function append(map: YAMLMap, key: string): Pair {
  const pair = new Pair(textNode(key));
  map.items.push(pair);
  return pair;
}
