import type { RichText, Text, TextValues } from "../api/text.js";
import { isObject } from "../common/json.js";
import type { Scope } from "../common/scope.js";
import {
  trailingCodes,
  type ClickAction,
  type ResolvedText,
  type TextSpan,
} from "../protocol/formatting.js";

export const DEFAULT_LOCALE = "en_us";

interface Table {
  readonly locale: string;
  readonly texts: ReadonlyMap<string, string>;
  readonly isOwners: boolean;
}

interface Actions {
  readonly click?: ClickAction;
  readonly hover?: string;
}

/** `de-AT` as `de_at`; the default for anything that is not a language tag. */
export function normalizeLocale(locale: string | undefined): string {
  const isTag = locale !== undefined && /^[a-z]{2,3}([-_][a-z0-9]{2,8}){0,2}$/i.test(locale);
  return isTag ? locale.toLowerCase().replaceAll("-", "_") : DEFAULT_LOCALE;
}

/** Turns a plugin's `Text` into what one reader sees, with the plugins' translations. */
export class Translations {
  readonly #tables = new Set<Table>();

  add(scope: Scope, locale: string, texts: ReadonlyMap<string, string>, isOwners: boolean): void {
    const table = { locale: normalizeLocale(locale), texts, isOwners };
    scope.add(() => this.#tables.delete(table));
    this.#tables.add(table);
  }

  resolve(text: Text, locale: string): ResolvedText {
    if (typeof text === "string") return { text };
    const spans: TextSpan[] = [];
    this.#append(text, locale, {}, "", spans);
    let joined = "";
    let codes = "";
    for (const span of spans) {
      joined += (codes === "" ? "" : "§r") + span.text;
      codes = trailingCodes(span.text);
    }
    const hasActions = spans.some((span) => span.click ?? span.hover);
    return hasActions ? { text: joined, spans } : { text: joined };
  }

  /** Each piece starts in `codes`, the style around it, and its own style ends with it. */
  #append(text: Text | number, locale: string, on: Actions, codes: string, to: TextSpan[]): void {
    if (Array.isArray(text)) {
      for (const piece of text as readonly Text[]) this.#append(piece, locale, on, codes, to);
      return;
    }
    if (typeof text !== "object" || text === null) {
      if (text !== "") to.push({ text: codes + String(text), ...on });
      return;
    }
    const rich = text as RichText;
    const actions: Actions = {
      ...on,
      ...(rich.click && { click: rich.click }),
      ...(rich.hover && { hover: this.resolve(rich.hover, locale).text }),
    };
    if ("text" in rich) {
      const style = rich.style ? trailingCodes(codes + rich.style) : codes;
      return this.#append(rich.text, locale, actions, style, to);
    }
    if (typeof rich.translate !== "string") {
      const hint = rich instanceof Promise ? " This is a promise. Is an await missing?" : "";
      throw new TypeError(`A Text is a string, { text }, { translate } or a list of those.${hint}`);
    }
    // Only the template is searched for placeholders, so a value that holds "{1}" stays text.
    const template = this.#template(rich.translate, locale) ?? rich.fallback ?? rich.translate;
    // `translate` cannot tell the one named value of `{ text }` from a rich text.
    const named = rich.values ?? (isObject(rich.with?.[0]) ? (rich.with[0] as TextValues) : {});
    const valueOf = (name: string): Text | number | undefined => {
      if (/^\d+$/.test(name) && rich.with) return rich.with[Number(name)];
      const value = Object.hasOwn(named, name) ? named[name] : undefined;
      return value === null ? "" : typeof value === "boolean" ? String(value) : value;
    };
    template.split(/(\{[\p{L}\p{N}_.-]+\})/u).forEach((part, index) => {
      const value = index % 2 === 1 ? valueOf(part.slice(1, -1)) : undefined;
      this.#append(value ?? part, locale, actions, codes, to);
      codes = trailingCodes(codes + part);
    });
  }

  /** Prefers the exact locale, then its language, then English, then any. The owner's go first. */
  #template(key: string, locale: string): string | undefined {
    const language = locale.split("_")[0]!;
    const rank = ({ locale: candidate, isOwners }: Table): number => {
      const its = candidate.split("_")[0];
      const nearness = [
        candidate === locale,
        candidate === language,
        its === language,
        its === "en",
        true,
      ].findIndex(Boolean);
      // An owner's `en` is meant for the readers of the plugin's `en_us` too.
      return nearness - (!isOwners ? 0 : nearness < 2 ? 2 : 0.5);
    };
    const tables = [...this.#tables].filter(({ texts }) => texts.has(key));
    return tables.sort((a, b) => rank(a) - rank(b))[0]?.texts.get(key);
  }
}
