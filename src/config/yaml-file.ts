import { readFileSync } from "node:fs";
import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type Node,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { messageOf } from "../common/errors.js";
import { reportEncoding } from "./code-page.js";
import { decodeText, type DecodedText } from "./decode.js";
import { Problems, type Place } from "./problems.js";
import { explainFault } from "./syntax-fault.js";
import type { YamlScalar, YamlValue } from "./values.js";

const MAX_ALIASED_VALUES = 20_000;

/** What stands for no value, unless it is quoted. */
export const NULL_TEXT = /^(|~|null|Null|NULL)$/;

export function isMergeKey(key: unknown): boolean {
  return isScalar(key) && key.type === "PLAIN" && key.value === "<<";
}

/** One YAML file, as every reader of settings, manifests and configs sees it. */
export interface YamlFile {
  readonly name: string;
  readonly source: DecodedText;
  /** What was parsed: the source's text, with plain spaces for layout. */
  readonly text: string;
  readonly lines: LineCounter;
  /** The nodes with their places in `text`, for saving. */
  readonly document: Document;
  /** Empty if the file is broken. */
  readonly root: YamlValue;
}

/** Reads a file, or returns null if there is none. Faults go to `problems`, under the name `file`. */
export function readYaml(
  path: string,
  problems: Problems,
  file = path,
  known?: YamlFile | null,
): YamlFile | null {
  let bytes: Buffer = Buffer.alloc(0);
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return null;
    problems.error({ file, line: null, key: null }, `cannot be read: ${messageOf(error)}`);
  }
  return parseYaml(bytes, problems, file, known);
}

function parse(bytes: Buffer): Omit<YamlFile, "name" | "root"> {
  const source = decodeText(bytes);
  // Text copied from a web page has no-break spaces in its indentation and after its keys.
  const text = source.text.replace(/^[ \u00a0-]*(?:[\w.*-]+:\u00a0+)?/gm, (start) =>
    start.replaceAll("\u00a0", " "),
  );
  const lines = new LineCounter();
  // The failsafe schema leaves every scalar as written, so `1.10` and `no` lose nothing.
  const document = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    keepSourceTokens: true,
    lineCounter: lines,
  });
  return { source, text, lines, document };
}

/** If `known` has the same bytes they are not parsed again. The values are always new objects. */
export function parseYaml(
  bytes: Buffer,
  problems: Problems,
  file: string,
  known?: YamlFile | null,
): YamlFile {
  const { source, text, lines, document } = known?.source.bytes.equals(bytes)
    ? known
    : parse(bytes);
  const top: Place = { file, line: null, key: null };
  const [fault] = document.errors;
  if (fault) {
    const { line, key, message } = explainFault(fault, document, text, lines);
    problems.error({ file, line, key }, message);
  }
  const root: YamlValue = fault
    ? { ...top, kind: "empty" }
    : new Converter(document, lines, problems).convert(document.contents, top, []);
  // Half of a Shift JIS or Big5 character can be a backslash or a bracket, and cause the fault.
  reportEncoding(source, file, problems, fault ? "error" : "warn");
  return { name: file, source, text, lines, document, root };
}

/** Gives the value of any node of a file that was read without errors. */
export function nodeReader({ name, document, lines }: YamlFile): (node: unknown) => YamlValue {
  const converter = new Converter(document, lines, new Problems(), Infinity);
  return (node) => converter.convert(node, { file: name, line: null, key: null }, []);
}

/** Turns the parser's nodes into values, following aliases and merge keys. */
class Converter {
  readonly #aliased = new Set<string>();
  #aliasDepth = 0;

  constructor(
    private readonly document: Document,
    private readonly lines: LineCounter,
    private readonly problems: Problems,
    private budget = MAX_ALIASED_VALUES,
  ) {
    visit(document, { Alias: (_key, alias) => void this.#aliased.add(alias.source) });
  }

  convert(node: unknown, place: Place, parents: readonly unknown[]): YamlValue {
    if (this.#aliasDepth > 0 && this.budget-- <= 0) {
      if (this.budget === -1) this.problems.error(place, "its aliases expand too far.");
    } else if (isAlias(node)) {
      const target = node.resolve(this.document);
      if (target && !parents.includes(target)) {
        this.#aliasDepth++;
        const value = this.convert(target, place, parents);
        this.#aliasDepth--;
        return value;
      }
      const why = target ? "contains itself" : "names no anchor. If it is text, put it in quotes";
      this.problems.error(place, `*${node.source} ${why}.`);
    } else if (isScalar(node)) {
      return this.#scalar(node, place);
    } else if (isMap(node)) {
      return { ...place, kind: "section", entries: this.#entries(node, place, [...parents, node]) };
    } else if (isSeq(node)) {
      const items = node.items.map((item) =>
        this.convert(item, this.#placeOf(item, place), [...parents, node]),
      );
      return { ...place, kind: "list", items };
    }
    return { ...place, kind: "empty" };
  }

  #scalar(node: Scalar, place: Place): YamlValue {
    const text = String(node.value ?? "");
    // YAML takes the `!op` of `default: !op` for a tag, and the `&aHi` of `&aHi all` for an anchor.
    if (node.tag?.startsWith("!") && node.type === "PLAIN") {
      return { ...place, kind: "scalar", text: `${node.tag} ${text}`.trim(), quoted: true };
    }
    if (node.anchor !== undefined && !this.#aliased.has(node.anchor)) {
      const message = `YAML drops "&${node.anchor}" from this value. Put the value in quotes.`;
      this.problems.warn(place, message);
    }
    const quoted = node.type !== "PLAIN" || node.tag === "tag:yaml.org,2002:str";
    if (!quoted && NULL_TEXT.test(text)) return { ...place, kind: "empty" };
    return { ...place, kind: "scalar", text, quoted };
  }

  #entries(map: YAMLMap, parent: Place, parents: readonly unknown[]): Map<string, YamlValue> {
    const entries = new Map<string, YamlValue>();
    const merged: YamlValue[] = [];
    for (const pair of map.items) {
      const at = this.#placeOf(pair.key, parent);
      if (!isScalar(pair.key)) {
        this.problems.error(at, "a key must be text. If { } or [ ] is text, put it in quotes.");
        continue;
      }
      const written = String(pair.key.value);
      const glued = map.flow && pair.value === null ? /^([\w.*-]+):(.+)$/.exec(written) : null;
      const name = glued?.[1] ?? written;
      const place = { ...at, key: parent.key === null ? name : `${parent.key}.${name}` };
      const value = glued
        ? this.#unglue(name, glued[2] ?? "", place)
        : this.convert(pair.value, place, parents);
      if (isMergeKey(pair.key)) {
        merged.push(...(value.kind === "list" ? value.items : [value]));
        continue;
      }
      const earlier = entries.get(name);
      if (earlier) {
        const message = `"${name}" is given twice, first on line ${earlier.line}. The last one wins.`;
        this.problems.warn(place, message);
      }
      entries.set(name, value);
    }
    for (const source of merged) {
      if (source.kind !== "section") this.problems.error(source, "only a section can be merged.");
      else
        for (const [name, value] of source.entries)
          if (!entries.has(name)) entries.set(name, value);
    }
    return entries;
  }

  #unglue(name: string, text: string, place: Place): YamlScalar {
    this.problems.warn(place, `"${name}:${text}" needs a space. It is read as "${name}: ${text}".`);
    return { ...place, kind: "scalar", text, quoted: false };
  }

  #placeOf(node: unknown, parent: Place): Place {
    const start = (node as Node | null)?.range?.[0];
    return { ...parent, line: start === undefined ? parent.line : this.lines.linePos(start).line };
  }
}
