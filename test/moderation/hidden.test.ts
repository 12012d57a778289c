import { Args, command, PlayerJoinEvent, SilentSender } from "pailkit";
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
