import { command, PlayerKickEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { reply, setUp, Visitor } from "./support.js";

test("every built-in is behind its permission, and few are open to all", async () => {
  const { server, plugin, robin, run } = await setUp();
  const all = plugin.commands.list();
  expect(all.length).toBeGreaterThan(15);
  for (const { name } of all) {
    expect(await run(name, new Visitor()), name).toMatchObject({ status: "denied" });
  }
  const open = plugin.commands.list(robin.player).map(({ name }) => name);
  expect(open).toEqual(expect.arrayContaining(["help", "list", "tell", "version"]));
  for (const name of ["op", "ban", "kick", "say", "stop", "account", "permission", "whitelist"]) {
    expect(open).not.toContain(name);
    expect(await run(name)).toMatchObject({ permission: `pailkit.command.${name}` });
  }
  expect(plugin.commands.list(server.server.console).length).toBeGreaterThan(open.length);
});

describe("help", () => {
  const many = Array.from({ length: 10 }, (_, i) =>
    command(`a${i}`, { description: `Does ${i}` }).executes(reply("")),
  );

  test("pages what a player may run, and shows the console everything", async () => {
    const { server, robin } = await setUp(...many);
    const first = await robin.command("help");
    expect(first).toEqual([
      "Commands, page 1 of 2",
      ...many.slice(0, 8).map((_, i) => `/a${i}: Does ${i}`),
      "Type /help 2 for more.",
    ]);
    const second = (await robin.command("help 2")).join("\n");
    expect(second).toContain("/a9: Does 9");
    expect(second).not.toContain("/stop");
    expect(await robin.command("help 3")).toEqual(["There is no page 3. The last is 2."]);
    expect((await server.console("help")).join("\n")).toMatch(/\/a0.*\/stop/s);
  });

  test("explains a command or a plugin, but not a hidden command", async () => {
    const { robin } = await setUp(...many);
    expect(await robin.command("help /msg")).toEqual([
      "/tell, from Pailkit",
      "Sends a private message",
      "/tell <player> <message>",
      "Aliases: msg, w",
    ]);
    expect(await robin.command("help test 2")).toEqual([
      "Commands of Test, page 2 of 2",
      "/a8: Does 8",
      "/a9: Does 9",
    ]);
    expect(await robin.command("help whitelist")).toEqual(['There is no help for "whitelist".']);
    expect(await robin.complete("help wh")).toEqual([]);
  });
});

test("list, say, tell and version", async () => {
  const { server, robin } = await setUp();
  const [sam, kim] = [await server.join("Sam"), await server.join("Kim")];
  for (const player of [robin, sam, kim]) player.clear();
  expect(await server.console("list")).toEqual(["3 of 1000 players online: Robin, Sam, Kim"]);
  expect(await server.console("version")).toEqual([
    `This server runs Pailkit ${server.server.version}.`,
  ]);
  await server.console("say Back  soon");
  expect(await robin.command("msg sam it's a secret")).toEqual(["[me -> Sam] it's a secret"]);
  const said = `[${server.server.console.name}] Back  soon`;
  expect(sam.messages).toEqual([said, "[Robin -> me] it's a secret"]);
  expect(kim.messages).toEqual([said]);
  expect((await robin.command("tell Nobody hi"))[0]).toContain(
    'No player named "Nobody" is online.',
  );
});

test("kick gives the reason, and says when a plugin prevents it", async () => {
  const { server, plugin, robin } = await setUp();
  const guard = plugin.on(PlayerKickEvent, (event) => event.cancel());
  expect((await server.console("kick Robin"))[0]).toContain("Robin was not kicked");
  guard.cancel();
  expect(await server.console("kick robin Too loud")).toContain("Kicked Robin: Too loud");
  expect(robin.kickReason).toBe("Too loud");
});

describe("a ban", () => {
  test("kicks whatever plugins say, refuses logins, outlives a restart and is pardoned", async () => {
    const directory = tempFolder();
    const first = await startServer({ directory });
    (await first.addPlugin()).on(PlayerKickEvent, (event) => event.cancel());
    const [robin, sam] = [await first.join("Robin"), await first.join("Sam")];
    expect(await first.console("ban robin for griefing")).toContain("Banned Robin: for griefing");
    expect([robin.kickReason, sam.online]).toEqual(["You are banned: for griefing", true]);
    await first.stop();

    const server = await startServer({ directory });
    await expect(server.join("ROBIN")).rejects.toThrow("You are banned: for griefing");
    expect((await server.console("banlist"))[1]).toMatch(/^Robin, banned by \w+: for griefing$/);
    expect(await server.console("pardon Robin")).toEqual(["Pardoned Robin."]);
    expect(await server.console("pardon Robin")).toEqual(["Robin is not banned."]);
    expect((await server.join("Robin")).online).toBe(true);
  });

  test("with a duration ends by itself", async () => {
    const { server, robin } = await setUp();
    const { bans } = server.server;
    await server.console("ban Robin 2d spam");
    expect(robin.kickReason).toMatch(/^You are banned until \d{4}-\d\d-\d\d \d\d:\d\d UTC: spam$/);
    const { created, expires } = bans.get(robin.player)!;
    expect((expires!.getTime() - created.getTime()) / 3_600_000).toBeCloseTo(48, 1);
    await bans.add(robin.player, { expires: new Date(Date.now() - 1) });
    expect(bans.list).toEqual([]);
    expect((await server.join("Robin")).online).toBe(true);
  });

  test("on an address covers everyone there, however it is spelt", async () => {
    const { server, robin } = await setUp();
    const sam = await server.join("Sam", { address: "192.0.2.1" });
    const kim = await server.join("Kim", { address: "::ffff:192.0.2.1" });
    await server.console("ban-ip Sam");
    expect([sam.kickReason, kim.online, robin.online]).toEqual([
      "Your address is banned.",
      false,
      true,
    ]);
    await server.console("ban-ip 2001:DB8:0:0::1 proxy");
    await expect(server.join("Lee", { address: "2001:db8::1" })).rejects.toThrow("banned: proxy");
    expect(await server.console("pardon 192.0.2.1")).toEqual(["Pardoned 192.0.2.1."]);
    expect((await server.join("Sam", { address: "192.0.2.1" })).online).toBe(true);
    expect((await server.console("ban-ip 999.1.1.1"))[0]).toContain("Expected an IP address");
  });

  test("that arrives through the shared table kicks", async () => {
    const { server, robin } = await setUp();
    const row = {
      kind: "player",
      target: "Robin",
      reason: "elsewhere",
      source: null,
      created: 0,
      expires: null,
    };
    await server.game.database.table("bans").update(robin.id, () => row);
    await server.settle();
    expect(robin.kickReason).toBe("You are banned: elsewhere");
  });
});

test("the whitelist admits those on it and operators", async () => {
  const { server, robin } = await setUp();
  await server.console("account create Sam");
  await server.console("whitelist add sam");
  await server.console("whitelist on");
  expect(await server.console("whitelist list")).toEqual(["The whitelist is on. On it: Sam."]);
  await (await server.join("Sam")).quit();
  await server.join("Admin", { op: true });
  await expect(server.join("Kim")).rejects.toThrow("not on this server's whitelist");
  expect(robin.online).toBe(true);
  await server.console("whitelist remove Sam");
  await expect(server.join("Sam")).rejects.toThrow("whitelist");
  await server.console("whitelist off");
  expect((await server.join("Kim")).online).toBe(true);
});

describe("account", () => {
  const tokenIn = (lines: string[]) => /only once: (\S+)$/.exec(lines.at(-1)!)![1];

  test("create hands the sender alone a token that opens the account", async () => {
    const server = await startServer();
    const [admin, other] = [
      await server.join("Admin", { op: true }),
      await server.join("Other", { op: true }),
    ];
    const token = tokenIn(await admin.command("account create Sam"));
    expect([...server.log, ...other.messages].join("\n")).not.toContain(token);
    await expect(server.join("Sam", { token: null })).rejects.toThrow("taken");
    expect((await server.join("Sam", { token })).online).toBe(true);
    expect((await admin.command("account create SAM"))[0]).toContain("already has an account");
    expect((await admin.command("account create x"))[0]).toContain("3 to 16");
  });

  test("reset ends the old token and its visit, but not the sender's own", async () => {
    const server = await startServer();
    const admin = await server.join("Admin", { op: true });
    const old = tokenIn(await admin.command("account create Sam"));
    const thief = await server.join("Sam", { token: old });
    const lines = await admin.command("account reset Sam");
    const token = tokenIn(lines.filter((line) => line.includes("only once")));
    expect(thief.kickReason).toBe("This account's token was reset.");
    await expect(server.join("Sam", { token: old })).rejects.toThrow("taken");
    expect((await server.join("Sam", { token })).online).toBe(true);
    await admin.command("account reset Admin");
    expect(admin.online).toBe(true);
  });
});
