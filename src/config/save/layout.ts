import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  type CST,
  type Node,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

/** Where one entry of a section, or one item of a list, stands in a file's text. */
export interface EntrySpan {
  readonly key: unknown;
  readonly value: Node | null;
  /** Of its key or its dash. */
  readonly start: number;
  /** Just after its colon or its dash. Null in `[a]` and `{a}`, which have neither. */
  readonly afterIndicator: number | null;
  /** The value's anchor and tag. */
  readonly props: readonly CST.SourceToken[];
  /** Of the value with its props. A comment after it lies outside. */
  readonly valueStart: number;
  readonly end: number;
  readonly inBrackets: boolean;
}

/** Finds things in the text of a file, which ends with a line break. */
export class YamlLayout {
  readonly #slots = new Map<unknown, EntrySpan[]>();

  constructor(readonly text: string) {}

  /** The collection must have been parsed with `keepSourceTokens`. */
  slotsOf(collection: YAMLMap | YAMLSeq): EntrySpan[] {
    let slots = this.#slots.get(collection);
    if (slots) return slots;
    const inBrackets = collection.flow === true;
    if (isMap(collection)) {
      slots = collection.items.map(({ key, value, srcToken }) => {
        const { start = [], sep = [] } = srcToken ?? {};
        const lead = start.find(({ type }) => /^(anchor|tag|explicit-key-ind)$/.test(type));
        const [keyStart, keyEnd] = (key as Node).range!;
        return this.#slot(key, value, sep, lead?.offset ?? keyStart, keyEnd, inBrackets);
      });
    } else {
      const items = (collection.srcToken as CST.BlockSequence | CST.FlowCollection).items;
      slots = collection.items.map((value, index) => {
        const tokens = items[index]?.start ?? [];
        const lead = tokens.find(({ type }) => /^(anchor|tag|seq-item-ind)$/.test(type));
        const start = lead?.offset ?? (value as Node).range![0];
        return this.#slot(null, value, tokens, start, start, inBrackets);
      });
    }
    this.#slots.set(collection, slots);
    return slots;
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** Where the line after that of `offset` starts. */
  nextLine(offset: number): number {
    return this.text.indexOf("\n", offset) + 1 || this.text.length;
  }

  column(offset: number): number {
    return offset - this.lineStart(offset);
  }

  startsLine(offset: number): boolean {
    return this.isBlank(this.lineStart(offset), offset);
  }

  isBlank(start: number, end: number): boolean {
    return /^[ \t\n]*$/.test(this.text.slice(start, end));
  }

  /** Where lines go that follow `offset` in `column`: below the comments that belong to what is above. */
  below(offset: number, column: number): number {
    let place = this.nextLine(offset);
    for (let at = place; ; at = this.nextLine(at)) {
      const line = this.text.slice(at, this.nextLine(at));
      if (line.trim() === "") return at;
      const comment = /^( *)#+( *- )?/.exec(line);
      if (!comment) return place;
      if (comment[1]!.length > column || comment[2]) place = this.nextLine(at);
    }
  }

  /** The comma after an item between brackets. */
  commaAfter(offset: number): number | null {
    const comma = /(?:\s|#.*\n)*,/y;
    comma.lastIndex = offset;
    return comma.test(this.text) ? comma.lastIndex - 1 : null;
  }

  skipSpaces(offset: number): number {
    while (this.text[offset] === " ") offset++;
    return offset;
  }

  #slot(
    key: unknown,
    node: unknown,
    tokens: readonly CST.SourceToken[],
    start: number,
    keyEnd: number,
    inBrackets: boolean,
  ): EntrySpan {
    const value = isNode(node) ? node : null;
    const indicator = tokens.find(({ type }) => /^(map-value|seq-item)-ind$/.test(type));
    const afterIndicator = indicator ? indicator.offset + 1 : null;
    const props = tokens.filter(({ type }) => type === "anchor" || type === "tag");
    const last = props.at(-1);
    const bare = last ? last.offset + last.source.length : (afterIndicator ?? keyEnd);
    const isWritten = value !== null && value.range![1] > value.range![0];
    const valueStart = props[0]?.offset ?? (isWritten ? value.range![0] : bare);
    const end = isWritten ? this.#endOf(value) : bare;
    return { key, value, start, afterIndicator, props, valueStart, end, inBrackets };
  }

  /** The parser's own range of a block takes in the comments and blank lines after it. */
  #endOf(node: Node): number {
    const [start, end] = node.range!;
    if ((isMap(node) || isSeq(node)) && (!node.flow || !node.srcToken)) {
      return this.slotsOf(node).at(-1)?.end ?? end;
    }
    if (!isBlockScalar(node)) return end;
    const written = this.text.slice(start, end);
    return this.nextLine(/^\S*\+/.test(written) ? end - 1 : start + written.trimEnd().length) - 1;
  }
}

export function isBlockScalar(node: unknown): boolean {
  return isScalar(node) && (node.type === "BLOCK_LITERAL" || node.type === "BLOCK_FOLDED");
}
