import { matchesSnapshot, takeSnapshot } from "#internal/storage/players/snapshot.js";
import { patch } from "#internal/storage/players/patch.js";
import fc from "fast-check";
import { expect, test } from "vitest";

const leaf = fc.constantFrom<unknown>(0, 1, 0.1, "a", "b", null, true);
const key = fc.constantFrom("a", "b", "c", "__proto__");
const { record } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie("value"), { maxLength: 3 }), tie("record")),
  record: fc.dictionary(key, tie("value")),
}));
const json = record.map((value) => JSON.stringify(value));

test("an edit turns the live object into its result, and the imprint notices", () => {
  fc.assert(
    fc.property(json, json, (before, after) => {
      const live = JSON.parse(before);
      const imprint = takeSnapshot(live, null);
      expect(matchesSnapshot(live, null, imprint)).toBe(true);
      patch(live, JSON.parse(before), JSON.parse(after));
      expect(live).toEqual(JSON.parse(after));
      expect(matchesSnapshot(live, null, imprint)).toBe(JSON.stringify(live) === before);
    }),
    { seed: 12, numRuns: 2000 },
  );
});
