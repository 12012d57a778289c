// These tests need the npm registry, so they run apart from the others: npm run test:install
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { expectLiveEdit, run } from "../support/author.js";
import { ROOT, tempFolder, writeFiles } from "../support/folder.js";
import { plugin } from "../support/plugins.js";
import { startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";

const MINUTES = 60_000;
const CLI = "node_modules/pailkit/dist/cli/main.js";

function readJson(file: string) {
  return JSON.parse(readFileSync(file, "utf8"));
}

function npm(cwd: string, ...args: string[]) {
  return run(cwd, "npm", ...args, "--no-audit", "--no-fund", "--prefer-offline");
}

/** A copy of these files of the checkout, so that npm never runs in the checkout itself. */
function copyOf(files: readonly string[]) {
  const copy = tempFolder();
  for (const file of files.filter((name) => existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(copy, file), { recursive: true });
  }
  return copy;
}

async function pack(folder: string) {
  return join(folder, JSON.parse(await npm(folder, "pack", "--json"))[0].filename);
}

/** Installs Pailkit into an empty folder, and checks that it is small and serves. */
async function install(specifier: string) {
  const folder = tempFolder({ "package.json": "{}" });
  await npm(folder, "install", specifier);
  const modules = join(folder, "node_modules");
  const files = readdirSync(modules, { recursive: true, encoding: "utf8" });
  const bytes = files.reduce((sum, file) => sum + lstatSync(join(modules, file)).size, 0);
  console.log(`Installed size: ${(bytes / 1e6).toFixed(1)} MB`);
  expect(bytes).toBeLessThan(100e6);
  expect(files.filter((file) => /^(typescript|minecraft-data)$|binding\.gyp$/.test(file))).toEqual(
    [],
  );
  expect(await run(folder, join(modules, ".bin/pailkit"), "--version")).toContain(
    readJson(join(ROOT, "package.json")).version,
  );

  writeFiles(
    folder,
    plugin(
      "Hi",
      '@P.EventHandler() onJoin(event: P.PlayerJoinEvent) { event.player.sendMessage("Hi!"); }',
    ),
  );
  const server = await startProcess(folder, [], { cli: join(folder, CLI) });
  const page = await (await fetch(server.http)).text();
  const [, script] = /<script [^>]*src="([^"]+)"/.exec(page)!;
  expect((await fetch(new URL(script, server.http))).headers.get("content-type")).toContain(
    "javascript",
  );
  await (await SocketPlayer.join(server.url, "Robin")).hear(/^Hi!$/);
  expect(await server.stop()).toBe(0);
  return folder;
}

async function newProject(folder: string) {
  const project = join(tempFolder(), "Homes");
  await run(folder, process.execPath, CLI, "new", project);
  return { project, pailkit: readJson(join(project, "package.json")).devDependencies.pailkit };
}

test(
  "the tarball goes through new, test, dev, an edit, and publishing the plugin",
  { timeout: 15 * MINUTES },
  async () => {
    const tarball = await pack(
      copyOf([
        "package.json",
        "README.md",
        "LICENSE",
        ...readJson(join(ROOT, "package.json")).files,
      ]),
    );
    const folder = await install(tarball);
    const { project, pailkit } = await newProject(folder);
    expect(pailkit).toBe(`file:${tarball}`);

    await npm(project, "install");
    expect(lstatSync(join(project, "node_modules/pailkit")).isSymbolicLink()).toBe(false);
    expect(await npm(project, "test")).toMatch(/pass 2\n.*fail 0/);
    expect(await npm(project, "run", "check")).toContain("no errors, no warnings");
    await expectLiveEdit(project, join(project, CLI));

    await npm(folder, "install", await pack(project));
    const server = await startProcess(folder, [], { cli: join(folder, CLI) });
    await (await SocketPlayer.join(server.url, "Sam")).hear(/^Welcome, Sam!$/);

    // With the tarball gone, a project can still point at the installed folder.
    rmSync(tarball);
    const linked = await newProject(folder);
    expect(linked.pailkit).toBe(`file:${join(folder, "node_modules/pailkit")}`);
    await npm(linked.project, "install");
    expect(await npm(linked.project, "test")).toMatch(/pass 2\n.*fail 0/);
  },
);

test(
  "a git URL installs and serves, and its projects ask for the same commit",
  { timeout: 30 * MINUTES },
  async () => {
    const files = await run(
      ROOT,
      "git",
      "ls-files",
      "-z",
      "--cached",
      "--others",
      "--exclude-standard",
    );
    const repository = copyOf(files.split("\0").filter(Boolean));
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
    await git("init");
    await git("add", ".");
    await git("commit", "-m", "Copy");

    const url = `git+${pathToFileURL(repository)}`;
    const { pailkit } = await newProject(await install(url));
    expect(pailkit).toBe(`${url}#${(await git("rev-parse", "HEAD")).trim()}`);
  },
);
