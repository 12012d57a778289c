import type {
  ArgumentBuilder,
  ArgumentCommandNode,
  CommandDispatcher,
  CommandNode,
} from "brigadier-ts";
import { guardsOf, type Guard } from "../../api/commands/guard.js";
import {
  normalizeWord,
  type CommandDefinition,
  type Overload,
  type Step,
} from "../../api/commands/syntax.js";
import type { CommandSender } from "../../api/command-sender.js";
import { execute, isA, type BrigadierNode } from "./contexts.js";
import { argumentTypeOf } from "./types.js";

/** Redirects between siblings multiply the ways through a tree. */
const MAX_OVERLOADS = 10_000;

/** The commands of a brigadier-ts builder, node or dispatcher. Null for anything else. */
export function brigadierCommands(source: object): CommandDefinition[] | null {
  let node = source;
  if (isA(node, "CommandDispatcher") && "getAllUsage" in node)
    node = (node as CommandDispatcher<CommandSender>).getRoot();
  if (isA(node, "ArgumentBuilder") && "getRedirect" in node)
    node = (node as ArgumentBuilder<CommandSender, never>).build();
  if (!isA(node, "CommandNode") || !("getRedirect" in node)) return null;
  const tree = node as CommandNode<CommandSender>;
  return (isA(tree, "RootCommandNode") ? tree.getChildren() : [tree]).map(define);
}

/**
 * Writes each way through a tree as an overload. A redirect is followed as if its target's children
 * were its own, unless it leads back up the way, which makes a loop.
 */
function define(top: BrigadierNode): CommandDefinition {
  if (!isA(top, "LiteralCommandNode")) {
    throw new TypeError(
      `A command must start with a literal: write literal("name").then(argument("${top.getName()}", …)).`,
    );
  }
  const name = normalizeWord(top.getName(), "a command's name");
  const overloads: Overload[] = [];
  const run: Overload["run"] = ({ sender }, last) => execute(top, sender, last);

  /** `depths` has the number of steps that lead to each node on the way. */
  const visit = (node: BrigadierNode, steps: Step[], depths: Map<BrigadierNode, number>): void => {
    if (overloads.length > MAX_OVERLOADS)
      throw new RangeError(`The redirects of /${name} make too many forms. Lead them to one node.`);
    const overload = { steps, guards, description: null, run };
    const target: BrigadierNode | undefined = node.getRedirect();
    const loopsTo = target && depths.get(target);
    if (node.getCommand() || (loopsTo === undefined && target?.getCommand()))
      overloads.push(overload);
    if (loopsTo !== undefined) return void overloads.push({ ...overload, loopsTo });
    const below = new Map(depths).set(target ?? node, steps.length);
    for (const child of (target ?? node).getChildren())
      visit(child, [...steps, stepOf(child, top)], below);
  };
  const guards = requirementsOf(top);
  visit(top, [], new Map());
  if (overloads.length === 0) throw new TypeError(`/${name} has no executes(), so it cannot run.`);
  return { name, options: {}, overloads };
}

function stepOf(node: BrigadierNode, top: BrigadierNode): Step {
  const isLiteral = isA(node, "LiteralCommandNode");
  return {
    name: isLiteral ? normalizeWord(node.getName(), "a literal") : node.getName(),
    type: isLiteral
      ? null
      : argumentTypeOf(node as ArgumentCommandNode<CommandSender, unknown>, top),
    optional: false,
    guards: requirementsOf(node),
  };
}

/** Brigadier skips the requirement of a redirect's target, which opens a command to all by its alias. */
function requirementsOf(node: BrigadierNode): Guard[] {
  const allows = (each: BrigadierNode | undefined, sender: CommandSender): boolean => {
    const answer: unknown = !each || each.canUse(sender);
    return Boolean(answer) && !(answer instanceof Promise);
  };
  return guardsOf({
    condition: (sender) => allows(node, sender) && allows(node.getRedirect(), sender),
    permissionMessage: "You do not have permission to use this command.",
  });
}
