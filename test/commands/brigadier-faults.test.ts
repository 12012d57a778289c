import { Args, command } from "pailkit";
import { describe, expect, test } from "vitest";
import { reply, setUp } from "./support.js";

describe("the faults of brigadier-ts", () => {
  test("a single parse error has a message", async () => {
    const { robin } = await setUp(
      command("n")
        .argument("count", Args.int({ min: 0, max: 10 }))
        .executes(reply("n")),
    );
    expect(await robin.command("n 99")).toEqual([
      'Invalid <count>: Expected a whole number from 0 to 10, but got "99".',
      "Usage: /n <count>",
    ]);
  });

  test.each([false, true])("the best sibling wins (reversed: %s)", async (reversed) => {
    const go = command("go");
    const overloads = [
      go.argument("text", Args.message()).executes(reply("text")),
      go.argument("who", Args.word()).executes(reply("who")),
      go.argument("far", Args.float()).executes(reply("far")),
      go.argument("steps", Args.int()).executes(reply("steps")),
      go.argument("x", Args.int()).argument("y", Args.int()).executes(reply("xy")),
    ];
    const { robin } = await setUp(...(reversed ? overloads.reverse() : overloads));
    for (const line of ["go 1 2", "go Sam", "go 1", "go 1.5", "go 1 b"]) await robin.command(line);
    expect(robin.messages).toEqual(["xy 1 2", "who Sam", "steps 1", "far 1.5", "text 1 b"]);
  });

  test("an argument asks its type for suggestions", async () => {
    const { robin } = await setUp(
      command("pvp").argument("on", Args.bool()).executes(reply("pvp")),
    );
    expect(await robin.complete("pvp ")).toEqual(["false", "true"]);
  });

  test("suggestions respect requirements", async () => {
    const { robin } = await setUp(
      command("zsecret", { permission: "z" }).argument("on", Args.bool()).executes(reply("")),
      command("zopen").literal("yes").executes(reply("")),
      command("zopen")
        .literal("no", { permission: "z" })
        .argument("on", Args.bool())
        .executes(reply("")),
    );
    expect(await robin.complete("z")).toEqual(["zopen"]);
    expect(await robin.complete("zopen ")).toEqual(["yes"]);
    expect(await robin.complete("zopen no ")).toEqual([]);
    expect(await robin.complete("zsecret ")).toEqual([]);
  });

  test("an alias with nothing after it runs once", async () => {
    const { robin } = await setUp(command("spawn", { aliases: ["hub"] }).executes(reply("spawn")));
    expect(await robin.command("hub")).toEqual(["spawn"]);
  });

  test("an executor's promise is awaited", async () => {
    const { robin, run } = await setUp(
      command("slow").executes(async ({ sender }) => {
        await new Promise((resolve) => setImmediate(resolve));
        sender.sendMessage("done");
      }),
    );
    expect(await run("slow")).toEqual({ status: "success", ok: true });
    expect(robin.messages).toEqual(["done"]);
  });

  test("usage lists every overload", async () => {
    const { plugin, robin } = await setUp(
      command("warp")
        .executes(reply(""))
        .subcommand("set", (set) =>
          set.argument("name", Args.word()).optional("radius", Args.int()).executes(reply("")),
        )
        .argument("mode", Args.enum(["on", "off"]))
        .executes(reply("")),
    );
    expect(
      plugin
        .getCommand("warp")
        .usageFor(robin.player)
        .map(({ usage }) => usage),
    ).toEqual(["/warp", "/warp set <name> [radius]", "/warp <mode: on|off>"]);
  });

  test("words may be in any script", async () => {
    const { robin } = await setUp(
      command("größe").literal("Размер").argument("name", Args.string()).executes(reply("got")),
    );
    expect(await robin.command("GRÖßE РАЗМЕР 大きさ😀")).toEqual(["got 大きさ😀"]);
  });

  test("an incomplete command shows its usage", async () => {
    const { robin } = await setUp(
      command("warp").literal("set").argument("name", Args.word()).executes(reply("")),
    );
    expect(await robin.command("warp set")).toEqual([
      "Missing <name>: Expected a word.",
      "Usage: /warp set <name>",
    ]);
    expect(await robin.command("warp")).toEqual([
      "The command is incomplete: Expected set.",
      "Usage: /warp set <name>",
    ]);
  });

  test.each(["before", "after"])("a bare admin added %s a guarded admin reset", async (order) => {
    const bare = command("admin").executes(reply("admin"));
    const reset = command("admin", { permission: "admin.reset" })
      .literal("reset")
      .executes(reply("reset"));
    const { server, robin, run } = await setUp(
      ...(order === "before" ? [bare, reset] : [reset, bare]),
    );
    expect(await robin.command("admin")).toEqual(["admin"]);
    expect(await run("admin reset")).toMatchObject({ status: "denied", permission: "admin.reset" });
    expect(await robin.complete("admin ")).toEqual([]);
    await robin.command("help admin");
    await robin.command("admin nonsense");
    expect(robin.messages.join("\n")).not.toContain("reset");

    const sam = await server.join("Sam", { permissions: ["admin.reset"] });
    expect(await sam.complete("admin ")).toEqual(["reset"]);
    expect(await sam.command("admin reset")).toEqual(["reset"]);
  });

  test("a command can be removed", async () => {
    const { plugin, robin, run } = await setUp(
      command("zap", { aliases: ["zip"] }).executes(reply("")),
    );
    expect(plugin.commands.unregister("zip")).toBe(true);
    for (const label of ["zap", "zip", "test:zap"])
      expect((await run(label)).status).toBe("unknown");
    expect(await robin.complete("z")).toEqual([]);
  });
});
