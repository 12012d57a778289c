import {
  Args,
  Block,
  Command,
  CommandSender,
  ConsoleCommandSender,
  Location,
  Player,
  PluginCommand,
  ServerPlugin,
  type OfflinePlayer,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { setUp, Visitor } from "./support.js";

class Echo extends ServerPlugin {
  onCommand(sender: CommandSender, command: PluginCommand, label: string, args: string[]) {
    sender.sendMessage(`${command.name} as ${label}: ${JSON.stringify(args)}`);
    return args[0] !== "bad";
  }
}

async function withManifest(commands: object, main: typeof Echo = Echo) {
  const context = await setUp();
  return { ...context, plugin: await context.server.addPlugin({ name: "Echo", commands }, main) };
}

describe("a manifest command", () => {
  test("runs onCommand with its words", async () => {
    const { robin } = await withManifest({ spawn: { aliases: ["hub"] } });
    expect(await robin.command("hub")).toEqual(["spawn as hub: []"]);
    expect(await robin.command('spawn  a "b c" ""')).toEqual(['spawn as spawn: ["a","b c",""]']);
  });

  test("called csGive runs in any case, and clients are told only csgive", async () => {
    const { robin } = await withManifest({ csGive: {} });
    expect(await robin.command("csgive")).toEqual(["csgive as csgive: []"]);
    expect(await robin.command("CSGIVE")).toEqual(["csgive as csgive: []"]);
    expect((await robin.complete("")).filter((label) => /csgive/i.test(label))).toEqual(["csgive"]);
  });

  test("shows its usage, with the typed label, when the executor returns false", async () => {
    const { robin, run, plugin } = await withManifest({
      spawn: { aliases: ["hub"], usage: "Usage: /<command> [player]" },
    });
    expect(await run("hub bad")).toMatchObject({ status: "invalid", usage: ["/hub [player]"] });
    plugin.getCommand("spawn").setExecutor({ onCommand: async () => false });
    expect(await robin.command("spawn")).toEqual(["Usage: /spawn [player]"]);
  });

  test("takes either of two permissions, and honours permission-message", async () => {
    const { run, plugin } = await withManifest({
      fly: { permission: "a;b", "permission-message": "You need <permission>." },
    });
    const [without, withB] = [new Visitor(), new Visitor(["b"])];
    expect((await run("echo:fly", without)).status).toBe("denied");
    expect((await run("fly", withB)).ok).toBe(true);
    const fly = plugin.getCommand("fly");
    expect([
      fly.testPermission(withB),
      fly.testPermissionSilent(without),
      fly.testPermission(without),
    ]).toEqual([true, false, false]);
    expect(without.messages).toEqual(["You need a;b.", "You need a;b."]);
  });

  test("completes to players, or through a completer", async () => {
    const { robin, plugin } = await withManifest({ kit: {} });
    expect(await robin.complete("kit x r")).toEqual(["Robin"]);
    plugin
      .getCommand("kit")
      .setTabCompleter(async (_sender, _command, _label, args) => [`${args.at(-1)}${args.length}`]);
    expect(await robin.complete("kit ")).toEqual(["1"]);
    expect(await robin.complete('kit "a b" c')).toEqual(["c2"]);
  });

  test("with typed usages gets only the lines that fit", async () => {
    const { robin, run } = await withManifest({
      home: {
        usages: [
          "/home",
          "/home (add|del)<action: HomeAction> <name: str> [at: block_pos]",
          "/home <slot: int>",
        ],
      },
    });
    expect(await robin.command('home ADD "my den" 1 ~ 3')).toEqual([
      'home as home: ["add","my den","1 ~ 3"]',
    ]);
    expect(await robin.command("home 2")).toEqual(['home as home: ["2"]']);
    expect(await robin.command("home")).toEqual(["home as home: []"]);
    expect(await run("home add")).toMatchObject({ status: "invalid", argument: "name" });
    expect(await robin.complete("home ")).toEqual(["add", "del"]);
  });

  test("guards the decorated methods of its name, and keeps the other lines", async () => {
    class Both extends Echo {
      @Command("home set <name>")
      set(sender: CommandSender, name: string) {
        sender.sendMessage(`set ${name}`);
      }
    }
    const { run } = await withManifest({ home: { permission: "home" } }, Both);
    const visitor = new Visitor(["home"]);
    await run("home set a", visitor);
    await run("home b", visitor);
    expect(visitor.messages).toEqual(["set a", 'home as home: ["b"]']);
    expect((await run("home set a")).status).toBe("denied");
  });
});

test("getCommand needs no manifest entry", async () => {
  const { plugin, robin } = await setUp();
  plugin
    .getCommand("cool")
    .setDescription("Is cool")
    .setUsage("/cool <thing>")
    .setAliases(["Chill"])
    .setExecutor({
      onCommand: (sender, _command, _label, [thing]) =>
        thing !== undefined && sender.sendMessage(thing),
    });
  expect(await robin.command("chill ice")).toEqual(["ice"]);
  expect(await robin.command("cool")).toEqual(["Usage: /cool <thing>"]);
  expect(await robin.command("help cool")).toEqual([
    "/cool, from Test",
    "Is cool",
    "/cool <thing>",
    "Aliases: chill",
  ]);
});

test("a class may extend PluginCommand, and inherits its manifest entry", async () => {
  class Dice extends PluginCommand {
    constructor() {
      super("dice", { aliases: ["roll"] });
    }
    override async execute(sender: CommandSender, label: string, args: string[]) {
      sender.sendMessage(`${label} ${args}`);
    }
    override tabComplete() {
      return ["d6", "d20"];
    }
  }
  const { plugin, run } = await withManifest({ dice: { permission: "dice" } });
  plugin.registerCommands(Dice);
  const visitor = new Visitor(["dice"]);
  await run("roll d6 2", visitor);
  expect(visitor.messages).toEqual(["roll d6,2"]);
  expect((await plugin.commands.complete(visitor, "dice d2")).suggestions).toEqual([
    { text: "d20" },
  ]);
  expect((await run("roll")).status).toBe("denied");
  expect(plugin.getCommand("dice")).toBeInstanceOf(Dice);
});

describe("a decorated method", () => {
  class Bank {
    calls: unknown[][] = [];

    @Command("pay <target> <amount: int(1..)> [note: message]", { aliases: ["send"] })
    async pay(sender: Player, target: Player, amount: number, note?: string) {
      this.calls.push([sender.name, target.name, amount, note]);
    }

    @Command("bank set <name> <rate> <open> <mode: on|off> [times: int]")
    set(
      _sender: CommandSender,
      name: string,
      rate: number,
      open: boolean,
      mode: "on" | "off",
      times = 1,
    ) {
      this.calls.push([name, rate, open, mode, times]);
    }

    @Command("bank build <at> <block> <tags: upper...>", {
      types: { upper: Args.word().map((w) => w.toUpperCase()) },
    })
    build(_sender: ConsoleCommandSender, at: Location, block: Block, tags: string[]) {
      this.calls.push([at.y, block.type, tags]);
    }
  }

  test("takes its types from the usage string, or else from its parameters", async () => {
    const bank = new Bank();
    const { server, robin } = await setUp(bank, bank);
    await robin.command("send robin 5 for  the cake");
    await robin.command("pay Robin 1");
    await robin.command('bank set "Old Vault" 1.5 true OFF');
    await server.console("bank build 1 2 3 stone a b");
    expect(bank.calls).toEqual([
      ["Robin", "Robin", 5, "for  the cake"],
      ["Robin", "Robin", 1, undefined],
      ["Old Vault", 1.5, true, "off", 1],
      [2, "stone", ["A", "B"]],
    ]);
  });

  test("is for the kind of sender that its first parameter names", async () => {
    const { server, robin } = await setUp(Bank);
    expect(await server.console("pay Robin 1")).toEqual(["Only a player can use this command."]);
    expect(await robin.command("bank build")).toEqual(["Only the console can use this command."]);
    expect(await robin.complete("bank ")).toEqual(["set"]);
  });

  test("warns if the sender's type is unknown, unless playersOnly settles it", async () => {
    class Vague {
      @Command("a") a(_sender: OfflinePlayer) {}
      @Command("b", { playersOnly: true }) b(_sender: OfflinePlayer) {}
    }
    const { server } = await setUp(Vague);
    expect(server.log.filter((line) => line.startsWith("WARN"))).toEqual([
      expect.stringContaining("sender of Vague.a is unknown"),
    ]);
    expect(await server.console("b")).toEqual(["Only a player can use this command."]);
  });

  test.each([
    ["x <a>", "The usage has 1 argument, but the method takes 2 parameters"],
    ["x <a> <b> <c>", "The usage has 3 arguments"],
    ["x <a: int> <b: word>", "<a> gives number, but its parameter is of type string"],
    ["x <a> <b>", "The type of <b> is unknown"],
    ["x <a: wrod> <b: word>", 'no argument type "wrod". Did you mean "word"?'],
    ["x <a> <b: int(1-5)>", '"1-5" is not a range'],
    ["x <a> <b: int(5..1)>", "holds no number"],
    ["x [a] <b: word>", '"b" is required'],
    ["x <a: message> <b: word>", '"a" takes the rest of the line'],
    ["x <a <b>", '"<a <b>" is not a word'],
    ["<a> <b>", "must start with the command's name"],
  ])("%s fails at registration", async (usage, reason) => {
    class Misfit {
      @Command(usage) run(_sender: CommandSender, _a: string, _b: OfflinePlayer) {}
    }
    const { plugin } = await setUp();
    expect(() => plugin.registerCommands(Misfit)).toThrow(
      `@Command("${usage}") does not fit Misfit.run.`,
    );
    expect(() => plugin.registerCommands(Misfit)).toThrow(reason);
  });

  test("must take the sender first", async () => {
    class NoSender {
      @Command("x") run(_name: string) {}
    }
    const { plugin } = await setUp();
    expect(() => plugin.registerCommands(NoSender)).toThrow("The first parameter is the sender");
  });
});
