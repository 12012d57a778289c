import {
  COLORS,
  parseFormatting,
  type ClickAction,
  type ResolvedText,
} from "../../../protocol/formatting.js";
import type { NbtFields } from "./nbt.js";

/** An NBT string has at most 65,535 bytes, and a UTF-16 unit takes up to three. */
const MAX_STRING = 21_000;
const PIECES = new RegExp(`[^]{1,${MAX_STRING / 2}}`, "gu");
/** The game reads no longer JSON in a status or a login's refusal. */
const MAX_JSON_TEXT = 1000;

const COLOR_NAMES = new Map<string, string>(COLORS.map(({ hex, name }) => [hex, name]));

/** Text with `§` codes as the game's text component. `base` is the style where it sets none. */
export function component(text: ResolvedText | string, base: NbtFields = {}): NbtFields {
  const spans = typeof text === "string" ? [{ text }] : (text.spans ?? [{ text: text.text }]);
  const parts = spans.flatMap(({ text, click, hover }) => {
    const actions = {
      click_event: click && clickEvent(click),
      hover_event: hover ? { action: "show_text", value: component(hover) } : undefined,
    };
    return parseFormatting(text).flatMap(({ color, ...run }) =>
      (run.text.match(PIECES) ?? []).map((piece) => ({
        ...base,
        ...run,
        ...(color && { color: COLOR_NAMES.get(color) ?? color }),
        ...actions,
        text: piece,
      })),
    );
  });
  return parts.length > 1 ? { text: "", extra: parts } : (parts[0] ?? { text: "" });
}

/** A component for the two places that still take JSON. */
export function shortComponent(text: string): NbtFields {
  return component(text.slice(0, MAX_JSON_TEXT));
}

export function textJson(text: string): string {
  return JSON.stringify(shortComponent(text));
}

/** The game disconnects on an action that it finds invalid, so such a one is left out. */
function clickEvent({ action, value }: ClickAction): NbtFields | undefined {
  if (value.length > MAX_STRING) return undefined;
  if (action === "copy") return { action: "copy_to_clipboard", value };
  if (action !== "open_url") return { action, command: value.replace(/[\p{Cc}§]/gu, "") };
  const url = javaUrl(value);
  return url && url.length <= MAX_STRING ? { action, url } : undefined;
}

/** A web address as `java.net.URI` takes it, which is stricter than a browser. */
export function javaUrl(text: string): string | null {
  if (!URL.canParse(text)) return null;
  const { protocol, host, pathname, search, hash } = new URL(text);
  if (!/^https?:$/.test(protocol) || !/^[\w.:[\]-]+$/.test(host)) return null;
  const escape = (part: string): string =>
    part.replace(/%(?![0-9a-f]{2})|[^\w%.~!$&'()*+,;=:@/?-]/gi, encodeURIComponent);
  return `${protocol}//${host}${escape(pathname + search)}${hash && `#${escape(hash.slice(1))}`}`;
}
