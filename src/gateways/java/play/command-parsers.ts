import type { CommandTreeNode } from "../../../api/commands/completions.js";

/** One of the game's argument parsers, with its settings. */
interface Parser {
  readonly parser: string;
  readonly properties?: unknown;
}

type Bound = number | bigint | undefined;

const PLAIN = {
  word: { parser: "brigadier:string", properties: "SINGLE_WORD" },
  string: { parser: "brigadier:string", properties: "QUOTABLE_PHRASE" },
  // With `minecraft:message` the game would sign the command, and not run it from a click.
  greedy: { parser: "brigadier:string", properties: "GREEDY_PHRASE" },
  bool: { parser: "brigadier:bool" },
  uuid: { parser: "minecraft:uuid" },
  id: { parser: "minecraft:resource_location" },
  json: { parser: "minecraft:nbt_tag" },
  position: { parser: "minecraft:vec3" },
  block_position: { parser: "minecraft:block_pos" },
  item: { parser: "minecraft:item_stack" },
  block: { parser: "minecraft:block_state" },
};

/** The parser with which the game highlights an argument. The server still parses it for itself. */
export function parserOf(shape: NonNullable<CommandTreeNode["shape"]>): Parser {
  switch (shape.kind) {
    case "int":
    case "long": {
      const bounds = [shape.min, shape.max];
      const isSmall = bounds.every((bound) => bound === undefined || fits(bound, 32));
      if (shape.kind === "int" && isSmall) return ranged("integer", shape.min, shape.max);
      return ranged(
        "long",
        ...bounds.map((bound) => (fits(bound, 64) ? BigInt(bound) : undefined)),
      );
    }
    case "float":
      return ranged("double", shape.min, shape.max);
    case "players":
    case "entities": {
      // Despite its name in the library, the last bit means "only one".
      const onlyAllowPlayers = Number(shape.kind === "players");
      const properties = { unused: 0, onlyAllowPlayers, onlyAllowEntities: Number(shape.single) };
      return { parser: "minecraft:entity", properties };
    }
    default:
      return PLAIN[shape.kind];
  }
}

function ranged(name: string, min?: Bound, max?: Bound): Parser {
  const flags = { unused: 0, min_present: +(min !== undefined), max_present: +(max !== undefined) };
  return { parser: `brigadier:${name}`, properties: { flags, min, max } };
}

function fits(bound: Bound, bits: number): bound is number | bigint {
  if (bound === undefined || (typeof bound === "number" && !Number.isInteger(bound))) return false;
  return BigInt.asIntN(bits, BigInt(bound)) === BigInt(bound);
}
