import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { messageOf } from "../../common/errors.js";
import { ConfigError } from "../../config/problems.js";
import { SourceLines } from "./source-lines.js";
import type { Transformed } from "./transform.js";

/** The names that a plugin's module sees in place of, or beside, Node's globals. */
const GLOBALS = [
  "exports",
  "require",
  "module",
  "__filename",
  "__dirname",
  "$pailkit",
  "globalThis",
  "global",
  "setTimeout",
  "setInterval",
  "setImmediate",
  "clearTimeout",
  "clearInterval",
  "clearImmediate",
] as const;

export type ModuleGlobals = Record<(typeof GLOBALS)[number], unknown>;

/** One version of one source file. Running it again makes new classes and new state. */
export class CompiledFile {
  /** What it imports by a literal name. A static import runs whenever the file does. */
  readonly imports = new Map<string, { isStatic: boolean; line(): number | null }>();
  readonly #lines: SourceLines;
  readonly #bind: (...globals: unknown[]) => () => void;

  constructor(
    readonly path: string,
    readonly source: string,
    { code, mappings, names = [] }: Transformed,
  ) {
    // The inner function lets a module declare its own `__dirname` or `setTimeout`.
    const script = `return function () {\n${code}\n}\n${sourceMapComment(path, source, names, `;${mappings}`)}`;
    const lines = (this.#lines = new SourceLines(path, script, `;${mappings}`));
    try {
      this.#bind = compileFunction(script, [...GLOBALS], { filename: path }) as never;
    } catch (error) {
      throw this.#refusal(error);
    }
    for (const { 2: specifier = "", index } of script.matchAll(
      /\brequire\((["'])([^"'\n]+)\1\)/g,
    )) {
      const statement = script.slice(script.lastIndexOf("\n", index) + 1, index);
      if (this.imports.get(specifier)?.isStatic) continue;
      const isStatic = /^\S/.test(statement || "require") && !statement.includes("=>");
      this.imports.set(specifier, { isStatic, line: () => lines.lineAt(script, index) });
    }
  }

  run(globals: ModuleGlobals): void {
    this.#bind(...GLOBALS.map((name) => globals[name])).call(globals.exports);
  }

  /** V8 refuses a few things that swc lets through. */
  #refusal(error: unknown): ConfigError {
    const [, line = "0", code = ""] = /^.*:(\d+)\n(.*)/.exec((error as Error).stack ?? "") ?? [];
    let message = `does not compile: ${messageOf(error)}`;
    if (/\bawait\b/.test(code)) {
      message =
        "await works only in an async function. Move work that waits into an async onEnable.";
    } else if (/\baccessor /.test(code)) {
      message = '"accessor" is not supported. Use a plain field, or a getter and a setter.';
    }
    const place = this.#lines.original(Number(line), code.search(/\S/) + 1);
    return new ConfigError([{ file: this.path, line: place?.line ?? null, key: null, message }]);
  }
}

/** Inside the script, so that a debugger has the right map for each version of a reloaded file. */
function sourceMapComment(
  path: string,
  source: string,
  names: readonly string[],
  mappings: string,
): string {
  const sources = [pathToFileURL(path).href];
  const map = { version: 3, sources, sourcesContent: [source], names, mappings };
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return `//# sourceMappingURL=data:application/json;base64,${data}`;
}
