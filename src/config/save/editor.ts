import { isMap, isScalar, isSeq, type YAMLMap, type YAMLSeq } from "yaml";
import type { YamlValue } from "../values.js";
import type { Splice } from "./encode.js";
import { isBlockScalar, type EntrySpan, type YamlLayout } from "./layout.js";
import { isBlock, type YamlPrinter } from "./print.js";

/** Collects the smallest changes of text that replace, remove and add values. */
export class YamlEditor {
  readonly #splices: Splice[] = [];

  constructor(
    private readonly layout: YamlLayout,
    private readonly printer: YamlPrinter,
  ) {}

  /** In the order of the text. Of two insertions in one place, the earlier comes first. */
  get splices(): Splice[] {
    return this.#splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  }

  splice(start: number, end: number, text = ""): void {
    this.#splices.push({ start, end, text });
  }

  /** Writes another value in a slot, without the old one's anchor and tag. */
  replace(slot: EntrySpan, value: YamlValue): void {
    const { layout, printer } = this;
    const old = slot.value;
    const column = layout.column(slot.start);
    let { valueStart: start, end } = slot;

    if (isBlockScalar(old)) {
      const [header] = old!.range!;
      const body = layout.nextLine(header);
      const margin = /^( +)\S/m.exec(layout.text.slice(body, end))?.[1];
      end = header + /^\S+/.exec(layout.text.slice(header, body))![0].length;
      if (margin && value.kind === "scalar" && printer.fitsLiteral(value)) {
        const lines = value.text.replace(/\n?$/, "\n").replace(/^(?=.)/gm, margin);
        this.splice(start, end, value.text.endsWith("\n") ? "|" : "|-");
        return this.splice(body, slot.end + 1, lines);
      }
      this.splice(body, slot.end + 1);
    } else if ((isMap(old) || isSeq(old)) && !old.flow) {
      const inner = layout.slotsOf(old);
      if (layout.startsLine(inner[0]!.start)) {
        // One by one, so that the comments between them stay.
        this.remove(old, new Set(inner));
        const prop = slot.props.at(-1);
        end = prop ? prop.offset + prop.source.length : (start = slot.afterIndicator!);
      }
    }

    const wasFilled = (isMap(old) || isSeq(old)) && old.flow && old.items.length > 0;
    if (slot.inBrackets || wasFilled || !isBlock(value)) {
      const type = isScalar(old) ? old.type : undefined;
      const space = start === slot.afterIndicator ? " " : "";
      this.splice(start, end, space + printer.inline(value, slot.inBrackets, type));
    } else if (slot.key === null) {
      const space = start === slot.afterIndicator ? " " : "";
      const lines = printer.block(value, layout.column(start) + space.length);
      this.splice(start, end, space + lines.trimStart().slice(0, -1));
    } else {
      this.splice(layout.isBlank(slot.afterIndicator!, start) ? slot.afterIndicator! : start, end);
      const below = layout.below(slot.end, column);
      this.splice(below, below, printer.below(value, column));
    }
  }

  /** Removes entries or items, each with the comment at the end of its line. */
  remove(collection: YAMLMap | YAMLSeq, doomed: ReadonlySet<EntrySpan>): void {
    const { layout } = this;
    const slots = layout.slotsOf(collection);
    if (collection.flow) return this.#removeInBrackets(slots, doomed);
    // In "- a: 1" the line is the dash's, and the next entry moves up to it.
    let followsDash = !layout.startsLine(slots[0]!.start);
    slots.forEach((slot, index) => {
      const [next, lineAfter] = [slots[index + 1], layout.nextLine(slot.end)];
      if (!doomed.has(slot)) followsDash = false;
      else if (!followsDash) this.splice(layout.lineStart(slot.start), lineAfter);
      else if (next && layout.isBlank(lineAfter, next.start)) this.splice(slot.start, next.start);
      else {
        this.splice(slot.start, lineAfter - 1);
        followsDash = false;
      }
    });
  }

  /** Adds entries, or items if the keys are null, after the slot at `index`, or first if that is -1. */
  insert(
    collection: YAMLMap | YAMLSeq,
    index: number,
    added: readonly (readonly [string | null, YamlValue])[],
  ): void {
    if (added.length === 0) return;
    const { layout, printer } = this;
    const slots = layout.slotsOf(collection);
    const neighbour = slots[Math.max(index, 0)];
    const type = isScalar(neighbour?.value) ? neighbour.value.type : undefined;
    if (collection.flow) {
      const parts = added.map(([key, value]) =>
        key === null ? printer.inline(value, true, type) : printer.inlineEntry(key, value),
      );
      return this.#insertInBrackets(collection, index, parts);
    }
    const { start, end } = neighbour!;
    const column = layout.column(start);
    const lines = added
      .map(([key, value]) =>
        key === null ? printer.item(value, column, type) : printer.entry(key, value, column),
      )
      .join("");
    if (index < 0) return this.splice(start, start, lines.slice(column) + " ".repeat(column));
    const below = layout.below(end, column);
    this.splice(below, below, lines);
  }

  #removeInBrackets(slots: readonly EntrySpan[], doomed: ReadonlySet<EntrySpan>): void {
    const { layout } = this;
    const lastKept = slots.findLastIndex((slot) => !doomed.has(slot));
    slots.forEach((slot, index) => {
      const comma = layout.commaAfter(slot.end);
      if (!doomed.has(slot)) {
        const isNowLast = index === lastKept && layout.commaAfter(slots.at(-1)!.end) === null;
        if (!isNowLast || comma === null) return;
        const isOneLine = layout.nextLine(comma) > slots[index + 1]!.start;
        return this.splice(comma, isOneLine ? slots[index + 1]!.start : comma + 1);
      }
      const end = comma === null ? slot.end : layout.skipSpaces(comma + 1);
      const hasOwnLine =
        layout.startsLine(slot.start) && /[#\n]/.test(layout.text[layout.skipSpaces(end)]!);
      if (hasOwnLine) this.splice(layout.lineStart(slot.start), layout.nextLine(end));
      else this.splice(slot.start, end);
    });
  }

  #insertInBrackets(collection: YAMLMap | YAMLSeq, index: number, parts: string[]): void {
    const { layout } = this;
    const slots = layout.slotsOf(collection);
    const [first, second] = slots;
    if (!first)
      return this.splice(collection.range![0] + 1, collection.range![0] + 1, parts.join(", "));
    const hasLines = layout.startsLine(first.start) && (!second || layout.startsLine(second.start));
    const margin = " ".repeat(layout.column(first.start));
    const between = layout.text.slice(first.end, second?.start ?? first.end);
    const separator = hasLines ? `,\n${margin}` : /^ *, *$/.test(between) ? between : ", ";
    const text = parts.join(separator);
    if (index < 0) return this.splice(first.start, first.start, text + separator);

    const { end } = slots[index]!;
    const lineEnd = layout.nextLine(end) - 1;
    const [, comma] = /^( *,)? +#/.exec(layout.text.slice(end, lineEnd)) ?? [null, null];
    if (!hasLines || comma === null) return this.splice(end, end, separator + text);
    // The comment stays with its own item.
    if (!comma) this.splice(end, end, ",");
    this.splice(lineEnd, lineEnd, `\n${margin}${text}${comma ? "," : ""}`);
  }
}
