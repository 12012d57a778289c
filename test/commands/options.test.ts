import { Args, command, Command, PluginCommand, type CommandSender } from "pailkit";
import { describe, expect, test } from "vitest";
import { reply, setUp } from "./support.js";

describe("a mistake that would leave a command open to all", () => {
  test.each([
    ["permision", "permission"],
    ["permissions", "permission"],
    ["Permission", "permission"],
    ["perm", "permission"],
    ["conditon", "condition"],
    ["playerOnly", "playersOnly"],
  ])("is refused in every style: %s", async (key, meant) => {
    const { plugin } = await setUp();
    const options = { [key]: "admin.reset" };
    class Decorated {
      @Command("reset", options) reset() {}
    }
    const message = `"${key}" is not an option, so the command would be open to all. Did you mean "${meant}"?`;
    expect(() => plugin.registerCommands(new Decorated())).toThrow(message);
    expect(() => command("reset", options)).toThrow(message);
    expect(() => command("admin").literal("reset", options)).toThrow(message);
    expect(() => command("admin").argument("n", Args.int(), options)).toThrow(message);
    expect(() => new PluginCommand("reset", options)).toThrow(message);
    expect(plugin.commands.find("reset")).toBeNull();
  });

  test("includes a bare node in place of the options, and a list of nodes", () => {
    expect(() => command("admin").literal("reset", "admin.reset" as never)).toThrow(
      `A command's options must be an object, such as { permission: "homes.set" }, not "admin.reset".`,
    );
    expect(() => command("admin", { permission: ["a", "b"] as never })).toThrow('write "a;b"');
  });
});

test("another unknown option is a warning, and the command works", async () => {
  const { server, robin } = await setUp(
    command("hi", { descripton: "Greets" } as never).executes(reply("hello")),
  );
  expect(server.log).toContain(
    'WARN [Test] "descripton" is not an option of /hi, and is ignored. Did you mean "description"?',
  );
  expect(await robin.command("hi")).toEqual(["hello"]);
});

test("a lone alias is one alias", async () => {
  const { plugin } = await setUp(command("pay", { aliases: "send" as never }).executes(reply("")));
  expect(plugin.getCommand("pay").aliases).toEqual(["send"]);
  expect(new PluginCommand("roll", { aliases: "dice" as never }).aliases).toEqual(["dice"]);
});

test("a command's properties can be assigned", async () => {
  const { plugin, robin } = await setUp();
  const cool = plugin.getCommand("cool").setExecutor(() => false);
  cool.description = "Says something cool";
  cool.usage = "/<command> <thing>";
  cool.aliases = ["Neat"];
  expect(await robin.command("neat")).toEqual(["Usage: /neat <thing>"]);
  expect(await robin.command("help cool")).toContain("Says something cool");
  cool.permission = "cool.use";
  cool.permissionMessage = "You need <permission>.";
  expect(await robin.command("neat")).toEqual(["You need cool.use."]);
});

test("a subclass may pass its description, usage and aliases in Bukkit's order", async () => {
  class Dice extends PluginCommand {
    constructor() {
      super("dice", "Rolls a die", "/dice <sides>", ["roll"]);
    }
    override execute(_sender: CommandSender, _label: string, args: string[]) {
      return args.length > 0;
    }
  }
  const { plugin, robin } = await setUp(new Dice());
  expect(await robin.command("roll")).toEqual(["Usage: /dice <sides>"]);
  expect(plugin.getCommand("dice").description).toBe("Rolls a die");
});

test("a label that starts with a slash runs and completes, with or without the line's own", async () => {
  const { server, robin, run } = await setUp(
    command("/wand")
      .optional("hand", Args.enum(["left"]), "left")
      .executes(reply("wand")),
    command("hub").executes(reply("hub")),
  );
  for (const line of ["//wand", "/wand"]) {
    expect(await robin.command(line)).toEqual(["wand left"]);
    expect(await server.console(line)).toEqual(["wand left"]);
    expect(await robin.complete(`${line} l`)).toEqual(["left"]);
  }
  expect(await run("//hub")).toMatchObject({ status: "success" });
});

test("a command's permission and its refusal can be set after it is registered", async () => {
  const { plugin, robin } = await setUp();
  plugin
    .getCommand("vault")
    .setExecutor({ onCommand: (sender) => sender.sendMessage("Opened.") })
    .setPermission("vault.open")
    .setPermissionMessage("You need <permission>.");
  expect(await robin.command("vault")).toEqual(["You need vault.open."]);
  await plugin.permissions.setGrant(robin.player, "vault.open", true);
  expect(await robin.command("vault")).toEqual(["Opened."]);
});
