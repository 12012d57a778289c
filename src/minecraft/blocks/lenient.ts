import { parseBlockText, type BlockText } from "../../protocol/world-blocks.js";
import { Block } from "./block.js";
import { BLOCK_TYPES } from "./types.js";

/** Ids that Minecraft has changed since 1.13. */
const RENAMED = new Map([
  ["grass", "short_grass"],
  ["grass_path", "dirt_path"],
  ["chain", "iron_chain"],
  ["sign", "oak_sign"],
  ["wall_sign", "oak_wall_sign"],
]);

/**
 * Reads a block that another game version may have written. A state that this version lacks takes
 * its default, and an unknown type gives null. Throws a `RangeError` on bad syntax.
 */
export function readForeignBlock(text: string | BlockText): Block | null {
  const { type, states } = typeof text === "string" ? parseBlockText(text) : text;
  const kind = BLOCK_TYPES.get(RENAMED.get(type) ?? type);
  if (!kind) return null;
  const known = kind.states.filter(({ name, values }) => values.includes(states[name]!));
  return Block.of(kind.id, Object.fromEntries(known.map(({ name }) => [name, states[name]!])));
}
