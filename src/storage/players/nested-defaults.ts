import { setOwn } from "../../common/json.js";
import { isRecord, own } from "./patch.js";

// A key that is missing inside a stored object is either new to the class, and wants its default, or
// was deleted, like the last loaf of a starter kit, and must stay away. So a deleted default leaves
// a mark beside the stored fields: `"![\"kit\",\"bread\"]": true`.

type Fields = Record<string, unknown>;

/** Removes the marks from stored fields, and gives them. */
export function takeMarks(stored: Fields): string[] {
  const marks = Object.keys(stored).filter((key) => key.startsWith('!["'));
  for (const mark of marks) delete stored[mark];
  return marks;
}

/**
 * Gives the objects inside `data` the keys of those inside `defaults` that they lack, but for the
 * `deleted` marks. Returns the marks that `addMarks` has to consider from now on.
 */
export function fillNested(data: object, defaults: Fields, deleted: readonly string[]): string[] {
  const marks = new Set(deleted);
  const fill = (value: unknown, path: readonly string[]): void => {
    if (!isRecord(value)) return;
    for (const [key, child] of Object.entries(value)) {
      const childPath = [...path, key];
      const mark = `!${JSON.stringify(childPath)}`;
      const parent = marks.has(mark) ? null : parentLacking(data, childPath);
      if (parent) setOwn(parent, key, child);
      marks.add(mark);
      fill(child, childPath);
    }
  };
  for (const [field, value] of Object.entries(defaults)) fill(value, [field]);
  return [...marks];
}

/** Adds to `fields` those of `marks` whose keys are missing. */
export function addMarks(fields: Fields, marks: readonly string[]): void {
  for (const mark of marks) {
    if (parentLacking(fields, JSON.parse(mark.slice(1)) as string[])) fields[mark] = true;
  }
}

/** The object that should have the path's last key and does not, or null. */
function parentLacking(data: object, path: readonly string[]): object | null {
  let parent = data;
  for (const key of path.slice(0, -1)) {
    const child = own(parent, key);
    if (!isRecord(child)) return null;
    parent = child;
  }
  return own(parent, path.at(-1)!) === undefined ? parent : null;
}
