import {
  CommandContextBuilder,
  ParsedArgument,
  RootCommandNode,
  StringRange,
  type CommandContext,
  type CommandNode,
} from "brigadier-ts";
import { abandonable } from "../../api/commands/argument-type.js";
import { CommandError } from "../../api/commands/errors.js";
import type { ReadStep } from "../../api/commands/syntax.js";
import type { CommandSender } from "../../api/command-sender.js";
import { stepsTo, type Parsed } from "../parser.js";
import { ArgumentNode } from "../tree.js";

export type BrigadierNode = CommandNode<CommandSender>;
type Context = CommandContext<CommandSender>;

/** `instanceof` by name, since a plugin's own npm packages may bring another copy of brigadier-ts. */
export function isA(value: unknown, name: string): boolean {
  for (let at = value; typeof at === "object" && at; at = Object.getPrototypeOf(at))
    if (at.constructor?.name === name) return true;
  return false;
}

/** Brigadier's refusal as the server's own, less the position that it appends. */
export function asCommandError(error: unknown): unknown {
  if (!isA(error, "CommandSyntaxError")) return error;
  return new CommandError((error as Error).message.replace(/ at position \d+: .*\[HERE\]$/s, ""));
}

/** How much of a line comes before what Brigadier calls the input. */
export function inputStart(line: string): number {
  return /^\s*\/?\s*/.exec(line)![0].length;
}

/** The context that Brigadier would have made of these steps. Each redirect starts a child. */
export function contextOf(
  top: BrigadierNode,
  sender: CommandSender,
  line: string,
  last: ReadStep | null,
): Context {
  const offset = inputStart(line);
  const input = line.slice(offset);
  const begin = (root: BrigadierNode, at: number): CommandContextBuilder<CommandSender> =>
    new CommandContextBuilder(null as never, sender, root, at);
  const root = new RootCommandNode<CommandSender>();
  root.addChild(top);
  const first = begin(root, 0).withNode(top, new StringRange(0, input.search(/\s|$/)));
  let [node, builder] = [top, first];
  for (const step of stepsTo(last as Parsed | null)) {
    const [start, end] = [step.start - offset, step.end - offset];
    const target = node.getRedirect();
    if (target) builder.withChild((builder = begin(target, start)));
    const isArgument = step.node instanceof ArgumentNode;
    const isRead = (child: BrigadierNode): boolean =>
      isA(child, "LiteralCommandNode")
        ? !isArgument && child.getName().toLowerCase() === step.node.name
        : isArgument && child.getName() === step.node.name;
    node = (target ?? node).getChildren().find(isRead)!;
    if (isArgument)
      builder.withArgument(node.getName(), new ParsedArgument(start, end, step.value));
    builder.withNode(node, new StringRange(start, end));
  }
  builder.withCommand(node.getCommand() ?? node.getRedirect()?.getCommand());
  return first.build(input);
}

/** Runs a line that has been read. It stays synchronous unless an executor is async. */
export function execute(top: BrigadierNode, sender: CommandSender, last: ReadStep | null): unknown {
  const fail = (error: unknown): never => {
    throw asCommandError(error);
  };
  try {
    const result = run(contextOf(top, sender, last?.line ?? top.getName(), last));
    return result instanceof Promise ? result.catch(fail) : result;
  } catch (error) {
    return fail(error);
  }
}

function run(context: Context): unknown {
  const child = context.getChild();
  if (!child) return context.getCommand()(context);
  const modify = context.getRedirectModifier();
  const sources = modify ? [modify(context)].flat() : [context.getSource()];
  // As in Brigadier, a refusal for one source of a fork does not stop the others.
  const forgive = (error: unknown): void => {
    if (!context.isForked() || !(asCommandError(error) instanceof CommandError)) throw error;
  };
  const pending: Promise<unknown>[] = [];
  for (const source of sources) {
    try {
      const result = run(child.copyFor(source));
      if (result instanceof Promise) pending.push(abandonable(result.catch(forgive)));
    } catch (error) {
      forgive(error);
    }
  }
  return pending.length > 0 ? Promise.all(pending) : undefined;
}
