import type { ArgumentShape, CommandTreeNode } from "../api/commands/completions.js";
import type { CommandSender } from "../api/command-sender.js";
import type { CommandEntry } from "./entry.js";
import { ArgumentNode, childrenOf, type TreeNode } from "./tree.js";

const GREEDY = { kind: "greedy" } as const;

/** The commands that `sender` may run, for a client that parses them by itself. */
export function clientTree(
  labels: ReadonlyMap<string, CommandEntry>,
  sender: CommandSender,
): CommandTreeNode[] {
  const converted = new Map<CommandEntry, CommandTreeNode | null>();
  const roots: CommandTreeNode[] = [];
  for (const [name, entry] of labels) {
    if (!converted.has(entry)) {
      converted.set(entry, entry.root.canUse(sender) ? convert(entry.root, sender) : null);
    }
    const root = converted.get(entry);
    if (root) roots.push({ ...root, name });
  }
  return roots;
}

/** `above` is the way up from the node, its parent first. */
function convert(node: TreeNode, sender: CommandSender, above: TreeNode[] = []): CommandTreeNode {
  const { name, junction } = node;
  const hasDefault = junction.firstAllowed(junction.defaults, sender) !== null;
  const executable = hasDefault || junction.firstAllowed(junction.endings, sender) !== null;
  const children = (junction.loop ? [] : childrenOf(node))
    .filter((child) => child.canUse(sender))
    .map((child) => convert(child, sender, [node, ...above]));
  if (hasDefault) {
    children.push({ name: "args", shape: GREEDY, suggests: false, executable, children: [] });
  }
  const loop = junction.loop && { redirect: above.indexOf(junction.loop) + 1 };
  const end = { name, executable, children: mergeSiblings(children), ...loop };
  if (!(node instanceof ArgumentNode)) return { ...end, shape: null, suggests: false };

  const suggests = node.argumentType.definition.suggest !== undefined;
  const [last, ...earlier] = flatten(node.argumentType.shape).reverse();
  return earlier.reduce<CommandTreeNode>(
    (next, shape) => ({ name, shape, suggests, executable: false, children: [next] }),
    { ...end, shape: last!, suggests },
  );
}

function flatten(shape: ArgumentShape): NonNullable<CommandTreeNode["shape"]>[] {
  return shape.kind === "group" ? shape.parts.flatMap(flatten) : [shape];
}

/** A client merges siblings by name. So merge those that read alike, and rename the others. */
function mergeSiblings(nodes: readonly CommandTreeNode[]): CommandTreeNode[] {
  const byName = new Map<string, CommandTreeNode>();
  const key = ({ shape }: CommandTreeNode): string => Object.entries(shape ?? {}).join();
  for (const node of [...nodes].sort((a, b) => Number(!!a.shape) - Number(!!b.shape))) {
    let { name } = node;
    while (byName.has(name) && key(byName.get(name)!) !== key(node)) name += "_";
    const twin = byName.get(name);
    byName.set(name, {
      ...node,
      name,
      ...(twin && {
        suggests: twin.suggests || node.suggests,
        executable: twin.executable || node.executable,
        children: mergeSiblings([...twin.children, ...node.children]),
      }),
    });
  }
  return [...byName.values()];
}
