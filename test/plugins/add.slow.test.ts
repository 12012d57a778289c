import { once } from "node:events";
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { create } from "tar";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../support/author.js";
import { tempFolder, writeFiles } from "../support/folder.js";
import { plugin, said } from "../support/plugins.js";
import { CliProcess } from "../support/process.js";
import { startServer } from "../support/server.js";

/** Runs the CLI. npm gets a cache of its own, and no registry but the test's. */
async function pailkit(cwd: string, args: string[], registry?: string) {
  const env = {
    npm_config_cache: tempFolder(),
    npm_config_update_notifier: "false",
    ...(registry ? { npm_config_registry: registry } : { npm_config_offline: "true" }),
  };
  const cli = new CliProcess(args, { cwd, env });
  return { code: await cli.exited, output: cli.output };
}

/** The files of a plugin that logs `word` when it is enabled. */
function project(name: string, manifest = "", top = 'const word = "hi";', version = "1.0.0") {
  return {
    "plugin.yml": `name: ${name}\nversion: ${version}\nmain: main.ts\n${manifest.includes("api:") ? "" : "api: 1.0.0\n"}${manifest}`,
    "main.ts": plugin(name, "onEnable() { this.logger.info(word); }", { top })[
      `plugins/${name}/main.ts`
    ],
  };
}

function tarball(files: Record<string, string>) {
  const [cwd, file] = [tempFolder(files), join(tempFolder(), "plugin.tgz")];
  create({ file, cwd, prefix: "package", gzip: true, sync: true }, Object.keys(files));
  return file;
}

function contentsOf(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => [
      name,
      lstatSync(join(folder, name)).isFile() && readFileSync(join(folder, name), "utf8"),
    ]);
}

async function heardAtStart(directory: string) {
  const server = await startServer({ directory });
  await server.stop();
  return said(server);
}

/** An npm registry on loopback, with these packages. */
async function startRegistry(...packages: Record<string, string>[]) {
  const server = createServer((request, response) => {
    const [, name, isFile] = /^\/(.+?)(\.tgz)?$/.exec(decodeURIComponent(request.url!))!;
    const files = packages.find((each) => JSON.parse(each["package.json"]).name === name);
    if (!files) return response.writeHead(404).end("{}");
    if (isFile) return response.end(readFileSync(tarball(files)));
    const version = {
      ...JSON.parse(files["package.json"]),
      dist: { tarball: `${url}${name}.tgz` },
    };
    response.end(
      JSON.stringify({ name, "dist-tags": { latest: "1.0.0" }, versions: { "1.0.0": version } }),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return url;
}

test("adds a folder, a tarball and a git tag, updates one, and all of them run", async () => {
  const server = tempFolder();
  const folder = tempFolder({
    ...project("A"),
    "menus/a.yml": "",
    ".env": "",
    "run/server.yml": "",
    "run/data/db": "",
  });
  expect(await pailkit(server, ["add", folder])).toEqual({
    code: 0,
    output: expect.stringMatching(/^Added A 1.0.0 in .*"plugin load A"/),
  });
  expect(readdirSync(join(server, "plugins/A"))).toEqual([
    ".pailkit-added",
    "main.ts",
    "menus",
    "plugin.yml",
  ]);

  const b = tarball(project("B", "depend: A\nsoftdepend: Chat"));
  expect((await pailkit(tempFolder(), ["add", b, "--dir", server])).output).toMatch(
    /can also use .*Chat.\nAdded B/,
  );

  const repository = tempFolder(project("C", "", 'const word = "tagged";'));
  const git = (...args: string[]) =>
    run(
      repository,
      "git",
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false",
      ...args,
    );
  for (const line of ["init", "add .", "commit -m One", "tag v1"]) await git(...line.split(" "));
  writeFiles(repository, project("C", "", 'const word = "latest";', "2.0.0"));
  await git("commit", "-am", "Two");
  const url = `git+${pathToFileURL(repository)}`;
  await pailkit(server, ["add", `${url}#v1`]);
  expect(await heardAtStart(server)).toEqual(["A hi", "B hi", "C tagged"]);
  expect((await pailkit(server, ["add", url])).output).toContain("Replaced C 1.0.0 with 2.0.0");
  expect(await heardAtStart(server)).toContain("C latest");
  expect(readdirSync(join(server, "plugins"))).toEqual(["A", "B", "C"]);
});

test("adds an npm name with its packages, and runs none of their code unless told to", async () => {
  const [server, marks] = [tempFolder(), tempFolder()];
  const mark = (name: string) => `node -e "fs.writeFileSync('${join(marks, name)}', '')"`;
  const registry = await startRegistry(
    {
      ...project("Dice", "", 'import { word } from "words";'),
      "package.json": JSON.stringify({
        name: "@games/dice",
        version: "1.0.0",
        // The registry has none of the last three.
        dependencies: { words: "1", tsyringe: "4" },
        peerDependencies: { pailkit: "1" },
        devDependencies: { typescript: "6" },
        scripts: { postinstall: mark("plugin"), prepare: mark("prepare") },
      }),
    },
    {
      "package.json": JSON.stringify({
        name: "words",
        version: "1.0.0",
        type: "module",
        main: "index.js",
        scripts: { install: mark("words") },
      }),
      "index.js": `import fs from "node:fs"; fs.writeFileSync("${join(marks, "imported")}", ""); export const word = "six";`,
    },
  );
  expect((await pailkit(server, ["add", "@games/dice@^1"], registry)).output).toMatch(
    /install scripts of @games\/dice, words were not run.*--allow-scripts.\nAdded Dice/,
  );
  expect(readdirSync(marks)).toEqual([]);
  expect(await heardAtStart(server)).toEqual(["Dice six"]);
  expect((await pailkit(server, ["add", "@games/dice", "--allow-scripts"], registry)).code).toBe(0);
  expect(readdirSync(marks)).toEqual(["imported", "plugin", "words"]);

  const before = contentsOf(join(server, "plugins"));
  const update = { ...project("Dice"), "package.json": '{ "dependencies": { "gone": "1" } }' };
  for (const source of ["nothing", tempFolder(update)]) {
    expect(await pailkit(server, ["add", source], registry)).toEqual({
      code: 1,
      output: expect.stringMatching(/404[^]*Nothing was changed/),
    });
  }
  expect(contentsOf(join(server, "plugins"))).toEqual(before);
});

test("a plugin that could not run is refused with the reason, and nothing changes", async () => {
  const server = tempFolder({
    ...plugin("Eco"),
    ...plugin("Shop", "", { manifest: "depend: Eco@^1" }),
  });
  const before = contentsOf(server);
  const cut = join(
    tempFolder({ "a.tgz": readFileSync(tarball(project("A"))).subarray(0, 150) }),
    "a.tgz",
  );
  const kits = {
    ...project("A", "", 'const word = "kits.yml";'),
    "kits.yml": "a: [",
    "other.yml": "[",
  };
  for (const [source, reason] of [
    [tempFolder(project("A", "api: 9.0.0")), /^plugin.yml:4: api: .*written for API 9.0.0/],
    [tempFolder(project("A", "depend: [Eco, Chat@^2, Maps]")), /not installed: Chat \^2, Maps/],
    [tempFolder(project("A", "depend: Eco@^3")), /needs Eco \^3, but Eco 1.0.0 is installed/],
    [tempFolder(project("Eco", "", "", "2.0.0")), /Shop could not run: it needs Eco \^1/],
    [tempFolder(project("A", "", 'import { word } from "unlisted";')), /^main.ts:1: .*unlisted/],
    [
      tempFolder({ ...project("A"), "plugin.yml": "name: ..\nversion: 1\nmain: main.ts\napi: 1" }),
      /not a plugin's name/,
    ],
    [tarball(kits), /^kits.yml:1: .*\nNothing/],
    [tarball({ "index.js": "" }), /it has no plugin.yml/],
    [cut, /not a whole tarball/],
    ["./missing", /There is no file or folder/],
  ] as const) {
    expect(await pailkit(server, ["add", source])).toEqual({
      code: 1,
      output: expect.stringMatching(reason),
    });
    expect(contentsOf(server)).toEqual(before);
  }
  const empty = tempFolder();
  await pailkit(empty, ["add", cut]);
  expect(readdirSync(empty)).toEqual([]);
  const forced = await pailkit(server, [
    "add",
    tempFolder(project("A", "depend: Maps")),
    "--force",
  ]);
  expect(forced.output).toMatch(/^warning: A needs .*Maps.*\nAdded A/);
});

test("remove keeps the plugin's data, and a folder that add did not make", async () => {
  const counter =
    'async onEnable() { const n = (await this.storage.get("n") ?? 0) + 1; await this.storage.set("n", n); this.logger.info(String(n)); }';
  const source = join(tempFolder(plugin("Eco", counter)), "plugins/Eco");
  const linked = tempFolder(project("Linked"));
  const server = tempFolder({
    ...plugin("Shop", "", { manifest: "depend: Eco" }),
    "data/plugins/Eco/config.yml": "a: 1",
  });
  await pailkit(server, ["add", source]);
  expect(await heardAtStart(server)).toEqual(["Eco 1"]);
  symlinkSync(linked, join(server, "plugins/link"), "junction");

  expect((await pailkit(server, ["remove", "Ecco"])).output).toContain('Did you mean "Eco"');
  expect(await pailkit(server, ["remove", "eco"])).toEqual({
    code: 1,
    output: expect.stringContaining("Shop cannot run without Eco"),
  });
  for (const name of ["Shop", "Eco", "Linked"])
    expect((await pailkit(server, ["remove", name])).code).toBe(0);
  expect(readdirSync(join(server, "plugins"))).toEqual([".removed"]);
  expect(readdirSync(join(server, "plugins/.removed"))).toEqual(["Shop"]);
  expect([
    existsSync(join(linked, "main.ts")),
    existsSync(join(server, "data/plugins/Eco/config.yml")),
  ]).toEqual([true, true]);
  await pailkit(server, ["add", source]);
  expect(await heardAtStart(server)).toEqual(["Eco 2"]);
});
