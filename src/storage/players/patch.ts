import { isDeepStrictEqual } from "node:util";
import { setOwn } from "../../common/json.js";

/**
 * Turns `live`, whose JSON is `before`, into `after`. It works in place where it can, so that
 * references into `live` stay good, and gives the result.
 */
export function patch(live: unknown, before: unknown, after: unknown): unknown {
  if (isDeepStrictEqual(before, after)) return live;
  if (Array.isArray(live) && Array.isArray(after)) {
    patchList(live, Array.isArray(before) ? before : [], after);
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

/**
 * An item that has only moved stays the same object. One that has changed is replaced: nothing says
 * which item it was, and the old object may be a constant that other players' lists hold too.
 */
function patchList(live: unknown[], before: readonly unknown[], after: readonly unknown[]): void {
  const stays = live.map((item, i) => i < after.length && isDeepStrictEqual(item, after[i]));
  const moving = new Map<string, unknown[]>();
  for (let i = live.length - 1; i >= 0; i--) {
    if (stays[i] || typeof live[i] !== "object" || !isDeepStrictEqual(live[i], before[i])) continue;
    const text = JSON.stringify(before[i]);
    if (!moving.get(text)?.push(live[i])) moving.set(text, [live[i]]);
  }
  live.length = after.length;
  after.forEach((item, i) => {
    if (!stays[i]) live[i] = moving.get(JSON.stringify(item))?.pop() ?? item;
  });
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function own(record: object, key: string): unknown {
  return Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
}
