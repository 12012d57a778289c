// Checks that run-time imports point down the layers and form no cycle, of files or of folders.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const LAYERS = [
  ["cli", "testing"],
  ["gateways/web", "gateways/java"],
  ["gateways"],
  ["server"],
  ["plugins"],
  ["index.ts"],
  "cluster commands config events forms inventory logging messaging monitoring permissions scheduler storage world".split(
    " ",
  ),
  ["api"],
  ["common"],
  ["client"],
  ["protocol"],
];

/** Packages that only one part may know. */
const CONFINED = [
  [/^(libsql|pg)$/, ["storage"]],
  [/^ws$/, ["gateways/web", "client"]],
  [/^minecraft-/, ["gateways/java"]],
];

const root = process.argv[2] ?? "src";
const parts = LAYERS.flat();
const partOf = (file) => parts.find((part) => file === part || file.startsWith(`${part}/`));
const layerOf = (part) => LAYERS.findIndex((layer) => layer.includes(part));

/** What a file loads at run time: `import type` is gone once it is compiled. */
function importsOf(file) {
  const { outputText } = ts.transpileModule(readFileSync(`${root}/${file}`, "utf8"), {
    compilerOptions: { module: "esnext", target: "esnext", verbatimModuleSyntax: true },
  });
  return ts.preProcessFile(outputText, true, true).importedFiles.map(({ fileName }) => fileName);
}

function findCycle(graph) {
  const done = new Set();
  const visit = (node, path) => {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (done.has(node)) return null;
    for (const next of graph.get(node) ?? []) {
      const cycle = visit(next, [...path, node]);
      if (cycle) return cycle;
    }
    done.add(node);
    return null;
  };
  return [...graph.keys()].map((node) => visit(node, [])).find(Boolean);
}

const faults = [];
const fileGraph = new Map();
const partGraph = new Map(parts.map((part) => [part, new Set()]));
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"));

for (const file of files) {
  const part = partOf(file);
  if (!part) {
    faults.push(`${file} is in no layer`);
    continue;
  }
  fileGraph.set(file, []);
  for (const specifier of importsOf(file)) {
    const allowed = CONFINED.find(([pattern]) => pattern.test(specifier))?.[1];
    if (allowed && !allowed.includes(part)) {
      faults.push(`${file} imports ${specifier}, which belongs to ${allowed.join(" and ")}`);
    }
    if (!specifier.startsWith(".")) continue;
    const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
    const targetPart = partOf(target);
    fileGraph.get(file).push(target);
    if (!targetPart || targetPart === part) continue;
    partGraph.get(part).add(targetPart);
    if (layerOf(targetPart) < layerOf(part)) faults.push(`${file} imports upward: ${target}`);
  }
}

for (const graph of [fileGraph, partGraph]) {
  const cycle = findCycle(graph);
  if (cycle) faults.push(`Import cycle: ${cycle.join(" -> ")}`);
}

console.log(faults.join("\n") || `${files.length} files follow the layers, with no cycle.`);
process.exitCode = faults.length > 0 ? 1 : 0;
