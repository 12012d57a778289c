import type { StateValue } from "./world.js";

/** A block's id and states, as `oak_stairs[facing=east]` spells them. */
export interface BlockText {
  readonly type: string;
  readonly states: Readonly<Record<string, StateValue>>;
}

/** An id as Pailkit keeps it: in lower case, without `minecraft:`. */
export function plainId(id: string): string {
  return id.toLowerCase().replace(/^minecraft:/, "");
}

/** `"true"` and `"3"` as a boolean and a number; any other text as it is. */
export function parseStateValue(text: string): StateValue {
  if (text === "true" || text === "false") return text === "true";
  return /^\d+$/.test(text) ? Number(text) : text;
}

/** Splits a block's text, without judging the names in it. Throws a `RangeError` on bad syntax. */
export function parseBlockText(text: string): BlockText {
  const [, id, list = ""] = /^([^\s[\]]+)(?:\[([^[\]]*)\])?$/.exec(text.trim()) ?? [];
  const pairs = list.trim() === "" ? [] : list.split(",").map((pair) => pair.split("="));
  if (id === undefined || pairs.some((pair) => pair.length !== 2)) {
    throw new RangeError(`"${text}" is not a block. Write it as stone or oak_stairs[facing=east].`);
  }
  const clean = (word = ""): string => word.trim().toLowerCase();
  const states = pairs.map(
    ([name, value]) => [clean(name), parseStateValue(clean(value))] as const,
  );
  return { type: plainId(id), states: Object.fromEntries(states) };
}

/** The text that `parseBlockText` reads. */
export function formatBlockText({ type, states }: BlockText): string {
  const pairs = Object.entries(states).map(([name, value]) => `${name}=${value}`);
  return pairs.length === 0 ? type : `${type}[${pairs.join(",")}]`;
}
