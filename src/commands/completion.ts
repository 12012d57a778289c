import type { Completions, Suggestion } from "../api/commands/completions.js";
import { CommandError } from "../api/commands/errors.js";
import { lastWordStart } from "../api/commands/reader.js";
import { withTimeLimit } from "../common/time-limit.js";
import type { CommandEntry } from "./entry.js";
import { stepsTo, type Parsed, type Parser } from "./parser.js";
import { startsWithAnyCase, suggestFor } from "./suggest.js";
import { ArgumentNode, childrenOf, literalOf, type Path, type TreeNode } from "./tree.js";

const MAX_SUGGESTIONS = 200;
const TIME_LIMIT_MS = 2000;

/** Suggestions that each replace the line from `start` on. */
interface Offer {
  readonly start: number;
  readonly suggestions: readonly Suggestion[];
}

/** Completes the arguments of a known command. It never rejects. */
export async function completeArguments(
  entry: CommandEntry,
  parser: Parser,
  from: number,
): Promise<Completions> {
  const { reader, line, sender } = parser;
  const offers: Promise<Offer>[] = [];
  const open = new Set<Path>();
  const during = `completing /${entry.command.name}`;

  const ask = async (node: ArgumentNode, start: number, last: Parsed | null): Promise<Offer> => {
    const { server, label, accounts } = parser;
    const work = async (): Promise<Suggestion[]> => {
      const args: Record<string, unknown> = {};
      for (const step of stepsTo(last)) {
        if (step.node instanceof ArgumentNode) args[step.node.name] = await step.value;
      }
      const context = { sender, server, label, accounts, args, typed: { line, start, last } };
      return suggestFor(node.argumentType, context, line.slice(start));
    };
    try {
      return { start, suggestions: await withTimeLimit(work(), TIME_LIMIT_MS, "Suggesting") };
    } catch (error) {
      if (!(error instanceof CommandError)) entry.scope.report(error, during);
      return { start, suggestions: [] };
    }
  };

  /** `from` is at the space that follows `node`. */
  const visit = (node: TreeNode, from: number, last: Parsed | null): void => {
    reader.setCursor(from);
    reader.skipSpaces();
    const start = reader.getCursor();
    const literal = literalOf(node, reader.readWord());
    if (literal && reader.canRead()) {
      const end = reader.getCursor();
      const step = { node: literal, value: literal.name, line, start, end, previous: last };
      if (literal.canUse(sender)) visit(literal, end, step);
      if (childrenOf(literal).length > 0) return;
    }
    for (const child of childrenOf(node)) {
      if (!child.canUse(sender)) continue;
      if (child instanceof ArgumentNode) {
        const isFinishable = start < line.length && child.argumentType.shape.kind !== "greedy";
        const step =
          isFinishable && entry.scope.guard(during, () => parser.read(child, start, last));
        if (step && step.end < line.length) {
          visit(child, step.end, step);
          continue;
        }
        offers.push(ask(child, start, last));
      } else if (startsWithAnyCase(child.name, line.slice(start))) {
        const tooltip = describe(child);
        const suggestions = [{ text: child.name, ...(tooltip && { tooltip }) }];
        offers.push(Promise.resolve({ start, suggestions }));
      } else {
        continue;
      }
      for (const path of child.junction.through) open.add(path);
    }
    if (start === line.length) for (const path of node.junction.endings) open.add(path);
  };

  const describe = ({ junction }: TreeNode): string | null =>
    junction.firstAllowed(junction.through, sender)?.overload.description ?? null;

  visit(entry.root, from, null);
  const usage = entry.usageFor(sender, parser.label, open.size > 0 ? [...open] : undefined);
  return {
    ...mergeOffers(line, await Promise.all(offers)),
    usage: usage.map((each) => each.usage),
  };
}

/** Brings offers to one start: the last word's, unless a suggestion changes what is before it. */
export function mergeOffers(line: string, offers: readonly Offer[]): Completions {
  const lastWord = lastWordStart(line);
  let start = line.length;
  for (const offer of offers) {
    const finished = line.slice(offer.start, Math.max(lastWord, offer.start));
    for (const { text } of offer.suggestions) {
      // A phrase whose quote is still open is replaced whole.
      const keepsWords = text.startsWith(finished) && !/^(["'])(?!.*\1)/.test(finished);
      start = Math.min(start, offer.start + (keepsWords ? finished.length : 0));
    }
  }
  const merged = new Map<string, Suggestion>();
  for (const offer of offers) {
    for (const suggestion of offer.suggestions) {
      const text =
        line.slice(start, offer.start) + suggestion.text.slice(Math.max(0, start - offer.start));
      if (text !== "" && !merged.has(text)) merged.set(text, { ...suggestion, text });
    }
  }
  const sorted = [...merged.values()].map((each) => ({ each, key: each.text.toLowerCase() }));
  sorted.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  return {
    start: merged.size > 0 ? start : Math.max(lastWord, offers[0]?.start ?? 0),
    suggestions: sorted.slice(0, MAX_SUGGESTIONS).map(({ each }) => each),
  };
}
