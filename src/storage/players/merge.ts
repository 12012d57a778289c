import { isDeepStrictEqual } from "node:util";
import { setOwn } from "../../common/json.js";

/**
 * Makes the change from `before` to `after` in `current`, in place where it can, so that references
 * into it stay good. Where `current` has moved on from `before`, both changes are kept: a number
 * moves by the difference, and a list gains and loses the same items.
 */
export function merge(current: unknown, before: unknown, after: unknown): unknown {
  if (isDeepStrictEqual(before, after)) return current;
  if (typeof current === "number" && typeof before === "number" && typeof after === "number") {
    return current === before ? after : current + (after - before);
  }
  if (Array.isArray(current) && Array.isArray(before) && Array.isArray(after)) {
    mergeList(current, before, after);
    return current;
  }
  if (!isRecord(current) || !isRecord(before) || !isRecord(after)) return after;
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    const value = merge(own(current, key), own(before, key), own(after, key));
    if (value === undefined) delete current[key];
    else if (value !== own(current, key)) setOwn(current, key, value);
  }
  return current;
}

function mergeList(current: unknown[], before: unknown[], after: unknown[]): void {
  if (isDeepStrictEqual(current, before)) {
    current.length = after.length;
    after.forEach((item, i) => {
      if (!isDeepStrictEqual(current[i], item)) current[i] = item;
    });
    return;
  }
  const added = [...after];
  for (const item of before) if (!remove(added, item)) remove(current, item);
  for (const item of added) current.push(item);
}

function remove(list: unknown[], item: unknown): boolean {
  const index = list.findIndex((other) => isDeepStrictEqual(other, item));
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function own(record: object, key: string): unknown {
  return Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
}
