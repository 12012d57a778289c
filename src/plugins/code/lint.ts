import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { didYouMean } from "../../common/nearest.js";
import { FOREIGN_NAMES } from "../../common/remedies.js";
import type { Problems } from "../../config/problems.js";
import * as api from "../../index.js";
import type { CompiledFile } from "./compiled-file.js";

type Warn = (index: number, message: string) => void;

const DECORATED = /@(?:\w+\.)?(EventHandler|Command)\b/;
/** The calls whose promise is most often taken for its value. */
const ASYNC_CALL = String.raw`(?:[\w$#]+\.)*(?:#?storage\.(?:get|keys)|#?forms\.(?:modal|menu|custom)|#?worlds\.create|server\.findPlayer)(?:<[^()]*>)?\(`;
const NOT_CODE = /^(node_modules|run|tests?|plugins|dist|\..*)$|\.(test|spec|d)\.ts$/;

/** Warns of the mistakes that would otherwise make no error at all, or only a puzzling one. */
export function lint(files: readonly CompiledFile[], problems: Problems): void {
  // That is a bundle, which nobody wrote by hand.
  if (files.some(({ source }) => source.length > 200_000)) return;
  const texts = files.map(({ source }) => withoutComments(source));
  const whole = texts.join("\n");
  files.forEach(({ path }, at) => {
    const text = texts[at]!;
    const warn = warnerFor(path, text, problems);
    forgottenAwaits(text, warn);
    droppedCopies(text, warn);
    unknownEvents(text, warn);
    undecoratedHandlers(text, whole, warn);
    // What the main file exports may be for other plugins.
    unregisteredClasses(at === 0 ? text.replace(/\bexport\s+class/g, blank) : text, whole, warn);
  });
  // A computed import could lead to any file.
  if (/\b(import|require)\s*\((?!\s*["'][^"']*["']\s*\))/.test(whole)) return;
  const used = new Set(files.map(({ path }) => path));
  try {
    for (const path of sourcesIn(dirname(files[0]!.path))) {
      const text = used.has(path) ? "" : withoutComments(readFileSync(path, "utf8"));
      if (!/\bextends\s+(\w+\.)?ServerPlugin\b/.test(text))
        unregisteredClasses(text, "", warnerFor(path, text, problems));
    }
  } catch {
    // The plugin does not need a file that it never imports, so that need not be readable.
  }
}

function forgottenAwaits(text: string, warn: Warn): void {
  const tell = (index: number, call: string): void =>
    warn(
      index,
      `${/\w+\.\w+(?=[<(])/.exec(call)![0]}() gives a promise, not its value. Put "await" before it, in an async function.`,
    );
  const direct = new RegExp(
    String.raw`(?:\bif\s*\(\s*!?|\$\{|[+*]\s*|sendMessage\()(${ASYNC_CALL})`,
    "g",
  );
  for (const { 1: call = "", index } of text.matchAll(direct)) tell(index, call);

  const assigned = new RegExp(
    String.raw`^([ \t]*).*?\b(?:const|let)\s+(\w+)\s*=\s*(${ASYNC_CALL})`,
    "gm",
  );
  for (const { 0: start, 1: indent = "", 2: name, 3: call = "", index } of text.matchAll(
    assigned,
  )) {
    // Up to the first line that is indented less, which is where its block ends.
    const end = new RegExp(String.raw`\n(?![ \t]{${indent.length}}|\s*\n)`);
    const block = text.slice(index + start.length).split(end, 1)[0]!;
    const word = String.raw`(?<![\w$.])${name}\b`;
    const asPromise = String.raw`\bawait\b[^;\n]*${word}|${word}\s*\.(then|catch|finally)\b`;
    const asValue = String.raw`${word}\s*(\??\.\w|[-+*/<>]|[=!]==|\?\?)|(\bif\s*\(!?|\$\{|[-+*]\s*)${word}`;
    if (new RegExp(asValue).test(block) && !new RegExp(asPromise).test(block)) tell(index, call);
  }
}

function droppedCopies(text: string, warn: Warn): void {
  const call =
    /[{};]\s*((?:[\w.]*(?:loc|location|pos|position)\.add\([^;,()]+,[^;,()]+,[^;,()]+|[\w.]+\.with(?:Amount|Name|Lore|Tag)\([^;()]*)\));/dgi;
  for (const { 1: code = "", indices } of text.matchAll(call)) {
    if (/\.add\(/.test(code) || /(item|stack)\w*\.with/i.test(code))
      warn(
        indices![1]![0],
        `${code} changes nothing: it gives a changed copy. Assign that, or pass it on.`,
      );
  }
}

/** An import that serves only as a type fails nowhere, and leaves its handler without an event. */
function unknownEvents(text: string, warn: Warn): void {
  for (const { 1: names = "", index } of text.matchAll(
    /\bimport\s*\{([^}]*)\}\s*from\s*["']pailkit["']/g,
  )) {
    for (const name of names.match(/(?<=(^|,)\s*)\w+Event\b/g) ?? []) {
      if (name in api) continue;
      const events = Object.keys(api).filter((each) => each.endsWith("Event"));
      const remedy = FOREIGN_NAMES.get(name) ?? didYouMean(name, events).trim();
      warn(index, `Pailkit has no ${name}. ${remedy || "docs/events.md lists its events."}`);
    }
  }
}

function undecoratedHandlers(text: string, whole: string, warn: Warn): void {
  const handler =
    /[{};]\s*(?:public\s+)?(?:async\s+)?(on[A-Z]\w*)\(\s*(?:\w+|\{[^}]*\})\s*:\s*(?:\w+\.)?(\w+Event)\s*\)\s*(?::[^{;]+)?\{/dg;
  for (const { 1: method, 2: event = "", indices } of text.matchAll(handler)) {
    const mentions = whole.match(new RegExp(String.raw`\b${method}\b`, "g"))!;
    if (event in api && mentions.length === 1)
      warn(indices![1]![0], `${method} is never called. Put @EventHandler() above it.`);
  }
}

function unregisteredClasses(text: string, whole: string, warn: Warn): void {
  const uses = whole.replace(/\bimport\b[^;"'()]*["']/g, "");
  const classes = [...text.matchAll(/\b(default\s+)?class\s+(\w+)([^{]*)/g)];
  classes.forEach(({ 1: isDefault, 2: name, 3: heritage = "", index }, at) => {
    const kind = DECORATED.exec(
      text.slice(index, classes[at + 1]?.index).split(/\n\}/, 1)[0]!,
    )?.[1];
    if (!kind || heritage.includes("ServerPlugin")) return;
    const mentions = uses.match(new RegExp(String.raw`\b${name}\b`, "g"))?.length ?? 0;
    // A default export may be imported under any name, and an expression is used where it stands.
    const isUnnamed =
      (isDefault && whole !== "") ||
      /([=(,[]|new|return)\s*$/.test(text.slice(Math.max(0, index - 20), index));
    if (mentions > 1 || isUnnamed) return;
    const register = kind === "Command" ? "registerCommands" : "registerEvents";
    warn(
      index,
      `${name} has @${kind} methods, but is never registered. Call this.${register}(${name}) in onEnable.`,
    );
  });
}

function* sourcesIn(folder: string, depth = 3): Generator<string> {
  const entries = readdirSync(folder, { withFileTypes: true });
  if (depth < 3 && entries.some(({ name }) => name === "plugin.yml")) return;
  for (const entry of entries) {
    if (NOT_CODE.test(entry.name)) continue;
    const path = join(folder, entry.name);
    if (entry.isFile() && entry.name.endsWith(".ts")) yield path;
    else if (entry.isDirectory() && depth > 0) yield* sourcesIn(path, depth - 1);
  }
}

function warnerFor(file: string, text: string, problems: Problems): Warn {
  return (index, message) =>
    problems.warn({ file, line: text.slice(0, index).split("\n").length, key: null }, message);
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** Every other character stays where it is. */
function withoutComments(source: string): string {
  return source.replace(
    /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\/\/.*|\/\*[^]*?\*\//g,
    (found) => (found.startsWith("/") ? blank(found) : found),
  );
}
