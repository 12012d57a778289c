import Libsql from "libsql";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { CliProcess, startProcess } from "../support/process.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";
import { auditAll, marketFolder, seeded, STARTING_COINS, trade, Trader } from "./market.js";

// Each test starts several processes.
vi.setConfig({ testTimeout: 300_000 });

const NAMES = ["Ann", "Bob", "Cyd", "Dee", "Eve", "Fay"];
const SOUND = { total: NAMES.length * STARTING_COINS, wrong: [] };

async function open(directory = marketFolder(), traders = NAMES.map((name) => new Trader(name))) {
  const server = await startProcess(directory);
  await Promise.all(traders.map((trader) => trader.join(server.url)));
  return { server, directory, traders };
}

/** Waits until a trader has had a few more purchases confirmed. */
function progress(trader: Trader, purchases: number) {
  const from = trader.confirmed;
  return until(() => trader.confirmed >= from + purchases);
}

/** The database as another program sees it. */
function openFile(directory: string) {
  const database = new Libsql(join(directory, "data/pailkit.db"), { timeout: 10_000 });
  onTestFinished(() => void database.close());
  return database;
}

test("kill -9 amid trading loses no awaited write, no coin and no item", async () => {
  const random = seeded(5);
  const { directory, traders, ...first } = await open();
  let { server } = first;
  for (let round = 0; round < 15; round++) {
    const stop = trade(traders, random);
    await progress(traders[random(6)], 3 + random(10));
    // Their last save must hold whoever they just paid.
    if (round % 2) await traders[random(6)].client.close();
    await server.kill();
    stop();
    await Promise.all(traders.map(({ client }) => client.closed));
    expect(server.output).not.toMatch(/ERROR/);
    ({ server } = await open(directory, traders));
    expect(await auditAll(traders)).toEqual(SOUND);
  }
});

test("a change that nobody waits for is saved by itself", async () => {
  const { server, directory, traders } = await open();
  await traders[0].buy();
  await traders[0].buy();
  traders[0].client.command("hand Bob");
  const inventories = openFile(directory).prepare(
    "SELECT 1 FROM player_data WHERE part = 'inventory' AND value LIKE '%emerald%'",
  );
  await until(() => inventories.all().length === 2);
  await server.kill();
  await open(directory, traders);
  expect([(await traders[0].audit()).emeralds, (await traders[1].audit()).emeralds]).toEqual([
    1, 1,
  ]);
});

test("a placed block is saved together with the item that it cost", async () => {
  const builder = `
    import { Command, ItemStack, Player, ServerPlugin } from "pailkit";
    export default class Builder extends ServerPlugin {
      @Command("mine") async mine(player: Player) {
        const { type } = player.world.getBlock({ x: 2, y: 63, z: 2 });
        if (type.endsWith("grass_block")) player.inventory.addItem(new ItemStack("dirt"));
        player.world.setBlock({ x: 2, y: 63, z: 2 }, "air");
        await player.save();
        player.sendMessage("dirt " + player.inventory.count("dirt"));
      }
    }`;
  const directory = tempFolder(pluginFiles("Builder", builder));
  const robin = new Trader("Robin");
  for (let run = 0; run < 2; run++) {
    const { server } = await open(directory, [robin]);
    robin.client.command("mine");
    expect(await robin.client.hear(/^dirt/)).toBe("dirt 1");
    await server.kill();
  }
});

test("SIGTERM under load saves every player", async () => {
  const traders = Array.from({ length: 40 }, (_, i) => new Trader(`Player${i}`));
  const counter = `
    import { Command, EventHandler, Player, PlayerQuitEvent, ServerPlugin } from "pailkit";
    class Count { quits = 0; }
    export default class Counter extends ServerPlugin {
      counts = this.playerData("count", Count);
      @EventHandler() onQuit(event: PlayerQuitEvent) { this.counts.of(event.player).quits++; }
      @Command("quits") quits(player: Player) { player.sendMessage("quits " + this.counts.of(player).quits); }
    }`;
  const directory = marketFolder("", pluginFiles("Counter", counter));
  const { server } = await open(directory, traders);
  const stop = trade(traders, seeded(10), 20);
  await progress(traders[0], 5);
  expect(await server.kill("SIGTERM")).toBe(0);
  stop();

  await open(directory, traders);
  expect(await auditAll(traders)).toEqual({ total: 40 * STARTING_COINS, wrong: [] });
  for (const { client } of traders) client.command("quits");
  for (const { client } of traders) expect(await client.hear(/^quits/)).toBe("quits 1");
});

test("a backup that is taken under load restores", async () => {
  const { server, directory, traders } = await open();
  const stop = trade(traders, seeded(7));
  await progress(traders[0], 5);
  const before = traders.map(({ confirmed }) => confirmed);
  const [, file] = await server.type("backup", /Backed up to (backups\Spailkit-\S+\.db)/);
  await progress(traders[0], 5);
  await server.type("backup ../outside", /A backup's name is letters/);
  await server.type("backup nightly", /Backed up to backups.nightly\.db/);
  await server.type("backup nightly", /exists already/);
  stop();
  await server.stop();
  await Promise.all(traders.map(({ client }) => client.closed));

  const restored = marketFolder();
  mkdirSync(join(restored, "data"));
  copyFileSync(join(directory, file), join(restored, "data/pailkit.db"));
  traders.forEach((trader, i) => (trader.confirmed = before[i]));
  await open(restored, traders);
  expect(await auditAll(traders)).toEqual(SOUND);
});

test("a second server on the same file is refused, and the first carries on", async () => {
  const { directory, traders } = await open();
  const second = new CliProcess(["start", directory, "--port", "0"]);
  expect(await second.exited).toBe(1);
  expect(second.output).toMatch(/pailkit\.db is already in use by another server/);
  await traders[0].buy();
});

test("while storage fails, play goes on and logins are refused; then nothing is lost", async () => {
  const { server, directory, traders } = await open();
  const [ann, bob] = traders;
  const ready = async () => (await fetch(`${server.http}/health/ready`)).ok;
  const file = openFile(directory);
  file.exec("BEGIN IMMEDIATE");

  const receipt = ann.startBuying();
  await server.waitFor(/Saving failed, so the changes are kept and retried.*locked/);
  bob.client.command("pay Cyd 30");
  bob.client.command("balance");
  await bob.client.hear(/You have 70 coins/);
  await bob.client.close();
  await expect(SocketPlayer.join(server.url, "Newcomer")).rejects.toThrow(
    "database is unavailable",
  );
  expect([await ready(), ann.confirmed]).toEqual([false, 0]);

  file.exec("ROLLBACK");
  await ann.client.hear(receipt);
  await until(ready);
  await server.waitFor(/Saving works again/);
  await ann.buy();
  await server.kill();
  await open(directory, traders);
  expect(await auditAll(traders)).toEqual(SOUND);
  expect([(await ann.audit()).emeralds, (await bob.audit()).coins]).toEqual([2, 70]);
});

test("a stop while storage fails keeps the changes for the next start", async () => {
  const { server, directory, traders } = await open();
  const file = openFile(directory);
  file.exec("BEGIN IMMEDIATE");
  traders[0].startBuying();
  await server.waitFor(/Saving failed/);
  traders[0].client.command("hand Bob");
  await traders[0].client.hear(/^handed/);
  await server.stop();
  expect(server.output).toMatch(/The last changes are in .*unsaved\.bin/);

  file.exec("ROLLBACK");
  await open(directory, traders);
  expect(await traders[0].audit()).toMatchObject({ coins: 99, emeralds: 0, stored: { bought: 1 } });
  expect((await traders[1].audit()).emeralds).toBe(1);
  expect(existsSync(join(directory, "data/unsaved.bin"))).toBe(false);
});
