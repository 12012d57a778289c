import { Args, command } from "pailkit";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

test("a player can name only those hidden players whom they hid themselves, and only to a plugin", async () => {
  const server = await startServer();
  const [ann, bob, cyd] = [
    await server.join("Ann"),
    await server.join("Bob"),
    await server.join("Cyd"),
  ];
  (await server.addPlugin()).registerCommands(
    ...(["hide", "show"] as const).map((name) =>
      command(name)
        .playersOnly()
        .argument("who", Args.player())
        .executes(({ sender, args }) => sender[`${name}Player`](args.who)),
    ),
  );
  const offline = (name: string) => expect.stringContaining(`No player named "${name}" is online`);
  ann.player.hidePlayer(cyd.player);
  expect(await ann.command("show Cyd")).toContainEqual(offline("Cyd"));

  await ann.command("hide Bob");
  expect(await ann.command("tell Bob hi")).toContainEqual(offline("Bob"));
  await ann.command("show Bob");
  expect(ann.player.canSee(bob.player)).toBe(true);
  ann.player.hidePlayer(bob.player);
  expect(await ann.command("show Bob")).toContainEqual(offline("Bob"));
});
