import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES, tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

const plugins = [join(EXAMPLES, "homes")];

test("a home is set, listed, visited and forgotten, and survives a restart", async () => {
  const directory = tempFolder();
  const first = await startServer({ plugins, directory });
  const before = await first.join("Robin");
  await before.move({ x: 5, y: 64, z: 6, yaw: 90 });
  expect(await before.command("sethome Farm")).toEqual(['Home "farm" is set.']);
  await before.command("hub");
  expect(before.player.location.x).toBe(0.5);
  await first.stop();

  const robin = await (await startServer({ plugins, directory })).join("Robin");
  expect(await robin.command("homes")).toEqual(["Homes: farm"]);
  expect(await robin.complete("home f")).toEqual(["farm"]);
  await robin.command("home farm");
  expect(robin.world.lastTeleport).toMatchObject({ x: 5, z: 6, yaw: 90 });
  await robin.command("delhome farm");
  expect(await robin.command("home farm")).toEqual(['You have no home named "farm". See /homes.']);
});

test("the limit counts new homes only, and operators have none", async () => {
  const server = await startServer({ plugins });
  const robin = await server.join("Robin");
  for (const name of ["a", "b", "__proto__"]) await robin.command(`sethome ${name}`);
  expect(await robin.command("sethome d")).toEqual([expect.stringContaining("the limit is 3")]);
  expect(await robin.command("sethome a")).toEqual(['Home "a" is set.']);
  await server.console("op Robin");
  expect(await robin.command("sethome d")).toEqual(['Home "d" is set.']);
});

test("a player respawns at home, unless its world is closed", async () => {
  const server = await startServer({ plugins });
  const { worlds } = server.server;
  const robin = await server.join("Robin");
  robin.player.teleport({ world: await worlds.create("farm"), x: 9, y: 64, z: 9 });
  await robin.command("sethome");
  await robin.command("spawn");
  robin.player.health = 0;
  expect(String(robin.player.location)).toBe("9, 64, 9 in farm");

  await worlds.unload("farm");
  robin.player.health = 0;
  expect(String(robin.player.location)).toBe("0.5, 64, 0.5 in world");
  expect(await robin.command("home")).toEqual([expect.stringContaining("closed")]);
  robin.player.teleport((await worlds.create("arena", { stored: false })).spawnLocation);
  expect(await robin.command("sethome")).toEqual([expect.stringContaining("will not last")]);
});
