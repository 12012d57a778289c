// What someone who comes from Bukkit writes, and the remedy that the log must give.
import { expect, test } from "vitest";
import { pluginFiles } from "../support/folder.js";
import { plugin, serverWith } from "../support/plugins.js";

const onJoin = (body: string, top = "") =>
  plugin(
    "A",
    `@P.EventHandler() async onJoin(event: P.PlayerJoinEvent) {
      const { player } = event;
      ${body}
    }`,
    { top },
  );
const onEnable = (body: string, more = {}) => plugin("A", `async onEnable() {\n${body}\n}`, more);
const from = (name: string) => `import { ${name} } from "pailkit";`;
const LISTENER = "class Greeter {\n@P.EventHandler() onJoin(event: P.PlayerJoinEvent) {}\n}";
const HEAL = "commands:\n  heal: { description: Heals }";

async function complaintsOf(files: Record<string, string>) {
  const server = await serverWith(files);
  // The test kit throws the errors of the start at the next call. They are in the log too.
  await server.tick().catch(() => {});
  await server.collectErrors(async () => (await server.join("Robin")).command("heal"));
  return server.log.filter((line) => /^(WARN|ERROR)/.test(line)).join("\n");
}

test.each([
  ["a getter", onJoin("player.getName();"), /Try player\.name\./],
  ["an event's getter", onJoin("event.getPlayer();"), /Try event\.player\./],
  ["a setter", onJoin("player.setHealth(20);"), /Try player\.health = value\./],
  ["setCancelled", onJoin("event.setCancelled(true);"), /Call event\.cancel\(\)/],
  ["cancelling a join", onJoin("event.cancel();"), /cancel PlayerLoginEvent/],
  [
    "setting cancelled on a join",
    onJoin("event.cancelled = true;"),
    /onJoin for PlayerJoinEvent .* cannot be cancelled.*PlayerLoginEvent/,
  ],
  [
    "a misspelt colour",
    onJoin("P.Color.GREY;"),
    /main\.ts:5: Color has no GREY\. Did you mean "GRAY"/,
  ],
  [
    "a colour in small letters",
    onJoin("`${Color.red}a`;", from("Color")),
    /no red\. Did you mean "RED"/,
  ],
  ["the action bar", onJoin('player.sendActionBar("a");'), /sendTip/],
  ["a sound's place first", onJoin('player.playSound(player.location, "a");'), /sound comes first/],
  ["a location's block", onJoin("player.location.getBlock();"), /world\.getBlock\(location\)/],
  ["calling a property", onJoin("player.isOp();"), /Leave out the brackets/],
  ["getUniqueId", onJoin("player.getUniqueId();"), /Read player\.id/],
  ["Java's strings", onJoin('player.name.equalsIgnoreCase("a");'), /toLowerCase\(\) ===/],
  ["getConfig", onEnable('this.getConfig().getInt("a");'), /Try this\.config\./],
  ["a typed config getter", onEnable('this.config.getInt("a");'), /config\.get\(path, fallback\)/],
  ["the static server", onEnable('Bukkit.broadcastMessage("a");'), /Use this\.server/],
  ["ChatColor", onJoin("ChatColor.RED;", from("ChatColor")), /no ChatColor\. Use Color/],
  ["Material", onEnable("new P.ItemStack(P.Material.CAKE);"), /new ItemStack\("diamond"\)/],
  ["ItemMeta", onEnable('new P.ItemStack("cake").getItemMeta();'), /stack\.with\(\{ name \}\)/],
  ["changing a stack", onEnable('new P.ItemStack("cake").amount = 2;'), /withAmount/],
  ["changing a location", onJoin("player.location.y += 1;"), /location\.add\(x, y, z\)/],
  [
    "dropping a changed location",
    onJoin("player.location.add(0, 1, 0);"),
    /main\.ts:5: .*gives a changed copy/,
  ],
  [
    "runTaskLater",
    onEnable("this.scheduler.runTaskLater(this, () => {}, 20);"),
    /runLater\(delay, fn\)/,
  ],
  [
    "passing the plugin to a task",
    onEnable("this.scheduler.runLater(this, () => {}, 20);"),
    /Leave out the plugin/,
  ],
  [
    "the plugin manager",
    onEnable("this.server.getPluginManager();"),
    /this\.registerEvents\(listener\)/,
  ],
  ["println", onEnable('System.out.println("a");'), /this\.logger\.info/],
  ["@Override", plugin("A", "@Override onEnable() {}"), /Leave @Override out/],
  ["Java's syntax", plugin("A", "public void onEnable() {}"), /This looks like Java/],
  [
    "Java's import",
    onEnable("Player.x;", { top: 'import { Player } from "org.bukkit.entity";' }),
    /classes from "pailkit"/,
  ],
  [
    "JavaPlugin",
    pluginFiles("A", `${from("JavaPlugin")} export default class A extends JavaPlugin {}`),
    /Extend ServerPlugin/,
  ],
  [
    "Bukkit's chat event",
    plugin("A", "@P.EventHandler() onChat(event: AsyncPlayerChatEvent) {}", {
      top: from("AsyncPlayerChatEvent"),
    }),
    /Use PlayerChatEvent/,
  ],
  [
    "no await for a world",
    onEnable('const world = this.server.worlds.create("a");\nworld.fill();'),
    /main\.ts:4: worlds\.create\(\) gives a promise.*"await"/,
  ],
  [
    "no await for stored data",
    onJoin('const n = this.storage.get("a");\n      player.sendMessage(`${n}`);'),
    /storage\.get\(\) gives a promise/,
  ],
  [
    "no await for a form",
    onJoin('if (this.forms.modal(player, { title: "a", content: "b" })) {}'),
    /forms\.modal\(\) gives a promise/,
  ],
  [
    "no await for one's own function",
    onJoin('player.sendMessage((async () => "a")());'),
    /Is an await missing\?/,
  ],
  [
    "a type-only import of an injected class",
    onEnable("this.registerEvents(L);", {
      top: 'import type { Server } from "pailkit"; class L { constructor(server: Server) {} }',
    }),
    /imported without "type"/,
  ],
  [
    "a command only in the manifest",
    plugin("A", "", { manifest: HEAL }),
    /\/heal is in plugin\.yml, but nothing runs it.*@Command\("heal"\)/,
  ],
  [
    "an executor's class",
    onEnable('this.getCommand("heal").setExecutor(class Heal {});'),
    /Pass an instance, new Heal\(\)/,
  ],
  [
    "a listener that is not registered",
    plugin("A", "", { top: LISTENER }),
    /registerEvents\(Greeter\)/,
  ],
  [
    "a listener that is not even imported",
    { ...plugin("A"), "plugins/A/listeners/greeter.ts": `export ${LISTENER}` },
    /greeter\.ts:1: .*registerEvents\(Greeter\)/,
  ],
  [
    "a handler with no decorator",
    plugin("A", "onJoin(event: P.PlayerJoinEvent) {}"),
    /main\.ts:3: .*Put @EventHandler\(\)/,
  ],
])("%s", async (_name, files, remedy) => {
  expect(await complaintsOf(files)).toMatch(remedy);
});

test("code that is right gets no warning", async () => {
  const members = `
  onCommand() { return true; }
  onLeave(event: P.PlayerQuitEvent) {}
  async onEnable() {
    // if (this.storage.get("a")) is wrong.
    const both = this.storage.get("a");
    const later = this.storage.get("b");
    later.then(() => {});
    const [n] = await Promise.all([both]);
    if (await this.storage.get("a")) this.logger.info(\`\${n}\`);
    const above = this.server.defaultWorld.spawnLocation.add(0, 1, 0);
    this.on(P.PlayerQuitEvent, this.onLeave);
    this.registerEvents(Greeter, Renamed, class Inline { @P.EventHandler() on(event: P.PlayerJoinEvent) {} });
  }`;
  const top = 'import { Greeter } from "./greeter.js"; import Renamed from "./other.js";';
  const files = {
    ...plugin("A", members, { top, manifest: HEAL }),
    "plugins/A/greeter.ts": `import * as P from "pailkit"; export ${LISTENER}`,
    "plugins/A/other.ts": `import * as P from "pailkit"; export default ${LISTENER.replace("Greeter", "Other")}`,
  };
  expect(await complaintsOf(files)).toBe("");
});

test("a command that takes the console for a player", async () => {
  const server = await serverWith(
    plugin("A", '@P.Command("kit") kit(sender: P.CommandSender) { sender.inventory.clear(); }'),
  );
  await server.collectErrors(() => server.console("kit"));
  expect(server.log.join()).toMatch(/The sender is not a player.*sender instanceof Player/);
});

const withGreeter = (body: string, top: string) => ({
  ...onEnable(body, { top }),
  "plugins/A/greeter.ts": `import * as P from "pailkit"; export ${LISTENER}`,
});

test.each([
  ["code in a text", onEnable('this.logger.info("if (storage.get(key)) or P.Color.X");')],
  [
    "a command called class",
    plugin("A", '@P.Command("class list") a() {}\n@P.Command("kit") b() {}'),
  ],
  ["a storage of one's own", onEnable('const storage = new Map();\nif (storage.get("a")) {}')],
  [
    "a promise's name used again",
    onEnable('const p = this.storage.get("a");\nthis.server.players.forEach((p) => p.name);'),
  ],
  [
    "promises awaited together",
    onEnable('const n = this.storage.get("a");\nawait Promise.all([\nn,\n]);\nif (n) {}'),
  ],
  ["a builder of one's own", onEnable('const item = { withName(name) {} };\nitem.withName("a");')],
  ["a Color of one's own", onEnable("Color.PINK;", { top: "enum Color { PINK }" })],
  [
    "a regular expression",
    onEnable("const url = /[/*]/; this.registerEvents(Greeter); /* a */", { top: LISTENER }),
  ],
  [
    "a renamed import",
    withGreeter("this.registerEvents(G);", 'import { Greeter as G } from "./greeter.js";'),
  ],
  [
    "a module registered whole",
    withGreeter(
      "this.registerEvents(...Object.values(all));",
      'import * as all from "./greeter.js";',
    ),
  ],
  ["a class for other plugins", withGreeter("", 'export * from "./greeter.js";')],
  [
    "a decorator that registers",
    onEnable("this.registerEvents(...all);", {
      top: `const all = []; const Auto = (type) => void all.push(type);\n@Auto\n${LISTENER}`,
    }),
  ],
])("%s gets no warning", async (_name, files) => {
  expect(await complaintsOf(files)).toBe("");
});
