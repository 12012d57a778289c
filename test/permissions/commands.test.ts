import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

test("op and deop tell the player, and take effect at once", async () => {
  const server = await startServer();
  const robin = await server.join("Robin");
  robin.clear();
  expect(await server.console("op robin")).toEqual(["Robin is now an operator."]);
  expect(await server.console("op Robin")).toEqual(["Robin is already an operator."]);
  expect(await robin.complete("deop ")).toEqual(["Robin"]);
  await server.console("deop Robin");
  expect(robin.messages).toEqual([
    "[Console: Robin is now an operator.]",
    "You are now an operator.",
    "You are no longer an operator.",
  ]);
  expect(await robin.command("op Robin")).toEqual([
    "You do not have permission to use this command.",
  ]);
});

test.each(["op Robin", "whitelist add Robin", "permission player Robin set a"])(
  "%s grants nothing to a name that has no account",
  async (line) => {
    const server = await startServer();
    expect((await server.console(line))[0]).toMatch(/No account is named "Robin".*account create/);
    const { player } = await server.join("Robin");
    expect([player.hasPermission("a"), server.server.whitelist.has(player)]).toEqual([
      false,
      false,
    ]);
  },
);

test("permission manages players and groups, and check says which grant decided", async () => {
  const server = await startServer();
  const plugin = await server.addPlugin({
    name: "Kits",
    permissions: { "kit.vip": { default: "op" } },
  });
  const { player } = await server.join("Robin");
  const dialogue = async (line: string, ...replies: string[]) =>
    expect(await server.console(`permission ${line}`)).toEqual(replies);
  const check = (answer: string) => dialogue("check robin Kit.VIP", `kit.vip is ${answer}.`);

  await check("false for Robin: kit.vip has the default op, and Robin is not an operator");
  await dialogue(
    "check Robin x",
    "x is false for Robin: an undeclared node is for operators by default, and Robin is not an operator.",
  );
  await dialogue("groups create Base", "Created the group base.");
  await dialogue("groups create vip", "Created the group vip.");
  await dialogue("groups", "Groups: base, default, vip");
  await dialogue("group base set kit.*", "Set kit.* to true for the group base.");
  await dialogue("group vip parent add base", "Added base to the parents of the group vip.");
  await dialogue(
    "group base parent add vip",
    '"base" cannot inherit from "vip": it would inherit from itself.',
  );
  await dialogue("player Robin group add VIP", "Added vip to the groups of Robin.");
  await check("true for Robin: kit.* is set for the group base");
  await dialogue("player Robin set kit.vip false", "Set kit.vip to false for Robin.");
  await check("false for Robin: kit.vip is set for Robin");
  await dialogue("player Robin info", "Permissions of Robin", "groups: vip", "kit.vip: false");
  const attachment = plugin.permissions.attach(player, { "kit.vip": true });
  await check("true for Robin: the plugin Kits attached kit.vip");
  attachment.remove();
  await dialogue("player Robin unset kit.vip", "Unset kit.vip for Robin.");
  await dialogue("player Robin unset kit.vip", "kit.vip is not set for Robin.");
  await dialogue("player Robin group remove vip", "Removed vip from the groups of Robin.");
  await dialogue("groups delete vip", "Deleted the group vip.");
  expect(player.hasPermission("kit.vip")).toBe(false);
  expect((await server.console("permission group bsae info"))[0]).toContain('Did you mean "base"?');
});
