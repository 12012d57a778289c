import { isObject } from "../common/json.js";
import { trailingCodes, type ClickAction } from "../protocol/formatting.js";

/** What can be shown to a player: a string with `§` codes, a rich value, or a list of both. */
export type Text = string | RichText | readonly Text[];

/** What happens when a player clicks or points at a piece of chat. */
export interface TextActions {
  /** Works in chat. Never build its value from what another player typed. */
  readonly click?: ClickAction;
  /** Shown while the pointer is on the text. Its own clicks and hovers are dropped. */
  readonly hover?: Text;
}

/** A piece of text with actions, or a translation that is looked up in each reader's language. */
export type RichText = TextActions &
  (
    | {
        readonly text: Text;
        /** The `§` codes in which each of its pieces starts. */
        readonly style?: string;
      }
    | {
        /** A key of the plugins' language files. */
        readonly translate: string;
        /** The values of `{0}`, `{1}`… */
        readonly with?: readonly (Text | number)[];
        /** The values of `{name}`. */
        readonly values?: TextValues;
        /** Shown if no language file has the key. */
        readonly fallback?: string;
      }
  );

/** What `{name}` stands for in a text, by name. Null is nothing, and undefined leaves the `{name}`. */
export type TextValues = Readonly<Record<string, Text | number | boolean | null | undefined>>;

const RICH_KEYS = /^(text|style|translate|with|values|fallback|click|hover)$/;

/** The text that a plugin's `lang/<locale>.yml` gives for `key`, with `{0}`, `{1}`… filled in. */
export function translate(key: string, ...values: readonly (Text | number)[]): RichText;
/** The same with named values: `{ count: 3 }` fills in `{count}`. */
export function translate(key: string, values: TextValues): RichText;
export function translate(key: string, ...values: readonly unknown[]): RichText {
  const [first] = values;
  if (values.length === 1 && isObject(first)) {
    const isRich = "text" in first || "translate" in first;
    if (!isRich || !Object.keys(first).every((name) => RICH_KEYS.test(name))) {
      return { translate: key, values: first as TextValues };
    }
  }
  return { translate: key, with: values as (Text | number)[] };
}

/**
 * A text as one string with `§` codes, for an item's name or an entity's. Clicks and hovers are
 * lost, and a translation gives its fallback or its key.
 */
export function legacyText(text: Text): string {
  let joined = "";
  let isStyled = false;
  const append = (piece: Text, codes: string): void => {
    if (Array.isArray(piece)) return piece.forEach((each: Text) => append(each, codes));
    if (typeof piece === "object" && piece !== null) {
      const rich = piece as RichText;
      if ("text" in rich) return append(rich.text, trailingCodes(codes + (rich.style ?? "")));
      return append(rich.fallback ?? rich.translate, codes);
    }
    const styled = codes + String(piece);
    if (piece === "") return;
    joined += (isStyled && !/^§[\dxa-fr]/i.test(styled) ? "§r" : "") + styled;
    isStyled = trailingCodes(styled) !== "";
  };
  append(text, "");
  return joined;
}

/** Colour and format codes, for use in template strings. A colour ends the formats before it. */
export const Color = {
  BLACK: "§0",
  DARK_BLUE: "§1",
  DARK_GREEN: "§2",
  DARK_AQUA: "§3",
  DARK_RED: "§4",
  DARK_PURPLE: "§5",
  GOLD: "§6",
  GRAY: "§7",
  DARK_GRAY: "§8",
  BLUE: "§9",
  GREEN: "§a",
  AQUA: "§b",
  RED: "§c",
  LIGHT_PURPLE: "§d",
  YELLOW: "§e",
  WHITE: "§f",
  OBFUSCATED: "§k",
  BOLD: "§l",
  STRIKETHROUGH: "§m",
  UNDERLINE: "§n",
  ITALIC: "§o",
  RESET: "§r",
} as const;

/** The code for any colour, given as `#rrggbb`. */
export function hexColor(color: string): string {
  if (!/^#[0-9a-f]{6}$/i.test(color)) {
    throw new RangeError(`"${color}" is not a colour. Write it as #rrggbb, such as #ff8800.`);
  }
  return `§x${color.slice(1).toLowerCase().replace(/./g, "§$&")}`;
}

/** Turns `&a`-style codes, as owners write them in a config, into `§` codes. */
export function colorize(text: string): string {
  return text.replace(/&([0-9a-fk-or])/gi, "§$1");
}
