import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { startEditing } from "./support.js";

const EDITS: [before: string, changes: Record<string, unknown>, after: string][] = [
  ["price:    5   # in coins\n", { price: 6 }, "price:    6   # in coins\n"],
  ["a: 1\nb:   2", { b: 3 }, "a: 1\nb:   3"],
  ["a: 1", { b: 2 }, "a: 1\nb: 2\n"],
  ["a: 1\nb: 2", { b: null }, "a: 1\n"],
  ["a: 1\r\nb: 2\nc: 3\r\n", { b: 4, c: 5 }, "a: 1\r\nb: 4\nc: 5\r\n"],
  ["a: 1\rb: 2\r", { c: [1] }, "a: 1\rb: 2\rc:\r  - 1\r"],
  ["\ufeffa: 1\n\x1a", { a: null, b: 2 }, "\ufeffb: 2\n\x1a"],
  ["a:\u00a01\nb:\u00a02\n", { a: 3 }, "a:\u00a03\nb:\u00a02\n"],
  ["on: Yes\nn: 1.50\n", { on: true, n: 1.5 }, "on: Yes\nn: 1.50\n"],
  ["a: 'x'\nb: \"y\"\n", { a: "it's", b: "z" }, "a: 'it''s'\nb: \"z\"\n"],
  ["a:    # none\nb:\n", { a: 1, b: "x: y" }, 'a: 1    # none\nb: "x: y"\n'],
  ["a: &aHello there # hi\nb: !op\n", { a: "Hi", b: "op" }, "a: Hi # hi\nb: op\n"],
  ["a: one\n  two\nb: 1\n", { a: "x" }, "a: x\nb: 1\n"],
  ["a: | # c\n    x\n    y\n\nb: 1\n", { a: "x\nz\n" }, "a: | # c\n    x\n    z\n\nb: 1\n"],
  ["a: > # c\n  x\n\nb: 1\n", { a: 5 }, "a: 5 # c\n\nb: 1\n"],
  // Lists
  ["w:\n-   a  # 1\n# - b\n-   c\n", { w: ["a", "d"] }, "w:\n-   a  # 1\n# - b\n-   d\n"],
  ["w:\n  - a # 1\n  # - b\n  - c # 3\n", { w: ["c"] }, "w:\n  # - b\n  - c # 3\n"],
  ["w:\n- 'a'\n#- b\nx: 1\n", { w: ["a", "c"] }, "w:\n- 'a'\n#- b\n- 'c'\nx: 1\n"],
  ["w:\n  - b # 2\n", { w: ["a", "b"] }, "w:\n  - a\n  - b # 2\n"],
  [
    "w:\n  - a # 1\n  - a # 2\n  - b\n",
    { w: ["x", "a", "y"] },
    "w:\n  - x # 1\n  - a # 2\n  - y\n",
  ],
  ["w: # c\n  - a\n  # - b\nx: 1\n", { w: [] }, "w: [] # c\n  # - b\nx: 1\n"],
  ["w: [] # c\n  # - b\nx: 1\n", { w: ["a"] }, "w: # c\n  # - b\n  - a\nx: 1\n"],
  ["w: [a,b,  c]\n", { w: ["a", "x", "c", "d"] }, "w: [a,x,  c,d]\n"],
  ["w: [ a, b, c ]\n", { w: ["b"] }, "w: [ b ]\n"],
  ["w: [a]\n", { w: ["a", "b, c"] }, 'w: [a, "b, c"]\n'],
  ["w: [\n  a, # 1\n  b # 2\n]\n", { w: ["b", "c"] }, "w: [\n  b, # 2\n  c\n]\n"],
  ["k:\n  - id: a # 1\n    n:  2\n", { k: [{ id: "a", n: 3 }] }, "k:\n  - id: a # 1\n    n:  3\n"],
  ["k:\n  - id: a\n    n:  2\n", { k: [{ n: 2 }, { n: 4 }] }, "k:\n  - n:  2\n  - n: 4\n"],
  // Sections
  [
    "a:\n    b: 1\n\n# Next\nc: 2\n",
    { "a.d.e": 1 },
    "a:\n    b: 1\n    d:\n        e: 1\n\n# Next\nc: 2\n",
  ],
  ["a:\n  b: 1\n# About c\nc: 2\n", { "a.d": 1 }, "a:\n  b: 1\n  d: 1\n# About c\nc: 2\n"],
  ["# Top\na: 1 # gone\n\nb: 2\n", { a: null }, "# Top\n\nb: 2\n"],
  ["a:\n  b: 1\nc: 2\n", { "a.b": null }, "a: {}\nc: 2\n"],
  ["a: none # c\n", { a: { x: 1 } }, "a: # c\n  x: 1\n"],
  ["a: {x: 1,   y: 2}\n", { "a.y": 3, "a.z": 4 }, "a: {x: 1,   y: 3,   z: 4}\n"],
  ["a: {\n  x: 1, # c\n  y: 2\n}\n", { a: { x: 1, z: 3 } }, "a: {\n  x: 1, # c\n  z: 3\n}\n"],
  ["a: {x:1, y}\n", { "a.x": 2 }, "a: {x: 2, y}\n"],
  ["a: 1\na: 2\n", { a: 3 }, "a: 1\na: 3\n"],
  ["---\n# c\n...\n", { a: 1 }, "---\n# c\na: 1\n...\n"],
  // Anchors
  ["a: &s {n: 1}\nb: *s\nc:  1\n", { c: 2 }, "a: &s {n: 1}\nb: *s\nc:  2\n"],
  ["a: &s {n: 1}\nb:\n  <<: *s\n  m: 1\n", { "b.m": 2 }, "a: &s {n: 1}\nb:\n  <<: *s\n  m: 2\n"],
  ["a: &s {n: 1}\nb:\n  <<: *s\n", { "b.n": 2 }, "a: &s {n: 1}\nb:\n  <<: *s\n  n: 2\n"],
  ["a: &s 1\nb: *s # c\n", { a: 2 }, "a: 2\nb: 1 # c\n"],
  ["a: &s 1\nb: *s\n", { b: 2 }, "a: 1\nb: 2\n"],
];

test("a save changes only what was set", async () => {
  const { edit } = await startEditing();
  for (const [before, changes, after] of EDITS) {
    expect.soft(edit(before, changes).toString(), before).toBe(after);
  }
});

test("a save that changes nothing does not touch the file", async () => {
  const { config, load, path } = await startEditing();
  load("a: [1,  2]\n");
  const { ino } = statSync(path);
  config.set("a", config.get("a"));
  expect([config.save(), statSync(path).ino]).toEqual([true, ino]);
});

test("a file that cannot be changed in place is kept beside the new one", async () => {
  const { server, edit, path } = await startEditing();
  const odd = "# Mine\n---\n... # An empty document, with its end marked\n";
  expect(parse(edit(odd, { a: [1] }).toString())).toEqual({ a: [1] });
  expect(readFileSync(`${path}.bak`, "utf8")).toBe(odd);
  expect(server.log.at(-1)).toMatch(/^WARN .*written afresh.*config.yml.bak/);
});

type Tree = string | number | boolean | Tree[] | { [key: string]: Tree };

const word = fc.constantFrom("a", "b", "c", "d", "e");
const leaf = fc.oneof(
  fc.integer({ min: 0, max: 3 }),
  word,
  fc.constantFrom("x y", "é✓", "l1\nl2\n"),
);
const { section, value } = fc.letrec<{ section: Record<string, Tree>; value: Tree }>((tie) => ({
  section: fc.dictionary(word, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie("value"), { maxLength: 4 }), tie("section")),
}));

/** Writes a tree as untidily as an owner would. Each number in the text is followed by `\0`. */
function untidy(tree: Record<string, Tree>, dice: Iterator<number>) {
  const pick = <T>(...choices: T[]) => choices[dice.next().value % choices.length];
  const comment = () => pick("", "", "  # note", " #");
  const inline = (node: Tree, margin: string): string => {
    if (typeof node === "number") return `${node}\0`;
    if (typeof node !== "object") {
      const text = JSON.stringify(node);
      return text.includes("\\") ? text : pick(text, `'${node}'`, String(node));
    }
    const parts = Object.entries(node).map(
      ([key, child]) => (Array.isArray(node) ? "" : `${key}: `) + inline(child, margin),
    );
    const [open, close] = Array.isArray(node) ? "[]" : "{}";
    if (parts.length > 0 && pick(true, false, false)) {
      const lines = parts.map((part, index) => {
        const comma = index < parts.length - 1 ? "," : pick("", ",");
        return `${margin}   ${part}${comma}${comment()}\n`;
      });
      return `${open}\n${lines.join("")}${margin} ${close}`;
    }
    return open + parts.join(pick(", ", ",", " ,  ")) + pick("", " ") + close;
  };
  const block = (node: Tree[] | Record<string, Tree>, margin: string): string =>
    Object.entries(node)
      .map(([key, child]) => {
        const isItem = Array.isArray(node);
        const head =
          pick("", "", "\n", `${margin}# - old\n`, "# note\n") +
          margin +
          (isItem ? "-" : `${key}:`);
        if (child === "l1\nl2\n" && pick(true, false)) {
          return `${head} |${comment()}\n${margin}      l1\n${margin}      l2\n`;
        }
        if (
          typeof child !== "object" ||
          Object.keys(child).length === 0 ||
          pick(true, false, false)
        ) {
          return `${head}${pick(" ", "    ")}${inline(child, margin)}${comment()}\n`;
        }
        const flush = !isItem && Array.isArray(child) ? "" : "  ";
        const below = block(child, margin + (isItem ? "  " : pick(flush, "    ")));
        const isCompact = isItem && !/^\s*#|^\n/.test(below) && pick(true, true, false);
        return isCompact ? `${head} ${below.trimStart()}` : `${head}${comment()}\n${below}`;
      })
      .join("");
  return block(tree, "").replaceAll("\n", pick("\n", "\r\n"));
}

/** The tree with each number, in the order of the text, put through `change`. */
function mapNumbers(tree: Tree, change: (number: number) => number): Tree {
  if (typeof tree !== "object") return typeof tree === "number" ? change(tree) : tree;
  const entries = Object.entries(tree).map(([key, child]) => [key, mapNumbers(child, change)]);
  return Array.isArray(tree) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
}

const dice = fc.infiniteStream(fc.noBias(fc.nat(59)));

test("in any layout, changing a number changes that number's bytes alone", async () => {
  const { edit } = await startEditing();
  fc.assert(
    fc.property(section, dice, fc.nat(), (tree, rolls, choice) => {
      const marked = untidy(tree, rolls);
      const target = choice % (marked.split("\0").length - 1);
      fc.pre(!Number.isNaN(target));
      let [inTree, inText] = [0, 0];
      const changed = mapNumbers(tree, (number) => (inTree++ === target ? 777 : number));
      const expected = marked.replace(/(\d)\0/g, (_, n) => (inText++ === target ? "777" : n));
      const saved = edit(marked.replaceAll("\0", ""), changed as Record<string, Tree>);
      expect(saved.toString()).toBe(expected);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("in any layout, any change is made in place, and another parser reads it", async () => {
  const { edit, path } = await startEditing();
  fc.assert(
    fc.property(section, dice, fc.dictionary(word, fc.option(value)), (tree, rolls, changes) => {
      const before = untidy(tree, rolls).replaceAll("\0", "");
      rmSync(`${path}.bak`, { force: true });
      const saved = edit(before, changes).toString();
      const entries = Object.entries({ ...tree, ...changes }).filter(([, child]) => child !== null);
      expect(parse(saved) ?? {}).toEqual(Object.fromEntries(entries));
      expect(existsSync(`${path}.bak`), before).toBe(false);
    }),
    { seed: 1, numRuns: 200 },
  );
});
