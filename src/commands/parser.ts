import type { AccountDirectory } from "../api/accounts.js";
import {
  abandonable,
  CustomMismatch,
  type ArgumentContext,
} from "../api/commands/argument-type.js";
import { CommandError, Forbidden, Mismatch, quoted } from "../api/commands/errors.js";
import type { Guard } from "../api/commands/guard.js";
import { LineReader } from "../api/commands/reader.js";
import type { ReadStep } from "../api/commands/syntax.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Server } from "../api/server.js";
import { childrenOf, literalOf, type ArgumentNode, type Path, type TreeNode } from "./tree.js";

/** A step of a line, with the node that read it. */
export interface Parsed extends ReadStep {
  readonly node: TreeNode;
  readonly previous: Parsed | null;
}

/** A line that fits a path. */
export interface Match {
  readonly path: Path;
  readonly last: Parsed | null;
}

/** Why a line fits no path. */
export type ParseFailure = {
  /** The index in the line. The failure that got furthest is the one to tell. */
  readonly at: number;
  readonly node: TreeNode;
} & (
  | { readonly kind: "denied"; readonly message: string; readonly permission: string | null }
  | {
      readonly kind: "wrong";
      readonly node: ArgumentNode;
      readonly reason: string;
      readonly fit: number;
    }
  | { readonly kind: "unexpected" | "missing" }
);

const PRECEDENCE = { wrong: 3, missing: 2, denied: 1, unexpected: 0 };

function precedenceOf(failure: ParseFailure): number {
  return PRECEDENCE[failure.kind] + (failure.kind === "wrong" ? failure.fit : 0);
}

export interface ParserHost {
  readonly server: Server;
  readonly accounts: AccountDirectory;
}

/** The steps that led to `last`, first one first. */
export function stepsTo<T extends { readonly previous: T | null }>(last: T | null): T[] {
  if (!last) return [];
  const steps = stepsTo(last.previous);
  steps.push(last);
  return steps;
}

/**
 * Reads one line against one command's tree, in place of Brigadier's dispatcher. It tries every
 * sibling and keeps the best match, or else the failure that got furthest.
 */
export class Parser implements ArgumentContext {
  readonly reader: LineReader;
  failure: ParseFailure | null = null;
  /** The default executor furthest along the line. */
  fallback: Match | null = null;
  /** The last step read, for the type that is reading the next. */
  last: Parsed | null = null;
  #refused: Map<TreeNode, CommandError> | null = null;

  constructor(
    private readonly host: ParserHost,
    readonly sender: CommandSender,
    readonly label: string,
    readonly line: string,
    readonly isBuiltIn = false,
  ) {
    this.reader = new LineReader(line);
  }

  get server(): Server {
    return this.host.server;
  }

  get accounts(): AccountDirectory {
    return this.host.accounts;
  }

  get args(): Record<string, unknown> {
    const args: Record<string, unknown> = {};
    for (const { node, value } of stepsTo(this.last)) {
      if ("argumentType" in node) args[node.name] = value;
    }
    return args;
  }

  /** Matches the line from index `from` on. */
  parse(root: TreeNode, from: number): Match | null {
    this.failure = this.fallback = null;
    return this.#admits(root, from) ? this.#descend(root, from, null) : null;
  }

  /** Makes the next `parse` fail at `node`, whose async type has refused its text. */
  refuse(node: TreeNode, error: CommandError): void {
    (this.#refused ??= new Map()).set(node, error);
  }

  /** Reads one argument, or notes the failure. Any error but a `CommandError` is thrown on. */
  read(node: ArgumentNode, start: number, previous: Parsed | null): Parsed | null {
    const { reader, line } = this;
    reader.setCursor(start);
    this.last = previous;
    try {
      const refusedBefore = this.#refused?.get(node);
      if (refusedBefore) throw refusedBefore;
      const value = abandonable(node.argumentType.definition.parse(reader, this));
      const end = reader.getCursor();
      if (end <= start || !reader.atBoundary) reader.refuse();
      return { node, value, line, start, end, previous };
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      if (error instanceof Forbidden) {
        const { message, permission } = error;
        this.#fail({ kind: "denied", at: start, node, message, permission });
      } else {
        const reason = this.#explain(error, node, start);
        // Of siblings, the one that read more, or knows what is wrong, is the one that was meant.
        const fit = reader.getCursor() + (error instanceof Mismatch ? 0 : 0.5);
        this.#fail({ kind: "wrong", at: start, node, reason, fit });
      }
      return null;
    }
  }

  #descend(node: TreeNode, from: number, last: Parsed | null): Match | null {
    const { reader, line, sender } = this;
    const { junction } = node;
    if (junction.defaults.length > 0 && from >= (this.fallback?.last?.end ?? 0)) {
      const path = junction.firstAllowed(junction.defaults, sender);
      if (path) this.fallback = { path, last };
    }
    reader.setCursor(from);
    if (!reader.skipSpaces()) return this.#finish(node, last);
    if (junction.loop) return this.#descend(junction.loop, from, last);

    const start = reader.getCursor();
    const literal = junction.hasLiterals && literalOf(node, reader.readWord());
    if (literal) {
      if (!this.#admits(literal, start)) return null;
      const end = reader.getCursor();
      const step = { node: literal, value: literal.name, line, start, end, previous: last };
      const match = this.#descend(literal, end, step);
      // A literal hides its sibling arguments, unless it takes nothing and more was typed.
      if (match || childrenOf(literal).length > 0) return match;
    }

    let best: Match | null = null;
    for (const child of junction.arguments) {
      const step = this.#admits(child, start) ? this.read(child, start, last) : null;
      const match = step && this.#descend(child, step.end, step);
      if (match && (!best || isStricter(match, best))) best = match;
    }
    if (!best) this.#fail({ kind: "unexpected", at: start, node });
    return best;
  }

  #finish(node: TreeNode, last: Parsed | null): Match | null {
    const { junction } = node;
    const path = junction.firstAllowed(junction.endings, this.sender);
    if (path) return { path, last };
    const at = this.line.length;
    if (childrenOf(node).some((child) => child.canUse(this.sender))) {
      this.#fail({ kind: "missing", at, node });
    } else {
      this.#deny(node, at, junction.whyRefused(junction.endings, this.sender));
    }
    return null;
  }

  #admits(node: TreeNode, at: number): boolean {
    if (node.canUse(this.sender)) return true;
    this.#deny(node, at, node.junction.whyRefused(node.junction.through, this.sender));
    return false;
  }

  #deny(node: TreeNode, at: number, guard: Guard | null): void {
    if (!guard) return this.#fail({ kind: "missing", at, node });
    this.#fail({ kind: "denied", at, node, message: guard.message, permission: guard.permission });
  }

  #fail(failure: ParseFailure): void {
    const known = this.failure;
    const lead = known && (failure.at - known.at || precedenceOf(failure) - precedenceOf(known));
    if (lead === null || lead > 0) this.failure = failure;
  }

  #explain(error: CommandError, node: ArgumentNode, start: number): string {
    if (!(error instanceof Mismatch)) return error.message;
    this.reader.readWord();
    const input = this.line.slice(start, this.reader.getCursor()).trim();
    if (error instanceof CustomMismatch) return error.describe(input);
    return `Expected ${node.argumentType.definition.expected}, but got ${quoted(input)}.`;
  }
}

function isStricter(match: Match, other: Match): boolean {
  const others = stepsTo(other.last);
  for (const [index, { node }] of stepsTo(match.last).entries()) {
    const lead = node.strictness - (others[index]?.node.strictness ?? node.strictness);
    if (lead !== 0) return lead > 0;
  }
  return match.path.guards.length > other.path.guards.length;
}
