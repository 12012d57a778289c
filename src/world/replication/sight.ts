import type { EntityTracker, Placement, VisibilityRules } from "./entity-tracker.js";
import { chunksApart, type Cell } from "./grid.js";

/** Entities this many cells away or fewer are updated every tick. */
const NEAR_CELLS = 2;
/** Further ones are updated once in this many ticks. */
export const FAR_INTERVAL = 4;

export enum Sight {
  None,
  Far,
  Near,
}

export function allows(rules: VisibilityRules | null, viewer: EntityTracker): boolean {
  if (!rules) return true;
  const override = rules.overrides.get(viewer);
  return override ? override !== "hidden" : rules.byDefault;
}

/**
 * How well `viewer`, placed at `from`, sees an entity placed at `at`. Sight follows from the two
 * placements alone, so nobody keeps a list of what each player sees.
 */
export function sightOf(
  viewer: EntityTracker,
  from: Placement | null,
  at: Placement | null,
): Sight {
  if (!from || !at || from.cell.grid !== at.cell.grid || !allows(at.rules, viewer)) {
    return Sight.None;
  }
  const sight = sightOver(from.cell, at.cell);
  return sight === Sight.None && at.rules?.overrides.get(viewer) === "always" ? Sight.Far : sight;
}

/** How well one cell is seen from another, by distance alone. */
export function sightOver(a: Cell, b: Cell): Sight {
  const apart = chunksApart(a, b);
  if (a.grid !== b.grid || apart > a.grid.reach) return Sight.None;
  return apart <= NEAR_CELLS ? Sight.Near : Sight.Far;
}

/** Whether two placements are near enough for their cells to be neighbours. */
export function areNeighbours(a: Placement, b: Placement): boolean {
  return sightOver(a.cell, b.cell) !== Sight.None;
}

/**
 * Visits, once each, everything in the cells around an entity and the players who see it from
 * further away, as things were when the tick began or as they are now. Around an entity that is no
 * player, only players matter.
 */
export function forEachAround(
  tracker: EntityTracker,
  when: "was" | "now",
  visit: (other: EntityTracker) => void,
): void {
  const at = tracker[when];
  if (!at) return;
  for (const cell of at.cell.neighbours) {
    for (const other of tracker.chunkTracker ? cell.members : cell.viewers)
      if (other !== tracker) visit(other);
  }
  for (const pin of at.rules?.pins ?? []) {
    const from = pin[when];
    if (from && !areNeighbours(from, at)) visit(pin);
  }
}
