import { isDeepStrictEqual } from "node:util";
import { setOwn } from "../../common/json.js";

/**
 * Turns `live`, whose JSON is `before`, into `after`. It works in place where it can, so that
 * references into `live` stay good, and gives the result.
 */
export function patch(live: unknown, before: unknown, after: unknown): unknown {
  if (isDeepStrictEqual(before, after)) return live;
  if (Array.isArray(live) && Array.isArray(after)) {
    live.length = after.length;
    after.forEach((item, i) => {
      if (!isDeepStrictEqual(live[i], item)) live[i] = item;
    });
    return live;
  }
  if (!isRecord(live) || !isRecord(before) || !isRecord(after)) return after;
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    const value = patch(own(live, key), own(before, key), own(after, key));
    if (value === undefined) delete live[key];
    else if (value !== own(live, key)) setOwn(live, key, value);
  }
  return live;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function own(record: object, key: string): unknown {
  return Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
}
