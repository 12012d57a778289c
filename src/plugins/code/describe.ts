import type * as Swc from "@swc/core";

/**
 * Reflection covers only decorated classes, and knows neither a parameter's name, nor whether it is
 * optional, nor an enum's values. These statements, put after the source so that no line moves, tell
 * the container and `@Command`.
 */
export function describeClasses(module: Swc.Module): string {
  const declarations = module.body.map(declarationOf);
  let statements = "";
  for (const node of declarations) {
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") continue;
    const { identifier, body, isAbstract, declare } = node as Swc.ClassDeclaration;
    if (declare) continue;
    for (const [{ key }, list] of choicesByMethod(body, declarations)) {
      if (key.type !== "Identifier" && key.type !== "StringLiteral") continue;
      const target = `${identifier?.value ?? "exports.default"}.prototype`;
      statements += `\n;$pailkit.choices(() => ${list})(${target}, ${JSON.stringify(key.value)});`;
    }
    const constructor = body.find((member) => member.type === "Constructor" && member.body);
    if (!identifier || !(constructor || isAbstract)) continue;
    const parameters = (constructor as Swc.Constructor | undefined)?.params.flatMap(
      describeParameter,
    );
    statements += `\n;$pailkit.describe(${identifier.value}, ${isAbstract}, ${parameters ? `[${parameters.join()}]` : null});`;
  }
  return statements;
}

/**
 * No statement at the end can reach a class that is declared in a function or an expression, so its
 * methods get one more decorator, on the line of their first.
 */
export function describeInnerClasses(source: string, module: Swc.Module): string {
  const topLevel = new Set<unknown>(module.body.map(declarationOf));
  const decorators: [offset: number, text: string][] = [];
  const visit = (value: unknown, outer: Swc.Node[]): void => {
    if (typeof value !== "object" || value === null) return;
    const node = value as Swc.Node;
    if (Array.isArray(value)) {
      const scope = [...(value as (Swc.Node | null)[]).flatMap(typesIn), ...outer];
      for (const item of value) visit(item, scope);
      return;
    }
    if (/^Class(Declaration|Expression)$/.test(node.type) && !topLevel.has(node)) {
      for (const [method, list] of choicesByMethod((node as Swc.ClassDeclaration).body, outer)) {
        // swc counts bytes, from 1.
        const offset = method.function.decorators![0]!.span.start - 1;
        decorators.push([offset, `@$pailkit.choices(() => ${list}) `]);
      }
    }
    for (const child of Object.values(node)) visit(child, outer);
  };
  visit(module, []);
  const bytes = Buffer.from(source);
  let [result, from] = ["", 0];
  for (const [offset, text] of decorators.sort(([a], [b]) => a - b)) {
    result += bytes.toString("utf8", from, offset) + text;
    from = offset;
  }
  return result + bytes.toString("utf8", from);
}

function declarationOf(item: Swc.Node): Swc.Node {
  if (item.type === "ExportDeclaration") return (item as Swc.ExportDeclaration).declaration;
  return item.type === "ExportDefaultDeclaration"
    ? (item as Swc.ExportDefaultDeclaration).decl
    : item;
}

type TypeDeclaration = Swc.TsEnumDeclaration | Swc.TsTypeAliasDeclaration | Swc.TsModuleDeclaration;

function typesIn(item: Swc.Node | null): TypeDeclaration[] {
  const node = item && declarationOf(item);
  const isType = /^Ts(Enum|TypeAlias|Module)Declaration$/.test(node?.type ?? "");
  return isType ? [node as TypeDeclaration] : [];
}

/** The decorated methods that take an enum or a union of texts, each with an expression for them. */
function* choicesByMethod(
  body: Swc.ClassMember[],
  declarations: Swc.Node[],
): Generator<[Swc.ClassMethod, string]> {
  for (const member of body) {
    if (member.type !== "ClassMethod" || !member.function.decorators?.length) continue;
    const choices = member.function.params.map(({ pat }) => {
      const binding = (pat.type === "AssignmentPattern" ? pat.left : pat) as Swc.BindingIdentifier;
      return choicesOf(binding.typeAnnotation?.typeAnnotation, declarations) ?? "null";
    });
    if (choices.some((each) => each !== "null")) yield [member, `[${choices.join()}]`];
  }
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

  const each = parts.map((part) =>
    part.type === "TsTypeReference" ? choicesNamed(dotted(part.typeName), declarations) : null,
  );
  if (each.length === 1) return each[0]!;
  const areMembers = each.length > 0 && each.every((choices) => choices?.startsWith("{"));
  return areMembers ? `{ ...${each.join(", ...")} }` : null;
}

/** For an enum, a member of one or a type alias. `name` may lead through namespaces. */
function choicesNamed(name: string, declarations: Swc.Node[]): string | null {
  const path = name.split(".");
  let scope = declarations;
  for (const [index, part] of path.entries()) {
    const named = scope.flatMap(typesIn).find(({ id }) => id.value === part);
    if (!named || named.declare) return null;
    if (named.type === "TsEnumDeclaration") {
      return index === path.length - 1 ? name : `{ ${path.at(-1)}: ${name} }`;
    }
    if (named.type === "TsTypeAliasDeclaration") {
      const others = declarations.filter((node) => node !== named);
      return index === 0 ? choicesOf(named.typeAnnotation, others) : null;
    }
    scope = named.body?.type === "TsModuleBlock" ? named.body.body : [];
  }
  return null;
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
