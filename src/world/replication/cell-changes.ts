import type { EntityBatch, EntityChange } from "../messages.js";
import type { EntityTracker } from "./entity-tracker.js";
import type { Cell } from "./grid.js";
import { allows, areNeighbours, Sight, sightOf, sightOver } from "./sight.js";

type Changes = ReadonlyMap<EntityTracker, EntityChange>;

/** What the entities of one cell did in one tick. */
export class CellChanges {
  /** Moves for near viewers. */
  readonly moved: EntityTracker[] = [];
  /** Moves for far viewers. */
  readonly overdue: EntityTracker[] = [];
  readonly changes = new Map<EntityTracker, EntityChange>();

  constructor(readonly cell: Cell) {}

  deliver(): void {
    const near = new SharedBatches(this.cell, this.moved, this.changes);
    const far = new SharedBatches(this.cell, this.overdue, this.changes);
    for (const neighbour of this.cell.neighbours) {
      const batches = sightOver(neighbour, this.cell) === Sight.Near ? near : far;
      if (batches.entities.length === 0) continue;
      for (const viewer of neighbour.viewers) batches.sendTo(viewer);
    }
    for (const entity of far.restricted) this.#deliverToPins(entity);
  }

  #deliverToPins(entity: EntityTracker): void {
    const at = entity.now!;
    let batch: EntityBatch | undefined;
    for (const pin of at.rules!.pins) {
      if (sightOf(pin, pin.now, at) === Sight.None || areNeighbours(pin.now!, at)) continue;
      batch ??= batchOf(this.cell, this.overdue, this.changes, (other) => other === entity);
      pin.chunkTracker!.viewer.show(batch);
    }
  }
}

/** The batches for near viewers, or for far ones. Those who may see the same entities share a batch. */
class SharedBatches {
  readonly entities: readonly EntityTracker[];
  readonly restricted: readonly EntityTracker[];
  /** By the ids that are left out. Null where nothing is left. */
  readonly #batches = new Map<string, EntityBatch | null>();

  constructor(
    private readonly cell: Cell,
    private readonly moved: readonly EntityTracker[],
    private readonly changes: Changes,
  ) {
    this.entities = changes.size === 0 ? moved : [...new Set([...moved, ...changes.keys()])];
    this.restricted = this.entities.filter((entity) => entity.now!.rules);
  }

  sendTo(viewer: EntityTracker): void {
    if (this.entities.length === 1 && this.entities[0] === viewer) return;
    let leftOut = "";
    for (const entity of this.restricted) {
      if (!allows(entity.now!.rules, viewer)) leftOut += `${entity.entity.entityId} `;
    }
    let batch = this.#batches.get(leftOut);
    if (batch === undefined) this.#batches.set(leftOut, (batch = this.#batchFor(viewer)));
    if (batch) viewer.chunkTracker!.viewer.show(batch);
  }

  #batchFor(viewer: EntityTracker): EntityBatch | null {
    const isSeen = (entity: EntityTracker): boolean => allows(entity.now!.rules, viewer);
    return this.entities.some(isSeen) ? batchOf(this.cell, this.moved, this.changes, isSeen) : null;
  }
}

function batchOf(
  cell: Cell,
  moved: readonly EntityTracker[],
  changes: Changes,
  includes: (entity: EntityTracker) => boolean,
): EntityBatch {
  const moves = moved.filter(includes).map((entity) => entity.move());
  return {
    type: "entities",
    cell,
    moves: moves.sort((a, b) => a.id - b.id),
    changes: [...changes].filter(([entity]) => includes(entity)).map(([, change]) => change),
  };
}
