import { hexColor, legacyText, type Text, type TextValues } from "../api/text.js";
import { isObject } from "../common/json.js";
import { stripColors } from "../protocol/formatting.js";
import { TextBuilder, type RunStyle, type Shading } from "./builder.js";
import { effectOf, type TagArgumentReader, type TagEffect } from "./standard-tags.js";
import { readTag, type MarkupTag } from "./tags.js";

/** `%eco_balance%`, with `eco_balance` captured. */
export const PLACEHOLDER_PATTERN = String.raw`%([A-Za-z][A-Za-z\d-]*_[^\s%<>{}&§]+)%`;

const CODE = String.raw`[&§](#[\dA-Fa-f]{6}|[xX](?:[&§][\dA-Fa-f]){6}|[\dA-Fa-fK-Ok-oRr])`;
const NAME = String.raw`[\p{L}\p{N}_.-]+`;
const TOKEN = new RegExp(
  String.raw`\\([<\\]|&(?=[#\w]))|${CODE}|\{(${NAME})\}|${PLACEHOLDER_PATTERN}|<`,
  "gu",
);
const VALUE = new RegExp(String.raw`\{(${NAME})\}|<(${NAME})>|${PLACEHOLDER_PATTERN}`, "gu");

/** What is put into a template. None of it is read as markup. */
export interface MarkupInputs {
  readonly values: TextValues;
  /** A placeholder's text, which may hold `§` codes, or null if it is unknown. */
  readonly placeholder?: (name: string) => string | null;
  /** Whether more text will be joined to the result, which must then end in the style for it. */
  readonly isPrefix?: boolean;
}

/** An open tag, and the style within it. */
interface Frame {
  readonly tag: MarkupTag | null;
  readonly shading?: Shading;
  style: RunStyle;
  /** The formats that tags have set, which a colour code does not end. */
  tagFormats: string;
}

/** Reads one template in one pass. */
export class MarkupParser implements TagArgumentReader {
  readonly #builder = new TextBuilder();
  readonly #frames: Frame[] = [{ tag: null, style: { color: "", formats: "" }, tagFormats: "" }];

  private constructor(private readonly inputs: MarkupInputs) {}

  static parse(template: string, inputs: MarkupInputs): Text[] {
    const parser = new MarkupParser(inputs);
    parser.#read(template);
    // A prefix such as "&c[Admin] &7" ends in the style for what is joined to it.
    if (inputs.isPrefix || /[&§]([\da-fk-or]|#[\da-f]{6})$/i.test(template)) {
      parser.#builder.add("", parser.#top.style);
    }
    parser.#closeFrom(1);
    return parser.#builder.build();
  }

  rich(argument: string): Text {
    return MarkupParser.parse(argument, this.inputs);
  }

  plain(argument: string): string {
    return argument.replace(VALUE, (whole, braced?: string, angled?: string, key?: string) => {
      const value = key ? this.inputs.placeholder?.(key) : this.#value(braced ?? angled!);
      return value === null || value === undefined ? whole : stripColors(legacyText(value));
    });
  }

  get #top(): Frame {
    return this.#frames.at(-1)!;
  }

  #read(template: string): void {
    const tokens = new RegExp(TOKEN);
    let at = 0;
    /** No tag starts before this, which is the end of a broken one. */
    let brokenUntil = 0;
    for (let token; (token = tokens.exec(template));) {
      const [whole, escaped, code, name, key] = token;
      this.#add(template.slice(at, token.index));
      if (escaped) this.#add(escaped);
      else if (code) this.#applyCode(code.toLowerCase());
      else if (name) this.#add(this.#value(name) ?? whole);
      else if (key) {
        const text = this.inputs.placeholder?.(key) ?? null;
        // The closing % of an unknown one may open another.
        if (text === null) tokens.lastIndex = token.index + 1;
        this.#addCoded(text ?? "%");
      } else {
        const tag = token.index < brokenUntil ? null : readTag(template, token.index);
        if (tag && this.#applyTag(tag)) tokens.lastIndex = tag.end;
        else this.#add("<");
        brokenUntil = tag?.end ?? brokenUntil;
      }
      at = tokens.lastIndex;
    }
    this.#add(template.slice(at));
  }

  #add(content: Text): void {
    const clean = typeof content === "string" ? stripColors(content) : content;
    if (clean !== "") this.#builder.add(clean, this.#top.style);
  }

  /** The `§` codes of a placeholder count, as a prefix's must. Nobody can type those. */
  #addCoded(text: string): void {
    text.split(/§(x(?:§[\da-f]){6}|[\da-fk-or])/i).forEach((part, index) => {
      if (index % 2 === 0) this.#add(part);
      else this.#applyCode(part.toLowerCase());
    });
  }

  #value(name: string): Text | null {
    const { values } = this.inputs;
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value === undefined) return null;
    const isRich = isObject(value) && ("text" in value || "translate" in value);
    return isRich || Array.isArray(value) ? (value as Text) : String(value ?? "");
  }

  #applyCode(code: string): void {
    const frame = this.#top;
    if (/^[k-o]$/.test(code)) {
      frame.style = { ...frame.style, formats: toggled(frame.style.formats, code, true) };
      return;
    }
    if (code === "r") frame.tagFormats = "";
    const color = code.length > 1 ? hexColor(`#${code.replace(/[#x&§]/g, "")}`) : `§${code}`;
    frame.style = { ...frame.style, color: code === "r" ? "" : color, formats: frame.tagFormats };
  }

  /** False if the tag is to be shown as text. */
  #applyTag(tag: MarkupTag): boolean {
    if (tag.name === "reset") {
      if (tag.kind === "close") return true;
      this.#closeFrom(1);
      this.#applyCode("r");
      return true;
    }
    if (tag.kind === "close") {
      const index = this.#frames.findLastIndex(
        ({ tag: open }) => open?.name === tag.name && tag.args.every((a, i) => a === open.args[i]),
      );
      if (index > 0) this.#closeFrom(index);
      return index > 0;
    }
    const effect = effectOf(tag, this) ?? this.#valueTag(tag);
    if (effect?.content !== undefined) this.#add(effect.content);
    else if (effect && tag.kind === "open") this.#open(tag, effect);
    return effect !== null;
  }

  /** `<player>`, as MiniMessage writes a value. Tags' names ignore case. */
  #valueTag({ name, args }: MarkupTag): TagEffect | null {
    const key = Object.keys(this.inputs.values).find((each) => each.toLowerCase() === name);
    const content = key === undefined || args.length > 0 ? null : this.#value(key);
    return content === null ? null : { content };
  }

  #open(tag: MarkupTag, { palette, format, ...rest }: TagEffect): void {
    const { style, tagFormats } = this.#top;
    const shading = palette && { palette, start: this.#builder.length, end: 0 };
    const change = (formats: string): string => (format ? toggled(formats, ...format) : formats);
    this.#frames.push({
      tag,
      shading,
      style: {
        ...style,
        ...rest,
        ...(shading && { color: shading }),
        formats: change(style.formats),
      },
      tagFormats: change(tagFormats),
    });
  }

  #closeFrom(index: number): void {
    for (const { shading } of this.#frames.splice(index)) {
      if (shading) shading.end = this.#builder.length;
    }
  }
}

function toggled(formats: string, letter: string, isOn: boolean): string {
  return formats.replace(letter, "") + (isOn ? letter : "");
}
