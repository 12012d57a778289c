import type { ClickAction } from "../protocol/formatting.js";

/** What can be shown to a player: a string with `§` codes, a rich value, or a list of both. */
export type Text = string | RichText | readonly Text[];

/** What happens when a player clicks or points at a piece of chat. */
export interface TextActions {
  readonly click?: ClickAction;
  readonly hover?: Text;
}

/** A piece of text with actions, or a translation that is looked up in each reader's language. */
export type RichText = TextActions &
  (
    | { readonly text: Text }
    | { readonly translate: string; readonly with?: readonly (Text | number)[] }
  );

/** The text that a plugin's `lang/<locale>.yml` gives for `key`, with `{0}`, `{1}`… filled in. */
export function translate(key: string, ...values: readonly (Text | number)[]): RichText {
  return { translate: key, with: values };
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
