import { chunkOfKey, type ChunkPosition } from "../../protocol/world.js";
import type { ChunkMap } from "../chunks/chunk-map.js";
import { CellChanges } from "./cell-changes.js";
import { slackFor, type ChunkTracker } from "./chunk-tracker.js";
import type { EntityTracker, Placement } from "./entity-tracker.js";
import type { Cell, Grid } from "./grid.js";
import { updateAudiences } from "./ranged.js";
import { FAR_INTERVAL } from "./sight.js";
import { applyTransitions } from "./transitions.js";

/** How long a tick may spend on generating and unpacking chunks, once it has done the minimum. */
const LOADING_MS = 15;
const MIN_LOADS_A_TICK = 16;

/** Tells each client what changed around it, once a tick. It visits only what has changed. */
export class Replicator {
  #queue: EntityTracker[] = [];
  /** Entities whose last move far viewers have not been sent. */
  #behind: EntityTracker[] = [];
  /** Entities that someone sees at any distance. */
  readonly #pinned = new Set<EntityTracker>();
  readonly #streaming = new Set<ChunkTracker>();
  #tick = 0;

  constructor(private readonly viewDistance: number) {}

  /** The entities that have changed since the last tick, and so may have left their cells. */
  get queued(): readonly EntityTracker[] {
    return this.#queue;
  }

  /** Has the next tick look at an entity. */
  enqueue(tracker: EntityTracker): void {
    if (tracker.queued) return;
    tracker.queued = true;
    this.#queue.push(tracker);
  }

  /** The first step of a tick. */
  updateEntities(): void {
    const isFarTick = ++this.#tick % FAR_INTERVAL === 0;
    const queue = this.#queue;
    this.#queue = [];
    const news = new Map<Cell, CellChanges>();
    const changesOf = (cell: Cell): CellChanges => {
      let found = news.get(cell);
      if (!found) news.set(cell, (found = new CellChanges(cell)));
      return found;
    };

    const movers: EntityTracker[] = [];
    for (const tracker of queue) {
      tracker.queued = false;
      if (this.#place(tracker)) movers.push(tracker);
      if (tracker.was) changesOf(tracker.was.cell);
      if (tracker.now) this.#publish(tracker, changesOf(tracker.now.cell));
    }
    // Cells that are left empty are unlinked below, so their neighbours are noted first.
    const stirred = new Set<Cell>();
    for (const cell of news.keys()) for (const near of cell.neighbours) stirred.add(near);
    applyTransitions(movers, this.#pinned);

    if (isFarTick) {
      for (const tracker of this.#behind) {
        tracker.behind = false;
        if (tracker.now) changesOf(tracker.now.cell).overdue.push(tracker);
      }
      this.#behind = [];
    }
    for (const changes of news.values()) changes.deliver();
    for (const tracker of queue) tracker.moved = false;

    for (const cell of stirred) updateRanged(cell.members);
    if (isFarTick) updateRanged(this.#pinned);
  }

  /** The second step, for each world: sends changed blocks, and unloads what nobody watches. */
  updateBlocks(chunks: ChunkMap, grid: Grid): void {
    const radius = this.viewDistance + slackFor(this.viewDistance);
    const viewersOf = (chunk: ChunkPosition): ChunkTracker[] =>
      grid
        .cellsAround(chunk, radius)
        .flatMap(({ viewers }) => Array.from(viewers, ({ chunkTracker }) => chunkTracker!))
        .filter((chunkTracker) => chunkTracker.watches(chunk));
    chunks.takeChanges((key, batch) => {
      const chunk = chunkOfKey(key);
      for (const chunkTracker of viewersOf(chunk)) chunkTracker.chunkChanged(chunk, batch);
    });
    chunks.unloadUnwatched((key) => viewersOf(chunkOfKey(key)).length > 0);
  }

  /** The last step: sends chunks to the clients that lack some. */
  streamChunks(): void {
    if (this.#streaming.size === 0) return;
    const deadline = performance.now() + LOADING_MS;
    let loads = 0;
    const mayLoad = (): boolean => ++loads <= MIN_LOADS_A_TICK || performance.now() < deadline;
    for (const chunkTracker of [...this.#streaming]) {
      const hadTime = loads < MIN_LOADS_A_TICK || performance.now() < deadline;
      const wantsMore = chunkTracker.sendMissing(mayLoad);
      // Those who had their turn go to the back, so that nobody starves.
      if (hadTime || !wantsMore) this.#streaming.delete(chunkTracker);
      if (wantsMore) this.#streaming.add(chunkTracker);
    }
  }

  /** Brings `now` up to date. Returns whether it changed. */
  #place(tracker: EntityTracker): boolean {
    const { was, chunkTracker } = tracker;
    const now = (tracker.now = placementOf(tracker));
    if (now === was) return false;
    if (now?.rules?.pins.length) this.#pinned.add(tracker);
    else this.#pinned.delete(tracker);
    if (now && chunkTracker?.centerOn(now.cell)) this.#streaming.add(chunkTracker);
    return true;
  }

  #publish(tracker: EntityTracker, news: CellChanges): void {
    const change = tracker.publish(this.#tick);
    if (tracker.properties?.waiting) this.enqueue(tracker);
    // Everyone who sees a newcomer is about to get all of it.
    if (!tracker.was) return;
    if (change) news.changes.set(tracker, change);
    if (!tracker.moved) return;
    news.moved.push(tracker);
    if (!tracker.behind) this.#behind.push(tracker);
    tracker.behind = true;
  }
}

function placementOf({ entity, was, chunkTracker }: EntityTracker): Placement | null {
  const { grid, location, rules } = entity;
  if (!grid) return null;
  const stays = was?.cell.grid === grid && was.cell.keeps(location);
  if (stays && was.rules === rules && !chunkTracker?.arriving) return was;
  return { cell: stays ? was.cell : grid.cellAt(location), rules };
}

function updateRanged(trackers: Iterable<EntityTracker>): void {
  for (const tracker of trackers) if (tracker.properties?.ranged.length) updateAudiences(tracker);
}
