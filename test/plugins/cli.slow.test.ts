import { appendFileSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { edit, expectLiveEdit, run, startDev } from "../support/author.js";
import { pluginFiles, ROOT, tempFolder, writeFiles } from "../support/folder.js";
import { plugin } from "../support/plugins.js";
import { CliProcess, startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";

async function pailkit(cwd: string, ...args: string[]) {
  const cli = new CliProcess(args, { cwd });
  return { code: await cli.exited, output: cli.output };
}

async function newProject(name = "Homes", parent = tempFolder()) {
  expect((await pailkit(parent, "new", name)).code).toBe(0);
  return join(parent, name);
}

test.each(["check", "new", "dev", "add", "remove"])(
  "pailkit %s has --help, and refuses an unknown option",
  async (name) => {
    expect(await pailkit(ROOT, name, "--help")).toEqual({
      code: 0,
      output: expect.stringContaining(`Usage: pailkit ${name}`),
    });
    expect((await pailkit(tempFolder(), name, "x", "--nonsense")).code).toBe(1);
  },
);

describe("pailkit check", () => {
  test("prints a lone manifest as JSON, and exits 0 with only warnings", async () => {
    const folder = tempFolder({
      "any.yml": "name: A\nversion: 1.10\nmain: a.B\napi: 5.0.0\ncommands: { Go: }\nextra: 1",
    });
    const { code, output } = await pailkit(folder, "check", "any.yml", "--json");
    expect(code).toBe(0);
    expect(JSON.parse(output)).toEqual({
      manifest: expect.objectContaining({
        name: "A",
        version: "1.10",
        commands: { go: expect.objectContaining({ aliases: [] }) },
      }),
      warnings: [expect.stringMatching(/^any.yml:6: extra: unknown key/)],
      errors: [],
    });
  });

  test("exits 1 on errors, and leaves no file behind", async () => {
    const folder = tempFolder(pluginFiles("A", "let a = (;"));
    const { code, output } = await pailkit(folder, "check", "plugins/A");
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/^error: .*main.ts:1: [^]*\nA 1.0.0: 1 error, no warnings\n$/),
    ]);
    expect(readdirSync(folder, { recursive: true })).toHaveLength(4);
    const missing = await pailkit(folder, "check", "nothing.yml", "--json");
    expect([missing.code, JSON.parse(missing.output)]).toEqual([
      1,
      { manifest: null, warnings: [], errors: [expect.stringContaining("no such file")] },
    ]);
  });
});

describe("pailkit new", () => {
  test("writes a project that passes its check and its tests, which can fail", async () => {
    const project = await newProject("my-homes");
    expect(await pailkit(project, "check", ".")).toEqual({
      code: 0,
      output: "my-homes 0.1.0: no errors, no warnings\n",
    });
    expect(await run(project, process.execPath, "--test")).toMatch(/pass 2\n.*fail 0/);
    edit(join(project, "config.yml"), "Welcome", "Begone");
    await expect(run(project, process.execPath, "--test")).rejects.toThrow(/fail 1/);
    const { name, devDependencies } = JSON.parse(
      readFileSync(join(project, "package.json"), "utf8"),
    );
    expect([name, devDependencies.pailkit]).toEqual([
      "pailkit-plugin-my-homes",
      `file:${join(ROOT, ".").replace(/[\\/]$/, "")}`,
    ]);
  });

  test("writes a tsconfig.json that resolves pailkit and the plugins next door", async () => {
    const parent = tempFolder({
      "eco/plugin.yml": "name: Economy\nversion: 1\nmain: index.ts",
      "eco/index.ts": 'import { Color } from "pailkit"; export const coin = Color.GOLD;',
    });
    const project = await newProject("Homes", parent);
    writeFiles(parent, {
      "Later/src/main.ts": "export const n = 1;",
      "Homes/src/use.ts":
        'import { coin } from "@plugins/Economy"; import { n } from "@plugins/Later"; export const wrong: boolean = coin + n;',
    });
    symlinkSync(
      join(ROOT, "node_modules/@types"),
      join(project, "node_modules/@types"),
      "junction",
    );
    const report = await run(
      project,
      process.execPath,
      join(ROOT, "node_modules/typescript/bin/tsc"),
    ).catch(String);
    expect(report.match(/^.*error TS.*/gm)).toEqual([
      expect.stringMatching(/use.ts.*'string' is not assignable to type 'boolean'/),
    ]);
  });

  test("refuses a bad name, and a folder that holds something", async () => {
    const folder = tempFolder({ "Taken/mine.txt": "" });
    expect(await pailkit(folder, "new", "9 lives")).toEqual({
      code: 1,
      output: expect.stringContaining("cannot name a plugin"),
    });
    expect(await pailkit(folder, "new", "Taken")).toEqual({
      code: 1,
      output: expect.stringContaining("already exists"),
    });
    expect(readdirSync(folder, { recursive: true })).toHaveLength(2);
  });
});

test("the tutorial's plugin passes the tutorial's test", async () => {
  const project = await newProject("Miner");
  const tutorial = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
  for (const [, file, code] of tutorial.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs))
    writeFiles(project, { [file]: code });
  appendFileSync(join(project, "test/plugin.test.js"), /```js\n(.*?)```/s.exec(tutorial)![1]);
  expect(await run(project, process.execPath, "--test")).toMatch(/pass 3\n.*fail 0/);
});

describe("pailkit dev", () => {
  test("shows an edit to a connected player", async () => {
    await expectLiveEdit(await newProject());
  });

  test("outlives a broken save, and follows config.yml", async () => {
    const project = await newProject();
    const dev = await startDev(project);
    const main = join(project, "src/main.ts");
    await dev.save(
      () => edit(main, "onEnable()", "onEnable(("),
      /main.ts:\d+: does not compile[^]*old version is running/,
    );
    await (await SocketPlayer.join(dev.url, "Robin")).hear(/^Welcome, Robin!$/);
    await dev.save(() => edit(main, "onEnable((", "onEnable()"));
    await dev.save(() => edit(join(project, "config.yml"), "Welcome", "Hi"));
    await (await SocketPlayer.join(dev.url, "Sam")).hear(/^Hi, Sam!$/);
  });

  test("follows the plugin's other YAML files too", async () => {
    const members = `onEnable() {
      const menu = this.config.file("menus/a.yml");
      menu.saveDefault();
      this.logger.info("rows " + menu.get("rows"));
    }`;
    const folder = tempFolder({ ...plugin("A", members), "plugins/A/menus/a.yml": "rows: 1" });
    const dev = await startDev(join(folder, "plugins/A"));
    await dev.save(() => writeFiles(folder, { "plugins/A/menus/a.yml": "rows: 2" }), /rows 2/);
  });

  test("runs and watches the dependencies next door, also one that is added later", async () => {
    const base = (word: string) => plugin("Base", "", { top: `export const word = "${word}";` });
    const user = (manifest: string) =>
      plugin("User", "onEnable() { this.logger.info(`got ${word}`); }", {
        top: 'import { word } from "@plugins/Base";',
        manifest,
      });
    const folder = tempFolder({
      ...base("one"),
      ...user("depend: Base"),
      ...plugin("Extra"),
      ...plugin("Unrelated"),
    });
    const dev = await startDev(join(folder, "plugins/User"));
    expect(dev.output).toContain("got one");
    await dev.save(() => writeFiles(folder, base("two")), /got two/);
    await dev.save(
      () => writeFiles(folder, user("depend: [Base, Extra]")),
      /Enabled Extra[^]*Reloaded User/,
    );
    expect(dev.output).not.toContain("Unrelated");
  });

  test("starts around a broken plugin and enables it once it is mended", async () => {
    const folder = tempFolder({ ...plugin("A"), "plugins/A/plugin.yml": "name: [" });
    const dev = await startDev(join(folder, "plugins/A"));
    await dev.save(() => writeFiles(folder, plugin("A")), /Enabled A 1.0.0/);
  });

  test("needs a plugin's folder", async () => {
    expect(await pailkit(tempFolder(), "dev")).toEqual({
      code: 1,
      output: expect.stringContaining("There is no plugin.yml"),
    });
  });
});

test("a promise that a plugin leaves rejected is logged with its name and line, and the server goes on", async () => {
  const members = `onEnable() {
    void (async () => { await null; throw new Error("left alone"); })();
    process.nextTick(() => { throw new Error("uncaught"); });
  }`;
  const server = await startProcess(tempFolder(plugin("Sloppy", members)));
  await server.waitFor(/Sloppy.*left alone\n.*main.ts:4:/);
  await server.waitFor(/Sloppy.*uncaught\n.*main.ts:5:/);
  await server.type("plugins", /Plugins \(1\): Sloppy 1.0.0\n/);
  expect(await server.stop()).toBe(0);
});
