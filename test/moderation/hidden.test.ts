import { inspect } from "node:util";
import { Args, command, ItemStack, PlayerDeathEvent, PlayerJoinEvent, SilentSender } from "pailkit";
import { describe, expect, test } from "vitest";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const LINES = [
  "tell Bob hi",
  "tell Bob",
  "tell @a hi",
  "tell @a[name=Bob] hi",
  "list",
  "world list",
  "tp Bob",
  "tp @e[name=Bob]",
  "give Bob stone",
  "gamemode creative @a[name=!Ann]",
  "kick Bob",
  "poke Bob",
  "seen Bob",
  "quietly tell Bob hi",
];

describe.each(["everyone", "one viewer"])("a player who is hidden from %s", (from) => {
  async function setUp() {
    const server = await startServer();
    const plugin = await server.addPlugin();
    const ann = await server.join("Ann", { op: true });
    plugin.on(PlayerJoinEvent, ({ player }) => {
      if (player.name !== "Bob") return;
      if (from === "everyone") player.visibleByDefault = false;
      else ann.player.hidePlayer(player);
    });
    return { server, plugin, ann };
  }

  test("gets the viewer the answers that an offline one would", async () => {
    const { server, plugin, ann } = await setUp();
    plugin.registerCommands(
      command("poke")
        .argument("player", Args.player())
        .executes(({ sender }) => sender.sendMessage("Poked")),
      command("seen")
        .argument("player", Args.offlinePlayer())
        .executes(({ sender, args }) => sender.sendMessage(`${"online" in args.player}`)),
      command("quietly")
        .argument("line", Args.message())
        .executes(async ({ sender, args }) => {
          const { status } = await plugin.server.dispatchCommand(
            new SilentSender(sender),
            args.line,
          );
          sender.sendMessage(status);
        }),
    );
    const answers = async () => {
      const all: Record<string, unknown> = {};
      for (const line of LINES) all[line] = await ann.command(line);
      for (const line of ["tell ", "tell B", "ban "]) all[line] = await ann.complete(line);
      all.status = (await ann.command("status")).filter((line) => /Players/.test(line));
      return all;
    };
    await (await server.join("Bob")).quit();
    const offline = await answers();
    const bob = await server.join("Bob");
    expect(await answers()).toEqual(offline);
    expect(bob.online).toBe(true);
    await server.console("tell Bob from the console");
    expect(bob.messages.at(-1)).toContain("from the console");
  });

  test("joins, acts, dies and leaves without a word to the viewer", async () => {
    const { server, plugin, ann } = await setUp();
    const kim = await server.join("Kim");
    const bob = await server.join("Bob", { op: true });
    await bob.command("whitelist off");
    plugin.server.getPlayer("Bob")!.health = 0;
    await server.tick();
    await bob.quit();
    expect(ann.messages.filter((line) => line.includes("Bob"))).toEqual([]);
    const heard = kim.messages.filter((line) => line.includes("Bob"));
    expect(heard).toHaveLength(from === "everyone" ? 0 : 3);
    expect(server.log.join()).toMatch(/Bob joined.*Bob died.*Bob left/);
  });

  test.each([
    ["the usual", null, "Kim was slain by Bob"],
    ["a plugin's", "Bob got Kim", "Bob got Kim"],
  ])("is not named by %s message of a death that they cause", async (_whose, own, full) => {
    const { server, plugin, ann } = await setUp();
    if (own) plugin.on(PlayerDeathEvent, (event) => void (event.deathMessage = own));
    const [kim, bob] = [await server.join("Kim"), await server.join("Bob")];
    ann.clear();
    kim.player.damage(100, { attacker: bob.player });
    await server.tick();
    expect(ann.messages).toEqual(["Kim died"]);
    expect(kim.messages.at(-1)).toBe(from === "everyone" ? "Kim died" : full);
    expect(bob.messages.at(-1)).toBe(full);
    expect(server.log.filter((line) => /Kim died|slain|got Kim/.test(line))).toEqual([
      expect.stringContaining(full),
    ]);
  });
});

test("Java's server list neither counts nor names a hidden player", async () => {
  const { server, connect } = await startJava();
  for (let hidden = 0; hidden < 12; hidden++) {
    (await server.join(`Hidden${hidden}`)).player.visibleByDefault = false;
  }
  const { id } = await server.join("Ann");
  const client = connect().handshake(1);
  client.send(0);
  expect((await client.next("status")).players).toMatchObject({
    online: 1,
    sample: [{ name: "Ann", id }],
  });
});

test.each([true, false])("what a player does reaches others unless hidden: %s", async (hidden) => {
  const { server, plugin, world, join } = await startJava();
  const door = { x: 0, y: 64, z: 2 };
  world.rules = { interactiveBlocks: true, knockback: true, equipping: true };
  world.setBlock(door, "oak_trapdoor");
  plugin.on(PlayerJoinEvent, ({ player }) => {
    if (player.name !== "Bob") return;
    player.visibleByDefault = !hidden;
    player.displayName = "Sir Bob";
    plugin.server.teams.create("Bobs", { prefix: "[Bob] " }).add(player);
  });
  const [ann, kim, bob] = [await server.join("Ann"), await join("Kim"), await server.join("Bob")];
  await server.tick(2);
  await bob.useBlock(door);
  bob.player.inventory.setItem(0, new ItemStack("iron_helmet"));
  await bob.useItem();
  bob.player.damage(1);
  world.dropItem(new ItemStack("stone"), bob.player.location, { pickupDelay: 0 });
  await server.tick(2);
  const lee = await join("Lee");
  await kim.roundTrip();
  const names = (value: unknown) => /Bob/.test(inspect(value, { depth: 9, maxArrayLength: null }));
  const signs = {
    tabList: names(await ann.tabList()),
    hud: names(ann.hud.teams),
    count: plugin.server.placeholders.fill("%server_online%", ann.player) !== "3",
    sounds: ann.sounds.length > 0,
    java: names(kim.packets),
    javaId: inspect(kim.packets, { depth: 9, maxArrayLength: null }).includes(bob.id),
    javaLatecomer: names(lee.packets),
    javaSounds: kim.all("sound").length + kim.all("sound_entity").length > 0,
  };
  expect(signs).toEqual(Object.fromEntries(Object.keys(signs).map((key) => [key, !hidden])));
});

test("a Java newcomer is never sent a player whom their join event hides", async () => {
  const { server, plugin, join } = await startJava();
  const [bob] = [await server.join("Bob"), await server.join("Ann")];
  plugin.on(PlayerJoinEvent, ({ player }) => player.hidePlayer(bob.player));
  const kim = await join("Kim");
  const sent = () => inspect(kim.packets, { depth: 9, maxArrayLength: null });
  expect([/Ann/.test(sent()), /Bob/.test(sent()), sent().includes(bob.id)]).toEqual([
    true,
    false,
    false,
  ]);
  kim.player.showPlayer(bob.player);
  await kim.roundTrip();
  expect(sent()).toContain("Bob");
});
