import {
  argument,
  ArgumentType,
  bool,
  CommandDispatcher,
  CommandErrorType,
  FloatArgumentType,
  greedyString,
  IntegerArgumentType,
  literal,
  LongArgumentType,
  string,
  word,
} from "brigadier-ts";
import { expect, test } from "vitest";
import { plugin, serverWith } from "../support/plugins.js";
import { setUp, Visitor } from "./support.js";

const say =
  (...names: string[]) =>
  (context) =>
    context.getSource().sendMessage(names.map((name) => context.get(name)).join(" ") || "ran");
const NO_KIT = new CommandErrorType((name) => `There is no kit ${name}.`);

/** Runs lines as a visitor with these permissions, and gives what they are told. */
async function withTree(...trees: object[]) {
  const context = await setUp(...trees);
  const told = async (line: string, ...permissions: string[]) => {
    const visitor = new Visitor(permissions);
    await context.run(line, visitor);
    return visitor.messages;
  };
  return { ...context, told };
}

test("a plugin imports the server's brigadier-ts, and its tree goes with it", async () => {
  const members = `onEnable() {
    this.registerCommands(literal("twice").then(argument("n", new IntegerArgumentType()).executes(
      (context) => context.getSource().sendMessage(context.getSource().name + " " + context.get("n") * 2))));
  }`;
  const top = 'import { argument, IntegerArgumentType, literal } from "brigadier-ts";';
  const manifest = "commands:\n  twice: { description: Doubles a number, aliases: [x2] }";
  const server = await serverWith(plugin("A", members, { top, manifest }));
  const robin = await server.join("Robin");
  await server.server.plugins.reload("A");
  robin.clear();
  await robin.command("twice 21");
  await robin.command("x2 -4");
  expect(robin.messages).toEqual(["Robin 42", "Robin -8"]);
  await robin.command("help twice");
  expect(robin.messages.join("\n")).toMatch(/Doubles a number[^]*\/twice <n>|\/twice <n>.*Doubles/);

  await server.server.plugins.disable("A");
  expect(await server.server.dispatchCommand(robin.player, "twice 1")).toMatchObject({
    status: "unknown",
  });
});

test.each([
  [new IntegerArgumentType(1, 9), ["5", "0", "10", "1.5", "x", "5x"]],
  [new LongArgumentType(), ["9007199254740993", "-1", "9223372036854775808", "x"]],
  [new FloatArgumentType(0, 1), ["0.25", ".5", "1.5", "1e0"]],
  [bool(), ["true", "false", "yes"]],
  [word(), ["a_b", "../x", "a b"]],
  [string(), ['"a b"', "a", '"open']],
  [greedyString(), ["a  b c", '"']],
])("%o reads a line as Brigadier's dispatcher does", async (type, texts) => {
  const tree = literal("t").then(argument("value", type).executes(say("value")));
  const { run } = await withTree(tree);
  const dispatcher = new CommandDispatcher();
  dispatcher.register(tree);
  for (const text of texts) {
    const [theirs, ours] = [new Visitor(), new Visitor()];
    const result = await run(`/t ${text}`, ours);
    try {
      dispatcher.execute(`t ${text}`, theirs);
    } catch {
      expect(result.status, text).toBe("invalid");
      continue;
    }
    expect(ours.messages, text).toEqual(theirs.messages);
  }
});

test("a requirement hides its branch, also behind a redirect", async () => {
  const warp = literal("warp")
    .requires((sender) => sender.hasPermission("warp"))
    .executes(say())
    .then(
      literal("set")
        .requires((sender) => sender.hasPermission("set"))
        .then(argument("name", word()).executes(say("name"))),
    )
    .build();
  const { told, robin } = await withTree(warp, literal("w").redirect(warp));
  const refused = ["You do not have permission to use this command."];
  for (const label of ["warp", "w"]) {
    expect(await told(label)).toEqual(refused);
    expect(await told(label, "warp")).toEqual(["ran"]);
    expect(await told(`${label} set x`, "warp")).toEqual(refused);
    expect(await told(`${label} set x`, "set")).toEqual(refused);
    expect(await told(`${label} SET x`, "warp", "set")).toEqual(["x"]);
  }
  expect(await robin.complete("wa")).not.toContain("warp");
});

test("a type of one's own parses, refuses and suggests, with the arguments before it", async () => {
  class Kit extends ArgumentType {
    parse(reader) {
      const name = reader.readUnquotedString();
      if (!name.endsWith("kit")) throw NO_KIT.createWithContext(reader, name);
      return name.toUpperCase();
    }
    async listSuggestions(context, builder) {
      const names = [context.getSource().name, context.get("group")];
      for (const name of names) builder.suggest(`${name}_kit`, "A kit");
      return builder.build();
    }
  }
  const { told, robin, plugin } = await withTree(
    literal("kit").then(
      argument("group", word()).then(argument("kit", new Kit()).executes(say("kit"))),
    ),
  );
  expect(await told("kit pvp a_kit")).toEqual(["A_KIT"]);
  expect(await told("kit pvp x")).toEqual([
    "Invalid <kit>: There is no kit x.",
    "Usage: /kit <group> <kit>",
  ]);
  expect(await robin.complete("kit pvp ")).toEqual(["pvp_kit", "Robin_kit"]);
  expect(await plugin.commands.complete(robin.player, "/kit pvp r")).toMatchObject({
    start: 9,
    suggestions: [{ text: "Robin_kit", tooltip: "A kit" }],
  });
});

test("redirects may loop, change the source, fork, and lead to the dispatcher's root", async () => {
  const others = { ann: new Visitor(), bob: new Visitor() };
  const dispatcher = new CommandDispatcher();
  dispatcher.register(
    literal("echo").then(
      argument("text", greedyString()).executes((context) => {
        if (context.get("text") === "no ann" && context.getSource() === others.ann)
          throw NO_KIT.create("for ann");
        say("text")(context);
      }),
    ),
  );
  const execute = dispatcher.register(literal("execute"));
  dispatcher.register(
    literal("execute")
      .then(
        literal("as").then(argument("who", word()).redirect(execute, (c) => others[c.get("who")])),
      )
      .then(literal("all").fork(execute, () => Object.values(others)))
      .then(literal("run").redirect(dispatcher.getRoot())),
  );
  const { told, robin } = await withTree(dispatcher);

  expect(await told("execute run echo mine")).toEqual(["mine"]);
  expect(await told("execute as ann as bob run execute run echo last")).toEqual([]);
  expect(await told("execute all all run echo twice")).toEqual([]);
  expect(await told("execute all run echo no ann")).toEqual([]);
  expect(await told("execute as ann run echo no ann")).toEqual(["There is no kit for ann."]);
  expect(others.ann.messages).toEqual(["twice", "twice"]);
  expect(others.bob.messages).toEqual(["last", "twice", "twice", "no ann"]);

  expect(await robin.complete("execute as ann all ")).toEqual(["all", "as", "run"]);
  expect(await told("execute as ann")).toEqual([
    "The command is incomplete: Expected one of as, all, run.",
    "Usage: /execute as <who> ...",
  ]);
});

test("an async executor is awaited, and a bug is logged as the plugin's", async () => {
  const { server, run, told } = await withTree(
    literal("late").executes(async () => Promise.reject(NO_KIT.create("yet"))),
    literal("bug").executes((context) => context.get("none")),
  );
  expect(await told("late")).toEqual(["There is no kit yet."]);
  expect(await server.collectErrors(() => run("bug"))).toHaveLength(1);
});

test.each([
  [argument("n", word()).executes(say()), /must start with a literal/],
  [literal("a").then(literal("b")), /\/a has no executes\(\)/],
  [literal("a").then(argument("n", IntegerArgumentType).executes(say())), /"n" needs a type/],
])("a tree that cannot work is refused: %#", async (tree, message) => {
  await expect(setUp(tree)).rejects.toThrow(message);
});
