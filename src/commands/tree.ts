import { ArgumentCommandNode, LiteralCommandNode } from "brigadier-ts";
import type { ArgumentType } from "../api/commands/argument-type.js";
import { refusal, type Guard } from "../api/commands/guard.js";
import type { Overload, Step } from "../api/commands/syntax.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Scope } from "../common/scope.js";

/** An overload with a certain number of its optional steps typed. */
export interface Path {
  readonly overload: Overload;
  readonly length: number;
  readonly guards: readonly Guard[];
}

/**
 * The paths at one node. When Brigadier merges two nodes it keeps the first one's requirement and
 * the last one's executor, so here both belong to paths: a node is open to whoever may use any path
 * through it.
 */
export class Junction {
  readonly through: Path[] = [];
  readonly endings: Path[] = [];
  /** The default executors that take over from here. */
  readonly defaults: Path[] = [];
  readonly arguments: ArgumentNode[] = [];
  hasLiterals = false;
  /** The node further up whose children follow this one. */
  loop: TreeNode | null = null;

  constructor(private readonly scope: Scope) {}

  readonly isOpenTo = (sender: CommandSender): boolean =>
    this.firstAllowed(this.through, sender) !== null;

  firstAllowed(paths: readonly Path[], sender: CommandSender): Path | null {
    for (const path of paths) if (!refusal(path.guards, sender, this.scope)) return path;
    return null;
  }

  /** What a sender who may use none of `paths` is told. */
  whyRefused(paths: readonly Path[], sender: CommandSender): Guard | null {
    const refusals = paths.flatMap(({ guards }) => refusal(guards, sender, this.scope) ?? []);
    return refusals[0] ?? null;
  }
}

// Brigadier's constructors also take an executor and a redirect, neither of which works there.
const UNUSED = null as never;

export class LiteralNode extends LiteralCommandNode<CommandSender> {
  readonly strictness = 9;

  constructor(
    readonly name: string,
    readonly junction: Junction,
  ) {
    super(name, UNUSED, junction.isOpenTo, UNUSED, UNUSED, false);
  }
}

export class ArgumentNode extends ArgumentCommandNode<CommandSender, unknown> {
  /** Of two overloads that fit a line, the one with the stricter step wins. */
  readonly strictness: number;
  readonly #key: string;

  constructor(
    name: string,
    readonly argumentType: ArgumentType<unknown>,
    readonly junction: Junction,
    readonly parent: TreeNode,
  ) {
    super(name, UNUSED, UNUSED, junction.isOpenTo, UNUSED, UNUSED, false);
    this.#key = `${name} ${parent.junction.arguments.length}`;
    this.strictness = strictnessOf(argumentType);
  }

  /** Brigadier merges children by this. It holds a space, so it is never taken for a literal. */
  override getName(): string {
    return this.#key;
  }
}

export type TreeNode = LiteralNode | ArgumentNode;

export function childrenOf(node: TreeNode): TreeNode[] {
  return (node.junction.loop ?? node).getChildren() as TreeNode[];
}

export function literalOf(node: TreeNode, word: string): LiteralNode | undefined {
  return (node.junction.loop ?? node).getChild(word.toLowerCase()) as LiteralNode | undefined;
}

/** Builds one command's tree. Brigadier cannot remove a node, so a change means a new tree. */
export function buildTree(
  name: string,
  overloads: readonly Overload[],
  commandGuards: readonly Guard[],
  scope: Scope,
): LiteralNode {
  const root = new LiteralNode(name, new Junction(scope));
  for (const overload of overloads) {
    const { steps } = overload;
    for (let length = 0; length <= steps.length; length++) {
      if (length < steps.length && !steps[length]!.optional) continue;
      const typed = steps.slice(0, length);
      const guards = [...commandGuards, ...overload.guards, ...typed.flatMap((s) => s.guards)];
      const path = { overload, length, guards };
      let node: TreeNode = root;
      node.junction.through.push(path);
      const way: TreeNode[] = [root];
      for (const step of typed) {
        way.push((node = childFor(node, step, scope)));
        node.junction.through.push(path);
      }
      if (overload.loopsTo !== undefined) {
        node.junction.loop = way[overload.loopsTo]!;
        continue;
      }
      const list = overload.isDefault ? node.junction.defaults : node.junction.endings;
      list.push(path);
      // Of two paths with the same steps, the one that fewer senders may use is meant for those few.
      list.sort((a, b) => b.guards.length - a.guards.length);
    }
  }
  return root;
}

function childFor(parent: TreeNode, { name, type }: Step, scope: Scope): TreeNode {
  const siblings = parent.junction.arguments;
  const existing = type
    ? siblings.find((node) => node.name === name && node.argumentType === type)
    : literalOf(parent, name);
  if (existing) return existing;

  const junction = new Junction(scope);
  const child = type
    ? new ArgumentNode(name, type, junction, parent)
    : new LiteralNode(name, junction);
  parent.addChild(child);
  if (child instanceof ArgumentNode) siblings.push(child);
  else parent.junction.hasLiterals = true;
  return child;
}

function strictnessOf({ shape, definition }: ArgumentType<unknown>): number {
  if (definition.loose) return shape.kind === "greedy" ? 0 : 1;
  if (definition.choices || shape.kind === "bool") return 7;
  if (shape.kind === "int") return 6;
  if (shape.kind === "long") return 5;
  if (shape.kind === "float") return 4;
  return shape.kind === "greedy" ? 2 : 3;
}
