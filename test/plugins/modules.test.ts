import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pluginFiles, writeFiles } from "../support/folder.js";
import { plugin, problemOf, said, serverWith } from "../support/plugins.js";
import { startServer } from "../support/server.js";

/** What a plugin with these imports logs for `expression`. */
async function evaluate(top: string, expression: string, files: Record<string, string> = {}) {
  const inFolder = Object.entries(files).map(([name, text]) => [`plugins/A/${name}`, text]);
  const members = `async onEnable() { this.logger.info(${expression}); }`;
  const server = await serverWith({
    ...plugin("A", members, { top }),
    ...Object.fromEntries(inFolder),
  });
  expect(problemOf(server, "A")).toBeNull();
  return said(server).join().slice(2);
}

describe("a plugin imports", () => {
  test.each([
    ["./lib/value", "lib/value.ts"],
    ["./lib/value.js", "lib/value.ts"],
    ["./lib/value.ts", "lib/value.ts"],
    ["./lib/value.mjs", "lib/value.mts"],
    ["./lib/value.js", "lib/value.js"],
    ["./lib", "lib/index.ts"],
    ["../shared/value", "../shared/value.ts"],
  ])("%s from %s", async (specifier, file) => {
    expect(
      await evaluate(`import { v } from "${specifier}";`, "v", { [file]: "export const v = 7;" }),
    ).toBe("7");
  });

  test("JSON, CommonJS, Node's modules and its own subpath imports", async () => {
    const top = `import data from "./data.json" with { type: "json" }; import old from "./old.cjs";
      import { basename } from "node:path"; import { v } from "#value";`;
    const files = {
      "data.json": '{ "n": 1 }',
      "old.cjs": "module.exports = { n: require('./data.json').n + 1 };",
      "package.json": '{ "imports": { "#value": "./value.ts" } }',
      "value.ts": "export const v: number = 3;",
    };
    expect(await evaluate(top, "data.n, old.n, v, basename(import.meta.dirname)", files)).toBe(
      "1 2 3 A",
    );
  });

  test("dynamically, by a literal or a computed name", async () => {
    const files = { "a.ts": "export default 1 as number;", "b.ts": "export const v: number = 2;" };
    expect(
      await evaluate(
        "",
        '(await import("./a.js")).default, (await import("./" + "b".trim())).v',
        files,
      ),
    ).toBe("1 2");
  });

  test("its own npm packages, ES modules too", async () => {
    const files = {
      "node_modules/old/index.js": "module.exports = () => 'cjs';",
      "node_modules/new/package.json": '{ "type": "module", "main": "index.js" }',
      "node_modules/new/index.js": "export default await Promise.resolve('awaited');",
      "node_modules/strict/package.json": '{ "type": "module", "exports": { "import": "./x.js" } }',
      "node_modules/strict/x.js": "export let count = 0; export const add = () => count++;",
    };
    const top =
      'import old from "old"; import fresh from "new"; import { count, add } from "strict";';
    expect(await evaluate(top, "old(), fresh, add(), count", files)).toBe("cjs awaited 0 1");
  });

  test("the server's copy of a supplied package, even with one of its own", async () => {
    const files = {
      "node_modules/pailkit/index.js": "throw 1;",
      "node_modules/tsyringe/index.js": "throw 1;",
    };
    const top = `import "reflect-metadata"; import { container } from "tsyringe"; import * as rules from "class-validator";`;
    expect(
      await evaluate(top, 'container === this.container, rules.isEmail("a@b.cd")', files),
    ).toBe("true true");
  });

  test("types without saying so, from a declaration file or a package that is not there", async () => {
    const top = `import { Listener, Text } from "pailkit"; import { Shape } from "./shapes"; import { Other } from "types-only";
      const marked = (..._args: unknown[]) => {};
      class Uses implements Listener { @marked m(a: Text, b: Shape, c: Other): Shape { return b; } }`;
    const types =
      'Reflect.getMetadata("design:paramtypes", Uses.prototype, "m").map((type) => type.name).join()';
    expect(await evaluate(top, types, { "shapes.d.ts": "export interface Shape {}" })).toBe(
      "Object,Object,Object",
    );
  });

  test("and may declare names that Node's modules are given", async () => {
    const top = `import { createRequire } from "node:module"; import { setTimeout } from "node:timers/promises";
      const require = createRequire(import.meta.url), __dirname = 1, global = 2, setInterval = 3;`;
    expect(
      await evaluate(
        top,
        'await setTimeout(0, __dirname), global, setInterval, require("path").sep.length',
      ),
    ).toBe("1 2 3 1");
  });
});

test.each([
  ['import { ServerPlugin } from "pailkit"; export default class extends ServerPlugin {}'],
  ['#!/usr/bin/env node\nmodule.exports = class extends require("pailkit").ServerPlugin {};'],
])("a main file may be JavaScript: %s", async (main) => {
  const manifest = "name: A\nversion: 1\nmain: main.js\napi: 1.0.0";
  const server = await serverWith({ "plugins/A/plugin.yml": manifest, "plugins/A/main.js": main });
  expect(server.server.plugins.isEnabled("A")).toBe(true);
});

test("syntax that is more than types compiles too", async () => {
  const top = `enum Mode { On = 1 } const enum Size { Big = 2 } namespace Inner { export const n = 3; }
    export interface Shape {} export { type Shape as Figure }; import Holder from "./holder";
    function use() { using held = { [Symbol.dispose]() {} } satisfies object; return <number>4; }`;
  const holder = `import { injectable, Logger } from "pailkit";
    @injectable() export default class Holder<T> { n = 5; constructor(); constructor(readonly log?: Logger, _t?: T) {} }`;
  const values =
    "Mode.On, Size.Big, Inner.n, use(), this.container.resolve(Holder).n, !!this.container.resolve(Holder).log";
  expect(await evaluate(top, values, { "holder.ts": holder })).toBe("1 2 3 4 5 true");
});

test("an event class is reflected even if its file imports the listener's", async () => {
  const server = await serverWith({
    ...pluginFiles(
      "A",
      `import { GameEvent, ServerPlugin } from "pailkit";
      import { Hearer } from "./hearer";
      export class Ping extends GameEvent { heard = false; }
      export default class A extends ServerPlugin {
        onEnable() { this.registerEvents(Hearer); this.logger.info(this.server.events.call(new Ping()).heard); }
      }`,
    ),
    "plugins/A/hearer.ts": `import { EventHandler } from "pailkit"; import { Ping } from "./main";
      export class Hearer { @EventHandler() onPing(event: Ping) { event.heard = true; } }`,
  });
  expect(said(server)).toEqual(["A true"]);
});

test("an import that only names a type adds no cycle", async () => {
  const files = {
    "base.ts": `import { Child } from "./child"; const marked = (..._args: unknown[]) => {};
      export class Base { @marked adopt(child: Child) {} }`,
    "child.ts": 'import { Base } from "./base"; export class Child extends Base {}',
  };
  const type = 'Reflect.getMetadata("design:paramtypes", Base.prototype, "adopt")[0].name';
  expect(await evaluate('import { Base } from "./base";', type, files)).toBe("Child");
});

describe("a stack trace", () => {
  const thrower = (padding: string) => ({
    "plugins/A/deep.ts": `interface Gone {\n  field: string;\n}\n${padding}export function fail(): never {\n  throw new Error("boom");\n}`,
  });
  const files = plugin(
    "A",
    "\n@P.EventHandler()\ntick(_event: P.ServerTickEvent) {\n  fail();\n}",
    { top: 'import { fail } from "./deep";' },
  );

  test("shows .ts lines, under the plugin's name", async () => {
    const server = await serverWith({ ...files, ...thrower("") });
    await server.collectErrors(() => server.tick());
    expect(server.log.at(-1)).toMatch(
      /^ERROR \[A\] [^]*deep\.ts:5:9\)\n.*A\.tick \(.*main\.ts:6:\d+\)/,
    );
  });

  test("shows the lines of the version that runs", async () => {
    const server = await serverWith({ ...files, ...thrower("") });
    const lineOfError = async () => {
      const [error] = await server.collectErrors(() => server.tick());
      return /deep\.ts:(\d+)/.exec((error as Error).stack!)![1];
    };
    writeFiles(server.directory, thrower("\n\nthrow 1;\n"));
    await server.collectErrors(() => server.console("plugin reload A"));
    expect(await lineOfError()).toBe("5");
    writeFiles(server.directory, thrower("\n\n"));
    await server.console("plugin reload A");
    expect(await lineOfError()).toBe("7");
  });
});

test("compiled code is cached by its source, and a damaged cache is rebuilt", async () => {
  const first = await serverWith(plugin("A", 'onEnable() { this.logger.info("compiled"); }'));
  await first.stop();
  const { directory } = first;
  const cache = join(directory, "data", "cache");
  const entry = join(cache, readdirSync(cache)[0]);
  const restart = async () => {
    const server = await startServer({ directory });
    await server.stop();
    return said(server);
  };

  writeFileSync(entry, readFileSync(entry, "utf8").replace("compiled", "cached"));
  expect(await restart()).toEqual(["A cached"]);
  writeFileSync(entry, "{");
  expect(await restart()).toEqual(["A compiled"]);
  writeFiles(directory, plugin("A", 'onEnable() { this.logger.info("edited"); }'));
  expect(await restart()).toEqual(["A edited"]);
  expect(readdirSync(cache)).toHaveLength(1);
});

test.each([
  ["class A {\n  f() {\n    go();\n  }\n", 4],
  ["const a = 1;\nconst b =\n", 2],
  ["const a = 1;\nconst b = ;\nconst c = 3;\n", 2],
])("a compile error names its line, at the end of a file too: %j", async (main, line) => {
  const manifest = "name: A\nversion: 1\nmain: main.ts\napi: 1.0.0";
  const server = await serverWith({ "plugins/A/plugin.yml": manifest, "plugins/A/main.ts": main });
  server.takeErrors();
  expect(server.log.join("\n")).toContain(`main.ts:${line}: does not compile`);
});
