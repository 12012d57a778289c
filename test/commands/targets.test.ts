import { Args, type ArgumentType } from "pailkit";
import { describe, expect, test } from "vitest";
import { withType } from "./support.js";

/** Robin stands at the spawn and may use selectors. Sam is 5 blocks east, and Sandy 20. */
async function withCrowd<T>(type: ArgumentType<T>) {
  const context = await withType(type);
  const { server, plugin, robin } = context;
  const sandy = await server.join("Sandy");
  const sam = await server.join("Sam");
  sam.player.teleport(robin.player.location.add(5, 0, 0));
  sandy.player.teleport(robin.player.location.add(20, 0, 0));
  plugin.permissions.attach(robin.player, { "pailkit.command.selector": true });
  return { ...context, sam, sandy };
}

const names = (found: readonly { name: string }[]) => found.map(({ name }) => name);

describe("players", () => {
  test("are picked by name, selector and filter", async () => {
    const { parse } = await withCrowd(Args.players().map(names));
    expect(await parse("sAM")).toEqual(["Sam"]);
    expect(await parse("@s")).toEqual(["Robin"]);
    expect(await parse("@a")).toEqual(["Robin", "Sandy", "Sam"]);
    expect(await parse("@p")).toEqual(["Robin"]);
    expect(await parse("@p[name=!robin]")).toEqual(["Sam"]);
    expect(await parse("@a[distance=..10]")).toEqual(["Robin", "Sam"]);
    expect(await parse("@a[ distance = 1.. , limit=1 ]")).toEqual(["Sam"]);
    expect(await parse('@a[name="Sandy"]')).toEqual(["Sandy"]);
  });

  test("@r reaches everyone in time, one at a time", async () => {
    const { parse } = await withCrowd(Args.player());
    const seen = new Set<string>();
    for (let i = 0; i < 200; i++) seen.add((await parse("@r")).name);
    expect(seen.size).toBe(3);
  });

  test.each([
    ["Sa", 'No player named "Sa" is online.'],
    ["@a", "Expected one player, but 3 match."],
    ["@e", "one of @s, @p, @r, @a,"],
    ["@a[distance=50..]", "No player matches"],
    ["@a[distance=far]", "takes a range"],
    ["@a[limit=0]", "takes a number from 1"],
    ["@a[limt=1]", 'Did you mean "limit"?'],
    ["@a[limit]", "Expected a filter"],
  ])("%s is refused", async (text, message) => {
    await expect((await withCrowd(Args.player())).parse(text)).rejects.toThrow(message);
  });

  test("selectors that reach others need a permission", async () => {
    const { run, parse, sam, server } = await withCrowd(Args.players().error("Hidden."));
    for (const selector of ["@a", "@p", "@r", "@a[name=Sam]"]) {
      expect(await run(`t ${selector}`, sam.player)).toMatchObject({
        status: "denied",
        permission: "pailkit.command.selector",
      });
    }
    expect(await parse("@s", sam.player)).toEqual([sam.player]);
    expect(await sam.complete("t @")).toEqual(["@s"]);
    expect((await run("t @s", server.server.console)).status).toBe("invalid");
  });

  test("complete to names, selectors and filters, but not to a hidden player", async () => {
    const { complete, robin, sandy } = await withCrowd(Args.player());
    expect(await complete("sa")).toEqual(["Sam", "Sandy"]);
    expect(await complete("@")).toEqual(["@a", "@p", "@r", "@s"]);
    expect(await complete("@a[limit=1,d")).toEqual(["@a[limit=1,distance="]);
    robin.player.hidePlayer(sandy.player);
    expect(await complete("sa")).toEqual(["Sam"]);
  });

  test("are found by a prefix that only one has", async () => {
    const { server, sam, sandy } = await withCrowd(Args.player());
    const found = ["SAM", "san", "sa", "", "x"].map((text) => server.server.matchPlayer(text));
    expect(found).toEqual([sam.player, sandy.player, null, null, null]);
  });
});

test("an offline player is any account", async () => {
  const { parse, complete, sam, robin } = await withCrowd(Args.offlinePlayer());
  await sam.quit();
  expect(await parse("sam")).toEqual({ id: sam.id, name: "Sam" });
  expect((await parse(robin.id)).name).toBe("Robin");
  expect((await parse("@s")).name).toBe("Robin");
  await expect(parse("Nobody")).rejects.toThrow('No account is named "Nobody".');
  expect(await complete("sa")).toEqual(["Sam", "Sandy"]);
});

test("a UUID completes to the online players' ids", async () => {
  const { complete, robin } = await withType(Args.uuid());
  expect(await complete("")).toEqual([robin.id]);
});

test("entities are players and what plugins spawned", async () => {
  const { parse, complete, robin, sam } = await withCrowd(Args.entities().map(names));
  robin.player.world.spawn("villager", robin.player.location.add(2, 0, 0), { name: "§aOld Guide" });
  expect(await parse("@e[type=villager]")).toEqual(["§aOld Guide"]);
  expect(await parse('@e[name="old guide"]')).toEqual(["§aOld Guide"]);
  expect(await parse("@e[type=!villager,distance=1..9]")).toEqual(["Sam"]);
  expect(await parse("@e")).toHaveLength(4);
  await expect(parse("@e[type=dragn]")).rejects.toThrow("no entity type");
  await expect(parse("@e", sam.player)).rejects.toThrow("permission to use @e");
  expect(await complete("@e[type=villa")).toEqual(["@e[type=villager"]);
});

test("one entity", async () => {
  const { parse, complete, sam } = await withCrowd(Args.entity());
  expect(await parse("@e[distance=1..,limit=1]")).toBe(sam.player);
  await expect(parse("@e")).rejects.toThrow("Expected one entity, but 3 match.");
  expect(await complete("@e")).toEqual(["@e"]);
});

test("a position counts ~ from the sender, or from the spawn", async () => {
  const { parse, complete, sam, server } = await withCrowd(Args.position());
  expect(await parse("1.5  -2 3")).toMatchObject({ x: 1.5, y: -2, z: 3, world: sam.player.world });
  expect(await parse("~ ~1 ~-.5", sam.player)).toMatchObject({ x: 5.5, y: 65, z: 0 });
  expect(await parse("~ ~ ~", server.server.console)).toMatchObject({ x: 0.5, y: 64, z: 0.5 });
  for (const text of ["1 2", "1 2 x", "~~ 2 3", "1 2 99999999999"]) {
    await expect(parse(text)).rejects.toThrow("three coordinates");
  }
  expect(await complete("")).toEqual(["0 64 0", "~ ~ ~"]);
  expect(await complete("5 ")).toEqual(["64 0", "~ ~"]);
});

test("a block position is whole", async () => {
  const { parse, complete } = await withType(Args.blockPosition());
  expect(await parse("~-1 ~ 7")).toMatchObject({ x: -1, y: 64, z: 7 });
  await expect(parse("1.5 2 3")).rejects.toThrow("three whole coordinates");
  expect(await complete("1 2 ~")).toEqual(["~"]);
});

test("a world is a loaded one", async () => {
  const { parse, complete, robin } = await withType(Args.world());
  const { world } = robin.player;
  expect(await parse(world.name)).toBe(world);
  await expect(parse("moon")).rejects.toThrow('No world named "moon" is loaded.');
  expect(await complete("")).toEqual([world.name]);
});
