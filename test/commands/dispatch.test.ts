import {
  announceAction,
  Args,
  command,
  CommandError,
  SilentSender,
  stripColors,
  UnknownCommandEvent,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { reply, setUp, Visitor } from "./support.js";

const warp = command("warp", { aliases: ["wp"] })
  .subcommand("set", (set) =>
    set
      .argument("name", Args.string())
      .optional("radius", Args.int({ min: 1 }), 5)
      .executes(reply("set")),
  )
  .subcommand("list", (list) => list.executes(reply("list")));

describe("a line", () => {
  test.each(["warp set a", "/warp set a", "  /WARP   Set\ta  ", "Test:Wp set 'a'"])(
    "may be typed as %j",
    async (line) => {
      const { robin, run } = await setUp(warp);
      await run(line);
      expect(robin.messages).toEqual(["set a 5"]);
    },
  );

  test("starts its executor before dispatchCommand returns", async () => {
    const { run } = await setUp(warp);
    const visitor = new Visitor();
    const running = run("warp list", visitor);
    expect(visitor.messages).toEqual(["list"]);
    await running;
  });

  test("that is wrong names the argument, what was expected and the usage", async () => {
    const { run, robin } = await setUp(warp);
    expect(await run("wp set a 0")).toEqual({
      status: "invalid",
      ok: false,
      argument: "radius",
      message: 'Invalid <radius>: Expected a whole number of at least 1, but got "0".',
      usage: ["/wp set <name> [radius]"],
    });
    expect(await robin.command("warp sett a")).toEqual([
      'Expected one of set, list, but got "sett".',
      "Usage: /warp set <name> [radius]",
      "Usage: /warp list",
    ]);
    expect(await robin.command("warp list all now")).toEqual([
      'Too many arguments: "all now" was not expected.',
      "Usage: /warp list",
    ]);
  });

  test("that fits no overload is blamed on the one that was meant", async () => {
    const { run } = await setUp(
      command("go").argument("to", Args.position()).executes(reply("")),
      command("go").argument("player", Args.player()).executes(reply("")),
    );
    expect(await run("go Nobody")).toMatchObject({ argument: "player" });
    expect(await run("go 1 2")).toMatchObject({ argument: "to" });
  });

  test("takes a literal before an argument, unless the literal cannot go on", async () => {
    const { robin } = await setUp(
      command("note")
        .subcommand("clear", (clear) => clear.executes(reply("cleared")))
        .subcommand("pin", (pin) => pin.argument("index", Args.int()).executes(reply("pinned")))
        .argument("text", Args.message())
        .executes(reply("noted")),
    );
    expect(await robin.command("note clear")).toEqual(["cleared"]);
    expect(await robin.command("note clear skies")).toEqual(["noted clear skies"]);
    expect((await robin.command("note pin x"))[0]).toContain("Invalid <index>");
  });

  test("falls to the nearest default executor, unless it is denied", async () => {
    const { robin, run } = await setUp(
      command("kit")
        .defaultExecutor(reply("kits"))
        .subcommand("wipe", (wipe) => wipe.requires("kit.wipe").executes(reply("wiped")))
        .literal("take")
        .argument("name", Args.word())
        .defaultExecutor(reply("how many"))
        .argument("count", Args.int())
        .executes(reply("took")),
    );
    for (const line of ["kit", "kit x y", "kit take", "kit take a x", "kit take a 2"])
      await run(line);
    expect(robin.messages).toEqual(["kits", "kits", "kits", "how many a", "took a 2"]);
    expect((await run("kit wipe")).status).toBe("denied");
  });
});

describe("an unknown command", () => {
  test("suggests the nearest that the sender may run", async () => {
    const { robin, run } = await setUp(
      warp,
      command("secret", { permission: "s" }).executes(reply("")),
    );
    expect(await run("wrap")).toEqual({ status: "unknown", ok: false, suggestion: "warp" });
    expect(await run("secrett")).toMatchObject({ suggestion: null });
    expect(robin.messages).toEqual([
      'Unknown command "wrap". Did you mean /warp?',
      'Unknown command "secrett". Type /help for a list.',
    ]);
  });

  test("can be answered by a plugin", async () => {
    const { plugin, robin } = await setUp();
    plugin.on(UnknownCommandEvent, (event) => {
      event.message = event.label === "quiet" ? null : `What is ${event.line}?`;
    });
    expect(await robin.command("/Dance now")).toEqual(["What is Dance now?"]);
    expect(await robin.command("quiet")).toEqual([]);
  });
});

describe("an executor that throws", () => {
  const fault = new Error("the secret cause");

  test.each([
    [
      "at once",
      () =>
        [fault].forEach((error) => {
          throw error;
        }),
    ],
    ["later", () => Promise.reject(fault)],
  ])("%s gives the sender a notice and the log the trace", async (_when, executor) => {
    const { server, robin, run } = await setUp(command("boom").executes(executor));
    expect(await run("boom")).toEqual({ status: "error", ok: false, error: fault });
    expect(server.takeErrors()).toEqual([fault]);
    expect(robin.messages).toEqual([expect.stringMatching(/^An internal error/)]);
    expect(server.log.join("\n")).toMatch(/ERROR \[Test\].*\/boom.*the secret cause\n\s+at /);
  });

  test("a CommandError only tells the sender", async () => {
    const { robin, run } = await setUp(
      command("buy").executes(() => Promise.reject(new CommandError("Too dear."))),
    );
    expect(await run("buy")).toEqual({ status: "failed", ok: false, message: "Too dear." });
    expect(robin.messages).toEqual(["Too dear."]);
  });

  test("because it runs itself is stopped", async () => {
    const { server, run } = await setUp(
      command("loop").executes(({ server, sender }) => server.dispatchCommand(sender, "loop")),
    );
    await run("loop");
    expect(server.takeErrors().map(String)).toEqual([expect.stringContaining("64 deep")]);
  });
});

describe("requirements", () => {
  test("hold through every alias and prefix, with their message", async () => {
    const options = { permission: "a;b", aliases: ["f"], permissionMessage: "Needs <permission>." };
    const { run } = await setUp(command("fly", options).executes(reply("flying")));
    const visitor = new Visitor();
    for (const label of ["fly", "F", "test:fly", "test:f"]) await run(label, visitor);
    expect(visitor.messages).toEqual(Array(4).fill("Needs a;b."));
    expect((await run("test:f", new Visitor(["b"]))).ok).toBe(true);
  });

  test("on an optional argument apply only when it is typed", async () => {
    const { robin, run, plugin } = await setUp(
      command("heal")
        .optional("who", Args.word(), "me", { permission: "heal.others" })
        .executes(reply("healed")),
    );
    expect(await robin.command("heal")).toEqual(["healed me"]);
    expect((await run("heal Sam")).status).toBe("denied");
    expect(plugin.getCommand("heal").usageFor(robin.player)[0].usage).toBe("/heal");
    expect((await run("heal Sam", new Visitor(["heal.others"]))).ok).toBe(true);
  });

  test("may be conditions, which are asked afresh", async () => {
    let isOpen = false;
    const { robin } = await setUp(
      command("zoo")
        .requires(() => isOpen, "Closed.")
        .executes(reply("in")),
    );
    expect([await robin.command("zoo"), await robin.complete("zo")]).toEqual([["Closed."], []]);
    isOpen = true;
    expect([await robin.command("zoo"), await robin.complete("zo")]).toEqual([["in"], ["zoo"]]);
  });

  test("refuse when a condition throws or returns a promise", async () => {
    const { server, run } = await setUp(
      command("a")
        .requires(() => JSON.parse("{"))
        .executes(reply("")),
      command("b")
        .requires((async () => false) as never)
        .executes(reply("")),
    );
    expect([(await run("a")).status, (await run("b")).status]).toEqual(["denied", "denied"]);
    expect(server.takeErrors()[0]).toBeInstanceOf(SyntaxError);
  });

  test("choose between overloads with the same steps", async () => {
    const { server, robin } = await setUp(
      command("where").executes(reply("anyone")),
      command("where").playersOnly().executes(reply("player")),
    );
    expect(await robin.command("where")).toEqual(["player"]);
    expect(await server.console("where")).toEqual(["anyone"]);
  });
});

test("a builder that no line could run is refused with the reason", async () => {
  const { plugin } = await setUp(command("x").executes(reply("")));
  const x = command("x");
  expect(() => plugin.registerCommands(x.literal("a"))).toThrow("does not end in executes()");
  expect(() => plugin.registerCommands(x.literal("a").executes(reply("")).requires("p"))).toThrow(
    "executes()",
  );
  expect(() => plugin.registerCommands(x.executes(reply("")))).toThrow("/x is registered twice");
  expect(() => x.argument("a", Args.message()).literal("b")).toThrow("rest of the line");
  expect(() => x.optional("a", Args.int()).argument("b", Args.int())).toThrow(
    "cannot follow the optional",
  );
  expect(() => x.argument("a", Args.int()).argument("a", Args.int())).toThrow('named "a"');
  expect(() => x.argument("a", Args.int as never)).toThrow("needs a type");
  expect(() => command("two words")).toThrow("must be one word");
});

test("a silent sender has another's permissions and keeps the replies", async () => {
  const { server, robin, run } = await setUp(
    command("x", { permission: "x" }).executes(reply("done")),
  );
  const silent = new SilentSender(server.server.console);
  const logged = server.log.length;
  await run("x", silent);
  expect(silent.messages).toEqual(["done"]);
  expect(server.log).toHaveLength(logged);
  expect((await run("x", new SilentSender(robin.player))).status).toBe("denied");
  expect(robin.messages).toEqual([]);
});

test("an action is echoed to the admins alone", async () => {
  const { server, robin } = await setUp();
  const [sam, kim] = [
    await server.join("Sam", { op: true }),
    await server.join("Kim", { op: true }),
  ];
  for (const player of [robin, sam, kim]) player.clear();
  announceAction(server.server, sam.player, "Reset the arena.");
  expect([robin, sam, kim].map(({ messages }) => messages)).toEqual([
    [],
    ["Reset the arena."],
    ["[Sam: Reset the arena.]"],
  ]);
  expect(stripColors(server.log.at(-1)!)).toContain("[Sam: Reset the arena.]");
});
