import { COLORS } from "../../protocol/formatting.js";
import { toPlain, type Tag } from "../nbt.js";

const FORMATS = {
  obfuscated: "§k",
  bold: "§l",
  strikethrough: "§m",
  underlined: "§n",
  italic: "§o",
};
const MAX_DEPTH = 32;

type Fields = Readonly<Record<string, unknown>>;

/** A piece of the game's text as a string with `§` codes. */
export interface ReadText {
  readonly text: string;
  /** Whether a click on it ran a command. */
  readonly hadAction: boolean;
}

/** Text of 1.8 to 1.21.4. What is not JSON, as in worlds that began before 1.8, is plain text. */
export function fromJsonText(tag: Tag | undefined): ReadText {
  if (typeof tag !== "string") return fromNbtText(tag);
  const json = parseJsonText(tag);
  return json === undefined ? { text: tag, hadAction: false } : flatten(json);
}

/** Text of 1.21.5 and later, where a string is plain text. */
export function fromNbtText(tag: Tag | undefined): ReadText {
  return flatten(toPlain(tag));
}

/** Undefined unless it is text in JSON: `[1]` and `12` on a sign are neither a list nor a number. */
export function parseJsonText(text: string): unknown {
  if (!/^\s*(["{[]|null$)/.test(text)) return undefined;
  try {
    const json: unknown = JSON.parse(text);
    const parts = Array.isArray(json) ? (json as unknown[]) : [json];
    const isText = parts.every((part) => typeof part === "string" || typeof part === "object");
    return isText && parts.length > 0 ? json : undefined;
  } catch {
    return undefined;
  }
}

function flatten(root: unknown): ReadText {
  let [text, current, hadAction] = ["", "", false];
  const write = (piece: string, style: Fields): void => {
    if (piece === "") return;
    const codes = codesOf(style);
    if (codes !== current) text += current === "" || /^§[^k-o]/.test(codes) ? codes : `§r${codes}`;
    text += piece;
    current = piece.includes("§") ? "?" : codes;
  };
  const visit = (node: unknown, inherited: Fields, depth: number): void => {
    if (node === null || node === undefined || depth > MAX_DEPTH) return;
    if (typeof node !== "object") return write(String(node), inherited);
    // The rest of a list are children of its first item.
    const [head, ...tail] = Array.isArray(node) ? (node as unknown[]) : [node];
    const isFields = typeof head === "object" && head !== null && !Array.isArray(head);
    const fields = isFields ? (head as Fields) : {};
    const style = { ...inherited };
    for (const key of ["color", ...Object.keys(FORMATS)]) style[key] = fields[key] ?? style[key];
    hadAction ||= Boolean(fields.clickEvent ?? fields.click_event);
    const extra = Array.isArray(fields.extra) ? (fields.extra as unknown[]) : [];
    for (const part of [...(isFields ? contentOf(fields) : [head]), ...extra, ...tail]) {
      visit(part, style, depth + 1);
    }
  };
  visit(root, {}, 0);
  return { text, hadAction };
}

/** The server has no translations of the game's, so a key stands for itself. */
function contentOf(fields: Fields): unknown[] {
  const { text, translate, fallback, keybind, selector, score } = fields;
  if (typeof translate !== "string") {
    return [text ?? keybind ?? selector ?? (score as Fields | undefined)?.value];
  }
  const values = Array.isArray(fields.with) ? [...(fields.with as unknown[])] : [];
  const parts = (typeof fallback === "string" ? fallback : translate).split(/%(?:\d+\$)?s/);
  return parts.flatMap((part, index) => (index === 0 ? [part] : [values.shift(), part]));
}

function codesOf(style: Fields): string {
  const color = typeof style.color === "string" ? style.color.toLowerCase() : "";
  const named = COLORS.findIndex(({ name }) => name === color);
  const hex = /^#[0-9a-f]{6}$/.test(color) ? `§x${color.slice(1).replace(/./g, "§$&")}` : "";
  const formats = Object.entries(FORMATS).filter(
    ([name]) => style[name] && style[name] !== "false",
  );
  return (named >= 0 ? `§${named.toString(16)}` : hex) + formats.map(([, code]) => code).join("");
}
