import { planLoad } from "#internal/plugins/load-order.js";
import fc from "fast-check";
import type { Manifest } from "pailkit";
import { expect, test } from "vitest";

function plugin(name: string, keys: Partial<Manifest> = {}) {
  const lists = { depend: [], softdepend: [], loadbefore: [], provides: [] };
  return { name, version: "1.0.0", load: "POSTWORLD", ...lists, ...keys } as Manifest;
}

function plan(...manifests: Manifest[]) {
  const { order, refused, warnings } = planLoad(manifests);
  const reasons = Object.fromEntries([...refused].map(([{ name }, reason]) => [name, reason]));
  return { order: order.map(({ name }) => name).join(""), refused: reasons, warnings };
}

test("loadbefore holds beside an absent soft dependency, in all six discovery orders", () => {
  const plugins = {
    A: plugin("A", { depend: ["C"], loadbefore: ["B"] }),
    B: plugin("B", { softdepend: ["Absent"] }),
    C: plugin("C"),
  };
  for (const found of ["ABC", "ACB", "BAC", "BCA", "CAB", "CBA"]) {
    const manifests = [...found].map((name) => plugins[name as "A"]);
    expect(plan(...manifests)).toEqual({ order: "CAB", refused: {}, warnings: [] });
  }
});

test("a name is met in any case, or by a plugin that provides it", () => {
  expect(
    plan(plugin("A", { depend: ["z", "Vault"] }), plugin("Y", { provides: ["Vault"] }), plugin("Z"))
      .order,
  ).toBe("YZA");
});

test("STARTUP plugins go first, with what they need", () => {
  expect(
    plan(plugin("A"), plugin("Y"), plugin("Z", { load: "STARTUP", depend: ["Y"] })).order,
  ).toBe("YZA");
});

test.each([
  ["2.0.0", "BA"],
  ["2.3", "BA"],
  ["2.1.0-SNAPSHOT", "BA"],
  ["1.9.10 (beta)", "B"],
  ["3.0.0", "B"],
])("B@^2 with B %s gives %s", (version, order) => {
  const result = plan(plugin("A", { depend: ["B@^2"] }), plugin("B", { version }));
  expect(result.order).toBe(order);
  if (order === "B")
    expect(result.refused.A).toContain(`it needs B ^2, but B ${version} is installed`);
});

test("a soft dependency out of range counts as absent, with a warning", () => {
  const { order, warnings } = plan(plugin("A", { softdepend: ["B@^2"] }), plugin("B"));
  expect([order, warnings]).toEqual(["AB", [expect.stringContaining("A runs without B")]]);
});

test("a soft cycle is broken with a warning, and never at a hard dependency", () => {
  const { order, warnings } = plan(
    plugin("A", { softdepend: ["B"] }),
    plugin("B", { depend: ["A"] }),
  );
  expect([order, warnings]).toEqual(["AB", [expect.stringContaining("cycle: A -> B -> A")]]);
});

test("a hard cycle or a missing dependency costs those plugins and their dependents only", () => {
  const { order, refused } = plan(
    plugin("A", { depend: ["B"] }),
    plugin("B", { depend: ["A"] }),
    plugin("C", { depend: ["A"] }),
    plugin("D", { softdepend: ["A", "E"] }),
    plugin("E", { depend: ["Econmy"] }),
    plugin("Economy"),
    plugin("F", { depend: ["F"] }),
  );
  expect(order).toBe("DEconomy");
  expect(refused).toEqual({
    A: expect.stringContaining("cycle: A -> B -> A"),
    B: expect.stringContaining("cycle: B -> A -> B"),
    C: expect.stringContaining("it needs A, which could not be loaded"),
    E: expect.stringMatching(/Econmy, which is not installed.*Did you mean "Economy"/),
    F: expect.stringContaining("depends on itself"),
  });
});

test("any set of plugins gets one order, which keeps every dependency that it can", () => {
  const some = fc.subarray([..."ABCDEFX"], { maxLength: 2 });
  const keys = fc.record({
    depend: fc.subarray([..."ABCDEFX"], { maxLength: 1 }),
    softdepend: some,
    loadbefore: some,
  });
  const sets = fc
    .array(keys, { minLength: 6, maxLength: 6 })
    .map((all) => all.map((own, index) => plugin("ABCDEF"[index], own)))
    .chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: 6 })));
  fc.assert(
    fc.property(sets, ([manifests, shuffled]) => {
      const result = plan(...manifests);
      expect(plan(...shuffled)).toEqual(result);
      const at = (name: string) => result.order.indexOf(name);
      for (const { name, depend, softdepend, loadbefore } of manifests) {
        expect(at(name) < 0).toBe(name in result.refused);
        if (at(name) < 0) continue;
        for (const other of depend) expect(at(other) >= 0 && at(other) < at(name)).toBe(true);
        if (result.warnings.length > 0) continue;
        for (const other of softdepend) expect(at(other)).toBeLessThanOrEqual(at(name));
        for (const other of loadbefore) expect(at(other) < 0 || at(other) >= at(name)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
