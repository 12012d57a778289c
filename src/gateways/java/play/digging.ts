import type { BlockRow, Tables } from "../version/tables.js";
import { toolOf } from "../version/tags.js";

/** Knows which blocks the game breaks at the first hit, for which it never says that it finished. */
export class Digging {
  readonly #blocks: ReadonlyMap<string, { hardness: number; speeds: Tables["materials"][string] }>;

  constructor(blocks: readonly BlockRow[], materials: Tables["materials"]) {
    this.#blocks = new Map(
      blocks.map((block) => [
        block.name,
        { hardness: block.hardness, speeds: materials[`mineable/${toolOf(block)}`] ?? {} },
      ]),
    );
  }

  /** Outside creative mode. `tool` is an item's id, and `haste` the level of that effect. */
  isInstant(blockType: string, tool: number, haste: number): boolean {
    const block = this.#blocks.get(blockType);
    if (!block || block.hardness < 0) return false;
    return (block.speeds[tool] ?? 1) * (1 + 0.2 * haste) >= 30 * block.hardness;
  }
}
