import type * as Swc from "@swc/core";

/**
 * Reflection covers only decorated classes, and knows neither a parameter's name, nor whether it is
 * optional, nor an enum's values. These statements, put after the source so that no line moves, tell
 * the container and `@Command`.
 */
export function describeClasses(module: Swc.Module): string {
  const declarations = module.body.map((item): Swc.Node => {
    if (item.type === "ExportDeclaration") return item.declaration;
    return item.type === "ExportDefaultDeclaration" ? item.decl : item;
  });
  let statements = "";
  for (const node of declarations) {
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") continue;
    const { identifier, body, isAbstract, declare } = node as Swc.ClassDeclaration;
    if (declare) continue;
    statements += describeChoices(identifier?.value ?? "exports.default", body, declarations);
    const constructor = body.find((member) => member.type === "Constructor" && member.body);
    if (!identifier || !(constructor || isAbstract)) continue;
    const parameters = (constructor as Swc.Constructor | undefined)?.params.flatMap(
      describeParameter,
    );
    statements += `\n;$pailkit.describe(${identifier.value}, ${isAbstract}, ${parameters ? `[${parameters.join()}]` : null});`;
  }
  return statements;
}

/** For each parameter of a decorated method whose type is an enum or a union of texts. */
function describeChoices(type: string, body: Swc.ClassMember[], declarations: Swc.Node[]): string {
  let statements = "";
  for (const member of body) {
    if (member.type !== "ClassMethod" || !member.function.decorators?.length) continue;
    if (member.key.type !== "Identifier" && member.key.type !== "StringLiteral") continue;
    const choices = member.function.params.map(({ pat }) => {
      const binding = (pat.type === "AssignmentPattern" ? pat.left : pat) as Swc.BindingIdentifier;
      return choicesOf(binding.typeAnnotation?.typeAnnotation, declarations) ?? "null";
    });
    if (choices.some((each) => each !== "null"))
      statements += `\n;$pailkit.choices(${type}, ${JSON.stringify(member.key.value)}, () => [${choices.join()}]);`;
  }
  return statements;
}

/** An expression for an enum of this file, or for a list of texts. swc reflects both as `String`. */
function choicesOf(type: Swc.TsType | undefined, declarations: Swc.Node[]): string | null {
  const parts = (type?.type === "TsUnionType" ? type.types : type ? [type] : []).filter(
    (part) => !isKeyword(part, "null") && !isKeyword(part, "undefined"),
  );
  const texts = parts.map((part) =>
    part.type === "TsLiteralType" && part.literal.type === "StringLiteral"
      ? part.literal.value
      : null,
  );
  if (texts.length > 0 && !texts.includes(null)) return JSON.stringify(texts);

  const [only, ...others] = parts;
  if (only?.type !== "TsTypeReference" || others.length > 0) return null;
  const name = dotted(only.typeName);
  const named = (declarations as (Swc.TsEnumDeclaration | Swc.TsTypeAliasDeclaration)[]).find(
    (node) => /^Ts(Enum|TypeAlias)Declaration$/.test(node.type) && node.id.value === name,
  );
  if (named?.type !== "TsTypeAliasDeclaration") return named && !named.declare ? name : null;
  return choicesOf(
    named.typeAnnotation,
    declarations.filter((node) => node !== named),
  );
}

function isKeyword(type: Swc.TsType, kind: string): boolean {
  return type.type === "TsKeywordType" && type.kind === kind;
}

function describeParameter(parameter: Swc.TsParameterProperty | Swc.Param): string[] {
  const pattern = parameter.type === "Parameter" ? parameter.pat : parameter.param;
  if (pattern.type === "RestElement") return [];
  const hasDefault = pattern.type === "AssignmentPattern";
  const binding = (hasDefault ? pattern.left : pattern) as Partial<Swc.BindingIdentifier>;
  const annotation = binding.typeAnnotation?.typeAnnotation;
  const union =
    annotation?.type === "TsUnionType" ? annotation.types : annotation ? [annotation] : [];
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
