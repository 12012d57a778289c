import { chunkKey, type ChunkPosition, type Position } from "../../protocol/world.js";
import { CELL_MARGIN } from "../../protocol/world-frames.js";
import type { EntityTracker } from "./entity-tracker.js";

/** A chunk's worth of the spatial index. It exists only while an entity is in it. */
export class Cell implements ChunkPosition {
  readonly members = new Set<EntityTracker>();
  /** The members that are players. Many arrows in a cell must not slow down the search for those. */
  readonly viewers = new Set<EntityTracker>();
  /** The cells within the grid's reach, this one included. */
  readonly neighbours: Cell[] = [this];

  constructor(
    readonly grid: Grid,
    readonly x: number,
    readonly z: number,
  ) {}

  /**
   * Whether a member at `position` may stay. Cells overlap by a margin, so an entity that dithers
   * on a border keeps its cell, and since sight depends only on cells, nothing flickers.
   */
  keeps({ x, z }: Position): boolean {
    const limit = 8 + CELL_MARGIN;
    return Math.abs(x - this.x * 16 - 8) <= limit && Math.abs(z - this.z * 16 - 8) <= limit;
  }
}

/** How many chunks apart two chunks are, along the axis on which they differ most. */
export function chunksApart(a: ChunkPosition, b: ChunkPosition): number {
  return Math.max(Math.abs(a.x - b.x), Math.abs(a.z - b.z));
}

/** One world's spatial index. Cells link to their neighbours, so empty space costs nothing. */
export class Grid {
  readonly #cells = new Map<number, Cell>();

  /** `reach` is how many cells away an entity is seen. */
  constructor(readonly reach: number) {}

  /** The cell that holds a point. Call `prune` when a member leaves it. */
  cellAt(position: Position): Cell {
    const [x, z] = [Math.floor(position.x) >> 4, Math.floor(position.z) >> 4];
    const known = this.#cells.get(chunkKey(x, z));
    if (known) return known;
    const cell = new Cell(this, x, z);
    for (const neighbour of this.cellsAround(cell, this.reach)) {
      cell.neighbours.push(neighbour);
      neighbour.neighbours.push(cell);
    }
    this.#cells.set(chunkKey(x, z), cell);
    return cell;
  }

  /** Forgets a cell if it is empty. */
  prune(cell: Cell): void {
    if (cell.members.size > 0 || !this.#cells.delete(chunkKey(cell.x, cell.z))) return;
    for (const { neighbours } of cell.neighbours.slice(1)) {
      neighbours.splice(neighbours.indexOf(cell), 1);
    }
  }

  /** The cells at most `radius` chunks from `center`. */
  cellsAround(center: ChunkPosition, radius: number): Cell[] {
    const found: Cell[] = [];
    if (this.#cells.size <= (2 * radius + 1) ** 2) {
      for (const cell of this.#cells.values()) {
        if (chunksApart(cell, center) <= radius) found.push(cell);
      }
      return found;
    }
    for (let x = center.x - radius; x <= center.x + radius; x++) {
      for (let z = center.z - radius; z <= center.z + radius; z++) {
        const cell = this.#cells.get(chunkKey(x, z));
        if (cell) found.push(cell);
      }
    }
    return found;
  }
}
