import { argument, IntegerArgumentType, literal } from "brigadier-ts";
import { Args, command } from "pailkit";
import { expect, test } from "vitest";
import { write } from "./strict/bytes.js";
import type { Data } from "./strict/nbt.js";
import { startJava } from "./support.js";

/** The node at the end of a path of names, in a `commands` packet. */
function find({ nodes, root }: Data, ...path: string[]) {
  const child = (node: Data, name: string) =>
    node?.children.map((index: number) => nodes[index]).find((each: Data) => each.name === name);
  return path.reduce(child, nodes[root]);
}

test("the tree has each argument's parser and range", async () => {
  const { plugin, join } = await startJava();
  plugin.registerCommands(
    command("pay", { aliases: ["send"] })
      .argument("target", Args.player())
      .argument("amount", Args.int({ min: 1 }))
      .argument("rate", Args.float({ min: 0, max: 0.5 }))
      .optional("note", Args.message())
      .executes(() => {}),
  );
  const tree = (await join("Robin")).all("commands").at(-1);
  expect(find(tree, "pay", "target")).toMatchObject({
    parser: 6,
    mode: 3,
    executable: false,
    suggestions: "minecraft:ask_server",
  });
  expect(find(tree, "pay", "target", "amount")).toMatchObject({ parser: 3, range: [1, null] });
  expect(find(tree, "pay", "target", "amount", "rate")).toMatchObject({
    parser: 2,
    range: [0, 0.5],
    executable: true,
  });
  expect(find(tree, "send", "target", "amount", "rate", "note")).toMatchObject({
    parser: 5,
    mode: 2,
  });
});

test("the tree is sent again when permissions or plugins change, and hides what may not be run", async () => {
  const { server, join } = await startJava();
  const client = await join("Robin");
  const first = await client.next("commands");
  expect(find(first, "help")).toBeDefined();
  expect(find(first, "stop")).toBeUndefined();
  expect(client.all("entity_event").at(-1)).toEqual({ id: client.game.id, event: 24 });

  await server.console("op Robin");
  const asOp = await client.next("commands", (tree) => find(tree, "stop"));
  expect(find(asOp, "give")).toBeDefined();
  await client.next("entity_event", ({ event }) => event === 26);

  const later = await server.addPlugin({ name: "Later" });
  later.registerCommands(command("late").executes(() => {}));
  await client.next("commands", (tree) => find(tree, "late"));
  await server.console("plugin disable Later");
  await client.until(() => !find(client.all("commands").at(-1), "late"));
});

test("the server suggests, and runs a command signed or not", async () => {
  const { server, plugin, join } = await startJava();
  await server.join("Samantha");
  plugin.registerCommands(
    command("greet")
      .argument("who", Args.player())
      .executes(({ sender, args }) => sender.sendMessage(`Hello, ${args.who.name}`)),
  );
  const client = await join("Robin");
  client.send(0x0f, write.varInt(7), write.string("/greet Sa"));
  expect(await client.next("command_suggestions")).toMatchObject({
    id: 7,
    start: 7,
    length: 2,
    matches: [{ text: "Samantha" }],
  });
  client.command("greet Samantha");
  await client.next("system_chat", ({ plain }) => plain === "Hello, Samantha");
  client.send(0x08, write.string("greet Robin"), Buffer.alloc(8 + 8 + 1 + 1 + 3 + 1));
  await client.next("system_chat", ({ plain }) => plain === "Hello, Robin");
});

test("the game mode switcher runs the command, with its permission", async () => {
  const { server, join } = await startJava();
  const client = await join("Robin");
  client.send(0x05, write.varInt(1));
  await client.roundTrip();
  expect(client.player.gameMode).toBe("survival");
  await server.console("op Robin");
  client.send(0x05, write.varInt(1));
  await client.until(() => client.player.gameMode === "creative");
});

test("a brigadier-ts tree arrives with its parsers and redirects", async () => {
  const { plugin, join } = await startJava();
  const count = argument("n", new IntegerArgumentType(1, 9)).executes(() => {});
  const twice = literal("twice").then(count).build();
  twice.addChild(literal("again").redirect(twice).build());
  twice.addChild(
    literal("secret")
      .requires(() => false)
      .executes(() => {})
      .build(),
  );
  plugin.registerCommands(twice, literal("double").redirect(twice));
  const tree = (await join("Robin")).all("commands").at(-1);
  for (const label of ["twice", "double"]) {
    expect(find(tree, label, "n")).toMatchObject({ parser: 3, range: [1, 9], executable: true });
    expect(find(tree, label, "secret")).toBeUndefined();
    const { redirect, children } = find(tree, label, "again");
    expect([tree.nodes[redirect].children, children]).toEqual([find(tree, label).children, []]);
  }
});
