import type { CommandTreeNode } from "#internal/api/commands/completions.js";
import { Args, command } from "pailkit";
import { expect, test } from "vitest";
import { reply, setUp } from "./support.js";

/** Every line that a tree allows. */
function linesOf({ name, shape, executable, children }: CommandTreeNode): string[] {
  const own = shape ? `<${name}:${shape.kind}>` : name;
  return [
    ...(executable ? [own] : []),
    ...children.flatMap(linesOf).map((rest) => `${own} ${rest}`),
  ];
}

async function watchTree(...commands: object[]) {
  const context = await setUp(...commands);
  const trees: string[][] = [];
  await context.server.tick();
  const show = context.robin.client.show.bind(context.robin.client);
  context.robin.client.show = (update) => {
    if (update.type !== "command_tree") return show(update);
    trees.push(update.commands.flatMap(linesOf).filter((line) => /^(test:)?z/.test(line)));
  };
  context.server.game.commands.tree.show(context.robin.player);
  await context.server.tick();
  return { ...context, trees };
}

test("a client's tree has distinct siblings, and groups spelt out", async () => {
  const z = command("Z");
  const { trees } = await watchTree(
    z.argument("a", Args.int()).literal("up").executes(reply("")),
    z.argument("a", Args.int()).literal("down").executes(reply("")),
    z.argument("a", Args.group({ on: Args.bool(), at: Args.position() })).executes(reply("")),
  );
  const lines = ["z <a:int> up", "z <a:int> down", "z <a_:bool> <a:position>"];
  expect(trees).toEqual([[...lines, ...lines.map((line) => `test:${line}`)]]);
});

test("a client's tree is sent again, once, after a change", async () => {
  const { server, plugin, robin, trees } = await watchTree(
    command("z", { permission: "z" }).executes(reply("")),
  );
  await server.tick(3);
  await server.join("Sam", { op: true });
  await server.tick();
  expect(trees).toEqual([[]]);

  await plugin.permissions.setGrant(robin.player, "z", true);
  await plugin.permissions.setGrant(robin.player, "other", true);
  await server.tick(2);
  await server.console("plugin disable Test");
  await server.tick();
  expect(trees).toEqual([[], ["z", "test:z"], []]);
});

test("updateCommands sends the tree again after a condition has changed", async () => {
  let isOpen = false;
  const { server, robin, trees } = await watchTree(
    command("z", { condition: () => isOpen }).executes(reply("")),
  );
  isOpen = true;
  await server.tick(2);
  expect(trees).toEqual([[]]);

  robin.player.updateCommands();
  await server.tick();
  expect(trees).toEqual([[], ["z", "test:z"]]);
});
