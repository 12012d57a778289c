import { check, IDENTIFIER, write, type Reader } from "./bytes.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- whatever the wire holds
export type Data = any;

/** A nameless tag, as plain values. The end tag is null. */
export function readNbt(input: Reader, type = input.byte()): Data {
  const many = (read: () => Data) => input.list(read, input.int());
  const numbers = [input.byte, input.short, input.int, input.long, input.float, input.double];
  if (type === 0) return null;
  if (type >= 1 && type <= 6) return numbers[type - 1]();
  if (type === 7) return many(input.byte);
  if (type === 8) return readUtf(input);
  if (type === 9) {
    const itemType = input.byte();
    // A list of mixed types is one of compounds, each with its value under the empty name.
    const unwrap = (item: Data) =>
      itemType === 10 && Object.keys(item).length === 1 && "" in item ? item[""] : item;
    return many(() => unwrap(readNbt(input, itemType)));
  }
  if (type === 11 || type === 12) return many(type === 11 ? input.int : input.long);
  check(type === 10, `there is no tag ${type}`);
  const entries = [];
  for (let field; (field = input.byte()) !== 0;)
    entries.push([readUtf(input), readNbt(input, field)]);
  return Object.fromEntries(entries);
}

/** As `DataInput.readUTF`, which knows no sequence of four bytes. */
function readUtf(input: Reader) {
  const bytes = input.bytes(input.short() & 0xffff);
  const units = [];
  for (let i = 0; i < bytes.length;) {
    const lead = bytes[i++];
    const more = lead < 0x80 ? 0 : lead >> 5 === 0b110 ? 1 : lead >> 4 === 0b1110 ? 2 : -1;
    check(more >= 0 && lead !== 0, `byte ${lead.toString(16)} is not modified UTF-8`);
    let unit = lead & [0x7f, 0x1f, 0x0f][more];
    for (let n = 0; n < more; n++) {
      check(bytes[i] >> 6 === 0b10, "a character is cut short");
      unit = (unit << 6) | (bytes[i++] & 0x3f);
    }
    units.push(String.fromCharCode(unit));
  }
  return units.join("");
}

/** A compound of strings, booleans (as bytes) and numbers (as floats), as a dialog sends it. */
export function writeCompound(values: Record<string, string | boolean | number>) {
  const utf = (text: string) => {
    const bytes = text.split("").flatMap((character) => {
      const unit = character.charCodeAt(0);
      if (unit < 0xd800 || unit > 0xdfff) return unit ? [...Buffer.from(character)] : [0xc0, 0x80];
      return [0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63)];
    });
    return Buffer.concat([write.short(bytes.length), Buffer.from(bytes)]);
  };
  const fields = Object.entries(values).flatMap(([key, value]) => {
    if (typeof value === "string") return [write.byte(8), utf(key), utf(value)];
    if (typeof value === "number") return [write.byte(5), utf(key), write.float(value)];
    return [write.byte(1), utf(key), write.byte(value)];
  });
  return Buffer.concat([write.byte(10), ...fields, write.byte(0)]);
}

const COLOR =
  /^(#[0-9a-f]{6}|black|gold|white|yellow|(dark_)?(blue|green|aqua|red|gray)|(dark|light)_purple)$/;
const FORMATS = ["bold", "italic", "underlined", "strikethrough", "obfuscated"];
const KEYS = `text translate fallback with keybind color shadow_color font insertion click_event
  hover_event`.split(/\s+/);
const JAVA_URI =
  /^https?:\/\/([\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})+(#([\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*)?$/;

/** A text component, checked. `plain` is its text, and `parts` the pieces that have some. */
export function toText(component: Data): { plain: string; parts: Data[] } {
  if (typeof component === "string") return { plain: component, parts: [{ text: component }] };
  check(component && typeof component === "object", `${component} is not a text`);
  if (Array.isArray(component)) return toText({ text: "", extra: component });
  const { extra, ...own } = component;
  own.with?.forEach((value: Data) => typeof value === "object" && toText(value));
  const {
    text = own.translate ?? own.keybind,
    color,
    click_event: click,
    hover_event: hover,
  } = own;
  for (const key in own) check([...KEYS, ...FORMATS].includes(key), `a text has no "${key}"`);
  check(typeof text === "string", "a component has no content");
  check(!/§[0-9a-fk-or]/.test(text), "a colour is left as a code");
  check(color === undefined || COLOR.test(color), `"${color}" is not a colour`);
  check(extra === undefined || extra.length > 0, '"extra" is empty');
  if (hover) check(hover.action === "show_text" && toText(hover.value), "a hover has no text");
  if (click?.action === "open_url") check(JAVA_URI.test(click.url), `${click.url} is not a URI`);
  else if (click?.action === "copy_to_clipboard") check("value" in click, "nothing is copied");
  else if (click?.action === "change_page") check(click.page > 0, "there is no such page");
  else if (click) {
    check(/^(run|suggest)_command$/.test(click.action), `there is no click "${click.action}"`);
    check(/^[^\p{Cc}§]*$/u.test(click.command ?? "§"), "a command cannot be typed in chat");
  }
  const parts = [...(text ? [own] : []), ...(extra ?? []).flatMap((each) => toText(each).parts)];
  return {
    plain: parts.map((part) => part.text ?? part.translate ?? part.keybind).join(""),
    parts,
  };
}

export const readText = (input: Reader) => toText(readNbt(input));

/** A dialog, checked, with its texts as plain strings. */
export function toDialog(dialog: Data) {
  const width = (value = 200) => check(value >= 1 && value <= 1024, `a width is ${value}`);
  const button = ({ label, action, width: wide }: Data) => {
    width(wide);
    check(/^minecraft:(dynamic\/)?custom$/.test(action.type), `no action ${action.type}`);
    check(IDENTIFIER.test(action.id), `"${action.id}" is not an identifier`);
    return { label: toText(label).plain, id: action.id, sendsInputs: /dynamic/.test(action.type) };
  };
  const input = ({ label, ...fields }: Data) => {
    const { type, key, initial, options, start, end, step = 1, max_length = 32 } = fields;
    width(fields.width);
    check(/^\w+$/.test(key), `"${key}" is not a key`);
    check(/^minecraft:(text|boolean|number_range|single_option)$/.test(type), `no input ${type}`);
    if (type === "minecraft:text") {
      check(max_length > 0 && initial.length <= max_length, "a text starts too long");
    } else if (type === "minecraft:number_range") {
      check(step > 0 && initial >= start && initial <= end, "a slider starts out of its range");
    } else if (type === "minecraft:single_option") {
      check(options.length > 0, "there are no options");
      check(options.filter((each) => each.initial).length <= 1, "two options are the first");
      fields.options = options.map((each) => ({ ...each, display: toText(each.display).plain }));
    }
    return { ...fields, label: toText(label).plain };
  };

  const isNotice = dialog.type === "minecraft:notice";
  check(isNotice || dialog.type === "minecraft:multi_action", `no dialog ${dialog.type}`);
  check(isNotice || (dialog.actions.length > 0 && dialog.columns > 0), "there are no buttons");
  return {
    title: toText(dialog.title).plain,
    body: dialog.body.map(({ type, contents, width: wide }: Data) => {
      width(wide);
      check(type === "minecraft:plain_message", `no body ${type}`);
      return toText(contents).plain;
    }),
    inputs: (dialog.inputs ?? []).map(input),
    buttons: (dialog.actions ?? []).map(button),
    /** What Escape does. */
    exit: button(isNotice ? dialog.action : dialog.exit_action),
  };
}
