import type { StateValue } from "../../protocol/world.js";
import { parseStateValue } from "../../protocol/world-blocks.js";
import { BLOCKS, STATES } from "./table.generated.js";

/** One state that a type of block has, and the values that it can take. */
export interface StateDefinition {
  readonly name: string;
  readonly values: readonly StateValue[];
}

/** What all blocks with one id have in common. */
export interface BlockType {
  readonly id: string;
  readonly solid: boolean;
  readonly transparent: boolean;
  readonly unbreakable: boolean;
  /** The game's measure of how long it takes to dig. It is -1 if it is unbreakable. */
  readonly hardness: number;
  /** The kind of tool that digs it faster. */
  readonly tool: "pickaxe" | "axe" | "shovel" | "hoe" | null;
  /** The tier that its tool needs for full speed: 1 for wood to 4 for diamond, or 0 for none. */
  readonly toolTier: number;
  /** The light that its default state gives, 0 to 15. */
  readonly emitLight: number;
  /** The light that its default state absorbs, 0 to 15. */
  readonly filterLight: number;
  /** State ids count through the values of these, the last changing fastest. */
  readonly states: readonly StateDefinition[];
  readonly firstStateId: number;
  readonly defaultStateId: number;
}

function readTable(): Map<string, BlockType> {
  const definitions = STATES.split("\n").map((row): StateDefinition => {
    const [name, ...values] = row.split(" ");
    return { name: name!, values: values.map(parseStateValue) };
  });
  const types = new Map<string, BlockType>();
  let firstStateId = 0;
  for (const row of BLOCKS.split("\n")) {
    const fields = row.split(" ");
    const [id, flags] = fields as [string, string];
    const states = fields.slice(7).map((index) => definitions[Number(index)]!);
    types.set(id, {
      id,
      solid: flags.includes("s"),
      transparent: flags.includes("t"),
      unbreakable: Number(fields[4]) < 0,
      hardness: Number(fields[4]),
      tool: fields[5] === "-" ? null : (fields[5] as BlockType["tool"]),
      toolTier: Number(/\d/.exec(flags)?.[0] ?? 0),
      emitLight: Number(fields[2]),
      filterLight: Number(fields[3]),
      states,
      firstStateId,
      defaultStateId: firstStateId + Number(fields[6]),
    });
    firstStateId += states.reduce((count, { values }) => count * values.length, 1);
  }
  return types;
}

/** Every type of block in Minecraft 26.3, by its id without `minecraft:`. */
export const BLOCK_TYPES: ReadonlyMap<string, BlockType> = readTable();
