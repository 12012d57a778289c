import { expect, test } from "vitest";
import { startBedrock } from "./bedrock-support.js";

test.each([
  ["Big Bo", ".Big_Bo"],
  ["勇者 さま", ".勇者_さま"],
  ["Jo\u0308rg#1234", ".Jörg#1234"],
  ["Sixteen Letters!", ".Sixteen_Letters"],
  ["𠮷".repeat(8), `.${"𠮷".repeat(7)}`],
  ['§c<b>@a["%&{', "._c_b__a_____"],
  ["A\u202e\u3164\nB", ".A___B"],
])("the gamertag %j is %j wherever a name is taken", async (gamertag, name) => {
  const { server, plugin, joinBedrock, join, geyser } = await startBedrock({ auth: "offline" });
  const bo = await joinBedrock({ gamertag });
  const { id } = bo.player;
  expect(bo.player.name).toBe(name);
  expect((await join("Robin")).game.players.get(id).name).toBe(name);

  const op = await server.join("Op_", { op: true });
  expect(await op.complete(`/tell ${name.slice(0, 3)}`)).toEqual([name]);
  await server.console(`give ${name.toUpperCase()} apple 1`);
  await server.console(`give @a[name=${name}] apple 2`);
  expect(bo.player.inventory.count("apple")).toBe(3);

  bo.socket.destroy();
  await expect.poll(() => bo.player.online).toBe(false);
  expect(await plugin.server.findPlayer(name.normalize("NFD"))).toEqual({ id, name });
  expect(await op.complete(`/ban ${name.slice(0, 3)}`)).toEqual([name]);
  await server.console(`ban ${name} Rude`);
  expect(await geyser({ gamertag }).join().kicked()).toBe("You are banned: Rude");
  await server.console(`pardon ${name}`);
  await server.console(`whitelist add ${name}`);
  await server.console("whitelist on");
  await server.console(`permission player ${name} set fly.use true`);
  expect((await joinBedrock({ gamertag })).player.hasPermission("fly.use")).toBe(true);
});

test("a player who has not joined can be whitelisted, and the place is then their account's", async () => {
  const { server, plugin, joinBedrock, geyser, connect } = await startBedrock({ auth: "offline" });
  await server.console("whitelist on");
  for (const name of [".big_bo", ".Big_Bo_1", ".Gone"])
    await server.console(`whitelist add ${name}`);
  await server.console("whitelist remove .gone");
  expect(await connect().hello("Big_Bo").kicked()).toMatch(/whitelist/);
  expect(await geyser({ gamertag: "Gone", xuid: "7" }).join().kicked()).toMatch(/whitelist/);

  const { player } = await joinBedrock();
  expect(player.id).toMatch(/^00000000-0000-0000-0009-/);
  expect(plugin.server.whitelist.players).toContainEqual({ id: player.id, name: ".Big_Bo" });
  expect(plugin.server.whitelist.players).toHaveLength(2);
  // Their name would be .Big_Bo_1, but that place is for the gamertag "Big Bo 1".
  expect(await geyser({ xuid: "8" }).join().kicked()).toMatch(/whitelist/);
});

test("a player who has not joined can be banned and pardoned, and a new gamertag is no way out", async () => {
  const { server, plugin, joinBedrock, geyser } = await startBedrock();
  await server.console("ban .Sam");
  await server.console("pardon .sam");
  await joinBedrock({ gamertag: "Sam", xuid: "7" });

  await server.console("ban .Longer_Than_Sixteen 1d Griefing");
  const [{ expires }] = plugin.server.bans.list;
  for (const gamertag of ["Longer Than Sixteen", "Innocent"]) {
    expect(await geyser({ gamertag }).join().kicked()).toMatch(/banned until .*Griefing/);
  }
  expect(plugin.server.bans.list).toMatchObject([{ reason: "Griefing", expires }]);
  expect((await server.console("ban .§cBo"))[0]).toMatch(/cannot be a Bedrock/);
});

test("a banned Bedrock player does not get in by linking a Java account", async () => {
  const { server, joinBedrock, geyser } = await startBedrock();
  await joinBedrock();
  await server.console("ban .Big_Bo");
  const linked = { name: "Robin", uuid: "0f3c5a1e-7b2d-4c8e-9a41-5d6e7f8091a2" };
  expect(await geyser({ linked }).join().kicked()).toMatch(/banned/);
});

test("a Bedrock player's account is given no token, which nothing would take", async () => {
  const { server, joinBedrock } = await startBedrock();
  const { player } = await joinBedrock();
  expect((await server.console("account reset .Big_Bo")).join()).toMatch(/only through Geyser/);
  expect(player.online).toBe(true);
});

test("a test player can be a Bedrock player", async () => {
  const { server } = await startBedrock();
  const bedrock = { xuid: "42", device: "xbox" };
  const { player } = await server.join(".Big_Bo", { bedrock, op: true });
  expect(player).toMatchObject({ name: ".Big_Bo", bedrock, isOp: true });
  expect((await server.join("Robin")).player.bedrock).toBeNull();
});
