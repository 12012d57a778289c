import type { Text, TextValues } from "../api/text.js";
import { MarkupParser, type MarkupInputs } from "./parser.js";

/**
 * Reads a message as owners write them: `&a` codes, `&#rrggbb` and MiniMessage tags. A list is one
 * text of several lines. A broken tag shows as text, and nothing makes this throw.
 *
 * `{name}` and `<name>` stand for `values`. A string among those stays plain text whatever it holds,
 * and loses its `§` codes; wrap it in a list to keep them. Pass what a player typed as a value, and
 * never as part of the template.
 */
export function markup(template: string | readonly string[], values: TextValues = {}): Text {
  return readMarkup(template, { values: values ?? {} });
}

export function readMarkup(template: string | readonly string[], inputs: MarkupInputs): Text {
  // A config gives null for a key that is missing.
  const text = Array.isArray(template) ? template.join("\n") : String(template ?? "");
  return MarkupParser.parse(text, inputs);
}
