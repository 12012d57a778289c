import { isDeepStrictEqual } from "node:util";
import type { Equipment } from "../../api/inventory/equipment.js";
import { EQUIPMENT_SLOTS, type EntityDetails } from "../../protocol/bodies.js";

export const NO_DETAILS: EntityDetails = Object.freeze({});

export function detailsOf(equipment: Equipment): EntityDetails {
  const filled = EQUIPMENT_SLOTS.filter((slot) => equipment[slot]);
  if (filled.length === 0) return NO_DETAILS;
  return { equipment: Object.fromEntries(filled.map((slot) => [slot, equipment[slot]!.shown])) };
}

/** What a client that has `before` must be told, or null if nothing changed. */
export function diffDetails(before: EntityDetails, after: EntityDetails): EntityDetails | null {
  const equipment = diff(before.equipment ?? {}, after.equipment ?? {});
  return diff({ ...before, equipment: null }, { ...after, equipment });
}

function diff(before: object, after: object): object | null {
  const [old, now] = [before, after] as Record<string, unknown>[];
  const changed = Object.keys({ ...old, ...now }).filter(
    (key) => !isDeepStrictEqual(old![key] ?? null, now![key] ?? null),
  );
  return changed.length > 0
    ? Object.fromEntries(changed.map((key) => [key, now![key] ?? null]))
    : null;
}
