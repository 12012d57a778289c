import { expect, test } from "vitest";
import { onEachBackend, runSql, type Site } from "./backends.js";
import { openDatabase } from "./open.js";

const EACH = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000)";

async function openCrowded(site: Site) {
  const { url, directory } = site;
  await (await openDatabase(url, { directory })).database.close();
  await runSql(
    site,
    `${EACH} INSERT INTO accounts SELECT 'id' || i, 'Pl' || i, 'pl' || i, NULL, NULL, 0 FROM n`,
    `${EACH} INSERT INTO player_data SELECT 'id' || i, 'plugin:bank:purse', 1, '{"coins":' || i || '}' FROM n`,
    `${EACH} INSERT INTO entries SELECT 'plugin:bank', 'key' || i, '1' FROM n WHERE i <= 20000`,
  );
  return openDatabase(url, { directory });
}

onEachBackend((newSite) => {
  test("with 100,000 accounts, saves overtake floods of reads, and a warm top reads next to nothing", async () => {
    const { purses, storage, join, database } = await openCrowded(await newSite());
    const robin = await join("Robin");
    const floods: [number, (i: number) => Promise<unknown>][] = [
      [60, () => purses.top("coins")],
      [30, () => storage.keys()],
      [10_000, (i) => storage.get(`key${i}`)],
    ];
    for (const [count, read] of floods) {
      let answered = 0;
      const reads = Array.from({ length: count }, (_, i) => read(i).then(() => answered++));
      await database.flush();
      await purses.edit(robin, (purse) => void purse.coins++);
      expect(answered, String(read)).toBeLessThan(count / 2);
      await Promise.all(reads);
    }

    // Equal calls have equal answers, and each its own copy of the data.
    const [a, b] = await Promise.all([purses.top("coins", 2), purses.top("coins", 2)]);
    expect(a).toEqual(b);
    expect(a[0].data).not.toBe(b[0].data);

    // No server saved this, so only a top that read every row again would show it.
    await database.sql.transact([
      { sql: `UPDATE player_data SET value = '{"coins":1e9}' WHERE player_id = 'id5'` },
    ]);
    await purses.edit("Pl7", (purse) => void (purse.coins = 200_000));
    expect((await purses.top("coins", 2)).map(({ name }) => name)).toEqual(["Pl7", "Pl100000"]);
  }, 300_000);
});
