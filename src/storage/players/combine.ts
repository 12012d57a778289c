import { isDeepStrictEqual } from "node:util";
import { setOwn } from "../../common/json.js";
import { isRecord, own } from "./patch.js";

/**
 * For a callback of `edit` that turned its copy from `before` into `after`, and the live data into
 * `live`: the JSON with both changes. A number moves by both differences, and a list gains and loses
 * the items of both. It throws if both took or changed one item, which could then exist twice.
 */
export function combine(before: unknown, after: unknown, live: unknown): unknown {
  if (isDeepStrictEqual(before, after)) return live;
  if (isDeepStrictEqual(before, live)) return after;
  if (typeof before === "number" && typeof after === "number" && typeof live === "number") {
    return live + (after - before);
  }
  if (Array.isArray(before) && Array.isArray(after) && Array.isArray(live)) {
    const [kept, added] = [[...live], [...after]];
    for (const item of before) if (!remove(added, item) && !remove(kept, item)) refuse();
    return [...kept, ...added];
  }
  if (isRecord(before) && isRecord(after) && isRecord(live)) {
    const both = {};
    for (const key of Object.keys({ ...live, ...after })) {
      setOwn(both, key, combine(own(before, key), own(after, key), own(live, key)));
    }
    for (const key of Object.keys(before)) if (!Object.hasOwn(both, key)) refuse();
    return both;
  }
  // Of two plain values, such as two names, the copy's wins.
  return [after, live].every(isPlainValue) ? after : refuse();
}

function isPlainValue(value: unknown): boolean {
  return value === null || (typeof value !== "object" && value !== undefined);
}

function remove(list: unknown[], item: unknown): boolean {
  const index = list.findIndex((other) => isDeepStrictEqual(other, item));
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

function refuse(): never {
  throw new Error(
    "The callback of edit() took or changed one item both in its copy and through of() or another edit, so the edit was not made. Change only the copies.",
  );
}
