import { isAlias, isMap, isNode, isScalar, isSeq, visit, type YAMLMap, type YAMLSeq } from "yaml";
import { doubtAboutEncoding } from "../code-page.js";
import { Problems } from "../problems.js";
import { plainOf, type YamlList, type YamlSection, type YamlValue } from "../values.js";
import { isMergeKey, nodeReader, parseYaml, type YamlFile } from "../yaml-file.js";
import { align } from "./align.js";
import { YamlEditor } from "./editor.js";
import { spliceBytes, type Splice } from "./encode.js";
import { YamlLayout, type EntrySpan } from "./layout.js";
import { isBlock, YamlPrinter } from "./print.js";

/**
 * `file` with the fewest changes that make it hold `wanted`. It is read back as a
 * check, and if that fails the values are written afresh, with `isExact` false.
 */
export function patchFile(
  file: YamlFile,
  wanted: YamlValue,
): { patched: YamlFile; isExact: boolean } {
  const { source } = file;
  const printer = new YamlPrinter(file.text, doubtAboutEncoding(source) !== null);
  const bytes = spliceBytes(source, new Patch(file, printer).to(wanted));
  const problems = new Problems();
  const patched = parseYaml(bytes, problems, file.name, file);
  const { root } = patched;
  const isRight = isBlock(root) || isBlock(wanted) ? isSame(root, wanted) : true;
  if (problems.errors.length === 0 && isRight) return { patched, isExact: true };
  const whole = { start: 0, end: source.text.length, text: printer.block(wanted, 0) };
  return { patched: parseYaml(spliceBytes(source, [whole]), problems, file.name), isExact: false };
}

/** Walks a file's nodes beside the values that it should have, and edits where they differ. */
class Patch {
  readonly #layout: YamlLayout;
  readonly #editor: YamlEditor;
  readonly #read: (node: unknown) => YamlValue;
  /** What each anchor so far will stand for. An alias stays only if that is still its value. */
  readonly #anchors = new Map<string, { value: YamlValue; slot: EntrySpan }>();
  readonly #aliased = new Set<EntrySpan>();

  constructor(
    private readonly file: YamlFile,
    private readonly printer: YamlPrinter,
  ) {
    this.#layout = new YamlLayout(file.text.replace(/(?<=[^\n])$/, "\n"));
    this.#editor = new YamlEditor(this.#layout, printer);
    this.#read = nodeReader(file);
  }

  to(wanted: YamlValue): Splice[] {
    const root = this.file.document.contents;
    const { text } = this.#layout;
    if (isMap(root) && root.items.length > 0) {
      this.#section(root, wanted as YamlSection);
    } else if (isBlock(wanted)) {
      if (root) this.#editor.splice(root.range![0], root.range![1]);
      const end = /^\.\.\.\s*$/m.exec(text)?.index ?? text.length;
      this.#editor.splice(end, end, this.printer.block(wanted, 0));
    }
    this.#dropIdleAnchors();

    const { splices } = this.#editor;
    const { length } = this.file.text;
    // The last line gains its missing end only if lines are added after it.
    return splices.map((splice, index) => {
      if (splice.end <= length) return splice;
      const needsBreak = splice.start > length && (splices[index - 1]?.end ?? 0) <= length;
      const start = Math.min(splice.start, length);
      return { start, end: length, text: (needsBreak ? "\n" : "") + splice.text };
    });
  }

  #slot(slot: EntrySpan, wanted: YamlValue): void {
    const node = slot.value;
    const isFilled = (isMap(node) || isSeq(node)) && node.items.length > 0 && !!node.srcToken;
    const canEditInside = isFilled && (isBlock(wanted) || node.flow);
    if (canEditInside && isMap(node) && wanted.kind === "section") this.#section(node, wanted);
    else if (canEditInside && isSeq(node) && wanted.kind === "list") this.#list(node, wanted);
    else if (isAlias(node)) {
      const target = this.#anchors.get(node.source);
      if (!target || !isSame(target.value, wanted)) return this.#editor.replace(slot, wanted);
      this.#aliased.add(target.slot);
    } else if (!isSame(this.#read(node), wanted)) return this.#editor.replace(slot, wanted);
    if (node?.anchor !== undefined) this.#anchors.set(node.anchor, { value: wanted, slot });
  }

  #section(map: YAMLMap, wanted: YamlSection): void {
    const slots = this.#layout.slotsOf(map);
    // "{a}" and "{a:1}" have no place for a value, so they are read and written whole.
    const readWhole = (slot: EntrySpan): [string, YamlValue] | undefined => {
      const items = [map.items[slots.indexOf(slot)]!];
      const lone: unknown = Object.assign(Object.create(map) as YAMLMap, { items });
      return [...(this.#read(lone) as YamlSection).entries][0];
    };
    const nameOf = (slot: EntrySpan): string =>
      slot.afterIndicator === null
        ? readWhole(slot)![0]
        : String(isScalar(slot.key) && slot.key.value);
    const own = new Map(slots.filter(({ key }) => !isMergeKey(key)).map((s) => [nameOf(s), s]));
    const merged = new Map<string, YamlValue>();
    const doomed = new Set<EntrySpan>();

    for (const slot of slots) {
      const name = nameOf(slot);
      const value = wanted.entries.get(name);
      if (isMergeKey(slot.key)) {
        const entries = this.#mergedBy(slot.value);
        if (!entries?.every(([key]) => wanted.entries.has(key))) doomed.add(slot);
        else for (const [key, child] of entries) if (!merged.has(key)) merged.set(key, child);
      } else if (value === undefined) doomed.add(slot);
      else if (slot.afterIndicator !== null) {
        this.#slot(slot, own.get(name) === slot ? value : this.#read(slot.value));
      } else if (own.get(name) === slot && !isSame(readWhole(slot)![1], value)) {
        this.#editor.splice(slot.start, slot.end, this.printer.inlineEntry(name, value));
      }
    }
    const added = [...wanted.entries].filter(([key, value]) => {
      const inherited = merged.get(key);
      return !own.has(key) && !(inherited && isSame(inherited, value));
    });
    this.#removeAndAppend(map, doomed, added);
  }

  #removeAndAppend(map: YAMLMap, doomed: Set<EntrySpan>, added: [string, YamlValue][]): void {
    const slots = this.#layout.slotsOf(map);
    const lastKept = slots.findLastIndex((slot) => !doomed.has(slot));
    let last = slots.length - 1;
    if (map.flow) {
      // New entries take the places of the last ones that go, so that the commas stay right.
      for (last = lastKept; added.length > 0 && last + 1 < slots.length;) {
        const slot = slots[++last]!;
        doomed.delete(slot);
        this.#editor.splice(slot.start, slot.end, this.printer.inlineEntry(...added.shift()!));
      }
    }
    this.#editor.insert(map, last, added);
    this.#editor.remove(map, doomed);
  }

  #list(list: YAMLSeq, { items }: YamlList): void {
    const slots = this.#layout.slotsOf(list);
    const fingerprint = (value: YamlValue): string => JSON.stringify(plainOf(value));
    const before = slots.map(({ value }) => fingerprint(this.#read(value)));
    const targets = align(before, items.map(fingerprint));
    let [previous, next] = [-1, 0];
    const insertUpTo = (end: number): void => {
      const added = items.slice(next, end).map((item) => [null, item] as const);
      this.#editor.insert(list, previous, added);
    };
    targets.forEach((target, index) => {
      if (target === null) return;
      insertUpTo(target);
      this.#slot(slots[index]!, items[target]!);
      [previous, next] = [index, target + 1];
    });
    insertUpTo(items.length);
    this.#editor.remove(list, new Set(slots.filter((_, index) => targets[index] === null)));
  }

  /** What a `<<` will bring in, or null if its anchor is gone. */
  #mergedBy(node: unknown): [string, YamlValue][] | null {
    const entries: [string, YamlValue][] = [];
    for (const part of isSeq(node) ? node.items : [node]) {
      const value = isAlias(part) ? this.#anchors.get(part.source)?.value : this.#read(part);
      if (value?.kind !== "section") return null;
      entries.push(...value.entries);
    }
    return entries;
  }

  /** An anchor on a text that has lost its last alias would be warned of as a colour code. */
  #dropIdleAnchors(): void {
    const names = new Set<string>();
    if (this.#anchors.size === 0) return;
    visit(this.file.document, { Alias: (_key, alias) => void names.add(alias.source) });
    for (const [name, { slot }] of this.#anchors) {
      if (!names.has(name) || this.#aliased.has(slot)) continue;
      const anchor = slot.props.find(({ type }) => type === "anchor");
      if (!anchor || !isNode(slot.value) || !isScalar(slot.value)) continue;
      const end = this.#layout.skipSpaces(anchor.offset + anchor.source.length);
      this.#editor.splice(anchor.offset, end);
    }
  }
}

/** By meaning, so that `On` stays where true is set. The order of keys does not count. */
function isSame(a: YamlValue, b: YamlValue): boolean {
  if (a.kind === "list" && b.kind === "list") {
    return a.items.length === b.items.length && a.items.every((x, i) => isSame(x, b.items[i]!));
  }
  if (a.kind === "section" && b.kind === "section") {
    if (a.entries.size !== b.entries.size) return false;
    return [...a.entries].every(([key, x]) => b.entries.has(key) && isSame(x, b.entries.get(key)!));
  }
  return a.kind === b.kind && plainOf(a) === plainOf(b);
}
