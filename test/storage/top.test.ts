import fc from "fast-check";
import { expect, test } from "vitest";
import { onEachBackend } from "./backends.js";
import { seeded } from "./market.js";
import { openDatabase } from "./open.js";

class Run {
  best: number | null = null;
  points = 0;
  note = "";
}

const places = (top: { name: string; value: number }[]) =>
  top.map(({ name, value }) => `${name} ${value}`);

onEachBackend((newSite) => {
  test("top sorts either way, with ties by name, and leaves out null", async () => {
    const server = await (await newSite()).start();
    const runs = (await server.addPlugin()).playerData("run", Run);
    for (const [name, best] of Object.entries({ cyd: 9.5, Bob: 9.5, Ann: 12, Dee: null, Eve: 0 })) {
      Object.assign(runs.of((await server.join(name)).player), { best, points: best });
    }
    const rising = ["Eve 0", "Bob 9.5", "cyd 9.5", "Ann 12"];
    for (const field of ["best", "points"] as const) {
      expect(places(await runs.top(field, 10, { order: "asc" }))).toEqual(rising);
      expect(places(await runs.top(field))).toEqual(["Ann 12", "Bob 9.5", "cyd 9.5", "Eve 0"]);
    }
    expect(await runs.top("best", 0)).toEqual([]);
    await expect(runs.top("best", 1, { order: "up" as never })).rejects.toThrow(
      'The order of top is "asc" or "desc", not "up".',
    );
  });

  test("any string is kept in values, keys and names, and none breaks top", async () => {
    const site = await newSite();
    const pieces = ["C:\\udb", "\\", "\0", "\\u0000", "\ud800", "\udc00", "\\ud83d", '"', "'", "?"];
    const more = fc.array(fc.constantFrom(...pieces, "$1", "%", "🪣", "\u{10FFFF}", "\n"));
    const texts = [
      ...new Set([...pieces, ...fc.sample(more, { seed: 4, numRuns: 15 }).map((a) => a.join(""))]),
    ];
    const open = async () => {
      const server = await site.start();
      const plugin = await server.addPlugin();
      const name = pieces.join("");
      return { server, storage: plugin.storage, runs: plugin.playerData(name, Run) };
    };
    const first = await open();
    const data = texts.map((note, points) => ({ best: null, points, note, [`x${note}`]: [note] }));
    for (const [i, text] of texts.entries()) {
      Object.assign(first.runs.of((await first.server.join(`Player${i}`)).player), data[i]);
      await first.storage.set(text, { [text]: text });
    }
    const ranked = async ({ runs }: typeof first) =>
      (await runs.top("points", 100)).map((place) => ({ ...place.data })).reverse();
    expect(await ranked(first)).toEqual(data);
    await first.server.stop();

    const again = await open();
    expect(await ranked(again)).toEqual(data);
    for (const text of texts) {
      expect(await again.storage.get(text)).toEqual({ [text]: text });
      const starting = texts.filter((other) => other.startsWith(text)).sort();
      expect(await again.storage.keys(text)).toEqual(starting);
      expect(await again.runs.get(text)).toBeNull();
    }
  });

  test("top follows random changes and renames, whichever server made them", async () => {
    const { url, directory } = await newSite();
    const reader = await openDatabase(url, { directory, serverName: "reader" });
    const isShared = url.startsWith("postgres");
    const writer = isShared ? await openDatabase(url, { serverName: "writer" }) : reader;
    const logIn = async (subject: number, name: string) => {
      const credentials = { kind: "verified", issuer: "jwt", subject: `${subject}` } as const;
      return (await writer.database.accounts.authenticate(name, credentials)).account;
    };
    const random = seeded(3);
    const players = await Promise.all(
      Array.from({ length: 400 }, async (_, i) => ({ ...(await logIn(i, `p${i}_`)), coins: 0 })),
    );
    const set = (player: (typeof players)[0], coins: number) =>
      writer.purses.edit(player.id, (purse) => void (player.coins = purse.coins = coins));
    await Promise.all(players.map((player) => set(player, random(50))));
    const sorted = (sign: number) =>
      players.toSorted((a, b) => sign * (a.coins - b.coins) || (a.name < b.name ? -1 : 1));

    for (let round = 0; round < 24; round++) {
      const limit = round === 20 ? 500 : 1 + random(20);
      for (const [order, sign] of [
        ["asc", 1],
        ["desc", -1],
      ] as const) {
        const expected = sorted(sign).map(({ name, coins }) => `${name} ${coins}`);
        expect(places(await reader.purses.top("coins", limit, { order }))).toEqual(
          expected.slice(0, limit),
        );
      }
      // Most of the leaders fall at once now and then, so that others come up from far below.
      const fallen = sorted(-1).slice(0, round % 8 === 7 ? 380 : random(4));
      await Promise.all(fallen.map((player) => set(player, random(10))));
      await set(players[random(400)], random(60) - 5);
      const renamed = round % 2 ? random(400) : players.indexOf(sorted(-1)[0]);
      players[renamed].name = (await logIn(renamed, `${"az"[random(2)]}${round}_`)).name;
    }
  });
});
