// The server does not check a plugin's types, so values of any kind reach these.

/** `value`, or a `RangeError` that gives the range. `name` begins the sentence. */
export function inRange(value: number, name: string, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be a number from ${min} to ${max}, not ${shown(value)}.`);
}

/** Like `inRange`, for a whole number. */
export function wholeInRange(value: number, name: string, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value || 0;
  throw new RangeError(
    `${name} must be a whole number from ${min} to ${max}, not ${shown(value)}.`,
  );
}

export function toBoolean(value: boolean, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`${name} must be true or false, not ${shown(value)}.`);
}

/** A colour as `#rrggbb`, in lower case. */
export function toHexColor(value: string, name: string): string {
  if (typeof value === "string" && /^#[0-9a-f]{6}$/i.test(value)) return value.toLowerCase();
  throw new RangeError(`${name} is written as #rrggbb, such as "#ff8800", not ${shown(value)}.`);
}

/** `value`, or a `RangeError` that lists the choices. */
export function oneOf<T extends string | number>(value: T, name: string, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  // Bukkit writes its constants in capitals.
  const lower = (typeof value === "string" ? value.toLowerCase() : value) as T;
  if (choices.includes(lower)) return lower;
  throw new RangeError(`${name} must be one of ${choices.join(", ")}, not ${shown(value)}.`);
}

function shown(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}

/** Returns `value`, or throws unless it is a finite number from 0 up. */
export function toAmount(value: number, name: string): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new RangeError(`${name} must be a finite number from 0 up, not ${String(value)}.`);
}

/** Returns `value`, or throws unless it is a whole number from 1 to `max`, which may be `Infinity`. */
export function toCount(value: number, name: string, max: number): number {
  if ((Number.isInteger(value) || value === Infinity) && value >= 1 && value <= max) return value;
  const range = max >= Number.MAX_SAFE_INTEGER ? "from 1 up" : `from 1 to ${max}`;
  throw new RangeError(`${name} must be a whole number ${range}, not ${String(value)}.`);
}
