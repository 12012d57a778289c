import { createRequire } from "node:module";
import type * as Swc from "@swc/core";

/** A module as CommonJS that also uses the `$pailkit` helpers of reflection.ts. */
export interface Transformed {
  readonly code: string;
  /** The `mappings` of its source map. */
  readonly mappings: string;
  /** The `names` that those refer to. */
  readonly names?: readonly string[];
}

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

  let descriptions = "";
  if (syntax === "typescript" && /\b(constructor|abstract)\b/.test(source)) {
    try {
      descriptions = describeClasses(swc.parseSync(source, parser));
    } catch {
      // Compiling reports the same fault, and with the file's name.
    }
  }
  const { code, map = "{}" } = compile(source + descriptions);
  const { mappings = "", names } = JSON.parse(map) as Partial<Transformed>;
  return { code: deferTypes(code.replace(/^#!/, "//")), mappings, names };
}

/**
 * Reflection covers only decorated classes, and knows neither a parameter's name nor whether it is
 * optional. These statements, put after the source so that no line moves, tell the container.
 */
function describeClasses(module: Swc.Module): string {
  let statements = "";
  for (const item of module.body) {
    let node: Swc.Node = item;
    if (item.type === "ExportDeclaration") node = item.declaration;
    if (item.type === "ExportDefaultDeclaration") node = item.decl;
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") continue;
    const { identifier, body, isAbstract, declare } = node as Swc.ClassDeclaration;
    const constructor = body.find((member) => member.type === "Constructor" && member.body);
    if (!identifier || declare || !(constructor || isAbstract)) continue;
    const parameters = (constructor as Swc.Constructor | undefined)?.params.flatMap(
      describeParameter,
    );
    statements += `\n;$pailkit.describe(${identifier.value}, ${isAbstract}, ${parameters ? `[${parameters.join()}]` : null});`;
  }
  return statements;
}

function describeParameter(parameter: Swc.TsParameterProperty | Swc.Param): string[] {
  const pattern = parameter.type === "Parameter" ? parameter.pat : parameter.param;
  if (pattern.type === "RestElement") return [];
  const hasDefault = pattern.type === "AssignmentPattern";
  const binding = (hasDefault ? pattern.left : pattern) as Partial<Swc.BindingIdentifier>;
  const annotation = binding.typeAnnotation?.typeAnnotation;
  const union =
    annotation?.type === "TsUnionType" ? annotation.types : annotation ? [annotation] : [];
  const isKeyword = (type: Swc.TsType, kind: string): boolean =>
    type.type === "TsKeywordType" && type.kind === kind;
  const [type, ...others] = union.filter(
    (part) => !isKeyword(part, "null") && !isKeyword(part, "undefined"),
  );
  const typeName =
    type?.type === "TsTypeReference" && others.length === 0 ? dotted(type.typeName) : null;

  let absent = "required";
  if (union.some((part) => isKeyword(part, "null"))) absent = "null";
  if (hasDefault || binding.optional || union.some((part) => isKeyword(part, "undefined")))
    absent = "undefined";
  const facts = JSON.stringify({ name: binding.value ?? null, typeName, absent });
  return [`{ ...${facts}, type: ${typeName && `$pailkit.type(() => ${typeName})`} }`];
}

function dotted(name: Swc.TsEntityName): string {
  return name.type === "Identifier" ? name.value : `${dotted(name.left)}.${name.right.value}`;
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
