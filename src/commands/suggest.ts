import type { ArgumentContext, ArgumentType } from "../api/commands/argument-type.js";
import type { Suggestion } from "../api/commands/completions.js";
import { lastWordStart } from "../api/commands/reader.js";

export function startsWithAnyCase(text: string, prefix: string): boolean {
  return text.toLowerCase().startsWith(prefix.toLowerCase());
}

/** A type's suggestions that fit `partial`, each as the text of the whole argument. */
export async function suggestFor(
  type: ArgumentType<unknown>,
  context: ArgumentContext,
  partial: string,
): Promise<Suggestion[]> {
  const { kind } = type.shape;
  const lastWord = partial.slice(lastWordStart(partial));
  const opensQuote = kind === "string" && /^["']/.test(partial);
  const typed = opensQuote ? partial.slice(1) : partial;

  const fitting: Suggestion[] = [];
  for (const candidate of (await type.definition.suggest?.(context, typed)) ?? []) {
    const suggestion = typeof candidate === "object" ? candidate : { text: String(candidate) };
    const { text } = suggestion;
    if (startsWithAnyCase(text, typed)) {
      const needsQuotes = kind === "string" && (opensQuote || /^$|^["']|\s/.test(text));
      fitting.push(needsQuotes ? { ...suggestion, text: quote(text) } : suggestion);
    } else if (kind === "greedy" && startsWithAnyCase(text, lastWord)) {
      const earlierWords = partial.slice(0, partial.length - lastWord.length);
      fitting.push({ ...suggestion, text: earlierWords + text });
    }
  }
  return fitting;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
