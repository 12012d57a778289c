import { createRequire } from "node:module";
import type * as Swc from "@swc/core";
import { describeClasses, describeInnerClasses } from "./describe.js";

/** A module as CommonJS that also uses the `$pailkit` helpers of reflection.ts. */
export interface Transformed {
  readonly code: string;
  /** The `mappings` of its source map. */
  readonly mappings: string;
  /** The `names` that those refer to. */
  readonly names?: readonly string[];
}

/** Parsing takes time, so it is left out where there can be nothing to describe. */
const DESCRIBED = /\b(constructor|abstract|enum)\b|["']\s*\|(?!\|)/;
const NAME = String.raw`[\p{ID_Continue}$.]+`;
const METADATA = /\b_ts_metadata\d*(\("design:\w+", (?:\[[^\]]*\]|.*)\))/g;
const REFLECTED = new RegExp(
  `(?:typeof ${NAME} === "undefined"(?: \\|\\| )?)+ \\? Object : (${NAME})`,
  "gu",
);
const INJECTED = new RegExp(
  String.raw`(\b_ts_param\d*\(\d+, \(0, \w+\.inject\)\()(${NAME})(?=[,)])`,
  "gu",
);
const IMPORT = /^const (_[\w$]*) = (.*)\brequire(\("[^"]+"\)\)?);$/gm;

/** Compiles TypeScript or JavaScript. Throws swc's error if it does not parse. */
export function transform(source: string, filename: string): Transformed {
  const swc = createRequire(import.meta.url)("@swc/core") as typeof Swc;
  const syntax = /ts$/.test(filename) ? "typescript" : "ecmascript";
  const parser = { syntax, decorators: true } as const;
  const compile = (text: string): Swc.Output =>
    swc.transformSync(text, {
      filename,
      swcrc: false,
      configFile: false,
      inputSourceMap: false,
      isModule: "unknown",
      sourceMaps: true,
      inlineSourcesContent: false,
      module: { type: "commonjs" },
      jsc: {
        target: "es2022",
        parser,
        keepClassNames: true,
        preserveAllComments: false,
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    });

  let described = source;
  if (syntax === "typescript" && DESCRIBED.test(source)) {
    try {
      const module = swc.parseSync(source, parser);
      described = describeInnerClasses(source, module) + describeClasses(module);
    } catch {
      // Compiling reports the same fault, and with the file's name.
    }
  }
  const { code, map = "{}" } = compile(described);
  const { mappings = "", names } = JSON.parse(map) as Partial<Transformed>;
  return { code: deferTypes(code.replace(/^#!/, "//")), mappings, names };
}

/**
 * swc reads each reflected type as its class is declared, which throws when that type is declared
 * later: a listener that takes the plugin's class, say. It also keeps an import that only gave a
 * type. This makes both lazy, and keeps every line where it is.
 */
function deferTypes(compiled: string): string {
  let code = compiled
    .replace(
      METADATA,
      (_call, rest: string) =>
        `$pailkit.metadata${rest.replace(REFLECTED, "$pailkit.type(()=>$1)")}`,
    )
    .replace(INJECTED, "$1$pailkit.token(()=>$2)");
  for (const [line, binding = "", before, after] of code.matchAll(IMPORT)) {
    const asType = `$pailkit.type(()=>${binding}.`;
    const uses =
      code.split(new RegExp(`(?<![\\w$])${binding.replaceAll("$", "\\$")}(?![\\w$])`)).length - 2;
    if (uses === 0 || uses !== code.split(asType).length - 1) continue;
    code = code
      .replace(line, () => `const ${binding} = () => ${before}$pailkit.require${after};`)
      .replaceAll(asType, () => `$pailkit.type(()=>${binding}().`);
  }
  return code;
}
