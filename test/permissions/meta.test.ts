import { GroupError } from "pailkit";
import { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

test("meta comes from the player, else the nearest group, else the heaviest", async () => {
  const server = await startServer();
  const { permissions } = await server.addPlugin({ name: "Ranks" });
  const { player } = await server.join("Robin");
  const prefix = () => permissions.getMeta(player, "Prefix");
  expect(prefix()).toBe(null);
  for (const group of ["member", "builder", "vip"]) await permissions.createGroup(group);
  for (const group of permissions.groups) await permissions.setGroupMeta(group, "PREFIX", group);
  expect(prefix()).toBe("default");
  await permissions.setParent("vip", "member", true);
  await permissions.setMember(player, "member", true);
  await permissions.setMember(player, "vip", true);
  expect(prefix()).toBe("vip");
  await permissions.setMember(player, "builder", true);
  expect(prefix()).toBe("builder");
  await permissions.setGroupMeta("vip", "weight", "10");
  expect(prefix()).toBe("vip");
  await permissions.setMeta(player, "prefix", "");
  expect(prefix()).toBe("");
  await permissions.setMeta(player, "prefix", null);
  await permissions.deleteGroup("vip");
  expect(prefix()).toBe("builder");
  await expect(permissions.setGroupMeta("vip", "prefix", "x")).rejects.toThrow(GroupError);
  await expect(permissions.setMeta(player, "a b", "x")).rejects.toThrow("A meta key is");
});

test("meta is set by command, and outlasts a restart", async () => {
  const directory = tempFolder();
  const first = await TestServer.start({ directory });
  const { id, name } = (await first.join("Robin")).player;
  expect(await first.console('permission player Robin meta set prefix "&6[King of all] "')).toEqual(
    ['Set the meta prefix to "&6[King of all] " for Robin.'],
  );
  await first.console("permission group default meta set suffix the new");
  await first.stop();

  const server = await startServer({ directory });
  const { permissions } = await server.addPlugin({ name: "Ranks" });
  const meta = () => ["prefix", "suffix"].map((key) => permissions.getMeta({ id, name }, key));
  expect(meta()).toEqual(["&6[King of all] ", "the new"]);
  expect(await server.console("permission group default info")).toContain('meta suffix: "the new"');
  await server.console("permission player Robin meta unset prefix");
  expect(meta()).toEqual([null, "the new"]);
  expect((await server.console("permission player Robin meta unset suffix")).join()).toContain(
    "is not set for Robin",
  );
});
