import { execFile } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { command, PlayerChatEvent, ServerPlugin } from "pailkit";
import { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";
import { EXAMPLES, pluginFiles, ROOT, tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

test("a plugin's error rejects the action that caused it, or else the stop", async () => {
  const server = await TestServer.start();
  const plugin = await server.addPlugin({ name: "Clumsy" });
  const cause = new Error("broken");
  plugin.on(PlayerChatEvent, () => Promise.reject(cause));
  const robin = await server.join("Robin");
  await expect(robin.chat("hi")).rejects.toMatchObject({
    message: expect.stringMatching(/Clumsy failed in .*broken/),
    cause,
  });
  server.server.events.call(new PlayerChatEvent(robin.player, "direct"));
  await expect(server.stop()).rejects.toThrow(/Clumsy failed/);
  expect(existsSync(server.directory)).toBe(false);
});

test("a plugin that does not start rejects with the reason, and its folder stays clean", async () => {
  const folder = join(
    tempFolder(pluginFiles("Needy", "export default class {", "depend: [Absent]")),
    "plugins/Needy",
  );
  await expect(TestServer.start({ plugins: [folder] })).rejects.toThrow(/Needy did not start/);
  await expect(TestServer.start({ plugins: [join(folder, "typo")] })).rejects.toThrow(/typo/);
  expect(readdirSync(folder).sort()).toEqual(["main.ts", "plugin.yml"]);
});

test("a command is awaited, unless it waits for a tick or a player", async () => {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const reply = (name, work) =>
    command(name).executes(async ({ sender }) =>
      sender.sendMessage(`${name} ${await work(sender)}`),
    );
  plugin.registerCommands(
    reply("slow", () => new Promise((resolve) => setTimeout(resolve, 30, "done"))),
    reply("ticks", () => plugin.scheduler.wait(2).then(() => "done")),
    reply("ask", (player) =>
      plugin.forms.modal(player, { title: "?", content: "", yes: "Yes", no: "No" }),
    ),
  );
  const robin = await server.join("Robin");
  // What was waiting before an action has no bearing on it.
  void plugin.scheduler.wait(1000);
  await (await server.join("Sam")).command("ask");
  expect(await robin.command("slow")).toEqual(["slow done"]);
  expect(await robin.command("ticks")).toEqual([]);
  await server.tick(2);
  expect(await robin.command("ask")).toEqual([]);
  await robin.choose("Yes");
  expect(robin.messages.slice(-2)).toEqual(["ticks done", "ask true"]);
});

test("a background loop sees only the ticks that the test runs, and ends quietly", async () => {
  class Looping extends ServerPlugin {
    rounds = 0;
    override onEnable() {
      void (async () => {
        for (; ; this.rounds++) await this.scheduler.wait(1);
      })();
    }
  }
  const server = await startServer();
  const plugin = await server.addPlugin({ name: "Looping" }, Looping);
  await server.join("Robin");
  await server.tick(3);
  expect(plugin.rounds).toBe(3);
});

test("a player can join with grants, and cannot act after leaving", async () => {
  const server = await startServer();
  const robin = await server.join("Robin", { op: true });
  const sam = await server.join("Sam", { permissions: ["some.node"] });
  expect([robin.player.isOp, sam.player.isOp, sam.player.hasPermission("some.node")]).toEqual([
    true,
    false,
    true,
  ]);
  await robin.command("kick Sam Bye");
  await expect(sam.chat("hi")).rejects.toThrow(/Sam is offline: .*Bye/);
});

test("a kept folder survives a restart", async () => {
  const directory = tempFolder();
  const first = await TestServer.start({ directory });
  const { id } = await first.join("Robin");
  await first.stop();
  expect((await (await startServer({ directory })).join("Robin")).id).toBe(id);
});

test("works under Node's own runner with no set-up, and lets the process end", async () => {
  const kit = pathToFileURL(join(ROOT, "dist/testing/index.js"));
  const cwd = tempFolder({
    "kit.test.mjs": `import test from "node:test";
      import assert from "node:assert";
      import { TestServer } from "${kit}";
      test("greets", async () => {
        const server = await TestServer.start({ plugins: [${JSON.stringify(join(EXAMPLES, "welcome"))}] });
        assert.equal((await server.join("Robin")).messages[0], "Welcome, Robin!");
        await server.stop();
      });`,
  });
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--test", "--test-reporter=tap"],
    { cwd },
  );
  expect(stdout).toMatch(/# pass 1\n# fail 0/);
  expect(readdirSync(cwd)).toEqual(["kit.test.mjs"]);
});
