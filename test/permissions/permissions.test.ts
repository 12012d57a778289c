import { command, GroupError, PlayerLoginEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

async function setUp(declared: object = {}) {
  const server = await startServer();
  const plugin = await server.addPlugin({ name: "Test", permissions: declared });
  const robin = await server.join("Robin");
  const { player } = robin;
  const has = (...nodes: string[]) => nodes.map((node) => player.hasPermission(node));
  return { server, plugin, robin, player, has, permissions: plugin.permissions };
}

describe("defaults", () => {
  test("decide for players, operators and the console", async () => {
    const holders = ["true", "false", "op", "not_op", "console"];
    const { server, player, has, permissions } = await setUp(
      Object.fromEntries(holders.map((holder) => [`D.${holder}`, { default: holder }])),
    );
    const nodes = [
      ...holders.map((holder) => `d.${holder.toUpperCase()}`),
      "undeclared",
      "__proto__",
    ];
    expect(has(...nodes)).toEqual([true, false, false, true, false, false, false]);
    await permissions.setOp(player, true);
    expect(has(...nodes)).toEqual([true, false, true, false, false, true, true]);
    expect(player.isOp).toBe(true);
    expect(nodes.every((node) => server.server.console.hasPermission(node))).toBe(true);
  });

  test("that hold pass to children, and those that do not pass nothing", async () => {
    const { has, permissions } = await setUp();
    permissions.declare("open", { default: true, children: { a: true, b: false } });
    permissions.declare("shut", { default: false, children: { c: true, d: false } });
    permissions.declare("a", { default: false });
    permissions.declare("b", { default: true });
    permissions.declare("c", { default: true });
    expect(has("a", "b", "c", "d")).toEqual([true, false, true, false]);
  });

  test("go with their plugin, and another's declaration takes over", async () => {
    const { server, has } = await setUp({ a: { default: true }, b: { default: true } });
    await server.addPlugin({ name: "Other", permissions: { a: { default: "not_op" } } });
    expect(has("a", "b")).toEqual([true, true]);
    await server.console("plugin disable Test");
    expect(has("a", "b")).toEqual([true, false]);
  });
});

test("a node may hold spaces, but cannot be blank", async () => {
  const { has, permissions } = await setUp({ "shop.name.(Some Name)": { default: true } });
  expect(has("shop.name.(some name)")).toEqual([true]);
  expect(() => permissions.declare(" ")).toThrow("is not a permission node");
});

describe("children", () => {
  test("a false child takes the opposite of its parent", async () => {
    const { player, permissions } = await setUp({
      p: { default: false, children: { c: false } },
      c: { default: false },
    });
    const answers = [];
    for (const value of [true, false, null]) {
      await permissions.setGrant(player, "p", value);
      answers.push(player.hasPermission("c"));
    }
    expect(answers).toEqual([false, true, false]);
  });

  test("expand to any depth, through a cycle, and yield to a direct grant", async () => {
    const { player, has, permissions } = await setUp();
    permissions.declare("a", { children: { b: false } });
    permissions.declare("b", { children: { c: false, d: true } });
    permissions.declare("c", { children: { a: false, c: false } });
    await permissions.setGrant(player, "A", true);
    expect(has("a", "b", "c", "d")).toEqual([true, false, true, false]);
    await permissions.setGrant(player, "b", true);
    expect(has("a", "b", "c", "d")).toEqual([true, true, false, true]);
  });
});

describe("wildcards", () => {
  test.each([false, true])("the most specific wins (reversed: %s)", async (reversed) => {
    const { player, has, permissions } = await setUp();
    const grants = Object.entries({ "*": true, "a.*": false, "a.b.*": true, "a.b.c": false });
    for (const [node, value] of reversed ? grants.reverse() : grants) {
      await permissions.setGrant(player, node, value);
    }
    expect(has("x", "ab.c", "a", "a.x", "a.b", "a.b.x.y", "a.b.c")).toEqual([
      true,
      true,
      true,
      false,
      false,
      true,
      false,
    ]);
  });

  test("a declared one is no more specific than its name", async () => {
    const { player, has, permissions } = await setUp();
    permissions.declare("kit.*", {
      children: { "kit.admin.wipe": true, "kit.exempt": false, fly: true },
    });
    await permissions.setGrant(player, "kit.*", true);
    await permissions.setGrant(player, "kit.admin.*", false);
    expect(has("kit.admin.wipe", "kit.exempt", "fly", "kit.other")).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });

  test("reach the children of the nodes that they cover", async () => {
    const { player, has, permissions } = await setUp();
    permissions.declare("rank.vip", { children: { fly: true } });
    await permissions.setGrant(player, "rank.*", true);
    expect(has("fly")).toEqual([true]);
  });
});

describe("groups", () => {
  test("come before those they inherit from, and default comes last", async () => {
    const { player, has, permissions } = await setUp();
    for (const name of ["Member", "vip", "muted"]) await permissions.createGroup(name);
    await permissions.setParent("vip", "MEMBER", true);
    for (const [group, node, value] of [
      ["default", "a", true],
      ["default", "b", true],
      ["member", "b", false],
      ["member", "c", false],
      ["vip", "c", true],
      ["vip", "chat", true],
      ["muted", "chat", false],
    ] as const) {
      await permissions.setGroupGrant(group, node, value);
    }
    expect(has("a", "b", "c")).toEqual([true, true, false]);
    await permissions.setMember(player, "vip", true);
    expect(has("a", "b", "c", "chat")).toEqual([true, false, true, true]);
    await permissions.setMember(player, "member", true);
    await permissions.setMember(player, "muted", true);
    expect(has("c", "chat")).toEqual([true, false]);
  });

  test("leave nothing behind when deleted", async () => {
    const { player, has, permissions } = await setUp();
    await permissions.createGroup("vip");
    await permissions.setMember(player, "vip", true);
    await permissions.setParent("default", "vip", true);
    await permissions.deleteGroup("vip");
    await permissions.createGroup("vip");
    await permissions.setGroupGrant("vip", "a", true);
    expect(has("a")).toEqual([false]);
  });

  test("refuse a cycle and what does not exist, and survive a cycle from two servers", async () => {
    const { server, player, has, permissions } = await setUp();
    for (const name of ["a", "b"]) await permissions.createGroup(name);
    await permissions.setParent("a", "b", true);
    await expect(permissions.setParent("b", "a", true)).rejects.toThrow(
      "would inherit from itself",
    );
    await expect(permissions.setMember(player, "c", true)).rejects.toThrow(GroupError);
    await expect(permissions.deleteGroup("default")).rejects.toThrow("cannot be deleted");
    await expect(permissions.createGroup("A")).rejects.toThrow("already exists");

    await server.game.database
      .table("groups")
      .update("b", () => ({ parents: ["a"], grants: [["x", true]] }));
    await permissions.setMember(player, "a", true);
    expect(has("x")).toEqual([true]);
  });
});

test("precedence is attachment, player, group, default, however specific", async () => {
  const { player, permissions } = await setUp({ "a.b": { default: true } });
  const check = () => {
    const decision = permissions.check(player, "A.b");
    expect(player.hasPermission("a.b")).toBe(decision.value);
    return Object.values(decision);
  };
  expect(check()).toEqual([true, "default", null, "a.b"]);
  await permissions.setGroupGrant("default", "a.b", false);
  expect(check()).toEqual([false, "group", "default", "a.b"]);
  await permissions.setGrant(player, "a.*", true);
  expect(check()).toEqual([true, "player", null, "a.*"]);
  const attachment = permissions.attach(player, { "*": false });
  expect(check()).toEqual([false, "attachment", "Test", "*"]);
  attachment.remove();
  expect(check()).toEqual([true, "player", null, "a.*"]);
});

describe("an attachment", () => {
  test("changes at once, for its player alone, and the newest decides", async () => {
    const { server, player, has, permissions } = await setUp();
    const sam = await server.join("Sam");
    const attachment = permissions.attach(player);
    expect(has("a")).toEqual([false]);
    attachment.set("A");
    expect([...has("a"), sam.player.hasPermission("a")]).toEqual([true, false]);
    const newer = permissions.attach(player, { a: false });
    expect(has("a")).toEqual([false]);
    newer.unset("a");
    expect(has("a")).toEqual([true]);
    expect(() => attachment.set("a", "false" as never)).toThrow("must be true or false");
  });

  test("ends with the visit, or with the plugin", async () => {
    const { server, plugin, robin, permissions } = await setUp();
    permissions.attach(robin.player, { a: true });
    await robin.quit();
    plugin.on(PlayerLoginEvent, ({ player }) => permissions.attach(player, { b: true }));
    const { player } = await server.join("Robin");
    expect([player.hasPermission("a"), player.hasPermission("b")]).toEqual([false, true]);
    await server.console("plugin disable Test");
    expect(player.hasPermission("b")).toBe(false);
  });
});

test("a grant takes effect at once, in completions too", async () => {
  const { server, plugin, robin } = await setUp();
  plugin.registerCommands(command("zap", { permission: "zap" }).executes(() => {}));
  expect(await robin.complete("z")).toEqual([]);
  await server.console("permission player Robin set zap");
  expect(await robin.complete("z")).toEqual(["zap"]);
});

test("operators, grants and groups outlive a restart", async () => {
  const directory = tempFolder();
  const first = await startServer({ directory });
  for (const line of [
    "account create Robin",
    "op Robin",
    "permission player Robin set __proto__ false",
    "permission groups create muted",
    "permission group muted set chat.* false",
    "permission player Robin group add muted",
  ]) {
    await first.console(line);
  }
  await first.stop();
  const { player } = await (await startServer({ directory })).join("Robin");
  expect(["any", "__proto__", "chat.say"].map((node) => player.hasPermission(node))).toEqual([
    true,
    false,
    false,
  ]);
});
