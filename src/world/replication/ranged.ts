import type { JsonValue } from "../../common/json.js";
import type { EntityBatch } from "../messages.js";
import type { EntityTracker } from "./entity-tracker.js";
import type { Property } from "./properties.js";
import { forEachAround, Sight, sightOf } from "./sight.js";

/** A player keeps a property until they are this many blocks past its range, so it does not flicker. */
const RANGE_MARGIN = 2;

/** Gives each of an entity's ranged properties to the players in range, and takes it from the rest. */
export function updateAudiences(entity: EntityTracker): void {
  for (const property of entity.properties!.ranged) updateAudience(entity, property);
}

function updateAudience(entity: EntityTracker, property: Property): void {
  const { range, unsent } = property;
  const audience = property.audience!;
  const batchOf = (value: JsonValue): EntityBatch => {
    const changes = [entity.changeOf([[property.key, value]])];
    return { type: "entities", cell: entity.now!.cell, moves: [], changes };
  };
  const sees = (viewer: EntityTracker): boolean =>
    sightOf(viewer, viewer.now, entity.now) !== Sight.None;
  const isWithin = (viewer: EntityTracker, blocks: number): boolean => {
    const [a, b] = [viewer.entity.location, entity.entity.location];
    return range > 0 && (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2 <= blocks ** 2;
  };
  let give: EntityBatch | undefined;
  let take: EntityBatch | undefined;
  property.unsent = false;

  for (const viewer of audience) {
    if (!sees(viewer)) {
      audience.delete(viewer);
    } else if (!isWithin(viewer, range + RANGE_MARGIN)) {
      audience.delete(viewer);
      viewer.chunkTracker!.viewer.show((take ??= batchOf(null)));
    } else if (unsent) {
      viewer.chunkTracker!.viewer.show((give ??= batchOf(property.published)));
    }
  }
  if (range === 0) return;
  forEachAround(entity, "now", (viewer) => {
    if (!viewer.chunkTracker || audience.has(viewer) || !isWithin(viewer, range) || !sees(viewer))
      return;
    audience.add(viewer);
    viewer.chunkTracker.viewer.show((give ??= batchOf(property.published)));
  });
}
