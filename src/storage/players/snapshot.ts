const END = Symbol("end");

/**
 * Everything in an object, flattened. Plugins change their data through any reference they like, so
 * a save finds changes by comparing with an imprint, which allocates nothing.
 */
export type Snapshot = readonly unknown[];

/** `value` must have no cycle. Its own `ignored` fields are left out. */
export function takeSnapshot(value: object, ignored: ReadonlySet<string> | null): Snapshot {
  const imprint: unknown[] = [];
  write(value, ignored, imprint);
  return imprint.slice();
}

export function matchesSnapshot(
  value: object,
  ignored: ReadonlySet<string> | null,
  imprint: Snapshot,
): boolean {
  return compare(value, ignored, imprint, 0) === imprint.length;
}

function write(value: object, ignored: ReadonlySet<string> | null, imprint: unknown[]): void {
  const add = (child: unknown): void => {
    imprint.push(child);
    if (typeof child === "object" && child !== null) write(child, null, imprint);
  };
  if (Array.isArray(value)) {
    for (const child of value) add(child);
  } else {
    for (const key in value) {
      if (ignored?.has(key)) continue;
      imprint.push(key);
      add(value[key as keyof object]);
    }
  }
  imprint.push(END);
}

/** The position after `value` in the imprint, or -1 if it differs. */
function compare(
  value: object,
  ignored: ReadonlySet<string> | null,
  imprint: Snapshot,
  start: number,
): number {
  let at = start;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length && at >= 0; i++) at = compareChild(value[i], imprint, at);
  } else {
    for (const key in value) {
      if (ignored?.has(key)) continue;
      if (at < 0 || imprint[at] !== key) return -1;
      at = compareChild(value[key as keyof object], imprint, at + 1);
    }
  }
  return at >= 0 && imprint[at] === END ? at + 1 : -1;
}

function compareChild(child: unknown, imprint: Snapshot, at: number): number {
  if (imprint[at] !== child) return -1;
  return typeof child === "object" && child !== null
    ? compare(child, null, imprint, at + 1)
    : at + 1;
}
