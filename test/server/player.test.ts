import { inspect } from "node:util";
import { CommandSender, ConsoleCommandSender, Entity, Player, SpawnedEntity } from "pailkit";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

test("players, NPCs and the console are instances of the classes that they stand for", async () => {
  const kit = await startServer();
  const { player } = await kit.join("Robin");
  const npc = player.world.spawn("villager", player.location);
  const classesOf = (value: unknown) =>
    [Player, CommandSender, ConsoleCommandSender, Entity, SpawnedEntity].filter(
      (each) => value instanceof each,
    );
  expect(classesOf(player)).toEqual([Player, CommandSender, Entity]);
  expect(classesOf(npc)).toEqual([Entity, SpawnedEntity]);
  expect(classesOf(kit.server.console)).toEqual([CommandSender, ConsoleCommandSender]);
  expect([null, undefined, "Robin", {}].flatMap(classesOf)).toEqual([]);
});

test("logging or copying a player shows their id and name, and nothing of the server", async () => {
  const { player } = await (await startServer()).join("Robin");
  expect({ ...player }).toEqual({ id: player.id, name: "Robin" });
  expect(JSON.parse(JSON.stringify(player))).toEqual({ id: player.id, name: "Robin" });
  expect(inspect(player).length).toBeLessThan(120);
});
