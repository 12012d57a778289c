import { PlayerKickEvent } from "pailkit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

describe.each([
  ["ban", "bans"],
  ["mute", "mutes"],
] as const)("the term of a %s", (command, list) => {
  async function setUp() {
    const server = await startServer();
    const { player } = await server.join("Ann");
    return async (words: string) => {
      await server.server[list].remove(player);
      const [reply] = await server.console(`${command} Ann ${words}`);
      const stored = server.server[list].get(player);
      if (!stored) return { words, refused: reply };
      const { expires, created, reason } = stored;
      const seconds = expires && Math.round((+expires - +created) / 10_000) * 10;
      return { words, seconds, reason };
    };
  }

  test("is read as people type it", async () => {
    const outcome = await setUp();
    const terms = {
      "30min": 30 * MINUTE,
      "30m": 30 * MINUTE,
      "90secs": 90,
      "1200t": MINUTE,
      "1mo": 30 * DAY,
      "1y": 365 * DAY,
      "7days": 7 * DAY,
      "7D": 7 * DAY,
      "2 weeks": 14 * DAY,
      "1.5h": 90 * MINUTE,
      "1h30m": 90 * MINUTE,
      "1d 12hrs": 36 * HOUR,
      "1 day and 2 hours": 26 * HOUR,
      "for 3 days": 3 * DAY,
      "3-day": 3 * DAY,
      "7d,": 7 * DAY,
      forever: null,
      Perm: null,
    };
    for (const [term, seconds] of Object.entries(terms)) {
      expect(await outcome(term)).toEqual({ words: term, seconds, reason: null });
      const words = `${term} 3 strikes`;
      expect(await outcome(words)).toEqual({ words, seconds, reason: "3 strikes" });
    }
  });

  test("is refused if it is not understood", async () => {
    const outcome = await setUp();
    const odd = ["-1d", "0s", "0", "30", "+1d", "1h30", "7dys", "1,5h", "1e3d", "999y", "−1d"];
    const others = [
      "７d",
      "d7",
      "P7D",
      "t:7d",
      "(7d)",
      "2027-01-01",
      "a week",
      "two days",
      "month",
    ];
    const spelt = ["twenty-four hours", "couple days", "a couple of weeks", "two hrs", "next week"];
    for (const term of [...odd, ...others, ...spelt, "one d", "until May", "for 7 moons"]) {
      for (const words of [term, `${term} spam`]) {
        expect(await outcome(words)).toEqual({ words, refused: expect.stringMatching(/term/) });
      }
    }
    for (const words of ["spam 7d", "spam for 2 weeks", "spam for a week", "spam, two days"]) {
      expect((await outcome(words)).refused).toMatch(/before the reason/);
    }
  });

  test("is not seen in an ordinary reason", async () => {
    const outcome = await setUp();
    const reasons = ["spam", "for griefing", "2nd offence", "a second account", "x-ray on map 2"];
    for (const words of [...reasons, "permission abuse", "daylight robbery", "killed 3 pets"]) {
      expect(await outcome(words)).toEqual({ words, seconds: null, reason: words });
    }
  });
});

describe("ban-ip", () => {
  test.each([
    ["2001:db8::1", ["2001:db8::2", "2001:DB8:0:0:ffff::"], ["2001:db8:0:1::1"]],
    ["2001:db8::1/128", ["2001:db8::1%eth0"], ["2001:db8::2"]],
    ["2001:db8:ab00::/40", ["2001:db8:abff:1::1"], ["2001:db8:ac00::1", "192.0.2.1"]],
    ["192.0.2.77/26", ["192.0.2.64", "::ffff:192.0.2.127"], ["192.0.2.63", "192.0.2.128"]],
    ["::ffff:192.0.2.0/120", ["192.0.2.9", "::ffff:c000:209"], ["192.0.3.0"]],
    ["::1", ["::1"], ["192.0.2.1", "::ffff:192.0.2.1"]],
  ])("%s covers its range, until the pardon", async (range, inside, outside) => {
    const server = await startServer();
    const online = await server.join("Online", { address: inside[0] });
    await server.console(`ban-ip ${range} 1d proxy`);
    expect(online.kickReason).toMatch(/^Your address is banned until .*: proxy/);
    for (const address of inside) {
      await expect(server.join("Inside", { address })).rejects.toThrow("banned");
    }
    for (const address of outside) await (await server.join("Outside", { address })).quit();
    expect((await server.console(`pardon ${range}`))[0]).toMatch(/^Pardoned/);
    await server.join("Inside", { address: inside[0] });
  });

  test("refuses what is no range", async () => {
    const server = await startServer();
    for (const range of [
      "192.0.2.0/33",
      "::/129",
      "192.0.2.0/",
      "192.0.2/24",
      "0.0.0.0/0",
      "Kim",
    ]) {
      expect((await server.console(`ban-ip ${range}`))[0]).toMatch(/^Invalid <address>/);
    }
    expect(server.server.bans.list).toEqual([]);
  });

  test("says which ban keeps a pardoned address out", async () => {
    const server = await startServer();
    await server.console("ban-ip 192.0.2.0/24");
    expect(await server.console("pardon 192.0.2.7")).toEqual([
      "192.0.2.7 is still covered by the ban on 192.0.2.0/24.",
    ]);
    await server.console("ban-ip 2001:db8::1");
    await server.console("pardon 2001:db8::/64");
    expect(server.server.bans.list.map(({ target }) => target)).toEqual(["192.0.2.0/24"]);
  });

  test("works on a player who has left, for an hour", async () => {
    const server = await startServer();
    await (await server.join("Ann", { address: "192.0.2.1" })).quit();
    await (await server.join("Bob", { address: "192.0.2.2" })).quit();
    expect(await server.console("ban-ip ann spam")).toEqual(["Banned 192.0.2.1: spam"]);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + HOUR * 1000);
    onTestFinished(() => clock.mockRestore());
    expect((await server.console("ban-ip Bob"))[0]).toContain("in the last hour");
  });

  test.each([".Big_Bo", ".勇者", ".Bo#1234"])("takes the Bedrock name %s", async (name) => {
    const server = await startServer();
    const bedrock = { xuid: "2535400000000001", device: "android" } as const;
    await (await server.join(name, { address: "192.0.2.1", bedrock })).quit();
    expect(await server.console(`ban-ip ${name} spam`)).toEqual(["Banned 192.0.2.1: spam"]);
  });

  test("holds for Java clients", async () => {
    const { server, join, connect } = await startJava();
    const ann = await join("Ann", { localAddress: "127.0.0.9" });
    await server.console("ban-ip 127.0.0.8/30");
    expect(await ann.kicked()).toBe("Your address is banned.");
    expect(await connect({ localAddress: "127.0.0.11" }).hello("Bob").kicked()).toMatch(/banned/);
    await join("Kim", { localAddress: "127.0.0.12" });
  });
});

test("whitelist on kick removes those who are not on it, each time that it is run", async () => {
  const { server, plugin, join } = await startJava();
  plugin.on(PlayerKickEvent, (event) => event.cancel());
  const [listed, admin] = [await server.join("Listed"), await server.join("Admin", { op: true })];
  const stranger = await join("Stranger");
  await server.console("whitelist add Listed");
  await server.console("whitelist on");
  expect(stranger.player.online).toBe(true);
  await server.console("whitelist on kick");
  expect(await stranger.kicked()).toMatch(/whitelist/);
  expect([listed.online, admin.online]).toEqual([true, true]);
  await server.console("whitelist remove Listed");
  expect(listed.online).toBe(true);
  await server.console("whitelist on kick");
  expect([listed.online, server.server.whitelist.players]).toEqual([false, []]);
});
