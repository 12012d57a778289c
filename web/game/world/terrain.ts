import type { ClientBlock, WorldMirror } from "pailkit/client";
import { isOrnament } from "../art/tiles";

const DEPTH = 40;
const OVERHEAD = 14;
const CACHE_LIMIT = 20_000;
const UNSEEN = /^((cave_|void_)?air|barrier|light|structure_void)$/;

export interface Surface {
  readonly type: string;
  readonly y: number;
}

/** What is seen of one x and z from above. */
export interface Column {
  /** The highest block up to the player's head that covers the ground. Null over the void. */
  readonly ground: Surface | null;
  /** A flower, a sign or the like, on the ground. */
  readonly ornament: Surface | null;
  /** A roof or a treetop. */
  readonly overhead: Surface | null;
}

/** The world from above, cut open at the height of the player's head. */
export class Terrain {
  /** The y of the blocks that the player's feet are among. */
  #level = 0;
  readonly #columns = new Map<string, Column>();

  constructor(private readonly world: Pick<WorldMirror, "getBlock">) {}

  get level(): number {
    return this.#level;
  }

  standAt(y: number): void {
    if (Math.round(y) !== this.#level) this.forget();
    this.#level = Math.round(y);
  }

  forget(): void {
    this.#columns.clear();
  }

  columnAt(x: number, z: number): Column {
    const key = `${x},${z}`;
    let column = this.#columns.get(key);
    if (!column) {
      if (this.#columns.size > CACHE_LIMIT) this.forget();
      this.#columns.set(key, (column = this.#survey(x, z)));
    }
    return column;
  }

  #survey(x: number, z: number): Column {
    const highest = (from: number, to: number, wanted: (block: ClientBlock) => boolean) => {
      for (let y = from; y >= to; y--) {
        const block = this.world.getBlock({ x, y, z });
        if (block && block.type !== "air" && !UNSEEN.test(block.type) && wanted(block))
          return { type: block.type, y };
      }
      return null;
    };
    const covers = ({ type }: ClientBlock) => !isOrnament(type);
    const head = this.#level + 1;
    const ground = highest(head, head - DEPTH, covers);
    return {
      ground,
      ornament: highest(head, ground ? ground.y + 1 : head - DEPTH, () => true),
      overhead: highest(head + OVERHEAD, head + 1, covers),
    };
  }
}
