import { ItemStack, PlayerJoinEvent, PlayerQuitEvent, UnknownPlayerError } from "pailkit";
import type { PlayerDataOptions } from "pailkit";
import { expect, test } from "vitest";
import { onEachBackend, type Site } from "./backends.js";

class Stats {
  joins = 0;
  coins = 10;
  homes: Record<string, unknown> = {};

  get rich() {
    return this.coins > 100;
  }
}

async function open<T extends object = Stats>(
  site: Site,
  shape: new () => T = Stats as never,
  options?: PlayerDataOptions<T>,
) {
  const server = await site.start();
  const plugin = await server.addPlugin({ name: "Stats" });
  return { server, plugin, stats: plugin.playerData("stats", shape, options) };
}

onEachBackend((newSite) => {
  test("data is loaded before the join event and saved after the quit event", async () => {
    const site = await newSite();
    const seen: unknown[] = [];
    for (let run = 0; run < 2; run++) {
      const { server, plugin, stats } = await open(site);
      plugin.on(PlayerJoinEvent, ({ player, firstJoin }) => {
        seen.push([firstJoin, ++stats.of(player).joins, stats.of(player).rich]);
        seen.push(player.inventory.count("emerald"));
      });
      plugin.on(PlayerQuitEvent, ({ player }) => {
        stats.of(player).coins += 100;
        player.inventory.addItem(new ItemStack("emerald", 3));
      });
      await server.join("Robin");
      await server.stop();
    }
    expect(seen).toEqual([[true, 1, false], 0, [false, 2, true], 3]);
  });

  test("the cursor and the location are saved", async () => {
    const site = await newSite();
    const { server } = await open(site);
    const robin = await server.join("Robin");
    robin.player.inventory.setItem(0, new ItemStack("emerald", 5));
    await robin.click(0);
    robin.player.teleport({ x: 20.5, y: 70, z: -3.5 });
    await server.stop();

    const { player } = await (await open(site)).server.join("Robin");
    expect(player.inventory.count("emerald") + (player.inventory.cursor?.amount ?? 0)).toBe(5);
    expect(player.location).toMatchObject({ x: 20.5, y: 70, z: -3.5 });
  });

  test("a change through a reference that was kept is saved", async () => {
    const site = await newSite();
    const { server, stats } = await open(site);
    const { player } = await server.join("Robin");
    const list = [{ x: 1 }];
    stats.of(player).homes = { list };
    await player.save();
    list[0].x = 2;
    await server.stop();
    expect((await (await open(site)).stats.get("Robin"))?.homes).toEqual({ list: [{ x: 2 }] });
  });

  test("a quick reconnect and a second login never see stale data", async () => {
    const { server, plugin, stats } = await open(await newSite());
    plugin.on(PlayerQuitEvent, ({ player }) => void stats.of(player).coins++);
    let robin = await server.join("Robin");
    for (let i = 1; i <= 10; i++) {
      robin.player.inventory.addItem(new ItemStack("dirt"));
      if (i % 2) robin.player.kick();
      robin = await server.join("Robin");
      expect([stats.of(robin.player).coins, robin.player.inventory.count("dirt")]).toEqual([
        10 + i,
        i,
      ]);
    }
  });

  test("edit reaches players online and offline, by name, id or object", async () => {
    const { server, stats } = await open(await newSite());
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    await sam.quit();
    const live = stats.of(robin.player);
    const { homes } = live;

    const edited = stats.edit("rOBIN", (data) => ((data.homes.a = 1), ++data.coins));
    expect([live.coins, homes]).toEqual([11, { a: 1 }]);
    expect(await edited).toBe(11);
    await Promise.all(
      Array.from({ length: 10 }, () =>
        stats.edit([robin.player, sam.id], (from, to) => void (from.coins--, to.coins++)),
      ),
    );
    await stats.edit(["Sam", sam.player], (from, to) => void ((from.coins -= 5), (to.coins += 5)));
    expect([live.coins, (await stats.get("sam"))?.coins]).toEqual([1, 20]);
    expect(() => stats.of(sam.player)).toThrow("Sam is not on this server. Use edit()");
    expect(await stats.get("Nobody")).toBeNull();
  });

  test("edits keep their order, and one that races a login is not lost", async () => {
    const { server, stats } = await open(await newSite());
    await (await server.join("Sam")).quit();
    const edits = [1, 2, 3, 4].map((n) =>
      stats.edit("Sam", (d) => void (d.joins = d.joins * 10 + n)),
    );
    const [sam] = await Promise.all([server.join("Sam"), ...edits]);
    expect(stats.of(sam.player).joins).toBe(1234);
  });

  test("an edit that fails changes nobody", async () => {
    const { server, stats } = await open(await newSite());
    const robin = await server.join("Robin");
    await (await server.join("Sam")).quit();
    const attempt = (other: string, then: (to: Stats) => unknown) =>
      stats.edit(["Robin", other], (from, to) => (from.coins--, to.coins++, then(to)));

    await expect(attempt("Nobody", () => {})).rejects.toThrow(new UnknownPlayerError("Nobody"));
    await expect(attempt("Sam", () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
    await expect(attempt("Sam", async () => {})).rejects.toThrow("cannot be async");
    await expect(attempt("Sam", (to) => (to.homes.x = new Map()))).rejects.toThrow(
      "Stats.homes.x is a Map",
    );
    await expect(stats.edit(null as never, () => {})).rejects.toThrow("Expected a player");
    expect([stats.of(robin.player), await stats.get("Sam")]).toEqual([new Stats(), new Stats()]);
  });

  class Loot {
    coins = 10;
    kills = { pig: 1, cow: 1 };
    cards = ["ace", "king"];
    bag = [{ n: 5 }, { n: 7 }];
  }
  type Change = (loot: Loot) => unknown;

  // Release 1.0 gives these results for a player whose live object was in use.
  test.each<[Change, Change, Partial<Loot>]>([
    [(it) => (it.coins += 5), (it) => it.coins--, { coins: 14 }],
    [(it) => it.coins++, (it) => it.kills.cow++, { coins: 11, kills: { pig: 1, cow: 2 } }],
    [(it) => it.kills.pig++, (it) => it.kills.cow++, { kills: { pig: 2, cow: 2 } }],
    [(it) => it.cards.shift(), (it) => it.cards.push("two"), { cards: ["king", "two"] }],
  ])("an edit keeps what its callback changes through of too: %#", async (copy, live, result) => {
    const { server, stats } = await open(await newSite(), Loot);
    const { player } = await server.join("Robin");
    await stats.edit(player, (data) => void (copy(data), live(stats.of(player))));
    expect(stats.of(player)).toEqual({ ...new Loot(), ...result });
    await player.save();
    expect(await stats.get("Robin")).toEqual({ ...new Loot(), ...result });
  });

  test.each<Change>([
    (it) => it.cards.shift(),
    (it) => it.bag[0].n--,
    (it) => Reflect.deleteProperty(it.kills, "pig"),
  ])("an edit that takes what its callback took through of is refused: %#", async (take) => {
    const { server, stats } = await open(await newSite(), Loot);
    const { player } = await server.join("Robin");
    await expect(
      stats.edit(player, (data) => void (data.coins++, take(data), take(stats.of(player)))),
    ).rejects.toThrow("both in its copy and through of()");
    const once = new Loot();
    take(once);
    expect(stats.of(player)).toEqual(once);
  });

  test("an item that an edit only moves within its list is still the live one", async () => {
    const { server, stats } = await open(await newSite(), Loot);
    const { player } = await server.join("Robin");
    const kept = stats.of(player).bag[1];
    await stats.edit(player, ({ bag }) => void bag.push(bag.shift()!, { n: 7 }));
    kept.n--;
    expect(stats.of(player).bag).toEqual([{ n: 6 }, { n: 5 }, { n: 7 }]);
  });

  test("a bad value in a live object is named once, and the other fields are saved", async () => {
    const site = await newSite();
    const { server, stats } = await open(site);
    const { player } = await server.join("Robin");
    stats.of(player).coins = 50;
    await player.save();
    Object.assign(stats.of(player), { coins: NaN, joins: 3 });
    await expect(player.save()).rejects.toThrow("Stats.coins is NaN");
    await expect(player.save()).rejects.toThrow("Stats.coins is NaN");
    expect(server.takeErrors()).toHaveLength(1);
    await server.stop();
    expect(await (await open(site)).stats.get("Robin")).toMatchObject({ coins: 50, joins: 3 });
  });

  test("a declaration that cannot work is refused", async () => {
    const { plugin, stats } = await open(await newSite());
    class Seen {
      at = new Date();
    }
    expect(() => plugin.playerData("seen", Seen)).toThrow("Seen.at is a Date");
    expect(() => plugin.playerData("stats", Seen)).toThrow('"stats" already holds Stats');
    expect(() => plugin.playerData("v", Stats, { version: 0 })).toThrow("whole number from 1");
    expect(plugin.playerData("stats", Stats)).toBe(stats);
  });

  test("unsaved fields hold anything, for one visit", async () => {
    class Combo {
      best = 0;
      hits = new Set<string>();
      target: string | null = null;
    }
    const { server, stats } = await open(await newSite(), Combo, { unsaved: ["hits", "target"] });
    const robin = await server.join("Robin");
    stats.of(robin.player).hits.add("a");
    await stats.edit("Robin", (data) => void ((data.best = data.hits.size), (data.target = "Sam")));
    expect(stats.of(robin.player)).toEqual({ best: 1, hits: new Set("a"), target: "Sam" });
    const again = await server.join("Robin");
    expect(stats.of(again.player)).toEqual({ best: 1, hits: new Set(), target: null });
  });

  test("a new field gets its default; an unknown field and an absent plugin's data are kept", async () => {
    const site = await newSite();
    const first = await open(site);
    const data = first.stats.of((await first.server.join("Robin")).player);
    Object.assign(data, { coins: 77, homes: JSON.parse('{"__proto__":{"x":1}}') });
    await first.server.stop();

    const without = await site.start();
    (await without.join("Robin")).player.inventory.addItem(new ItemStack("dirt"));
    await without.stop();

    class Later {
      joins = 0;
      rank = "guest";
    }
    const later = await open(site, Later);
    await later.stats.edit("Robin", (each) => each.joins++);
    expect(JSON.stringify(await later.stats.get("Robin"))).toBe(
      '{"joins":1,"rank":"guest","coins":77,"homes":{"__proto__":{"x":1}}}',
    );
  });

  test("a key that is new inside an object gets its default, and a deleted one stays away", async () => {
    class Early {
      bag: Record<string, unknown> = { bread: 1, tools: { axe: 1 } };
    }
    class Later {
      bag: Record<string, unknown> = { bread: 1, tools: { axe: 1, saw: 1 }, cake: 1, pie: 1 };
    }
    const site = await newSite();
    const runs: [new () => Early, object, string | null][] = [
      [Early, { bread: 1, tools: { axe: 1 } }, "bread"],
      [Later, { tools: { axe: 1, saw: 1 }, cake: 1, pie: 1 }, "cake"],
      [Early, { tools: { axe: 1, saw: 1 }, pie: 1 }, "tools"],
      [Later, { pie: 1 }, null],
    ];
    for (const [i, [shape, bag, eaten]] of runs.entries()) {
      const { server, stats } = await open(site, shape);
      const live = stats.of((await server.join("Robin")).player);
      expect({ ...live }).toEqual({ bag });
      if (eaten && i % 2) delete live.bag[eaten];
      else if (eaten) await stats.edit("Robin", (data) => delete data.bag[eaten]);
      expect(Object.keys(live)).toEqual(["bag"]);
      expect(await stats.get("Robin")).toEqual(live);
      await server.stop();
    }
  });

  test("a data class migrates once, ranks before it has, and is not read by an older plugin", async () => {
    const site = await newSite();
    const old = await open(site);
    for (const [i, name] of ["Ann", "Bob", "Cyd"].entries()) {
      old.stats.of((await old.server.join(name)).player).coins = i + 1;
    }
    await old.server.stop();

    class Wallet {
      cents = 0;
    }
    const { server, stats } = await open(site, Wallet, {
      version: 2,
      migrate(data, from) {
        if (from === 1 && data.coins !== 0) return { cents: Number(data.coins) * 100 };
      },
    });
    stats.of((await server.join("Ann")).player).cents += 150;
    await stats.edit("Ann", (wallet) => wallet.cents++);
    const top = await stats.top("cents");
    expect(top.map(({ name, value }) => `${name} ${value}`)).toEqual([
      "Cyd 300",
      "Ann 251",
      "Bob 200",
    ]);
    await server.stop();

    const back = await open(site);
    const { player } = await back.server.join("Ann");
    expect(() => back.stats.of(player)).toThrow(
      "saved at version 2, and the plugin knows only version 1",
    );
    expect((await back.stats.get("Bob"))?.coins).toBe(2);
  });

  test("a migration that throws leaves the data as it was", async () => {
    const site = await newSite();
    const old = await open(site);
    old.stats.of((await old.server.join("Ann")).player).coins = 5;
    await old.server.stop();
    const broken = await open(site, Stats, { version: 2, migrate: () => JSON.parse("{") });
    await expect(broken.stats.edit("Ann", () => {})).rejects.toThrow(
      "migrate Stats from version 1 to 2",
    );
    await broken.server.stop();
    expect((await (await open(site)).stats.get("Ann"))?.coins).toBe(5);
  });

  test("top has unsaved changes, defaults for missing fields, and ties by name", async () => {
    const { server, stats } = await open(await newSite());
    const coins = { Dee: 9.5, cyd: 100, Bob: 100, Ann: -1, Eve: undefined };
    for (const [name, amount] of Object.entries(coins)) {
      const data = stats.of((await server.join(name)).player);
      Object.assign(data, { coins: amount, homes: { odd: "\0\ud800\\u0000" } });
    }
    await server.join("NoData");
    const top = await stats.top("coins", 4);
    expect(top.map(({ name, value }) => `${name} ${value}`)).toEqual([
      "Bob 100",
      "cyd 100",
      "Eve 10",
      "Dee 9.5",
    ]);
    expect(top[0]).toMatchObject({
      id: server.server.getPlayer("Bob")!.id,
      data: expect.any(Stats),
    });
    await expect(stats.top("homes" as never)).rejects.toThrow("Stats.homes is not a saved field");
    await expect(stats.top("coins", -1)).rejects.toThrow(RangeError);
  });
});
