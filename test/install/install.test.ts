// These tests need the npm registry, so they run apart from the others: npm run test:install
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { edit, expectLiveEdit, run } from "../support/author.js";
import { ROOT, tempFolder, writeFiles } from "../support/folder.js";
import { plugin } from "../support/plugins.js";
import { startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";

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
  expect(bytes).toBeLessThan(75e6);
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
  const server = await startProcess(folder, ["--java-port", "0"], { cli: join(folder, CLI) });
  expect(server.output).toContain("Listening for Java Edition");
  const page = await (await fetch(server.http)).text();
  const [, script] = /<script [^>]*src="([^"]+)"/.exec(page)!;
  expect((await fetch(new URL(script, server.http))).headers.get("content-type")).toContain(
    "javascript",
  );
  await (await SocketPlayer.join(server.url, "Robin")).hear(/^Hi!$/);
  expect(await server.stop()).toBe(0);
  return folder;
}

function packPailkit() {
  const { files } = readJson(join(ROOT, "package.json"));
  return pack(copyOf(["package.json", "README.md", "LICENSE", ...files]));
}

async function newProject(folder: string, name = "Homes") {
  const project = join(tempFolder(), name);
  await run(folder, process.execPath, CLI, "new", project);
  return { project, pailkit: readJson(join(project, "package.json")).devDependencies.pailkit };
}

test(
  "the tarball goes through new, test, dev, an edit, and publishing the plugin",
  { timeout: 15 * MINUTES },
  async () => {
    const tarball = await packPailkit();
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

const KITS = {
  "kits.yml": "starter:\n  item: apple\n  amount:   2   # each\n",
  "menus/main.yml": 'title: "<gold>Kits"\n',
  "src/main.ts": `import { argument, IntegerArgumentType, literal } from "brigadier-ts";
import { Command, CommandSender, ItemStack, markup, Player, ServerPlugin } from "pailkit";

export class KitService {
  count = 1;
}

export default class MyKits extends ServerPlugin {
  kits = this.config.file("kits.yml");

  override onEnable() {
    this.kits.saveDefault();
    this.provide(KitService, new KitService());
    const amount = argument<CommandSender, number>("n", new IntegerArgumentType()).executes((context) => {
      this.kits.set("starter.amount", context.get("n"));
      context.getSource().sendMessage(\`Saved: \${this.kits.save()}\`);
      return 1;
    });
    this.registerCommands(literal<CommandSender>("amount").then(amount));
  }

  @Command("kits")
  open(player: Player) {
    const [layout] = this.config.files("menus");
    const menu = this.menus.create("chest", { title: markup(layout.get("title", "")) });
    menu.setButton(0, new ItemStack("apple", this.kits.get("starter.amount", 1)), () => {});
    void menu.open(player);
  }

  @Command("roll <sides>")
  async roll(sender: CommandSender, sides: number) {
    await this.storage.set("sides", sides);
    if (sides < 1) throw new Error("no sides");
    sender.sendMessage(\`Rolled \${await this.storage.get("sides")}\`);
  }
}`,
};

/** One test file for every runner. `header` brings in `test`. */
const kitsTest = (header: string) => `${header}
import assert from "node:assert/strict";
import { TestServer } from "pailkit/testing";

test("typed and async commands, storage, menus and errors", async () => {
  const server = await TestServer.start({ plugins: ["./"] });
  const robin = await server.join("Robin");
  assert.deepEqual(await robin.command("roll 6"), ["Rolled 6"]);
  await assert.rejects(robin.command("roll 0"), /no sides/);
  assert.match(server.log.join(), /main\\.ts:33:/);
  await robin.command("kits");
  assert.ok(robin.menu);
  await server.stop();
});`;

test(
  "a plugin with kits, a menu and a brigadier-ts tree goes from new through pack and add to running",
  { timeout: 20 * MINUTES },
  async () => {
    const folder = await install(await packPailkit());
    const { project } = await newProject(folder, "MyKits");
    // The new main class uses none of these, and the check would rightly warn of that.
    for (const file of ["test/plugin.test.js", "src/hello-command.ts", "src/join-listener.ts"]) {
      rmSync(join(project, file));
    }
    writeFiles(project, { ...KITS, ".env": "SECRET=1", "run/data/pailkit.db": "" });
    await npm(project, "install", "--save-dev", "vitest@4", "jest@30", "jest-light-runner@0.7");
    expect(await npm(project, "run", "check")).toContain("no errors, no warnings");

    const node = (header: string, ...args: string[]) => {
      writeFiles(project, { "test/kits.test.js": kitsTest(header) });
      return run(project, process.execPath, ...args);
    };
    expect(await node('import { test } from "node:test";', "--test")).toMatch(/pass 1\n.*fail 0/);
    const vitest = ["node_modules/vitest/vitest.mjs", "run", "--reporter=json"];
    expect(await node('import { test } from "vitest";', ...vitest)).toContain('"numPassedTests":1');
    const jest = ["node_modules/jest/bin/jest.js", "--json"];
    expect(await node("", ...jest, "--runner=jest-light-runner")).toContain('"numPassedTests":1');
    await expect(node("", "--experimental-vm-modules", ...jest)).rejects.toThrow(
      "install jest-light-runner",
    );

    const tarball = await pack(project);
    expect(await run(folder, process.execPath, CLI, "add", tarball)).toContain(
      "Added MyKits 0.1.0",
    );
    expect(readdirSync(join(folder, "plugins/MyKits")).join(" ")).toBe(
      ".pailkit-added README.md config.yml kits.yml menus package.json plugin.d.ts plugin.yml src",
    );

    // Another author's plugin gets its types from the package, whose name is not the plugin's.
    const shop = (await newProject(folder, "Shop")).project;
    edit(join(shop, "plugin.yml"), "# depend: [Economy]", "depend: [MyKits]");
    writeFiles(shop, {
      "src/main.ts": `import { KitService } from "@plugins/MyKits";
import { ServerPlugin } from "pailkit";
export default class Shop extends ServerPlugin {
  override onEnable() {
    const count: string = this.container.resolve(KitService).count;
    this.logger.info(\`\${count} kit\`);
  }
}`,
    });
    await npm(shop, "install", "--save-dev", tarball);
    await expect(npm(shop, "run", "check")).rejects.toThrow(
      /'number' is not assignable to type 'string'/,
    );
    edit(join(shop, "src/main.ts"), "count: string", "count: number");
    await npm(shop, "run", "check");
    await run(folder, process.execPath, CLI, "add", await pack(shop));

    const server = await startProcess(folder, [], { cli: join(folder, CLI) });
    await server.waitFor(/Shop.*1 kit/);
    const sam = await SocketPlayer.join(server.url, "Sam");
    sam.command("amount 5");
    await sam.hear(/^Saved: true$/);
    expect(readFileSync(join(folder, "data/plugins/MyKits/kits.yml"), "utf8")).toBe(
      KITS["kits.yml"].replace("2", "5"),
    );
    sam.command("kits");
    await until(() => /§6Kits.*apple.{1,20}5/.test(JSON.stringify(sam.received)));
    expect(await server.stop()).toBe(0);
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
