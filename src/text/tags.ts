/** A MiniMessage tag as it is written: `<name:argument:'quoted argument'>`. */
export interface MarkupTag {
  readonly kind: "open" | "close" | "empty";
  /** In lower case. */
  readonly name: string;
  readonly args: readonly string[];
  /** The offset after its `>`. */
  readonly end: number;
}

const HEAD = /<(\/?)([!#]?[\w-]+)(?=[:>]|\/>)/y;
const QUOTED = { "'": /'(?:\\[^]|[^\\'])*'/y, '"': /"(?:\\[^]|[^\\"])*"/y };

/** The tag whose `<` is at `start`, or null if that is just a character. */
export function readTag(text: string, start: number): MarkupTag | null {
  HEAD.lastIndex = start;
  const [head, slash, name] = HEAD.exec(text) ?? [];
  if (head === undefined) return null;

  const colons: number[] = [];
  let at = start + head.length;
  for (; text[at] !== ">"; at++) {
    const character = text[at];
    if (character === undefined || character === "<") return null;
    // The colon of "https://" separates nothing.
    if (character === ":" && !text.startsWith("//", at + 1)) colons.push(at);
    if (character !== "'" && character !== '"') continue;
    QUOTED[character].lastIndex = at;
    if (QUOTED[character].test(text)) at = QUOTED[character].lastIndex - 1;
  }
  const kind = slash ? "close" : text[at - 1] === "/" ? "empty" : "open";
  const last = kind === "empty" ? at - 1 : at;
  if ((colons[0] ?? last) !== start + head.length) return null;
  const args = colons.map((colon, index) =>
    unquote(text.slice(colon + 1, colons[index + 1] ?? last)),
  );
  return { kind, name: name!.toLowerCase(), args, end: at + 1 };
}

function unquote(argument: string): string {
  const quote = argument[0];
  if (quote !== "'" && quote !== '"') return argument;
  return argument
    .slice(1)
    .replace(/['"]$/, "")
    .replace(/\\([\\'"])/g, (pair, next: string) =>
      next === quote || next === "\\" ? next : pair,
    );
}
