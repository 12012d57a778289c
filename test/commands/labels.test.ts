import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Args, command, ServerPlugin, type CommandOptions } from "pailkit";
import { describe, expect, test } from "vitest";
import { pluginFiles, tempFolder, writeFiles } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { until } from "../support/wait.js";
import { reply, setUp } from "./support.js";

/** A plugin with one command, which replies with the plugin's name. */
function owning(name: string, options: CommandOptions = {}) {
  return class extends ServerPlugin {
    onEnable() {
      this.registerCommands(command(name, options).executes(reply(this.name)));
    }
  };
}

describe("on a clash", () => {
  test("the first name keeps the label, and the other is reached by its prefix", async () => {
    const { server, robin } = await setUp();
    await server.addPlugin({ name: "A" }, owning("home"));
    await server.addPlugin({ name: "B" }, owning("Home"));
    for (const line of ["home", "a:home", "B:HOME"]) await robin.command(line);
    expect(robin.messages).toEqual(["A", "A", "B"]);
    expect(server.log).toContain(
      "WARN [B] /home runs A's command, which clashes with B's command. Use /b:home for that one.",
    );
    expect((await robin.complete("")).filter((label) => label.endsWith("home"))).toEqual([
      "b:home",
      "home",
    ]);
    expect(await robin.complete("a:")).toEqual(["a:home"]);
    expect(await robin.command("help b")).toEqual(["Commands of B, page 1 of 1", "/b:home"]);
  });

  test("a name beats an earlier alias, which comes back", async () => {
    const { server, robin } = await setUp();
    await server.addPlugin({ name: "A" }, owning("spawn", { aliases: ["hub"] }));
    await server.addPlugin({ name: "B" }, owning("hub"));
    expect([await robin.command("hub"), await robin.command("a:hub")]).toEqual([["B"], ["A"]]);
    expect(server.log.join("\n")).toContain(
      "/hub runs B's command, which clashes with A's alias for /spawn",
    );
    await server.addPlugin({ name: "C" }, owning("lobby", { aliases: ["hub"] }));
    expect(server.log.join("\n")).toContain("C's alias for /lobby. Use /c:hub for that one.");
    await server.console("plugin disable B");
    expect(await robin.command("hub")).toEqual(["A"]);
  });

  test("built-ins give way to plugins, but for those that run the server", async () => {
    const { server, robin } = await setUp();
    await server.addPlugin({ name: "A" }, owning("give", { aliases: ["w", "tell"] }));
    await server.addPlugin({ name: "B" }, owning("version"));
    expect([await robin.command("give"), await robin.command("w")]).toEqual([["A"], ["A"]]);
    expect((await robin.command("tell"))[0]).toContain("Missing <player>");
    expect((await robin.command("version"))[0]).toContain("Pailkit");
  });

  test("a reload does not change who holds the label", async () => {
    const main = `import { command, ServerPlugin } from "pailkit";
      export default class extends ServerPlugin {
        onEnable() { this.registerCommands(command("home").executes(({ sender }) => sender.sendMessage(this.name))); }
      }`;
    const directory = tempFolder({ ...pluginFiles("A", main), ...pluginFiles("B", main) });
    const server = await startServer({ directory });
    const robin = await server.join("Robin");
    await server.console("plugin reload A");
    expect(await robin.command("home")).toEqual(["A"]);
    await server.console("plugin unload A");
    expect(await robin.command("home")).toEqual(["B"]);
    expect((await robin.command("a:home"))[0]).toContain("Unknown command");
  });
});

test("an override lasts as long as its plugin", async () => {
  const { server, robin } = await setUp();
  await server.addPlugin({ name: "A" }, owning("version", { override: true }));
  const b = await server.addPlugin({ name: "B" });
  b.commands.override("version").setExecutor((sender) => sender.sendMessage("B"));
  expect(await robin.command("version")).toEqual(["B"]);
  expect((await robin.command("pailkit:version"))[0]).toContain("Pailkit");
  await server.console("plugin disable B");
  expect(await robin.command("version")).toEqual(["A"]);
  await server.console("plugin disable A");
  expect((await robin.command("version"))[0]).toContain("Pailkit");
});

test("another's command is looked up, and unregistered until the plugin is disabled", async () => {
  const { server, plugin, run } = await setUp();
  expect(plugin.commands.find("MSG")).toMatchObject({ name: "tell", owner: "Pailkit" });
  expect(plugin.commands.find("nothing")).toBeNull();
  expect([plugin.commands.unregister("version"), plugin.commands.unregister("version")]).toEqual([
    true,
    false,
  ]);
  expect((await run("pailkit:version")).status).toBe("unknown");
  await server.console("plugin disable Test");
  expect((await run("version")).ok).toBe(true);
});

test("an unregistered command can be registered again", async () => {
  const zap = command("zap").executes(reply("zap"));
  const { plugin, robin } = await setUp(zap, zap);
  plugin.commands.unregister("zap");
  plugin.registerCommands(zap);
  expect(await robin.command("zap")).toEqual(["zap"]);
});

test("a command whose plugin is disabled during a look-up does not run", async () => {
  let finish!: () => void;
  const slow = Args.word().map(() => new Promise<void>((resolve) => (finish = resolve)));
  const { server, robin, run } = await setUp(
    command("x").argument("a", slow).executes(reply("ran")),
  );
  const running = run("x a");
  await server.console("plugin disable Test");
  finish();
  expect((await running).ok).toBe(false);
  expect(robin.messages).toEqual(["The command was stopped, because its plugin was disabled."]);
});

test("nothing of a disabled plugin's commands or attachments is kept", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc") as () => void;
  const { server, robin } = await setUp();
  const main = `import { Args, command, ServerPlugin } from "pailkit";
    export default class extends ServerPlugin {
      onEnable() {
        const type = Args.word().map(() => this.name).suggests(() => [this.name]);
        this.registerCommands(command("list", { override: true }).requires(() => !!this).argument("a", type).executes(() => this));
        this.getCommand("words").setExecutor(() => !!this);
        this.commands.unregister("version");
        for (const player of this.server.players) this.permissions.attach(player, { a: true });
      }
    }`;
  writeFiles(server.directory, pluginFiles("Held", main));
  await server.game.plugins.add(join(server.directory, "plugins/Held"));
  const held = new WeakRef(server.plugin("Held"));
  expect([await robin.complete("list "), await robin.command("list x")]).toEqual([["Held"], []]);
  await robin.command("words");
  await server.console("plugin unload Held");
  await until(() => (collectGarbage(), held.deref() === undefined), "the plugin to be collected");
});
