import type { PlayerData, ServerPlugin } from "pailkit";
import type { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";
import { pluginFiles, tempFolder, writeFiles } from "../support/folder.js";
import { startServer } from "../support/server.js";

const bank = (field: string, options = "{}", thenDo = "") =>
  pluginFiles(
    "Bank",
    `import { ServerPlugin } from "pailkit";
     class Wallet { ${field} = 1; }
     export default class Bank extends ServerPlugin {
       wallets = this.playerData("wallet", Wallet, ${options});
       async onEnable() { ${thenDo} }
       onDisable() { for (const player of this.server.players) this.wallets.of(player).${field}++; }
     }`,
  );

const TO_CENTS = "{ version: 2, migrate: (old) => ({ cents: old.coins * 100 }) }";

function walletsOf(server: TestServer) {
  type Bank = ServerPlugin & { wallets: PlayerData<Record<string, number>> };
  return server.plugin<Bank>("Bank").wallets;
}

async function open() {
  const directory = tempFolder(bank("coins"));
  const server = await startServer({ directory });
  const { player } = await server.join("Robin");
  await (await server.join("Sam")).quit();
  const wallets = () => walletsOf(server);
  await wallets().edit("Sam", (wallet) => (wallet.coins = 3));
  wallets().of(player).coins = 6;
  const reload = (files: Record<string, string>) => {
    writeFiles(directory, files);
    return server.server.plugins.reload("Bank");
  };
  return { directory, server, player, wallets, reload };
}

test("unsaved data carries over a reload, into the new class", async () => {
  const { player, wallets, reload } = await open();
  const [before, stale] = [wallets().of(player), wallets()];
  await reload(bank("coins"));
  expect(wallets().of(player)).toEqual({ coins: 7 });
  expect(wallets().of(player).constructor).not.toBe(before.constructor);
  expect(() => stale.of(player)).toThrow("Bank is disabled");
});

test("a reload to a higher data version migrates online players, and that is kept", async () => {
  const { directory, server, player, wallets, reload } = await open();
  await reload(bank("cents", TO_CENTS));
  wallets().of(player).cents += 5;
  await reload(bank("cents", TO_CENTS));
  expect(wallets().of(player)).toEqual({ cents: 706 });
  await server.stop();

  // An upgrade that is made while the server starts is kept too.
  const raise = 'await this.wallets.edit("Sam", (wallet) => wallet.cents++);';
  writeFiles(directory, bank("cents", TO_CENTS, raise));
  await (await startServer({ directory })).stop();
  const restarted = walletsOf(await startServer({ directory }));
  expect([await restarted.get("Robin"), await restarted.get("Sam")]).toEqual([
    { cents: 706 },
    { cents: 302 },
  ]);
});

test("the old version gets its data back when the new one upgrades it and then fails", async () => {
  const { server, player, wallets, reload } = await open();
  const upgradeThenFail = `
    for (const player of this.server.players) this.wallets.of(player).cents++;
    await this.wallets.edit("Sam", (wallet) => wallet.cents++);
    throw new Error("not today");`;
  const errors = await server.collectErrors(() =>
    reload(bank("cents", TO_CENTS, upgradeThenFail)).catch(() => {}),
  );
  expect(errors.map(String)).toEqual(["Error: not today"]);
  expect(wallets().of(player)).toEqual({ coins: 7 });
  await player.save();
  expect(await wallets().get("Sam")).toEqual({ coins: 3 });
});
