import {
  EventPriority,
  PlayerChatEvent,
  PlayerCommandEvent,
  PlayerEvent,
  PlayerJoinEvent,
  PlayerKickEvent,
  PlayerLoginEvent,
  PlayerQuitEvent,
  ConsoleCommandEvent,
  GameEvent,
  ItemStack,
  ServerPlugin,
  Player,
  CommandSender,
  ConsoleCommandSender,
  command,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { until } from "../support/wait.js";

async function setUp(settings = {}) {
  const server = await startServer({ settings });
  const plugin = await server.addPlugin();
  const seen: string[] = [];
  plugin.on(
    PlayerEvent,
    (event) => {
      const kind = /^Player(Login|Join|Quit)Event$/.exec(event.eventName)?.[1];
      if (kind) seen.push(`${kind} ${event.player.name}`);
    },
    { priority: EventPriority.MONITOR },
  );
  return { server, plugin, seen };
}

function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

describe("logging in", () => {
  test("a name is claimed in any case, and needs its token from then on", async () => {
    const { server } = await setUp();
    const robin = await server.join("Robin");
    await expect(server.join("ROBIN", { token: null })).rejects.toThrow(/token/);
    await expect(server.join("robin", { token: "guess" })).rejects.toThrow(/token/);
    expect(robin.online).toBe(true);
    await robin.quit();
    const again = await server.join("rOBIN");
    expect([again.id, again.name]).toEqual([robin.id, "Robin"]);
    expect(again.player).toBeInstanceOf(Player);
    expect(again.player).toBeInstanceOf(CommandSender);
    expect(server.server.console).toBeInstanceOf(ConsoleCommandSender);
  });

  test.each(["ab", "a".repeat(17), "two words", "Größe", "§cRed", "Robin\n"])(
    "the name %j is refused",
    async (name) => {
      const { server } = await setUp();
      await expect(server.join(name)).rejects.toThrow(/3 to 16/);
    },
  );

  test("nobody can pass for the console", async () => {
    const { server } = await setUp();
    await expect(server.join("CONSOLE")).rejects.toThrow("reserved");
  });

  test("a refused login has no join or quit, and does not use up the name", async () => {
    const { server, plugin, seen } = await setUp();
    const guard = plugin.on(PlayerLoginEvent, async (event) => {
      await new Promise(setImmediate);
      event.disallow("Closed today");
    });
    await expect(server.join("Robin")).rejects.toThrow("Closed today");
    expect([seen, server.server.players]).toEqual([["Login Robin"], []]);
    guard.cancel();
    expect((await server.join("Robin", { token: null })).online).toBe(true);
  });

  test.each([
    ["throws", () => Promise.reject(new Error("lookup failed")), /lookup failed/],
    ["times out", () => new Promise(() => {}), /did not finish within 0.05 s/],
  ])("a handler that %s refuses it, whatever later ones say", async (_, handler, message) => {
    const { server, plugin } = await setUp({ limits: { eventSeconds: 0.05 } });
    plugin.on(PlayerLoginEvent, handler);
    plugin.on(PlayerLoginEvent, (event) => (event.cancelled = false), {
      priority: EventPriority.HIGH,
    });
    const errors = await server.collectErrors(() =>
      expect(server.join("Robin")).rejects.toThrow("refused"),
    );
    expect(errors.map(String)).toEqual([expect.stringMatching(message)]);
  });

  test("what a player is told during the login arrives after it", async () => {
    const { server, plugin } = await setUp();
    plugin.on(PlayerLoginEvent, ({ player }) => player.sendMessage(`online: ${player.online}`));
    expect((await server.join("Robin")).messages).toEqual([
      "online: false",
      "Robin joined the game",
    ]);
  });

  test("a second login replaces the first, even on a full server", async () => {
    const { server, seen } = await setUp({ maxPlayers: 1 });
    const first = await server.join("Robin");
    await expect(server.join("Sam")).rejects.toThrow("full");
    const second = await server.join("Robin");
    expect(first.kickReason).toMatch(/another place/);
    expect(server.server.players).toEqual([second.player]);
    expect(seen).toEqual(["Login Robin", "Join Robin", "Quit Robin", "Login Robin", "Join Robin"]);
  });

  test("logins that come together cannot overfill the server", async () => {
    const { server } = await setUp({ maxPlayers: 2 });
    await Promise.allSettled(["Ann", "Bob", "Cat", "Dan"].map((name) => server.join(name)));
    expect(server.server.players).toHaveLength(2);
  });

  test("nobody is let in while a required plugin is off", async () => {
    const { server } = await setUp({ requiredPlugins: ["Guard"] });
    await expect(server.join("Robin")).rejects.toThrow(/required plugin.*Guard/);
    await server.addPlugin({ name: "Guard" });
    expect((await server.join("Robin")).online).toBe(true);
  });

  test("a ban that comes during the login still holds", async () => {
    const { server, plugin, seen } = await setUp();
    plugin.on(PlayerLoginEvent, ({ player }) => server.server.bans.add(player));
    await expect(server.join("Robin")).rejects.toThrow("banned");
    expect(seen).toEqual(["Login Robin"]);
  });
});

describe("leaving", () => {
  test("a kick from the join event gives every handler the join, then one quit", async () => {
    const { server, plugin, seen } = await setUp();
    plugin.on(PlayerJoinEvent, ({ player }) => [player.kick("Not now"), player.kick("Twice")]);
    plugin.on(PlayerQuitEvent, ({ player }) => seen.push(`kick again: ${player.kick()}`));
    const robin = await server.join("Robin");
    expect([robin.online, robin.kickReason]).toEqual([false, "Not now"]);
    expect(seen).toEqual(["Login Robin", "Join Robin", "kick again: false", "Quit Robin"]);
  });

  test("the kick event can change the reason or cancel", async () => {
    const { server, plugin } = await setUp();
    plugin.on(PlayerKickEvent, (event) =>
      event.reason === "no" ? event.cancel() : (event.reason = "Changed"),
    );
    const robin = await server.join("Robin");
    expect([robin.player.kick("no"), robin.online]).toEqual([false, true]);
    expect([robin.player.kick("yes"), robin.kickReason]).toEqual([true, "Changed"]);
  });

  test("join and quit messages can be changed or silenced", async () => {
    const { server, plugin } = await setUp();
    const robin = await server.join("Robin");
    plugin.on(PlayerJoinEvent, (event) => (event.joinMessage = null));
    plugin.on(PlayerQuitEvent, (event) => (event.quitMessage = `Bye (${event.cause})`));
    await (await server.join("Sam")).quit();
    expect(robin.messages).toEqual(["Robin joined the game", "Bye (left)"]);
  });

  test.each(["quit", "kick", "second login", "stop"])(
    "a refund for a form that a %s closed is saved",
    async (how) => {
      class Wallet {
        coins = 10;
      }
      const directory = tempFolder();
      const server = await startServer({ directory });
      const plugin = await server.addPlugin();
      const wallets = plugin.playerData("wallet", Wallet);
      plugin.registerCommands(
        command("bet").executes(async ({ sender }) => {
          wallets.of(sender).coins -= 5;
          if (await plugin.forms.modal(sender, { title: "Sure?", content: "" })) return;
          wallets.of(sender).coins += 5;
          sender.inventory.give(new ItemStack("diamond"));
        }),
      );
      const robin = await server.join("Robin");
      await robin.command("bet");
      if (how === "quit") await robin.quit();
      if (how === "kick") robin.player.kick();
      if (how === "second login") await server.join("Robin");
      await server.stop();

      const restarted = await startServer({ directory });
      const stored = (await restarted.addPlugin()).playerData("wallet", Wallet);
      const { player } = await restarted.join("Robin");
      expect([stored.of(player).coins, player.inventory.getItem(0)?.type]).toEqual([10, "diamond"]);
    },
  );

  test("a stop closes forms, quits players, then disables plugins in reverse", async () => {
    const server = await startServer();
    const seen: string[] = [];
    class Noting extends ServerPlugin {
      override onDisable() {
        seen.push(`disable ${this.name}`);
      }
    }
    const first = await server.addPlugin({ name: "First" }, Noting);
    await server.addPlugin({ name: "Second", depend: ["First"] }, Noting);
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    const menu = first.menus.create("hopper");
    menu.onClose(() => seen.push("menu closed"));
    await menu.open(sam.player);
    first.on(GameEvent, ({ eventName }) => /Stop|Quit/.test(eventName) && seen.push(eventName));
    await server.stop();
    expect(seen).toEqual([
      "ServerStopEvent",
      "menu closed",
      "PlayerQuitEvent",
      "PlayerQuitEvent",
      "disable Second",
      "disable First",
    ]);
    expect(robin.kickReason).toBe("The server is stopping.");
  });
});

describe("chat and commands", () => {
  test("typed text loses its colour codes and control characters", async () => {
    const { server } = await setUp();
    const robin = await server.join("Robin");
    await robin.chat("§§cchi\u001b[2J\nthere 🙂\u202e");
    await robin.chat(" §a ");
    expect(robin.texts.slice(1).map(({ text }) => text)).toEqual(["<Robin> chi[2J there 🙂"]);
  });

  test("a handler can change the message, the format and the recipients", async () => {
    const { server, plugin } = await setUp();
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    plugin.on(PlayerChatEvent, (event) => {
      event.message = event.message.toUpperCase();
      event.format = (player, message) => `${player.name}: ${message}`;
      event.recipients.delete(sam.player);
    });
    await robin.chat("psst");
    expect([robin.messages.at(-1), sam.messages.at(-1)]).toEqual([
      "Robin: PSST",
      "Sam joined the game",
    ]);
  });

  test("a slow handler keeps that player's order, and holds up nobody else", async () => {
    const { server, plugin } = await setUp();
    const slow = gate();
    plugin.on(PlayerChatEvent, ({ message }) => message === "one" && slow.opened);
    plugin.registerCommands(command("mark").executes(() => server.server.broadcast("command")));
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    sam.clear();
    const sent = [robin.chat("one"), robin.command("mark"), robin.chat("two")];
    await sam.chat("other");
    slow.open();
    await Promise.all(sent);
    await until(() => sam.messages.length === 4);
    expect(sam.messages).toEqual(["<Sam> other", "<Robin> one", "command", "<Robin> two"]);
  });

  test("a message is dropped if a handler throws or hangs, and the next goes through", async () => {
    const { server, plugin } = await setUp({ limits: { eventSeconds: 0.05 } });
    plugin.on(PlayerChatEvent, ({ message }) => {
      if (message === "throw") throw new Error("broken");
      return message === "hang" ? new Promise(() => {}) : null;
    });
    const robin = await server.join("Robin");
    const errors = await server.collectErrors(async () => {
      for (const text of ["throw", "hang", "fine"]) await robin.chat(text);
    });
    expect([errors.length, robin.messages.slice(1)]).toEqual([2, ["<Robin> fine"]]);
  });

  test("a MONITOR handler cannot drop a message by trying to cancel it", async () => {
    const { server, plugin } = await setUp();
    plugin.on(PlayerChatEvent, (event) => event.cancel(), { priority: EventPriority.MONITOR });
    const robin = await server.join("Robin");
    expect(await server.collectErrors(() => robin.chat("hi"))).toHaveLength(1);
    expect(robin.messages.at(-1)).toBe("<Robin> hi");
  });

  test("a near miss suggests the command, and a far one nothing", async () => {
    const { server, plugin } = await setUp();
    plugin.registerCommands(command("pay").executes(() => {}));
    expect(await server.console("pya")).toEqual([expect.stringContaining("Did you mean /pay?")]);
    expect(await server.console("nope")).toEqual([expect.not.stringContaining("Did you mean")]);
  });

  test("command events can rewrite or cancel a line", async () => {
    const { server, plugin } = await setUp();
    const rewrite = (event) => (event.line === "v" ? (event.line = "version") : event.cancel());
    plugin.on(PlayerCommandEvent, rewrite);
    plugin.on(ConsoleCommandEvent, rewrite);
    const robin = await server.join("Robin");
    expect(await robin.command("/v")).toEqual([expect.stringContaining("1.0.0")]);
    expect(await server.console("v")).toEqual([expect.stringContaining("1.0.0")]);
    expect([await robin.command("list"), await server.console("list")]).toEqual([[], []]);
  });
});

test("during a reload, actions, quits and logins wait for the new version", async () => {
  const server = await startServer();
  const seen: string[] = [];
  let slow = null;
  class Guard extends ServerPlugin {
    override async onEnable() {
      await slow?.opened;
      if (slow)
        this.on(PlayerEvent, (event) => seen.push(`${event.eventName} ${event.player.name}`));
    }
  }
  await server.addPlugin({ name: "Guard" }, Guard);
  const robin = await server.join("Robin");
  slow = gate();
  const reloaded = server.server.plugins.reload("Guard");
  await until(() => !server.server.plugins.isEnabled("Guard"));
  const waiting = [robin.command("list"), robin.quit(), server.join("Sam")];
  await new Promise(setImmediate);
  expect(server.server.players).toEqual([robin.player]);
  slow.open();
  await Promise.all([reloaded, ...waiting]);
  expect(seen).toEqual([
    "PlayerCommandEvent Robin",
    "PlayerQuitEvent Robin",
    "PlayerLoginEvent Sam",
    "PlayerJoinEvent Sam",
  ]);
});
