import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { messageOf } from "../../common/errors.js";
import { decodeText } from "../../config/decode.js";
import { ConfigError } from "../../config/problems.js";
import { CompiledFile } from "./compiled-file.js";
import { transform, type Transformed } from "./transform.js";

const JAVA =
  /\b(import|package) \w+(\.\w+)+|\b(void|int|boolean|double|[A-Z]\w+) [a-z]\w*\s*[=(,);]|\) ->/;
const JAVA_REMEDY =
  'This looks like Java. TypeScript writes import { Player } from "pailkit", const name = …, and onJoin(event: PlayerJoinEvent): void.';

let toolchain: string | undefined;

/** Compiles plugins' files. With nothing changed since the last start, swc is never even loaded. */
export class Compiler {
  readonly #latest = new Map<string, { key: string; file: WeakRef<CompiledFile> }>();

  /** `cacheDirectory` gets one entry a source file, and may be deleted at any time. */
  constructor(private readonly cacheDirectory: string | null) {}

  /** The file as it is on disk now. Throws a `ConfigError` with the line if it does not compile. */
  compile(path: string): CompiledFile {
    const source = decodeText(readFileSync(path)).text;
    const key = hash((toolchain ??= describeToolchain()) + source);
    const latest = this.#latest.get(path);
    let file = latest?.key === key ? latest.file.deref() : undefined;
    if (!file) {
      file = new CompiledFile(
        path,
        source,
        path.endsWith(".json") ? fromJson(source, path) : this.#transform(source, path, key),
      );
      this.#latest.set(path, { key, file: new WeakRef(file) });
    }
    return file;
  }

  #transform(source: string, path: string, key: string): Transformed {
    const entry =
      this.cacheDirectory && join(this.cacheDirectory, `${hash(path).slice(0, 32)}.json`);
    const cached = entry && readEntry(entry);
    if (cached && cached.key === key) return cached;
    let result: Transformed;
    try {
      result = transform(source, path);
    } catch (error) {
      throw syntaxError(error, path);
    }
    if (entry) writeEntry(entry, { key, ...result });
    return result;
  }
}

interface CacheEntry extends Transformed {
  readonly key: string;
}

function readEntry(path: string): CacheEntry | null {
  try {
    return JSON.parse(readFileSync(path, "utf8")) as CacheEntry;
  } catch {
    return null; // Missing or cut short: the file is compiled again.
  }
}

function writeEntry(path: string, entry: CacheEntry): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Overwriting a file makes some file systems wait for the disk, which a new file does not.
    rmSync(path, { force: true });
    writeFileSync(path, JSON.stringify(entry), { flag: "wx" });
  } catch {
    // A cache that cannot be written costs only time.
  }
}

function describeToolchain(): string {
  const swc = createRequire(import.meta.url)("@swc/core/package.json") as { version: string };
  const read = (file: string): string => readFileSync(new URL(file, import.meta.url), "utf8");
  return hash(swc.version + read("transform.js") + read("describe.js"));
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

function fromJson(source: string, file: string): Transformed {
  try {
    JSON.parse(source);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? source.slice(0, Number(position)).split("\n").length : null;
    throw new ConfigError([
      { file, line, key: null, message: `not valid JSON: ${messageOf(error)}` },
    ]);
  }
  return { code: `module.exports = JSON.parse(${JSON.stringify(source)});`, mappings: "" };
}

/** swc's report is a message and a drawing of the lines around the fault, then its own backtrace. */
function syntaxError(error: unknown, file: string): ConfigError {
  const report = stripVTControlCharacters(messageOf(error)).split(/\n+Caused by:/)[0] ?? "";
  const [summary = "", ...drawing] =
    report
      .trim()
      .split(/\n\s*[x×] /)[0]
      ?.split("\n") ?? [];
  const marker = drawing.findIndex((line) => /^\s*[:·].*[\^─▲]/.test(line));
  // A fault at the end of the file has no marker, so only the drawing's heading gives its line.
  const line =
    marker < 0
      ? /:(\d+):\d+\]$/m.exec(drawing.join("\n"))?.[1]
      : drawing
          .slice(0, marker)
          .reverse()
          .map((text) => /^\s*(\d+) [|│]/.exec(text)?.[1])
          .find(Boolean);
  const excerpt = drawing
    .filter((text) => /^\s*(\d+ [|│]|[:·])/.test(text))
    .map((text) => text.slice(0, 200));
  const faulty = excerpt.find((text) => text.trimStart().startsWith(`${line} `)) ?? "";
  const hint = JAVA.test(faulty) ? [JAVA_REMEDY] : [];
  const message = [`does not compile: ${summary.replace(/^[x×] /, "")}`, ...excerpt, ...hint].join(
    "\n",
  );
  return new ConfigError([{ file, line: line ? Number(line) : null, key: null, message }]);
}
