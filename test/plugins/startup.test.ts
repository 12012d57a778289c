import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { translate } from "pailkit";
import { describe, expect, test } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { lifecycle, plugin, problemOf, said, serverWith, states } from "../support/plugins.js";

test("every plugin is loaded, then enabled, in order, and disabled in reverse", async () => {
  const server = await serverWith({
    ...plugin("A", lifecycle(), { manifest: "depend: [C]\nloadbefore: [B]" }),
    ...plugin("B", lifecycle(), { manifest: "softdepend: [Absent]" }),
    ...plugin("C", lifecycle()),
  });
  await server.stop();
  const steps = (step: string, names: string) => [...names].map((name) => `${name} ${step}`);
  expect(said(server)).toEqual([
    ...steps("onLoad", "CAB"),
    ...steps("onEnable", "CAB"),
    ...steps("onDisable", "BAC"),
  ]);
});

test("an async onEnable is finished before its dependents start, and the events follow each step", async () => {
  const watcher = `
    @P.EventHandler() up(event: P.PluginEnableEvent) { this.logger.info("up " + event.plugin.name); }
    @P.EventHandler() down(event: P.PluginDisableEvent) { this.logger.info("down " + event.plugin.name); }`;
  const server = await serverWith({
    ...plugin("A", watcher),
    ...plugin(
      "B",
      `async onEnable() { await new Promise((done) => setTimeout(done, 5)); this.logger.info("ready"); }`,
    ),
    ...plugin("C", lifecycle(), { manifest: "depend: B" }),
  });
  await server.stop();
  expect(said(server).join(", ")).toBe(
    "C onLoad, A up A, B ready, A up B, C onEnable, A up C, A down C, C onDisable, A down B, A down A",
  );
});

test("a plugin's members work from its field initialisers on", async () => {
  const fields = `
    seen = [this.name, this.manifest.version, this.config.get("a", 0), this.signal.aborted, this.server.players.length];
    self = this.container.resolve(A) === this;
    task = this.scheduler.run(() => this.logger.info(this.seen.join(), this.self));`;
  const server = await serverWith({ ...plugin("A", fields), "plugins/A/config.yml": "a: 7" });
  await server.tick();
  expect(said(server)).toEqual(["A A,1.0.0,7,false,0 true"]);
  expect(server.plugin("a").dataFolder).toBe(join(server.directory, "data", "plugins", "A"));
  expect(existsSync(server.plugin("a").dataFolder)).toBe(true);
});

describe("a fault costs that plugin and its hard dependents only", () => {
  test.each([
    ["a compile error", pluginFiles("Bad", "\nlet a = (;"), /main.ts:2: does not compile/],
    [
      "a top-level await",
      pluginFiles("Bad", "export {};\nawait 1;"),
      /main.ts:2: await works only.*onEnable/,
    ],
    [
      "a throwing module",
      pluginFiles("Bad", '\n\nthrow new Error("boom");'),
      /main.ts:3: Error: boom/,
    ],
    ["an accessor", plugin("Bad", "accessor n = 1;"), /main.ts:3: "accessor" is not supported/],
    ["a thrown string", pluginFiles("Bad", 'throw "boom";'), /'boom'/],
    [
      "a missing package",
      pluginFiles("Bad", '\nimport "not-there";'),
      /main.ts:2: .*"not-there". Run "npm install"/,
    ],
    [
      "a missing file",
      pluginFiles("Bad", 'import "./gone.js";'),
      /main.ts:1: Cannot find the file ".\/gone.js"/,
    ],
    [
      "a class that is not the default export",
      pluginFiles(
        "Bad",
        'import { ServerPlugin } from "pailkit"; export class Mine extends ServerPlugin {}',
      ),
      /Write "export default class Mine extends ServerPlugin"/,
    ],
    [
      "a throwing field",
      plugin("Bad", "x = (null as any).y;"),
      /constructor failed at .*main.ts:3: TypeError/,
    ],
    [
      "a throwing onLoad",
      plugin("Bad", 'onLoad() { throw new Error("boom"); }'),
      /onLoad failed at .*main.ts:3/,
    ],
    [
      "a rejecting onEnable",
      plugin("Bad", 'async onEnable() { await 0;\nthrow new Error("boom"); }'),
      /onEnable failed at .*main.ts:4/,
    ],
    [
      "a missing dependency",
      plugin("Bad", "", { manifest: "depend: Gone" }),
      /needs Gone, which is not installed/,
    ],
    ["a hard cycle", plugin("Bad", "", { manifest: "depend: Hard" }), /cycle: Bad -> Hard -> Bad/],
    [
      "a newer API",
      {
        ...plugin("Bad"),
        "plugins/Bad/plugin.yml": "name: Bad\nversion: 1\nmain: main.ts\napi: 1.99.0",
      },
      /API 1.99.0, and this server has 1\./,
    ],
    [
      "a broken manifest",
      { ...plugin("Bad"), "plugins/Bad/plugin.yml": "name: Bad\n  version: 1" },
      /plugin.yml:2: /,
    ],
    [
      "a broken config",
      { ...plugin("Bad"), "data/plugins/Bad/config.yml": "a: 1\n b: 2" },
      /config.yml:2: /,
    ],
  ])("%s", async (_fault, files, reason) => {
    const server = await serverWith({
      ...files,
      ...plugin("Hard", "", { manifest: "depend: Bad" }),
      ...plugin("Further", "", { manifest: "depend: Hard" }),
      ...plugin("Soft", 'onEnable() { this.logger.info(this.optional("Bad")); }', {
        manifest: "softdepend: Bad",
      }),
      ...plugin("Other"),
    });
    server.takeErrors();
    expect(states(server)).toEqual({
      Bad: "failed",
      Hard: "failed",
      Further: "failed",
      Soft: "enabled",
      Other: "enabled",
    });
    expect(said(server)).toEqual(["Soft null"]);
    expect(server.log.find((line) => /^ERROR .*Bad is not enabled/.test(line))).toMatch(reason);
    expect(problemOf(server, "Further")).toContain("it needs Hard, which could not be loaded");
  });
});

test("what a failed onEnable had registered is gone, and onDisable is not called", async () => {
  const members = `
    onEnable() { this.on(P.ServerTickEvent, () => this.logger.info("tick")); throw new Error("boom"); }
    onDisable() { this.logger.info("onDisable"); }`;
  const server = await serverWith(plugin("A", members));
  expect(server.takeErrors()).toMatchObject([{ message: "boom" }]);
  await server.tick();
  await server.stop();
  expect(said(server)).toEqual([]);
});

test("of two plugins with one name, the first folder runs and the log names both", async () => {
  const copy = Object.entries(plugin("A", lifecycle(" copy"))).map(([file, text]) => [
    file.replace("/A/", "/A-copy/"),
    text,
  ]);
  const server = await serverWith({ ...plugin("A", lifecycle()), ...Object.fromEntries(copy) });
  expect(said(server)).toEqual(["A onLoad", "A onEnable"]);
  expect(server.log.join("\n")).toMatch(/duplicate name: .*A-copy and .*A are both called A/);
});

test("plugins in a soft cycle both run, and reach each other once they do", async () => {
  const server = await serverWith({
    ...plugin("A", "", { manifest: "softdepend: B" }),
    ...plugin("B", "", { manifest: "softdepend: A" }),
  });
  expect(server.log).toContainEqual(expect.stringMatching(/^WARN .*Soft dependency cycle/));
  expect(server.plugin("A").optional("B")).toHaveProperty(
    "default",
    server.plugin("B").constructor,
  );
  expect(server.plugin("B").optional("A")).toHaveProperty(
    "default",
    server.plugin("A").constructor,
  );
  expect((await server.server.plugins.reload("A")).sort()).toEqual(["A", "B"]);
});

test("what is not a plugin is skipped with a hint", async () => {
  const server = await serverWith({
    "plugins/Old.jar": "",
    "plugins/zip/inner/plugin.yml": "",
    "plugins/typo/plugin.yaml": "",
    "plugins/.hidden/x": "",
    "plugins/README.md": "",
  });
  expect(server.log.filter((line) => line.startsWith("WARN"))).toEqual([
    expect.stringMatching(/Old.jar is skipped: a plugin is a folder/),
    expect.stringMatching(/typo is skipped.*Rename plugin.yaml/),
    expect.stringMatching(/zip is skipped.*Move the folder inner one level up/),
  ]);
});

test("a link that leads nowhere, or a package that never loads, stops no other plugin", async () => {
  const directory = tempFolder({
    ...plugin("A"),
    "plugins/A/lang": "a file, not a folder",
    ...plugin("Stuck", "", { top: 'import "stuck/index.mjs";' }),
    "plugins/Stuck/node_modules/stuck/index.mjs": "await new Promise(() => {});",
  });
  symlinkSync(join(directory, "nowhere"), join(directory, "plugins", "link"), "junction");
  const server = await serverWith({}, { directory, settings: { limits: { pluginSeconds: 2 } } });
  expect(states(server)).toEqual({ A: "enabled", Stuck: "failed" });
  expect(problemOf(server, "Stuck")).toContain("importing its packages did not finish within 2 s");
  expect(server.log).toContainEqual(expect.stringMatching(/^WARN .*link is skipped/));
});

test("npm packages named pailkit-plugin-* in the server's package.json are plugins", async () => {
  const inPackage = (name: string, folder: string) =>
    Object.fromEntries(
      Object.entries(plugin(name)).map(([file, text]) => [
        file.replace(`plugins/${name}`, `node_modules/${folder}`),
        text,
      ]),
    );
  const dependencies = {
    "pailkit-plugin-a": "1",
    "@team/pailkit-plugin-b": "1",
    "pailkit-plugin-gone": "1",
    other: "1",
  };
  const server = await serverWith({
    "package.json": JSON.stringify({ dependencies }),
    ...inPackage("A", "pailkit-plugin-a"),
    ...inPackage("B", "@team/pailkit-plugin-b"),
    ...inPackage("C", "other"),
    ...inPackage("D", "pailkit-plugin-unlisted"),
  });
  expect(states(server)).toEqual({ A: "enabled", B: "enabled" });
  expect(server.log).toContainEqual(
    expect.stringMatching(/pailkit-plugin-gone .* not installed. Run "npm install"/),
  );
});

test("lang/*.yml gives each player their own language", async () => {
  const server = await serverWith({
    ...plugin("A"),
    "plugins/A/lang/en_US.yml": "shop:\n  paid: Paid {0}\n  no: No",
    "plugins/A/lang/de_de.yml": Buffer.from("shop.paid: Zahlte {0} \x80\r\n", "latin1"),
  });
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam", { locale: "de_de" })];
  server.server.broadcast([translate("shop.paid", 5), " ", translate("shop.no")]);
  expect([robin.messages.at(-1), sam.messages.at(-1)]).toEqual(["Paid 5 No", "Zahlte 5 € No"]);
});
