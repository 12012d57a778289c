import { chunkOfKey, type ChunkPosition } from "../../protocol/world.js";
import type { ChunkMap } from "../chunks/chunk-map.js";
import { CellUpdate } from "./cell-update.js";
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
  /** Entities whose last move far watchers have not been sent. */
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
  enqueue(replica: EntityTracker): void {
    if (replica.queued) return;
    replica.queued = true;
    this.#queue.push(replica);
  }

  /** The first step of a tick. */
  updateEntities(): void {
    const isFarTick = ++this.#tick % FAR_INTERVAL === 0;
    const queue = this.#queue;
    this.#queue = [];
    const news = new Map<Cell, CellUpdate>();
    const newsOf = (cell: Cell): CellUpdate => {
      let found = news.get(cell);
      if (!found) news.set(cell, (found = new CellUpdate(cell)));
      return found;
    };

    const movers: EntityTracker[] = [];
    for (const replica of queue) {
      replica.queued = false;
      if (this.#place(replica)) movers.push(replica);
      if (replica.was) newsOf(replica.was.cell);
      if (replica.now) this.#publish(replica, newsOf(replica.now.cell));
    }
    // Cells that are left empty are unlinked below, so their neighbours are noted first.
    const stirred = new Set<Cell>();
    for (const cell of news.keys()) for (const near of cell.neighbours) stirred.add(near);
    applyTransitions(movers, this.#pinned);

    if (isFarTick) {
      for (const replica of this.#behind) {
        replica.behind = false;
        if (replica.now) newsOf(replica.now.cell).overdue.push(replica);
      }
      this.#behind = [];
    }
    for (const cellNews of news.values()) cellNews.deliver();
    for (const replica of queue) replica.moved = false;

    for (const cell of stirred) updateRanged(cell.members);
    if (isFarTick) updateRanged(this.#pinned);
  }

  /** The second step, for each world: sends changed blocks, and unloads what nobody watches. */
  updateBlocks(chunks: ChunkMap, grid: Grid): void {
    const radius = this.viewDistance + slackFor(this.viewDistance);
    const watchersOf = (chunk: ChunkPosition): ChunkTracker[] =>
      grid
        .cellsAround(chunk, radius)
        .flatMap(({ members }) => [...members].flatMap(({ watcher }) => watcher ?? []))
        .filter((watcher) => watcher.watches(chunk));
    chunks.takeChanges((key, batch) => {
      const chunk = chunkOfKey(key);
      for (const watcher of watchersOf(chunk)) watcher.chunkChanged(chunk, batch);
    });
    chunks.unloadUnwatched((key) => watchersOf(chunkOfKey(key)).length > 0);
  }

  /** The last step: sends chunks to the clients that lack some. */
  streamChunks(): void {
    if (this.#streaming.size === 0) return;
    const deadline = performance.now() + LOADING_MS;
    let loads = 0;
    const mayLoad = (): boolean => ++loads <= MIN_LOADS_A_TICK || performance.now() < deadline;
    for (const watcher of [...this.#streaming]) {
      const hadTime = loads < MIN_LOADS_A_TICK || performance.now() < deadline;
      const wantsMore = watcher.sendMissing(mayLoad);
      // Those who had their turn go to the back, so that nobody starves.
      if (hadTime || !wantsMore) this.#streaming.delete(watcher);
      if (wantsMore) this.#streaming.add(watcher);
    }
  }

  /** Brings `now` up to date. Returns whether it changed. */
  #place(replica: EntityTracker): boolean {
    const { was, watcher } = replica;
    const now = (replica.now = placementOf(replica));
    if (now === was) return false;
    if (now?.rules?.pins.length) this.#pinned.add(replica);
    else this.#pinned.delete(replica);
    if (now && watcher?.centerOn(now.cell)) this.#streaming.add(watcher);
    return true;
  }

  #publish(replica: EntityTracker, news: CellUpdate): void {
    const change = replica.publish(this.#tick);
    if (replica.properties?.waiting) this.enqueue(replica);
    // Everyone who sees a newcomer is about to get all of it.
    if (!replica.was) return;
    if (change) news.changes.set(replica, change);
    if (!replica.moved) return;
    news.moved.push(replica);
    if (!replica.behind) this.#behind.push(replica);
    replica.behind = true;
  }
}

function placementOf({ subject, was, watcher }: EntityTracker): Placement | null {
  const { grid, location, rules } = subject;
  if (!grid) return null;
  const stays = was?.cell.grid === grid && was.cell.keeps(location);
  if (stays && was.rules === rules && !watcher?.arriving) return was;
  return { cell: stays ? was.cell : grid.cellAt(location), rules };
}

function updateRanged(replicas: Iterable<EntityTracker>): void {
  for (const replica of replicas) if (replica.properties?.ranged.length) updateAudiences(replica);
}
