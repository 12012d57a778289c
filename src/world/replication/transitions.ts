import type { EntityBatch } from "../messages.js";
import type { EntityTracker } from "./entity-tracker.js";
import type { Cell } from "./grid.js";
import { areNeighbours, forEachAround, Sight, sightOf, sightOver } from "./sight.js";

/**
 * Shows and hides entities after some have changed placement, and moves those between cells. Each
 * of `placed` has its old placement in `was`, and its new one in `now`.
 *
 * What a player sees of an entity is settled by the entity if it is a mover, else by the player.
 * So every pair is judged once, from both its final placements, and nothing in between is sent.
 */
export function applyTransitions(
  placed: readonly EntityTracker[],
  pinned: ReadonlySet<EntityTracker>,
): void {
  const vacated = placed.flatMap(({ was }) => was?.cell ?? []);
  const movers: EntityTracker[] = [];
  for (const tracker of placed) {
    if (changesSight(tracker)) {
      movers.push(tracker);
    } else {
      changeCell(tracker);
      tracker.was = tracker.now;
    }
  }

  for (const mover of movers) forEachPair(mover, "was", hideIfLost);
  movers.forEach(changeCell);
  const catchUps = new Map<EntityTracker, EntityBatch>();
  const reveal = (viewer: EntityTracker, entity: EntityTracker): void =>
    showIfGained(viewer, entity, catchUps);
  for (const mover of movers) {
    forEachPair(mover, "now", reveal);
    if (!mover.chunkTracker?.arriving || !mover.now) continue;
    for (const entity of pinned) {
      if (!isMover(entity) && !areNeighbours(mover.now, entity.now!)) reveal(mover, entity);
    }
  }

  for (const mover of movers) {
    mover.was = mover.now;
    if (mover.chunkTracker) mover.chunkTracker.arriving = false;
  }
  for (const cell of vacated) cell.grid.prune(cell);
}

/** False for a step within a crowd, after which every cell around is as near or as far as before. */
function changesSight({ was, now, chunkTracker }: EntityTracker): boolean {
  if (!was || !now || was.rules !== now.rules || chunkTracker?.arriving) return true;
  const differs = (cell: Cell): boolean => sightOver(was.cell, cell) !== sightOver(now.cell, cell);
  return was.cell.neighbours.some(differs) || now.cell.neighbours.some(differs);
}

function changeCell(tracker: EntityTracker): void {
  tracker.was?.cell.members.delete(tracker);
  tracker.now?.cell.members.add(tracker);
  if (!tracker.chunkTracker) return;
  tracker.was?.cell.viewers.delete(tracker);
  tracker.now?.cell.viewers.add(tracker);
}

function isMover(tracker: EntityTracker): boolean {
  return tracker.was !== tracker.now;
}

function forEachPair(
  mover: EntityTracker,
  when: "was" | "now",
  visit: (viewer: EntityTracker, entity: EntityTracker) => void,
): void {
  forEachAround(mover, when, (other) => {
    if (other.chunkTracker) visit(other, mover);
    if (!mover.chunkTracker || isMover(other)) return;
    // A player who sees the mover from afar is not thereby one of its neighbours.
    if (areNeighbours(mover[when]!, other.now!)) visit(mover, other);
  });
}

/** A client that has entered a world has forgotten everything. */
function sightBefore(viewer: EntityTracker, entity: EntityTracker): Sight {
  return viewer.chunkTracker!.arriving ? Sight.None : sightOf(viewer, viewer.was, entity.was);
}

function hideIfLost(viewer: EntityTracker, entity: EntityTracker): void {
  if (sightOf(viewer, viewer.now, entity.now) !== Sight.None) return;
  if (sightBefore(viewer, entity) !== Sight.None) {
    viewer.chunkTracker!.viewer.show({ type: "hide_entity", id: entity.entity.entityId });
  }
}

function showIfGained(
  viewer: EntityTracker,
  entity: EntityTracker,
  catchUps: Map<EntityTracker, EntityBatch>,
): void {
  const [before, after] = [sightBefore(viewer, entity), sightOf(viewer, viewer.now, entity.now)];
  if (after <= before) return;
  const { viewer: client } = viewer.chunkTracker!;
  if (before === Sight.None) {
    for (const { audience } of entity.properties?.ranged ?? []) audience!.delete(viewer);
    client.show({ type: "show_entity", entity: entity.snapshot });
  } else if (entity.behind && !entity.moved) {
    // The far update that this player was waiting for will pass them by, now that they are near.
    let batch = catchUps.get(entity);
    batch ??= { type: "entities", cell: entity.now!.cell, moves: [entity.move()], changes: [] };
    catchUps.set(entity, batch);
    client.show(batch);
  }
}
