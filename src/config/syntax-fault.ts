import { visit, type Document, type LineCounter, type YAMLError } from "yaml";

/** `${name}` or `@name@`, which Maven or Gradle should have replaced. */
export const PLACEHOLDER = /\$\{[^}\s]*\}|(?<![\w@])@[\w.-]+@(?!\w)/;

interface SyntaxFault {
  readonly line: number;
  readonly key: string | null;
  readonly message: string;
}

/** The line that its author got wrong, and how. That is often not where the parser gave up. */
export function explainFault(
  fault: YAMLError,
  document: Document,
  text: string,
  counter: LineCounter,
): SyntaxFault {
  const lines = ["", ...text.split("\n")];
  const indent = (line: number): number => lines[line]?.search(/\S/) ?? 0;
  const contentFrom = (start: number): number =>
    lines.findIndex((content, line) => line >= start && !/^\s*(#|$)/.test(content));
  const at = (line: number, message: string): SyntaxFault => {
    const content = lines[line] ?? "";
    const key = /^[\s-]*["']?([^\s"':#][^"':#]*)["']?:/.exec(content)?.[1] ?? null;
    const placeholder = PLACEHOLDER.exec(content)?.[0];
    const unfilled = `the build placeholder ${placeholder} was left unfilled. Write the real value.`;
    return { line, key, message: placeholder ? unfilled : `not valid YAML: ${message}` };
  };

  const quote = openQuote(fault, document);
  if (quote !== null)
    return at(counter.linePos(quote).line, "the quote that opens here is never closed.");

  const reported = counter.linePos(fault.pos[0]).line;
  const line = contentFrom(reported) < 0 ? reported : contentFrom(reported);
  const content = lines[line] ?? "";
  const next = contentFrom(line + 1);
  if (content.startsWith("```"))
    return at(line, "``` marks a block of Markdown. Remove those lines.");
  if (/^ *\t/.test(content)) return at(line, "a tab indents this line. Indent with spaces.");
  if (/^\s*[\w.-]+:[^\s:]+/.test(content)) return at(line, "a colon needs a space after it.");
  // A line indented too far is read as more of the value above it.
  if (/IMPLICIT_KEY$/.test(fault.code) && next > 0 && indent(next) > indent(line)) {
    return at(next, `this line is indented further than line ${line}. Line the two up.`);
  }
  if (fault.code === "BAD_INDENT" && /same column/.test(fault.message)) {
    return at(line, "this line is not indented like the others of its section.");
  }
  const needsQuotes = /^(BAD_SCALAR_START|BLOCK_AS_IMPLICIT_KEY|UNEXPECTED_TOKEN)$/.test(
    fault.code,
  );
  const message = fault.message.replace(/[.;] [Pp]lease use .*|\.$/, "");
  return at(line, `${message}.${needsQuotes ? " If it is text, put the value in quotes." : ""}`);
}

/** Where the quoted value starts that runs on to the fault. */
function openQuote(fault: YAMLError, document: Document): number | null {
  let start: number | null = null;
  if (fault.code !== "MISSING_CHAR" || !fault.message.includes("quote")) return null;
  visit(document, {
    Scalar(_key, { type, range }) {
      if (type?.startsWith("QUOTE") && range && range[0] < fault.pos[0]) start = range[0];
    },
  });
  return start;
}
