import type { Text, TextActions } from "../api/text.js";
import type { ClickAction } from "../protocol/formatting.js";
import { colorCode, gradient, rainbow, transition, type Palette } from "./colors.js";
import { pride } from "./pride.js";
import type { MarkupTag } from "./tags.js";

/** What a tag does: it styles what it encloses, or it stands for `content`. */
export interface TagEffect extends TextActions {
  readonly color?: string;
  readonly palette?: Palette;
  /** The letter of a `§` code, to turn on or off. */
  readonly format?: readonly [letter: string, isOn: boolean];
  readonly content?: Text;
}

/** Reads a tag's arguments, which may hold values and more tags. */
export interface TagArgumentReader {
  rich(argument: string): Text;
  plain(argument: string): string;
}

const FORMATS = new Map(
  Object.entries({
    l: ["bold", "b"],
    o: ["italic", "em", "i"],
    n: ["underlined", "u"],
    m: ["strikethrough", "st"],
    k: ["obfuscated", "obf"],
  }).flatMap(([letter, names]) => names.map((name) => [name, letter] as const)),
);

const CLICKS = new Map<string, ClickAction["action"]>([
  ["run_command", "run_command"],
  ["suggest_command", "suggest_command"],
  ["open_url", "open_url"],
  ["copy_to_clipboard", "copy"],
]);

/** The game's default keys. A server cannot know what a player has changed them to. */
const KEYS = new Map(
  Object.entries({
    forward: "W",
    left: "A",
    back: "S",
    right: "D",
    jump: "Space",
    sneak: "Left Shift",
    sprint: "Left Control",
    inventory: "E",
    drop: "Q",
    swapOffhand: "F",
    chat: "T",
    command: "/",
    playerlist: "Tab",
    attack: "Left Button",
    use: "Right Button",
  }),
);

/** Null for a tag that is unknown, or whose arguments are wrong. */
export function effectOf({ name, args }: MarkupTag, read: TagArgumentReader): TagEffect | null {
  const [first = "", ...rest] = args;
  const format = FORMATS.get(name.replace(/^!/, ""));
  if (format && name.startsWith("!") && args.length > 0) return null;
  if (format) return { format: [format, !name.startsWith("!") && !/^(false|off)$/.test(first)] };

  switch (name) {
    case "color":
    case "colour":
    case "c":
      return colored(colorCode(first));
    case "transition":
      return colored(transition(args));
    case "gradient":
    case "rainbow":
    case "pride": {
      const palette = { gradient, rainbow, pride }[name](args);
      return palette && { palette };
    }
    case "click": {
      if (rest.length === 0) return null;
      const action = CLICKS.get(first.toLowerCase());
      if (action) return { click: { action, value: read.plain(rest.join(":")) } };
      return /^(change_page|open_file|show_dialog|custom)$/i.test(first) ? {} : null;
    }
    case "hover":
      return rest.length > 0 ? hover(first.toLowerCase(), rest, read) : null;
    case "newline":
    case "br":
      return { content: "\n" };
    case "key":
      return first ? { content: KEYS.get(first.replace(/^key\./, "")) ?? read.plain(first) } : null;
    case "lang":
    case "tr":
    case "translate": {
      const [, id] =
        /^(?:block|item|entity|effect|enchantment)\.minecraft\.(\w+)$/.exec(first) ?? [];
      return first ? translation(first, id ? titleOf(id) : first, rest, read) : null;
    }
    case "lang_or":
    case "tr_or":
    case "translate_or":
      return rest.length > 0 ? translation(first, rest[0]!, rest.slice(1), read) : null;
    // Pailkit's text has none of these, so what they enclose is shown without.
    case "font":
    case "insert":
    case "insertion":
    case "shadow":
      return first ? {} : null;
    case "!shadow":
      return {};
    default:
      return colored(colorCode(name));
  }
}

function colored(color: string | null): TagEffect | null {
  return color === null ? null : { color };
}

function hover(action: string, args: readonly string[], read: TagArgumentReader): TagEffect | null {
  if (action === "show_text") return { hover: read.rich(args.join(":")) };
  const [id = "", , name] = args[0] === "minecraft" ? args.slice(1) : args;
  if (action === "show_item") return { hover: titleOf(read.plain(id)) };
  if (action !== "show_entity") return null;
  return { hover: name === undefined ? titleOf(read.plain(id)) : read.rich(name) };
}

function translation(
  key: string,
  fallback: string,
  args: readonly string[],
  read: TagArgumentReader,
): TagEffect {
  return { content: { translate: key, fallback, with: args.map((each) => read.rich(each)) } };
}

/** `minecraft:diamond_block` as `Diamond Block`. */
function titleOf(id: string): string {
  const words = id.replace(/^\w+:/, "").split("_");
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" ");
}
