// Type-checks every TypeScript sample of the docs against the built package, and follows their links.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";

const pages = ["README.md", "CONTRIBUTING.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(page, "utf8") }));
const faults = [];

// A sample whose first line is a comment with a path, such as `// src/main.ts`, is that file to the
// other samples of its page.
const samples = new Map();
for (const { page, text } of pages) {
  for (const { 1: code, index } of text.matchAll(/^ *```ts\n(.*?)^ *```/gms)) {
    const line = text.slice(0, index).split("\n").length;
    const name = /^\/\/ (\S+\.ts)\b/.exec(code)?.[1];
    const pathOf = (file) => resolve("docs/.samples", page, file);
    const isNew = name && !samples.has(pathOf(name));
    const file = isNew ? name : join(dirname(name ?? "."), `line-${line}.ts`);
    samples.set(pathOf(file), { page, line, code: `${code}\nexport {};` });
  }
}

const { options } = ts.getParsedCommandLineOfConfigFile(
  resolve("example-plugins/tsconfig.json"),
  {},
  ts.sys,
);
const host = ts.createCompilerHost(options);
const { fileExists, readFile } = host;
host.fileExists = (file) => samples.has(file) || fileExists(file);
host.readFile = (file) => samples.get(file)?.code ?? readFile(file);
host.directoryExists = undefined;

for (const { file, start, messageText } of ts.getPreEmitDiagnostics(
  ts.createProgram([...samples.keys()], options, host),
)) {
  const { page = file?.fileName, line = 0 } = samples.get(file?.fileName) ?? {};
  const offset = file ? file.getLineAndCharacterOfPosition(start).line + 1 : 0;
  faults.push(`${page}:${line + offset}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
}

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
for (const { page, text } of pages) {
  const prose = text.replace(/```.*?```/gs, "").replace(/`[^`\n]*`/g, "");
  for (const [, link] of prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)) {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    const isThere =
      existsSync(target) && (!anchor || anchorsOf(readFileSync(target, "utf8")).includes(anchor));
    if (!isThere) faults.push(`${page}: the link ${link} leads nowhere`);
  }
}

console.log(
  faults.join("\n") || `${samples.size} samples type-check, and every link leads somewhere.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
