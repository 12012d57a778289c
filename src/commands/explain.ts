import { quoted } from "../api/commands/errors.js";
import { LineReader } from "../api/commands/reader.js";
import type { CommandResult } from "../api/commands/result.js";
import type { CommandEntry } from "./entry.js";
import type { ParseFailure, Parser } from "./parser.js";
import { ArgumentNode, childrenOf, type Path } from "./tree.js";

type Refusal = Extract<CommandResult, { status: "invalid" | "denied" }>;

/** Words a failure for the sender. It names nothing that they may not use. */
export function explain(failure: ParseFailure, entry: CommandEntry, parser: Parser): Refusal {
  if (failure.kind === "denied") {
    const { message, permission } = failure;
    return { status: "denied", ok: false, message, permission };
  }
  const { node } = failure;
  const refuse = (message: string, argument: string | null): Refusal =>
    invalid(
      message,
      argument,
      entry,
      parser,
      (failure.kind === "wrong" ? failure.node.parent : node).junction.through,
    );
  if (failure.kind === "wrong")
    return refuse(`Invalid <${node.name}>: ${failure.reason}`, node.name);

  const next = childrenOf(node).filter((child) => child.canUse(parser.sender));
  const choices = new Set(next.map((c) => (c instanceof ArgumentNode ? `<${c.name}>` : c.name)));
  const expected = `${choices.size > 1 ? "one of " : ""}${[...choices].join(", ")}`;
  if (failure.kind === "unexpected") {
    const reader = new LineReader(parser.line, failure.at);
    return next.length === 0
      ? refuse(`Too many arguments: ${quoted(reader.readRest())} was not expected.`, null)
      : refuse(`Expected ${expected}, but got ${quoted(reader.readWord())}.`, null);
  }
  const [only] = next;
  if (choices.size === 1 && only instanceof ArgumentNode) {
    const { expected } = only.argumentType.definition;
    return refuse(`Missing <${only.name}>: Expected ${expected}.`, only.name);
  }
  return refuse(`The command is incomplete${expected && `: Expected ${expected}`}.`, null);
}

/** An `invalid` result with the usage of `paths`, or of the whole command. */
export function invalid(
  message: string,
  argument: string | null,
  entry: CommandEntry,
  { sender, label }: Parser,
  paths?: readonly Path[],
): Refusal {
  const usage = entry.usageFor(sender, label, paths).map((line) => line.usage);
  return { status: "invalid", ok: false, message, argument, usage };
}
