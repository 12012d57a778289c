import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, parse } from "node:path";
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
  const texts = files.map(({ source }) => codeOf(source));
  const whole = texts.join("\n");
  files.forEach(({ path }, at) => {
    const text = texts[at]!;
    const warn = warnerFor(path, text, problems);
    forgottenAwaits(text, whole, warn);
    droppedCopies(text, whole, warn);
    unknownEvents(text, warn);
    unknownColors(text, warn);
    undecoratedHandlers(text, whole, warn);
    // What the main file exports may be for other plugins, and a "*" uses a class without its name.
    const isShared = at === 0 || isTakenWhole(path, whole);
    unregisteredClasses(text, whole, isShared, warn);
  });
  // A computed import could lead to any file.
  if (/\b(import|require)\s*\((?!\s*["'][^"']*["']\s*\))/.test(whole)) return;
  const used = new Set(files.map(({ path }) => path));
  try {
    for (const path of sourcesIn(dirname(files[0]!.path))) {
      const text = used.has(path) ? "" : codeOf(readFileSync(path, "utf8"));
      if (!/\bextends\s+(\w+\.)?ServerPlugin\b/.test(text))
        unregisteredClasses(text, "", false, warnerFor(path, text, problems));
    }
  } catch {
    // The plugin does not need a file that it never imports, so that need not be readable.
  }
}

function forgottenAwaits(text: string, whole: string, warn: Warn): void {
  const tell = (index: number, call: string): void => {
    const [name, owner = ""] = /(\w+)\.\w+(?=[<(])/.exec(call)!;
    if (isOwnName(owner, whole)) return;
    warn(
      index,
      `${name}() gives a promise, not its value. Put "await" before it, in an async function.`,
    );
  };
  const direct = new RegExp(
    String.raw`(?:\bif\s*\(\s*!?|\$\{|[+*]\s*|sendMessage\()(${ASYNC_CALL})(?![^;\n]*\b(?:instanceof|then)\b)`,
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
    const asPromise = String.raw`(\bawait\b[^;\n]*|\bPromise\.[^;]*)${word}|${word}\s*\.(then|catch|finally)\b`;
    const asAnother = String.raw`\b(const|let)\s+${name}\b|${word}([\w\s,:]*\))?\s*=>`;
    if (new RegExp(asAnother).test(block)) continue;
    const asValue = String.raw`${word}\s*(\??\.\w|[-+*/<>]|[=!]==|\?\?)|(\bif\s*\(!?|\$\{|[-+*]\s*)${word}`;
    if (new RegExp(asValue).test(block) && !new RegExp(asPromise).test(block)) tell(index, call);
  }
}

/** Whether the plugin has a `storage`, say, of its own making, whose methods may well be synchronous. */
function isOwnName(name: string, whole: string): boolean {
  const type = name[0]!.toUpperCase() + name.slice(1);
  const ours = String.raw`(?:\w+\.)?${type}\b|(?:[\w#]+\.)*${name}\s*[;,)}\n]`;
  const declared = String.raw`\b${name}[?!]?\s*[:=](?![=>]|\s*(?:${ours}))`;
  const made = String.raw`\b(?:class|interface)\s+${type}\b|\bimport\b[^;"']*\b${name}\b[^;"']*["']`;
  return new RegExp(`${declared}|${made}`).test(whole);
}

function droppedCopies(text: string, whole: string, warn: Warn): void {
  const call =
    /[{};]\s*((?:[\w.]*(?:loc|location|pos|position)\.add\([^;,()]+,[^;,()]+,[^;,()]+|[\w.]+\.with(?:Amount|Name|Lore|Tag)\([^;()]*)\));/dgi;
  for (const { 1: code = "", indices } of text.matchAll(call)) {
    // The plugin's own class may have a method of that name, which changes its object.
    const [, method] = /\.(\w+)\(/.exec(code)!;
    if (new RegExp(String.raw`(?<![\w.])${method}\([^()]*\)\s*[:{]`).test(whole)) continue;
    if (method === "add" || /(item|stack)\w*\.with/i.test(code))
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

/** A colour that is not there makes no error: the player reads "undefined". */
function unknownColors(text: string, warn: Warn): void {
  const named = /\bimport\s*\{[^}]*\bColor\s*(,[^}]*)?\}\s*from\s*["']pailkit["']/.test(text);
  const namespace = /\bimport\s*\*\s*as\s+(\w+)\s+from\s*["']pailkit["']/.exec(text)?.[1];
  for (const { 1: owner, 2: name = "", index } of text.matchAll(
    /(?<![\w$.])(?:(\w+)\.)?Color\.(\w+)/g,
  )) {
    if ((owner ? owner !== namespace : !named) || name in api.Color) continue;
    const colors = Object.keys(api.Color);
    const hint = didYouMean(name.toUpperCase(), colors) || ` It has ${colors.join(", ")}.`;
    warn(index, `Color has no ${name}.${hint}`);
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

/** Whether `import * as` or `export *` may name this file. */
function isTakenWhole(path: string, whole: string): boolean {
  const stem = (name: string): string => parse(name.replace(/[\\/]index(\.\w+)?$/, "")).name;
  const stars = [...whole.matchAll(/\*\s*(?:as\s+\w+\s+)?from\s*["']([^"']+)/g)];
  return stars.some(([, name = ""]) => name.startsWith("#") || stem(name) === stem(path));
}

function unregisteredClasses(text: string, whole: string, isShared: boolean, warn: Warn): void {
  // An import alone is no use of a class, unless it gives another name.
  const uses = whole.replace(/\bimport\b[^;"'()]*["']/g, (clause) =>
    (clause.match(/\w+\s+as\b/g) ?? []).join(" "),
  );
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
    const before = text.slice(Math.max(0, index - 200), index);
    // A decorator of the plugin's own may be what registers it.
    const isSpokenFor =
      /(\babstract|@(?!injectable|singleton)[\w.]+(\([^;]*\))?(\s+export)?)\s+$/.test(before) ||
      (isShared && /\bexport\s+$/.test(before));
    if (mentions > 1 || isUnnamed || isSpokenFor) return;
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

const TEXT_OR_COMMENT =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\/\/.*|\/\*[^]*?\*\/|(?<=[=(,:!&|?] ?)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//g;

/** Blanks comments, regular expressions and the words of texts. Everything else stays where it is. */
function codeOf(source: string): string {
  return source.replace(TEXT_OR_COMMENT, (found) => {
    if (found.startsWith("/")) return blank(found);
    if (found.startsWith("`")) {
      return found.replace(/\$\{[^}]*\}|`|[^\n]/g, (part) => (/^(\$\{|`)/.test(part) ? part : " "));
    }
    // One word is an import, an id or a method's name, and cannot be taken for code.
    const isWord = /^.[\w@#./-]*.$/.test(found) && !/\bColor\./.test(found);
    return isWord ? found : found[0] + blank(found.slice(2)) + found[0];
  });
}
