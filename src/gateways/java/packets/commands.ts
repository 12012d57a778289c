// The packets of commands.
import type { CommandTreeNode, Completions } from "../../../api/commands/completions.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";
import type { PacketWriter } from "../codec/writer.js";

const NODE = { root: 0, literal: 1, argument: 2, executable: 4, redirect: 8, suggests: 16 };
const SELECTOR = { single: 1, playersOnly: 2 };

/** With `minecraft:message` for the last, the game would sign the command, and not run it from a click. */
const STRINGS = ["word", "string", "greedy"];
const PLAIN_PARSERS = {
  bool: "brigadier:bool",
  uuid: "uuid",
  id: "resource_location",
  json: "nbt_tag",
  position: "vec3",
  block_position: "block_pos",
  item: "item_stack",
  block: "block_state",
};

type Bound = number | bigint | undefined;

/** `length` is that of the text which a suggestion replaces. */
export function suggestions(
  id: number,
  length: number,
  { start, suggestions }: Completions,
): ClientboundPacket {
  return packet("command_suggestions", (out) => {
    out.varInt(id).varInt(start).varInt(length);
    out.list(suggestions, ({ text, tooltip }) =>
      out.string(text).optional(tooltip || null, (shown) => out.text(shown)),
    );
  });
}

export function commandTree(commands: readonly CommandTreeNode[]): ClientboundPacket {
  return packet("commands", (out) => {
    const indices = new Map<CommandTreeNode, number>();
    const targets = new Map<CommandTreeNode, CommandTreeNode>();
    const add = (node: CommandTreeNode, above: readonly CommandTreeNode[]): void => {
      if (indices.has(node)) return;
      if (node.redirect) targets.set(node, above.at(-node.redirect)!);
      for (const child of node.children) add(child, [...above, node]);
      indices.set(node, indices.size);
    };
    for (const command of commands) add(command, []);
    const writeChildren = (children: readonly CommandTreeNode[]): unknown =>
      out.list(children, (child) => out.varInt(indices.get(child)!));

    out.varInt(indices.size + 1);
    for (const node of indices.keys()) {
      const { name, shape, executable, suggests, children } = node;
      const target = targets.get(node);
      const asks = shape !== null && suggests;
      const kind = (shape ? NODE.argument : NODE.literal) | (target ? NODE.redirect : 0);
      out.u8(kind | (executable ? NODE.executable : 0) | (asks ? NODE.suggests : 0));
      writeChildren(children);
      if (target) out.varInt(indices.get(target)!);
      out.string(name);
      if (shape) writeParser(out, shape);
      if (asks) out.string("minecraft:ask_server");
    }
    out.u8(NODE.root);
    writeChildren(commands);
    out.varInt(indices.size);
  });
}

/** The parser with which the game highlights an argument. The server still parses it for itself. */
function writeParser(out: PacketWriter, shape: NonNullable<CommandTreeNode["shape"]>): unknown {
  const parser = (name: string): PacketWriter => out.id("command_argument_type", name);
  const ranged = <T>(
    name: string,
    bounds: (T | undefined)[],
    write: (bound: T) => unknown,
  ): void => {
    const [min, max] = bounds;
    parser(`brigadier:${name}`).u8((min === undefined ? 0 : 1) | (max === undefined ? 0 : 2));
    for (const bound of bounds) if (bound !== undefined) write(bound);
  };
  switch (shape.kind) {
    case "int":
    case "long": {
      const bounds = [shape.min, shape.max];
      const isSmall = bounds.every((bound) => bound === undefined || fits(bound, 32));
      if (shape.kind === "int" && isSmall) {
        return ranged("integer", bounds, (bound) => out.i32(Number(bound)));
      }
      const longs = bounds.map((bound) => (fits(bound, 64) ? bound : undefined));
      return ranged("long", longs, (bound) => out.i64(bound));
    }
    case "float":
      return ranged("double", [shape.min, shape.max], (bound) => out.f64(bound));
    case "players":
    case "entities":
      return parser("entity").u8(
        (shape.single ? SELECTOR.single : 0) |
          (shape.kind === "players" ? SELECTOR.playersOnly : 0),
      );
    case "word":
    case "string":
    case "greedy":
      return parser("brigadier:string").varInt(STRINGS.indexOf(shape.kind));
    default:
      return parser(PLAIN_PARSERS[shape.kind]);
  }
}

function fits(bound: Bound, bits: number): bound is number | bigint {
  if (bound === undefined || (typeof bound === "number" && !Number.isInteger(bound))) return false;
  return BigInt.asIntN(bits, BigInt(bound)) === BigInt(bound);
}
