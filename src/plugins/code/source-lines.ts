import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import type * as TraceMapping from "@jridgewell/trace-mapping";

type PrepareStackTrace = (error: Error, sites: NodeJS.CallSite[]) => unknown;

// Stack traces belong to the process, so this table does too. It goes by the hash of a script's
// text, because two versions of one file are both alive during a reload.
const scripts = new Map<string, WeakRef<SourceLines>>();
const paths = new Set<string>();
const collected = new FinalizationRegistry<string>((key) => {
  if (!scripts.get(key)?.deref()) scripts.delete(key);
});
const MAPPED = Symbol("mapped");
let installed: PrepareStackTrace | undefined;

/** Maps a compiled script back to its source. While it lives, stack traces show source lines. */
export class SourceLines {
  /** Two servers may compile the same file, and the table must stay right when either stops. */
  readonly #twin: SourceLines | undefined;
  #map: TraceMapping.TraceMap | undefined;

  constructor(
    path: string,
    script: string,
    private readonly mappings: string,
  ) {
    const key = path + createHash("sha256").update(script).digest("hex");
    const known = scripts.get(key)?.deref();
    if (known?.mappings === mappings) {
      this.#twin = known;
    } else {
      scripts.set(key, new WeakRef(this));
      collected.register(this, key);
    }
    paths.add(path);
    installHook();
  }

  /** Lines and columns count from 1. */
  original(line: number, column: number): { line: number; column: number } | null {
    if (this.#twin) return this.#twin.original(line, column);
    if (line < 1) return null;
    const mapping = createRequire(import.meta.url)(
      "@jridgewell/trace-mapping",
    ) as typeof TraceMapping;
    this.#map ??= new mapping.TraceMap({
      version: 3,
      sources: [""],
      names: [],
      mappings: this.mappings,
    });
    const rows = mapping.decodedMappings(this.#map);
    const segments = rows[line - 1]?.filter(({ length }) => length > 1);
    const [, , row, offset = 0] =
      segments?.findLast(([start]) => start < column) ?? segments?.[0] ?? [];
    return row === undefined ? null : { line: row + 1, column: offset + 1 };
  }

  /** The source line of a position in the script's text. */
  lineAt(script: string, index: number): number | null {
    const before = script.slice(0, index).split("\n");
    return this.original(before.length, (before.at(-1)?.length ?? 0) + 1)?.line ?? null;
  }
}

/** Wraps whoever formats traces now, which is Node itself or a test runner. */
function installHook(): void {
  const previous: PrepareStackTrace | undefined = Error.prepareStackTrace;
  if (installed && previous === installed) return;
  const hook: PrepareStackTrace = (error, sites) => {
    const mapped = sites.map(mapSite);
    return previous ? previous(error, mapped) : [String(error), ...mapped].join("\n    at ");
  };
  Error.prepareStackTrace = installed = hook;
}

function mapSite(site: NodeJS.CallSite): NodeJS.CallSite {
  const path = site.getFileName();
  if (!path || !paths.has(path) || MAPPED in site) return site;
  const [line, column] = [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0];
  const place = scripts
    .get(path + site.getScriptHash())
    ?.deref()
    ?.original(line, column);
  const position = place ? `:${place.line}:${place.column}` : "";
  const changes: Record<string, unknown> = {
    getLineNumber: () => place?.line ?? null,
    getColumnNumber: () => place?.column ?? null,
    toString: () => String(site).replace(`${path}:${line}:${column}`, () => path + position),
  };
  // A call site's methods work only on the real thing, and test runners copy them by name.
  const prototype = Object.getPrototypeOf(site) as object;
  const methods = Object.getOwnPropertyNames(prototype).map((name) => [
    name,
    {
      value: Object.hasOwn(changes, name)
        ? changes[name]
        : (Reflect.get(site, name) as () => unknown).bind(site),
    },
  ]);
  return Object.create(
    Object.create({ [MAPPED]: true }, Object.fromEntries(methods)),
  ) as NodeJS.CallSite;
}
