import { Block } from "../../minecraft/blocks/block.js";
import { covers, neighborsOf, SIDES, turned, type Side } from "../../minecraft/blocks/faces.js";
import { hasJoins, joined } from "../../minecraft/blocks/joins.js";
import { readForeignBlock } from "../../minecraft/blocks/lenient.js";
import { BLOCK_TYPES } from "../../minecraft/blocks/types.js";
import { DYE_COLORS } from "../../protocol/block-data.js";
import { BLOCK_FACES, type Position } from "../../protocol/world.js";
import { plainId } from "../../protocol/world-blocks.js";
import type { Compound } from "../nbt.js";
import type { Volume } from "../volume.js";
import { BLOCK_IDS, blockOfId } from "./numeric-ids.js";

// Before 1.13 a block had four bits of state. The rest was in its block entity, in its other half,
// or worked out from its neighbours whenever it was drawn.

const SKULLS = ["skeleton", "wither_skeleton", "zombie", "player", "creeper", "dragon"];
const SHAPED_BY_NEIGHBORS = /^(chest|trapped_chest|redstone_wire|tripwire|chorus_plant)$/;
const TAKES_POWER =
  /^(redstone_(wire|block|torch|wall_torch)|lever|comparator|daylight_detector|detector_rail|tripwire_hook|trapped_chest)$|_(button|pressure_plate)$/;

/** Gives old blocks the states that their block entities and the blocks above and below them hold. */
export function completeOldBlocks(volume: Volume): void {
  for (const [index, entity] of volume.entities) {
    volume.put(index, withEntity(volume.at(index), entity));
  }
  const layer = volume.width * volume.length;
  volume.forEach(
    ({ states }) => states.half === "upper" || "snowy" in states,
    (index, block) => {
      const [below, above] = [volume.at(index - layer), volume.at(index + layer)];
      if ("snowy" in block.states) {
        if (/^snow(_block)?$/.test(above.type)) volume.put(index, block.with({ snowy: true }));
      } else if (below.states.half === "lower") {
        const isDoor = below.type === block.type && "hinge" in block.states;
        const { hinge = "", powered = "" } = block.states;
        if (!isDoor && ("hinge" in block.states || "hinge" in below.states)) return;
        const lower = isDoor ? below.with({ hinge, powered }) : below;
        volume.put(index - layer, lower);
        volume.put(index, lower.with({ half: "upper" }));
      }
    },
  );
}

function withEntity(block: Block, entity: Compound): Block {
  const { type, states } = block;
  const dyed = (dye: number | undefined, kind: string): Block =>
    DYE_COLORS[dye ?? -1] ? Block.of(`${DYE_COLORS[dye!]}_${kind}`, states) : block;
  if (type === "red_bed") return dyed(entity.number("color"), "bed");
  // Banners counted their colours from the other end.
  if (/^white_.*banner$/.test(type)) return dyed(15 - (entity.number("Base") ?? 0), type.slice(6));
  if (type === "note_block") {
    return block.with({ note: Math.min((entity.number("note") ?? 0) & 31, 24) });
  }
  if (type === "flower_pot" || type.startsWith("potted_")) return pottedPlant(entity) ?? block;
  if (!type.startsWith("skeleton_")) return block;
  const owner = SKULLS[entity.number("SkullType") ?? 0] ?? "skeleton";
  const noun = owner.endsWith("skeleton") ? "skull" : "head";
  return "facing" in states
    ? Block.of(`${owner}_wall_${noun}`, states)
    : Block.of(`${owner}_${noun}`, { rotation: (entity.number("Rot") ?? 0) & 15 });
}

function pottedPlant(pot: Compound): Block | null {
  const id = pot.number("Item") ?? BLOCK_IDS.get(plainId(pot.string("Item") ?? ""));
  const plant = id === undefined ? null : blockOfId(id, (pot.number("Data") ?? 0) & 15);
  if (plant?.type === "air") return Block.of("flower_pot");
  return plant && BLOCK_TYPES.has(`potted_${plant.type}`)
    ? readForeignBlock(`potted_${plant.type}`)
    : null;
}

/** Whether an old block's shape has to be worked out from the blocks around it. */
export function needsNeighbors(block: Block): boolean {
  return hasJoins(block) || SHAPED_BY_NEIGHBORS.test(block.type);
}

/** An old block as the game drew it. Call it from the top down. */
export function amongNeighbors(
  block: Block,
  at: Position,
  blockAt: (at: Position) => Block,
): Block {
  const neighbor = neighborsOf(at, blockAt);
  const bySide = (value: (side: Side) => boolean | string): Block =>
    block.with(Object.fromEntries(SIDES.map((side) => [side, value(side)])));
  switch (block.type) {
    case "chest":
    case "trapped_chest": {
      const isMate = (quarters: number): boolean => {
        const other = neighbor(turned(block.states.facing as Side, quarters));
        return other.type === block.type && other.states.facing === block.states.facing;
      };
      return block.with({ type: isMate(1) ? "left" : isMate(3) ? "right" : "single" });
    }
    case "tripwire":
      return bySide((side) => neighbor(side).type.startsWith("tripwire"));
    case "chorus_plant": {
      const holds = BLOCK_FACES.map((face) => {
        const { type } = neighbor(face);
        return [face, type.startsWith("chorus_") || (face === "down" && type === "end_stone")];
      });
      return block.with(Object.fromEntries(holds) as Record<string, boolean>);
    }
    case "redstone_wire": {
      const links = new Map(SIDES.map((side) => [side, wireLink(at, side, blockAt)]));
      const linked = SIDES.filter((side) => links.get(side) !== "none");
      if (linked.length === 1) links.set(turned(linked[0]!, 2), "side");
      return bySide((side) => links.get(side)!);
    }
    default:
      return joined(block, neighbor);
  }
}

function wireLink(at: Position, side: Side, blockAt: (at: Position) => Block): string {
  const beside = (dy: number): Block => neighborsOf({ ...at, y: at.y + dy }, blockAt)(side);
  const isWire = (block: Block): boolean => block.type === "redstone_wire";
  const isOpaque = (block: Block): boolean => covers(block, side) && !block.kind.transparent;
  const next = beside(0);
  if (isWire(beside(1)) && !isOpaque(blockAt({ ...at, y: at.y + 1 }))) {
    return covers(next, turned(side, 2)) ? "up" : "side";
  }
  const isInLine = next.states.facing === side || next.states.facing === turned(side, 2);
  const takesPower = next.type === "repeater" ? isInLine : TAKES_POWER.test(next.type);
  return takesPower || (!isOpaque(next) && isWire(beside(-1))) ? "side" : "none";
}
