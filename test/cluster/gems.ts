import { pluginFiles, tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";

/** Wealth as a number, in a list and in nested objects, and cards of which each exists once. */
const GEMS = `
import { writeSync } from "node:fs";
import { stat } from "node:fs/promises";
import { Command, CommandSender, ItemStack, Player, ServerPlugin } from "pailkit";

class Vault {
  coins = 100;
  bag = [{ id: "gem", n: 1000 }];
  chest = { ores: { iron: 100 } };
  cards = [];
  dealt = false;
  minted = 0;
}

const MOVES = [
  (from, to, n) => { if (from.coins >= n) { from.coins -= n; to.coins += n; } },
  (from, to, n) => { if (from.bag[0].n >= n) { from.bag[0].n -= n; to.bag[0].n += n; } },
  (from, to) => { if (from.cards.length) to.cards.push(from.cards.shift()); },
  (from, to, n) => { if (from.bag[0].n >= n) { from.bag[0].n -= n; to.bag.push({ id: "pouch", n }); } },
  (from, to) => { if (from.bag.length > 1) { const { n } = from.bag.pop(); to.coins += n; } },
  (from, to, n) => {
    const [ore] = Object.keys(from.chest.ores);
    if (!ore) return;
    const amount = from.chest.ores[ore];
    delete from.chest.ores[ore];
    const name = ["iron", "gold", "tin"][n % 3];
    to.chest.ores[name] = (to.chest.ores[name] ?? 0) + amount;
  },
];

export default class Gems extends ServerPlugin {
  vaults = this.playerData("vault", Vault);
  running = false;
  edits = new Set();
  made = 0;

  @Command("deal")
  async deal(player: Player) {
    await this.vaults.edit(player, (vault) => {
      if (!vault.dealt) vault.cards = [1, 2, 3].map((n) => player.name + n);
      vault.dealt = true;
    });
    player.sendMessage("dealt");
  }

  /** Keeps the server busy, and changes its players from a timer and from the tick. */
  @Command("work")
  work(sender: CommandSender) {
    this.running = true;
    const mint = () => {
      for (const player of this.running ? this.server.players : []) {
        const vault = this.vaults.of(player);
        vault.bag[0].n++;
        vault.minted++;
      }
    };
    setInterval(mint, 3);
    this.scheduler.runTimer(1, 1, () => {
      mint();
      for (const end = performance.now() + 5; this.running && performance.now() < end; );
    });
    sender.sendMessage("working");
  }

  /** Turns gems into items and back after the plugin's own I/O, through a reference that it kept. */
  @Command("cash")
  async cash(player: Player) {
    const { bag } = this.vaults.of(player);
    for (let i = 0; await stat("."), this.running && player.online; i++) {
      if (i % 3 === 2) {
        if (player.inventory.removeItem("emerald", 2).size === 0) bag[0].n += 2;
      } else if (bag[0].n > 0) {
        bag[0].n--;
        player.inventory.addItem(new ItemStack("emerald"));
      }
      if (i % 4 === 0) await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }

  @Command("trade <from> <to> <times: int>")
  async trade(sender: CommandSender, from: string, to: string, times: number) {
    const trade = () => this.vaults.edit([from, to], (a, b) => MOVES[1](a, b, 7));
    await Promise.all(Array.from({ length: times }, trade));
    sender.sendMessage("traded");
  }

  /** Pays 30 coins, and pauses this process the first time that the callback runs. */
  @Command("stumble <from> <to>")
  async stumble(sender: CommandSender, from: string, to: string) {
    let runs = 0;
    await this.vaults.edit([from, to], (payer, payee) => {
      if (runs++ === 0) {
        writeSync(1, "stumbling\\n");
        process.kill(process.pid, "SIGSTOP");
      }
      MOVES[0](payer, payee, 30);
    });
    sender.sendMessage("paid at run " + runs);
  }

  @Command("shuffle <seed: int> <names>")
  shuffle(sender: CommandSender, seed: number, list: string) {
    const names = list.split(",");
    const random = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const pick = (from) => from[random(from.length)];
    this.running = true;
    setInterval(async () => {
      const [move, n] = [pick(MOVES), 1 + random(9)];
      if (random(2)) await stat(".");
      const { players } = this.server;
      if (!this.running) return;
      if (players.length > 0) move(this.vaults.of(pick(players)), this.vaults.of(pick(players)), n);
      if (this.edits.size >= 3) return;
      const edit = this.vaults
        .edit([pick(names), pick(names), pick(names)], (a, b, c) => (move(a, b, n), move(b, c, n)))
        .then(() => this.made++, (error) => { if (error.name !== "StorageUnavailableError") throw error; })
        .finally(() => this.edits.delete(edit));
      this.edits.add(edit);
    }, 10);
    sender.sendMessage("shuffling");
  }

  @Command("made")
  count(sender: CommandSender) {
    sender.sendMessage("made " + this.made + " edits");
  }

  @Command("rest")
  async rest(sender: CommandSender) {
    this.running = false;
    await Promise.all(this.edits);
    sender.sendMessage("resting");
  }

  @Command("vault")
  vault(player: Player) {
    const emeralds = player.inventory.count("emerald");
    player.sendMessage("vault " + JSON.stringify({ ...this.vaults.of(player), emeralds }));
  }
}`;

export interface Vault {
  coins: number;
  bag: { n: number }[];
  chest: { ores: Record<string, number> };
  cards: string[];
  minted: number;
  emeralds?: number;
}

export const STARTING_WORTH = 1200;

/** All that these players own, less what was minted, and their cards. */
export function stockOf(vaults: readonly Vault[]) {
  const amounts = vaults.flatMap(({ coins, bag, chest, minted, emeralds = 0 }) => [
    ...[coins, emeralds, -minted],
    ...bag.map(({ n }) => n),
    ...Object.values(chest.ores),
  ]);
  return {
    worth: amounts.reduce((a, b) => a + b),
    cards: vaults.flatMap(({ cards }) => cards).sort(),
  };
}

/** A server process with the plugin. `settings` is more of server.yml. */
export function startGems(settings: string) {
  const limits = "limits: { connections-per-ip: 0, messages-per-second: 0 }";
  return startProcess(
    tempFolder({ "server.yml": `${limits}\n${settings}`, ...pluginFiles("Gems", GEMS) }),
  );
}
