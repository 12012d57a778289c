import type { Block } from "../minecraft/blocks/block.js";
import { chunkOfKey, MAX_Y, MIN_Y, type Position } from "../protocol/world.js";
import type { PackedWorld } from "./packed-world.js";

/** How far around a saved spawn to look, before giving it up for the middle of the map. */
const NEAR = 8;
const MAX_SEARCHED_CHUNKS = 1024;
const BAD_FLOOR =
  /^(cactus|magma_block|pointed_dripstone|ladder|bamboo)$|campfire$|_(fence|gate|wall)$/;
const BAD_AIR =
  /^(water|lava|fire|soul_fire|powder_snow|cobweb|bubble_column)$|^(tall_)?seagrass$|^kelp|_portal$/;

/** The blocks around a point on the ground plan, nearest first. */
function around(radius: number): { x: number; z: number }[] {
  const steps = Array.from({ length: radius * 2 + 1 }, (_, step) => step - radius);
  const square = steps.flatMap((x) => steps.map((z) => ({ x, z })));
  return square.sort((a, b) => Math.hypot(a.x, a.z) - Math.hypot(b.x, b.z));
}

/** Finds where a player can stand in an imported map. Positions are those of the block at their feet. */
export class SpawnFinder {
  constructor(private readonly world: PackedWorld) {}

  /** The spot that a player who arrived at `wanted` would come to, or one beside it. */
  near(wanted: Position): Position | null {
    const start = Math.min(Math.max(wanted.y, MIN_Y + 1), MAX_Y + 1);
    const columns = around(NEAR).map(({ x, z }) => ({ x: wanted.x + x, z: wanted.z + z }));
    const [own] = columns;
    const landing = (at: { x: number; z: number }, drop: number): Position | null => {
      for (let y = start; y > MIN_Y && y >= start - drop; y--) {
        if (this.#canStand({ ...at, y })) return { ...at, y };
        if (this.#block({ ...at, y }).solid) break;
      }
      return null;
    };
    const climbing = (at: { x: number; z: number }, rise: number): Position | null => {
      for (let y = start; y <= Math.min(start + rise, MAX_Y + 1); y++) {
        if (this.#canStand({ ...at, y })) return { ...at, y };
      }
      return null;
    };
    const first = (find: (at: { x: number; z: number }) => Position | null): Position | null => {
      for (const column of columns) {
        const found = find(column);
        if (found) return found;
      }
      return null;
    };
    return (
      landing(own!, Infinity) ??
      first((at) => climbing(at, 2) ?? landing(at, 3)) ??
      first((at) => landing(at, Infinity) ?? this.#top(at.x, at.z, false))
    );
  }

  /** A spot under the open sky, or under a roof of barriers, as close to a point as can be. */
  anywhere(target: { x: number; z: number }): Position | null {
    const distance = (x: number, z: number): number => Math.hypot(x - target.x, z - target.z);
    const chunks = Array.from(this.world.chunks.keys(), chunkOfKey)
      .map(({ x, z }) => ({ x: x * 16, z: z * 16, distance: distance(x * 16 + 7.5, z * 16 + 7.5) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, MAX_SEARCHED_CHUNKS);
    for (const onBarriers of [false, true]) {
      for (const chunk of chunks) {
        const columns = Array.from({ length: 256 }, (_, at) => {
          return { x: chunk.x + (at & 15), z: chunk.z + (at >> 4) };
        }).sort((a, b) => distance(a.x, a.z) - distance(b.x, b.z));
        for (const { x, z } of columns) {
          const found = this.#top(x, z, onBarriers);
          if (found) return found;
        }
      }
    }
    return null;
  }

  #top(x: number, z: number, onBarriers: boolean): Position | null {
    const { sections } = this.world.chunkAt(x, z).column;
    const highest = sections.findLastIndex(({ palette }) => palette.some(({ solid }) => solid));
    for (let y = MIN_Y + highest * 16 + 15; y >= MIN_Y; y--) {
      const floor = this.#block({ x, y, z });
      if (!floor.solid || (floor.type === "barrier" && !onBarriers)) continue;
      if (this.#canStand({ x, y: y + 1, z })) return { x, y: y + 1, z };
      // What is under water or lava is no place to arrive either.
      if (BAD_AIR.test(this.#block({ x, y: y + 1, z }).type)) break;
    }
    return null;
  }

  #canStand({ x, y, z }: Position): boolean {
    const floor = this.#block({ x, y: y - 1, z });
    if (!floor.solid || BAD_FLOOR.test(floor.type)) return false;
    return [y, y + 1].every((level) => {
      const block = this.#block({ x, y: level, z });
      return !block.solid && !BAD_AIR.test(block.type);
    });
  }

  #block(at: Position): Block {
    return this.world.blockAt(at);
  }
}
