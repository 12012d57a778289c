import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PlayerChatEvent, PlayerJoinEvent } from "pailkit";
import type { TestServer } from "pailkit/testing";
import { describe, expect, test } from "vitest";
import { pluginFiles, writeFiles } from "../support/folder.js";
import {
  lifecycle,
  plugin,
  problemOf,
  said,
  saidDuring,
  serverWith,
  states,
} from "../support/plugins.js";
import { until } from "../support/wait.js";

/** Runs a console command in which a plugin may fail, and gives what the console was shown. */
async function attempt(server: TestServer, line: string) {
  const from = server.log.length;
  await server.collectErrors(() => server.console(line));
  return server.log.slice(from).join("\n");
}

test("after four reloads a quit is counted once, on the newest instance", async () => {
  const counter = (version: number) =>
    plugin(
      "A",
      `quits = 0; @P.EventHandler() onQuit(_: P.PlayerQuitEvent) { this.logger.info("v${version}", ++this.quits); }`,
    );
  const server = await serverWith(counter(0));
  const robin = await server.join("Robin");
  for (const version of [1, 2, 3, 4]) {
    writeFiles(server.directory, counter(version));
    await server.console("plugin reload A");
  }
  await robin.quit();
  expect(said(server)).toEqual(["A v4 1"]);
});

test("a reload picks up every file and the manifest, and the player stays with no second join", async () => {
  const version = (word: string) => ({
    ...plugin(
      "A",
      `onCommand(sender: P.CommandSender) { sender.sendMessage([word, this.config.get("a", ""), P.translate("t")]); return true; }`,
      {
        top: 'import { word } from "./lib/word";',
        manifest: `commands:\n  ${word}:`,
      },
    ),
    "plugins/A/lib/word.ts": `export const word = "${word}";`,
    "plugins/A/config.yml": `a: " ${word}"`,
    "plugins/A/lang/en_us.yml": `t: " ${word}"`,
  });
  const server = await serverWith(version("old"));
  const robin = await server.join("Robin", { op: true });
  let joins = 0;
  (await server.addPlugin()).on(PlayerJoinEvent, () => joins++);
  writeFiles(server.directory, version("new"));

  await robin.command("plugin reload a");
  expect(robin.messages.at(-1)).toMatch(/^Reloaded A in \d+ ms/);
  await robin.command("new");
  expect(robin.messages.at(-1)).toBe("new new new");
  await robin.command("old");
  expect(robin.messages.at(-1)).toMatch(/Unknown command/i);
  expect([robin.player.online, joins]).toEqual([true, 0]);
});

test("dependents, soft ones too, reload in order, and other plugins are left alone", async () => {
  const server = await serverWith({
    ...plugin("Base", lifecycle()),
    ...plugin("Hard", lifecycle(), { manifest: "depend: Base" }),
    ...plugin("Soft", lifecycle(), { manifest: "softdepend: Hard" }),
    ...plugin("Other", lifecycle(), { manifest: "loadbefore: Base" }),
  });
  writeFiles(server.directory, plugin("Soft", lifecycle("2"), { manifest: "softdepend: Hard" }));
  expect((await saidDuring(server, () => server.console("plugin reload Base"))).join(", ")).toBe(
    "Soft onDisable, Hard onDisable, Base onDisable, Base onLoad, Hard onLoad, Soft onLoad2, Base onEnable, Hard onEnable, Soft onEnable2",
  );
});

test("player data carries over", async () => {
  const members = `stats = this.playerData("stats", class { n = 0 });
    @P.Command("count") count(sender: P.Player) { this.logger.info(++this.stats.of(sender).n); }`;
  const server = await serverWith(plugin("A", members));
  const robin = await server.join("Robin");
  await robin.command("count");
  await server.console("plugin reload A");
  await robin.command("count");
  expect(said(server)).toEqual(["A 1", "A 2"]);
});

test.each([
  ["no onDisable", "", []],
  ["an onDisable", 'onDisable() { this.logger.info("onDisable"); }', ["A onDisable"]],
])(
  "with %s, a plugin can still react to the form that a reload closes",
  async (_name, onDisable, rest) => {
    const members = `${onDisable} purses = this.playerData("purse", class { coins = 5 });
    @P.Command("coins") coins(sender: P.Player) { sender.sendMessage(String(this.purses.of(sender).coins)); }
    @P.Command("buy") async buy(sender: P.Player) {
      this.purses.of(sender).coins -= 5;
      if (await this.forms.modal(sender, { title: "Sure?", content: "" })) return;
      this.purses.of(sender).coins += 5;
      this.logger.info("refunded");
    }`;
    const server = await serverWith(plugin("A", members));
    const robin = await server.join("Robin");
    await robin.command("buy");
    await server.console("plugin reload A");
    expect(said(server)).toEqual(["A refunded", ...rest]);
    expect(await robin.command("coins")).toEqual(["5"]);
  },
);

test("timers of every kind end with the plugin, and their errors are the plugin's", async () => {
  const top = `import timers from "node:timers"; import { setTimeout as sleep } from "node:timers/promises";
    export const fired = new Set<string>();
    setInterval(() => fired.add("module"), 1);`;
  const members = `fired = fired;
    async onEnable() {
      const again = () => { fired.add("chain"); setTimeout(again, 1); };
      again();
      globalThis.setInterval(() => fired.add("global"), 1);
      timers.setInterval(() => fired.add("imported"), 1);
      const refreshed = setTimeout(() => { fired.add("refreshed"); refreshed.refresh(); }, 1);
      void (async () => { for (;;) { await sleep(1); fired.add("promised"); } })().catch(() => {});
      this.signal.addEventListener("abort", () => setImmediate(() => fired.add("late")));
      setTimeout(() => { throw new Error("boom"); }, 0);
    }`;
  const server = await serverWith({});
  writeFiles(server.directory, plugin("A", members, { top }));
  await server.server.plugins.load("A");
  const { fired } = server.plugin("A") as unknown as { fired: Set<string> };
  await until(() => fired.size === 6);
  expect(server.takeErrors()).toMatchObject([{ message: "boom" }]);

  await server.server.plugins.disable("A");
  fired.clear();
  // Timers fire in order, so each of the plugin's would have fired before this one.
  await sleep(5);
  expect([...fired]).toEqual([]);
});

describe("when the new version fails", () => {
  const good = plugin("A", `${lifecycle()} @P.Command("ping") ping() { this.logger.info(word); }`, {
    top: 'import { word } from "./word";',
  });
  const files = { ...good, "plugins/A/word.ts": 'export const word = "old";' };

  test.each([
    [
      "to compile",
      { "plugins/A/word.ts": "\n\nexport const word = ;" },
      /word.ts:3: does not compile/,
    ],
    ["to load", { "plugins/A/word.ts": '\nthrow new Error("boom");' }, /word.ts:2: Error: boom/],
    [
      "to export a plugin",
      pluginFiles("A", "export default 1;"),
      /must be a class that extends ServerPlugin/,
    ],
    ["in its manifest", { "plugins/A/plugin.yml": "name: A\n version: 2" }, /plugin.yml:2: /],
    [
      "to find a dependency",
      plugin("A", "", { manifest: "depend: Gone" }),
      /needs Gone, which is not installed/,
    ],
    ["on a broken config", { "data/plugins/A/config.yml": "a: [" }, /config.yml:1: /],
  ])("%s, the old one is never disturbed", async (_name, change, reason) => {
    const server = await serverWith(files);
    const old = server.plugin("A");
    writeFiles(server.directory, change);
    const shown = await attempt(server, "plugin reload A");
    expect(shown).toMatch(reason);
    expect(shown).toContain("The old version is running.");
    await server.console("ping");
    expect(server.plugin("A")).toBe(old);
    expect(said(server)).toEqual(["A onLoad", "A onEnable", "A old"]);
  });

  test("in onEnable, the old one is enabled again, though its files are gone", async () => {
    const server = await serverWith({ ...files, ...plugin("B", "", { manifest: "depend: A" }) });
    rmSync(join(server.directory, "plugins/A/word.ts"));
    writeFiles(server.directory, plugin("A", '\nonEnable() { throw new Error("boom"); }'));
    const from = server.log.length;
    expect(await attempt(server, "plugin reload A")).toMatch(
      /A was not reloaded: onEnable failed at .*main.ts:4: Error: boom/,
    );
    await server.console("ping");
    expect(said(server, from)).toEqual(["A onDisable", "A onLoad", "A onEnable", "A old"]);
    expect(states(server)).toEqual({ A: "enabled", B: "enabled" });
  });

  test("by breaking a dependent, both go back", async () => {
    const base = (n: number) => plugin("A", `n = ${n};`, { top: `export const n = ${n};` });
    const user = plugin("B", 'onEnable() { if (n > 1) throw new Error("boom"); }', {
      top: 'import { n } from "@plugins/A";',
      manifest: "depend: A",
    });
    const server = await serverWith({ ...base(1), ...user });
    writeFiles(server.directory, base(2));
    expect(await attempt(server, "plugin reload A")).toContain("B was not reloaded");
    expect(states(server)).toEqual({ A: "enabled", B: "enabled" });
    expect(server.plugin("A")).toHaveProperty("n", 1);
  });

  test("on a wrong value in the config, the old one gets its last good values", async () => {
    const server = await serverWith({
      ...plugin("A", "settings = this.config.bind(class { size = 1 });"),
      "data/plugins/A/config.yml": "size: 2",
    });
    writeFiles(server.directory, { "data/plugins/A/config.yml": "size: big" });
    expect(await attempt(server, "plugin reload A")).toMatch(
      /config.yml:1: size: expected a number/,
    );
    expect(server.plugin("A")).toHaveProperty("settings.size", 2);
  });

  test("by taking another plugin's name, both stay as they are", async () => {
    const server = await serverWith({ ...plugin("A"), ...plugin("B") });
    writeFiles(server.directory, {
      "plugins/A/plugin.yml": "name: B\nversion: 1\nmain: main.ts\napi: 1.0.0",
    });
    expect(await attempt(server, "plugin reload A")).toContain("duplicate name");
    expect(states(server)).toEqual({ A: "enabled", B: "enabled" });
  });
});

describe.each([
  ["waits", "return new Promise(() => {});"],
  ["loops", "for (;;);"],
])("a step that %s for ever is cut off", (_name, hang) => {
  const settings = { limits: { pluginSeconds: 1 } };

  test("in onEnable", async () => {
    const server = await serverWith(plugin("A"), { settings });
    writeFiles(server.directory, plugin("A", `onEnable() { ${hang} }`));
    await expect(server.server.plugins.reload("A")).rejects.toThrow(
      /onEnable did not finish within 1 s\nThe old version is running/,
    );
    expect(server.takeErrors()).toHaveLength(1);
  });

  test("in onDisable", async () => {
    const server = await serverWith(plugin("A", `onDisable() { ${hang} }`), { settings });
    writeFiles(server.directory, plugin("A"));
    expect(await server.server.plugins.reload("A")).toEqual(["A"]);
    expect(server.takeErrors()).toMatchObject([{ message: "onDisable did not finish within 1 s" }]);
  });
});

test("actions and logins wait for a reload, so a protection plugin is never absent", async () => {
  const guard = `
    async onEnable() {
      if (this.server.players.length > 0) await this.scheduler.wait(1);
      this.on(P.PlayerChatEvent, (event) => event.cancel());
      this.on(P.PlayerLoginEvent, (event) => { if (this.server.players.length > 0) event.cancel(); });
    }`;
  const server = await serverWith(plugin("Guard", guard));
  const robin = await server.join("Robin");
  const chats: boolean[] = [];
  (await server.addPlugin()).on(PlayerChatEvent, (event) => chats.push(event.cancelled), {
    priority: 5,
  });

  const reloading = server.server.plugins.reload("Guard");
  await until(() => server.log.some((line) => line.includes("Disabled Guard")));
  const refused = expect(server.join("Sam")).rejects.toThrow(/refused/);
  await robin.chat("now!");
  expect(chats).toEqual([]);
  await server.tick();
  await Promise.all([reloading, refused]);
  await until(() => chats.length > 0);
  expect(chats).toEqual([true]);
});

describe("the plugin commands", () => {
  const family = {
    ...plugin("Base", lifecycle()),
    ...plugin("Hard", "", { manifest: "depend: Base" }),
    ...plugin("Soft", 'onEnable() { this.logger.info("sees", this.optional("Base") !== null); }', {
      manifest: "softdepend: Base",
    }),
  };

  test("disable takes hard dependents along and restarts soft ones, and enable brings all back", async () => {
    const server = await serverWith(family);
    expect(await saidDuring(server, () => server.console("plugin disable Base"))).toEqual([
      "Base onDisable",
      "Soft sees false",
    ]);
    expect(await server.console("plugins")).toEqual([
      expect.stringMatching(
        /^Plugins \(3\): Soft 1.0.0, Base 1.0.0 \(disabled\), Hard 1.0.0 \(disabled\)$/,
      ),
    ]);
    expect(await attempt(server, "plugin enable Hard")).toContain(
      "it needs Base, which is disabled",
    );
    expect(await saidDuring(server, () => server.console("plugin enable Base"))).toEqual([
      "Base onLoad",
      "Base onEnable",
      "Soft sees true",
    ]);
    expect(states(server)).toEqual({ Base: "enabled", Hard: "enabled", Soft: "enabled" });
  });

  test("unload forgets a plugin, and load finds it by its name or its folder's", async () => {
    const server = await serverWith({
      "plugins/folder/plugin.yml": plugin("A")["plugins/A/plugin.yml"],
      "plugins/folder/main.ts": plugin("A")["plugins/A/main.ts"],
    });
    for (const name of ["a", "folder"]) {
      await server.console("plugin unload A");
      expect(states(server)).toEqual({});
      await server.console(`plugin load ${name}`);
      expect(states(server)).toEqual({ A: "enabled" });
    }
  });

  test("reload starts a mended plugin, and those that waited for it", async () => {
    const server = await serverWith({ ...family, ...pluginFiles("Base", "let = ;") });
    expect((await server.console("plugin info base")).join("\n")).toMatch(
      /Base 1.0.0: failed\nProblem: .*does not compile/,
    );
    writeFiles(server.directory, family);
    await server.console("plugin reload Base");
    expect(states(server)).toEqual({ Base: "enabled", Hard: "enabled", Soft: "enabled" });
    expect(problemOf(server, "Hard")).toBeNull();
  });

  test("a bare reload follows the folder, and one broken plugin holds up no other", async () => {
    const server = await serverWith({
      ...plugin("Broken"),
      ...plugin("Edited"),
      ...plugin("Gone"),
      ...plugin("Off"),
    });
    await server.console("plugin disable Off");
    rmSync(join(server.directory, "plugins/Gone"), { recursive: true });
    writeFiles(server.directory, {
      ...pluginFiles("Broken", "let = ;"),
      ...plugin("Edited", lifecycle()),
      ...plugin("New", lifecycle()),
    });
    expect(await attempt(server, "reload")).toContain("Broken was not reloaded");
    expect(states(server)).toEqual({
      Broken: "enabled",
      Edited: "enabled",
      New: "enabled",
      Off: "disabled",
    });
    expect(said(server).sort()).toEqual([
      "Edited onEnable",
      "Edited onLoad",
      "New onEnable",
      "New onLoad",
    ]);
  });

  test.each([
    ["plugin reload Bass", /No plugin called "Bass" is loaded. Did you mean "Base"/],
    ["plugin load Nothing", /There is no plugin called "Nothing"/],
    ["plugin load ../data", /There is no plugin called/],
    ["plugin load Base", /already loaded/],
    ["plugin enable Base", /already enabled/],
  ])("%s is refused", async (line, reply) => {
    const server = await serverWith(family);
    expect(await server.console(line)).toEqual([expect.stringMatching(reply)]);
  });

  test("need a permission, and complete plugins' names", async () => {
    const server = await serverWith(family);
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam", { op: true })];
    expect(await saidDuring(server, () => robin.command("plugin disable Base"))).toEqual([]);
    expect(await saidDuring(server, () => robin.command("reload"))).toEqual([]);
    expect(await sam.complete("plugin reload b")).toEqual(["Base"]);
  });

  test("run one at a time, and none after the stop", async () => {
    const server = await serverWith(plugin("A", lifecycle()));
    const { plugins } = server.server;
    const steps = await saidDuring(server, () =>
      Promise.all([plugins.reload("A"), plugins.disable("A"), plugins.enable("A")]),
    );
    expect(steps.join(" ").replaceAll("A on", "")).toBe("Disable Load Enable Disable Load Enable");
    await server.stop();
    await expect(plugins.enable("A")).rejects.toThrow("The server is stopping.");
  });
});
