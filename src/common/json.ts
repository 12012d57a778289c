import type { JsonValue } from "../protocol/json.js";

export type { JsonValue };

/**
 * Throws, naming the field, if JSON would change `value` (a `Map`, a `Date`, `NaN`, a cycle). The
 * value itself may be an instance of a data class; an undefined field counts as absent.
 */
export function assertJson(value: unknown, name: string): asserts value is JsonValue {
  const reason = whyNotJson(value, name);
  if (reason !== null) throw new TypeError(`${reason}.`);
}

/** What `assertJson` would say, or null. */
export function whyNotJson(value: unknown, name: string): string | null {
  const fault = findFault(value, []);
  return (
    fault && `${name}${fault.path} is ${fault.what}, which JSON cannot hold${fault.remedy ?? ""}`
  );
}

interface JsonFault {
  path: string;
  readonly what: string;
  readonly remedy?: string;
}

function findFault(value: unknown, parents: object[]): JsonFault | null {
  if (value === null || typeof value === "string" || typeof value === "boolean") return null;
  if (typeof value === "number" && Number.isFinite(value)) return null;
  if (typeof value === "number" || value === undefined) return { path: "", what: String(value) };
  if (typeof value !== "object") return { path: "", what: `a ${typeof value}` };
  if (parents.includes(value)) return { path: "", what: "a cycle" };

  const isList = Array.isArray(value);
  if (!isList && !isRecord(value, parents.length === 0)) {
    const kind = (Object.getPrototypeOf(value) as object).constructor.name;
    const remedy = "toJSON" in value ? "; give its toJSON() instead" : "";
    return { path: "", what: `${/^[AEIOU]/.test(kind) ? "an" : "a"} ${kind}`, remedy };
  }
  parents.push(value);
  for (const [key, child] of isList ? value.entries() : Object.entries(value)) {
    const fault = child === undefined && !isList ? null : findFault(child, parents);
    if (fault) {
      fault.path = (isList ? `[${key}]` : `.${key}`) + fault.path;
      return fault;
    }
  }
  parents.pop();
  return null;
}

function isRecord(value: object, allowInstance: boolean): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  // Comparing with Object.prototype would refuse objects from another realm, such as Jest's.
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return true;
  const isOrdinary = Object.prototype.toString.call(value) === "[object Object]";
  return allowInstance && isOrdinary && !("toJSON" in value);
}

/** Whether a value is an object that is not a list. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Sets an own property, so that `__proto__` is a key like any other. */
export function setOwn(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** A deep copy of JSON data that nobody can change. */
export function frozenCopy<T>(value: T): T {
  return JSON.parse(JSON.stringify(value), (_key, each) => Object.freeze(each)) as T;
}
