import type { EntityBatch, EntityChange } from "../view.js";
import type { Cell } from "./grid.js";
import type { Replica } from "./replica.js";
import { allows, areNeighbours, Sight, sightOf, sightOver } from "./sight.js";

type Changes = ReadonlyMap<Replica, EntityChange>;

/** What the entities of one cell did in one tick. */
export class CellNews {
  /** Moves for near watchers. */
  readonly moved: Replica[] = [];
  /** Moves for far watchers. */
  readonly overdue: Replica[] = [];
  readonly changes = new Map<Replica, EntityChange>();

  constructor(readonly cell: Cell) {}

  deliver(): void {
    const near = new Edition(this.cell, this.moved, this.changes);
    const far = new Edition(this.cell, this.overdue, this.changes);
    for (const neighbour of this.cell.neighbours) {
      const edition = sightOver(neighbour, this.cell) === Sight.Near ? near : far;
      if (edition.entities.length === 0) continue;
      for (const viewer of neighbour.members) if (viewer.watcher) edition.sendTo(viewer);
    }
    for (const entity of far.restricted) this.#deliverToPins(entity);
  }

  #deliverToPins(entity: Replica): void {
    const at = entity.now!;
    let batch: EntityBatch | undefined;
    for (const pin of at.rules!.pins) {
      if (sightOf(pin, pin.now, at) === Sight.None || areNeighbours(pin.now!, at)) continue;
      batch ??= batchOf(this.cell, this.overdue, this.changes, (other) => other === entity);
      pin.watcher!.view.updateEntities(batch);
    }
  }
}

/** The news for near watchers, or for far ones. Those who may see the same entities share a batch. */
class Edition {
  readonly entities: readonly Replica[];
  readonly restricted: readonly Replica[];
  /** By the ids that are left out. Null where nothing is left. */
  readonly #batches = new Map<string, EntityBatch | null>();

  constructor(
    private readonly cell: Cell,
    private readonly moved: readonly Replica[],
    private readonly changes: Changes,
  ) {
    this.entities = changes.size === 0 ? moved : [...new Set([...moved, ...changes.keys()])];
    this.restricted = this.entities.filter((entity) => entity.now!.rules);
  }

  sendTo(viewer: Replica): void {
    if (this.entities.length === 1 && this.entities[0] === viewer) return;
    let leftOut = "";
    for (const entity of this.restricted) {
      if (!allows(entity.now!.rules, viewer)) leftOut += `${entity.subject.entityId} `;
    }
    let batch = this.#batches.get(leftOut);
    if (batch === undefined) this.#batches.set(leftOut, (batch = this.#batchFor(viewer)));
    if (batch) viewer.watcher!.view.updateEntities(batch);
  }

  #batchFor(viewer: Replica): EntityBatch | null {
    const isSeen = (entity: Replica): boolean => allows(entity.now!.rules, viewer);
    return this.entities.some(isSeen) ? batchOf(this.cell, this.moved, this.changes, isSeen) : null;
  }
}

function batchOf(
  cell: Cell,
  moved: readonly Replica[],
  changes: Changes,
  includes: (entity: Replica) => boolean,
): EntityBatch {
  const moves = moved.filter(includes).map((entity) => entity.move());
  return {
    cell,
    moves: moves.sort((a, b) => a.id - b.id),
    changes: [...changes].filter(([entity]) => includes(entity)).map(([, change]) => change),
  };
}
