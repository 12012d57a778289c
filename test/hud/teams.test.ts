import { Teams } from "pailkit";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

async function setUp() {
  const server = await startServer();
  const teams = (await server.addPlugin({ name: "Hub" })).container.resolve(Teams);
  const [ann, bob] = [await server.join("Ann"), await server.join("Bob")];
  const seenBy = async (viewer: typeof ann) => {
    await server.tick();
    return Object.fromEntries([...viewer.hud.teams].map(([id, { members }]) => [id, members]));
  };
  return { server, teams, ann, bob, seenBy };
}

test("the team of the highest priority counts, then the latest, and the next returns", async () => {
  const { server, teams, ann, bob, seenBy } = await setUp();
  const arena = (await server.addPlugin({ name: "Arena" })).container.resolve(Teams);
  const [vip, guest, red] = [
    teams.create("vip"),
    teams.create("guest"),
    arena.create("red", { priority: 1 }),
  ];
  for (const team of [red, vip, guest]) team.add(ann.player);
  expect([ann.player.team, bob.player.team, vip.members]).toEqual([red, null, [ann.player]]);
  expect(await seenBy(bob)).toEqual({ red: ["Ann"] });
  await server.server.plugins.disable("Arena");
  expect(await seenBy(bob)).toEqual({ guest: ["Ann"] });
  expect([guest.delete(ann.player), guest.delete(ann.player)]).toEqual([true, false]);
  expect(await seenBy(await server.join("Cyd"))).toEqual({ vip: ["Ann"] });
  await ann.quit();
  expect([await seenBy(bob), vip.members, teams.list]).toEqual([{}, [], [vip, guest]]);
});

test("neither a team nor the tab list gives away a hidden player", async () => {
  const { server, teams, ann, bob, seenBy } = await setUp();
  teams.create("staff").add(ann.player);
  bob.player.hidePlayer(ann.player);
  expect([await seenBy(bob), await seenBy(ann)]).toEqual([{}, { staff: ["Ann"] }]);
  expect(await bob.tabList()).toEqual(["Bob"]);
  bob.player.showPlayer(ann.player);
  expect(await seenBy(bob)).toEqual({ staff: ["Ann"] });
  ann.player.visibleByDefault = false;
  expect([await seenBy(bob), await seenBy(await server.join("Cyd"))]).toEqual([{}, {}]);
});

test("the tab list goes by order, with prefixes or display names", async () => {
  const { server, teams, ann, bob } = await setUp();
  const cyd = await server.join("Cyd");
  teams.create("admin", { prefix: "[A] ", order: -1 }).add(cyd.player);
  teams.create("zed", { suffix: "!", order: 2 }).add(bob.player);
  teams.create("able", { order: 10 }).add(ann.player);
  ann.player.displayName = "§6Queen Ann";
  expect(await ann.tabList()).toEqual(["[A] Cyd", "Bob!", "Queen Ann"]);
  await ann.chat("hello");
  expect(bob.texts.at(-1)!.text).toBe("<§6Queen Ann§r> hello");
});

test("members cannot hurt each other without friendly fire", async () => {
  const { server, teams, ann, bob } = await setUp();
  const red = teams.create("red", { friendlyFire: false });
  for (const { player } of [ann, bob]) red.add(player);
  await ann.attack(bob.player);
  expect(bob.player.health).toBe(20);
  red.friendlyFire = true;
  await server.tick(10);
  await ann.attack(bob.player);
  expect(bob.player.health).toBe(19);
});

test("two plugins may each have a team of one name, but one plugin may not have two", async () => {
  const { server, teams, ann, bob, seenBy } = await setUp();
  const arena = (await server.addPlugin({ name: "Arena" })).container.resolve(Teams);
  teams.create("red").add(ann.player);
  arena.create("red").add(bob.player);
  expect(Object.values(await seenBy(ann))).toEqual([["Ann"], ["Bob"]]);
  expect(arena.get("red")!.members).toEqual([bob.player]);
  expect(() => teams.create("red")).toThrow('Hub already has a team named "red"');
  expect(() => teams.create("blue", { color: "#0000ff" as never })).toThrow(
    "one of black, dark_blue",
  );
  expect(teams.get("blue")).toBeNull();
});
