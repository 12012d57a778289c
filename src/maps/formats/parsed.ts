import type { Position } from "../../protocol/world.js";
import { plainId } from "../../protocol/world-blocks.js";
import type { Compound } from "../nbt.js";
import type { Tally } from "../tally.js";
import type { Volume } from "../volume.js";

/** A schematic of any format, with today's block names and its block entities still as NBT. */
export interface ParsedSchematic {
  readonly format: string;
  /** The game's data version. */
  readonly version: number;
  readonly volume: Volume;
  /** Where its builder stood, or the point that it was saved from, counted from its lowest corner. */
  readonly origin: Position | null;
  /** Takes a place in the volume. */
  readonly biomeAt: ((index: number) => string) | null;
}

/** The `Width`, `Height` and `Length` of a Sponge or MCEdit schematic. */
export function sizeOf(schematic: Compound): [number, number, number] {
  return ["Width", "Height", "Length"].map((name) => {
    // The sizes are unsigned shorts, which NBT lacks.
    const size = (schematic.number(name) ?? 0) & 0xffff;
    if (size === 0) throw new Error(`its ${name} is missing or 0.`);
    return size;
  }) as [number, number, number];
}

/** Pailkit has no mobs, item frames, paintings or armour stands of a map's own. */
export function leaveOutEntities(entities: readonly Compound[], tally: Tally): void {
  for (const entity of entities) {
    const id = entity.string("id") ?? entity.string("Id") ?? entity.compound("nbt")?.string("id");
    const words = id?.replace(/(?<=[a-z])(?=[A-Z])/g, "_");
    tally.leaveOut(words ? `${plainId(words)} entities` : "entities");
  }
}
