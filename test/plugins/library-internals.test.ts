// The loader uses parts of three libraries that they do not promise to keep. Each test here checks
// one of them on the library itself, and its failure says which file to adapt.
import "reflect-metadata";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Compiler } from "#internal/plugins/code/compiler.js";
import { transform } from "#internal/plugins/code/transform.js";
import { ROOT, tempFolder } from "../support/folder.js";

const require = createRequire(import.meta.url);

/** Declares a test whose failure ends with what to do. */
const reliance = (library: string) => (name: string, remedy: string, check: () => void) =>
  test(name, () => {
    try {
      check();
    } catch (error) {
      error.message += `\n${library} has changed. Adapt ${remedy}, or pin its last version again.`;
      throw error;
    }
  });

test.each(["@swc/core", "tsyringe", "class-validator"])("%s is pinned", (name) => {
  const read = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  expect(
    read(ROOT).dependencies[name],
    "Name one exact version in package.json, install it, and run this file.",
  ).toBe(read(join(ROOT, "node_modules", name)).version);
});

describe("swc", () => {
  const relies = reliance("swc");
  const file = "src/plugins/code/transform.ts";
  const compiled = () =>
    transform(
      `import { inject } from "tsyringe";
      import { OnlyType } from "./type.js";
      import { mark } from "./mark.js";
      @mark export class A {
        constructor(private one: OnlyType, @inject(Later) two?: ns.Two | null) {}
        @mark run(event: Later) {}
      }
      class Later {}`,
      "a.ts",
    ).code;

  relies("writes metadata as calls of _ts_metadata", `METADATA in ${file}`, () => {
    expect(compiled()).toContain('$pailkit.metadata("design:paramtypes"');
    expect(compiled()).not.toMatch(/_ts_metadata\d*\("/);
  });

  relies("guards a reflected type with typeof", `REFLECTED in ${file}`, () => {
    expect(compiled()).toMatch(/"design:paramtypes", \[\s*\$pailkit\.type\(\(\)=>Later\)\s*\]/);
  });

  relies("writes @inject as a call of _ts_param", `INJECTED in ${file}`, () => {
    expect(compiled()).toContain("$pailkit.token(()=>Later)");
  });

  relies("writes an import as one const", `IMPORT in ${file}`, () => {
    expect(compiled()).toContain('() => $pailkit.require("./type.js")');
  });

  relies("parses constructors into the known nodes", "src/plugins/code/describe.ts", () => {
    const code = compiled().replace(/\s/g, "");
    expect(code).toMatch(/name":"one","typeName":"OnlyType","absent":"required/);
    expect(code).toMatch(/name":"two","typeName":"ns.Two","absent":"undefined/);
  });

  relies("parses enums and unions into the known nodes", "src/plugins/code/describe.ts", () => {
    const source = 'const enum E { A = "a" } class C { @mark run(e: E, u: "x" | "y") {} }';
    const code = transform(source, "a.ts").code.replace(/\s/g, "");
    expect(code).toContain('$pailkit.choices(()=>[E,["x","y"]])(C.prototype,"run")');
    expect(code).toContain('E["A"]="a"');
  });

  const compile = (source: string) =>
    new Compiler(null).compile(join(tempFolder({ "a.ts": source }), "a.ts"));

  relies("indents all but static imports", "src/plugins/code/compiled-file.ts", () => {
    const { imports } = compile('import "a"; export function f() { return import("b"); }');
    expect([imports.get("a")?.isStatic, imports.get("b")?.isStatic]).toEqual([true, false]);
  });

  relies("draws the line of a syntax error", "syntaxError in src/plugins/code/compiler.ts", () => {
    expect(() => compile("let a;\n\nlet b = ;\nlet c;")).toThrow(
      /a\.ts:3\b.*does not compile: Expression expected[^]*let b = ;/,
    );
  });
});

describe("tsyringe", () => {
  const relies = reliance("tsyringe");
  const { container, inject, injectable } = require("tsyringe");
  const file = "src/plugins/container.ts";

  relies("keeps decorated classes in typeInfo", "src/plugins/weak-registries.ts", () => {
    const { typeInfo } = require("tsyringe/dist/cjs/dependency-container.js");
    class Marked {}
    injectable()(Marked);
    expect(typeInfo).toBeInstanceOf(Map);
    expect(typeInfo.get(Marked)).toEqual([]);
  });

  relies("builds through its container's construct", `Internals in ${file}`, () => {
    const child = container.createChildContainer();
    class Built {}
    child.construct = (type) => ({ built: type });
    child.register("token", { useClass: Built });
    expect(child.resolve("token")).toEqual({ built: Built });
  });

  relies("notes @inject as injectionTokens for resolveParams", `argumentsFor in ${file}`, () => {
    class Taker {}
    inject("token", { isOptional: true })(Taker, undefined, 1);
    const child = container.createChildContainer();
    child.resolve = (token, _context, optional) => ({ token, optional });
    const { 1: descriptor } = Reflect.getOwnMetadata("injectionTokens", Taker);
    expect(child.resolveParams(undefined, Taker)(descriptor, 1)).toEqual({
      token: "token",
      optional: true,
    });
  });

  relies("writes tokens into design:paramtypes", "src/plugins/code/reflection.ts", () => {
    class Taker {}
    const types = [Object];
    Reflect.defineMetadata("design:paramtypes", types, Taker);
    inject("token")(Taker, undefined, 0);
    injectable()(Taker);
    expect(types).toMatchObject([{ token: "token" }]);
  });
});

describe("class-validator", () => {
  const relies = reliance("class-validator");
  // In a process of its own, because a server in this one has changed the library's storage.
  const evaluate = (body: string) => {
    const script = `const part = (file) => require("class-validator/cjs/" + file);
      const storage = part("metadata/MetadataStorage.js").getMetadataStorage();
      class Base {} class Form extends Base {}
      part("decorator/typechecker/IsInt.js").IsInt()(Base.prototype, "n");
      console.log(JSON.stringify((() => { ${body} })()));`;
    return JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: ROOT }).toString());
  };
  const registries = "src/plugins/weak-registries.ts";

  relies("has each part in a file of its own", "lazyLibrary in src/common/validator.ts", () => {
    const whole = require("class-validator");
    const part = (file: string) => require(`class-validator/cjs/${file}.js`);
    expect(require.resolve("class-validator")).toMatch(/cjs.index\.js$/);
    for (const [file, name] of [
      ["metadata/MetadataStorage", "getMetadataStorage"],
      ["register-decorator", "registerDecorator"],
      ["container", "useContainer"],
      ["validation/Validator", "Validator"],
      ["decorator/number/Min", "Min"],
    ])
      expect(part(file)[name], name).toBe(whole[name] ?? "an export");
  });

  relies("keeps classes in two maps, and nowhere else", `weakenRegistries in ${registries}`, () => {
    const kept = evaluate(`return Object.entries(storage).map(([key, map]) =>
      [key, map instanceof Map && [...map.keys()].map((type) => typeof type)]);`);
    expect(Object.fromEntries(kept)).toEqual({
      validationMetadatas: ["function"],
      constraintMetadatas: ["function"],
    });
  });

  relies("looks a class up with validationMetadatas alone", `lookUp in ${registries}`, () => {
    const found = evaluate(`const { validationMetadatas } = storage;
      return storage.getTargetValidationMetadatas.call({ validationMetadatas }, Form, "", false, false)
        .map((rule) => rule.propertyName);`);
    expect(found).toEqual(["n"]);
  });

  const readers = "src/config/bind.ts and src/messaging/payload.ts";
  relies("lists a nested property among a class's rules", readers, () => {
    const rules =
      evaluate(`part("decorator/common/ValidateNested.js").ValidateNested()(Form.prototype, "inner");
      return storage.getTargetValidationMetadatas(Form, "", true, false);`);
    const type = require("class-validator").ValidationTypes.NESTED_VALIDATION;
    expect(rules).toContainEqual(expect.objectContaining({ type, propertyName: "inner" }));
  });

  relies("gets its rules from the container", `useContainer in ${registries}`, () => {
    const faults =
      evaluate(`part("container.js").useContainer({ get: () => ({ validate: () => true }) });
      return new (part("validation/Validator.js").Validator)().validateSync(new Form());`);
    expect(faults).toEqual([]);
  });
});
