import { cpSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { EXAMPLES, pluginFiles, tempFolder } from "../support/folder.js";
import { SocketPlayer } from "../support/socket.js";

/** Trades coins for emeralds one for one, so that a player's worth changes only by gifts. */
const MARKET = `
import { Command, CommandSender, ItemStack, Player, ServerPlugin, Subscribe } from "pailkit";
import { Economy } from "@plugins/Economy";

class Ledger { receipt = 0; bought = 0; }

export default class Market extends ServerPlugin {
  ledgers = this.playerData("ledger", Ledger);
  economy = this.container.resolve(Economy);

  @Command("buy <receipt: int>")
  async buy(player: Player, receipt: number) {
    const ledger = this.ledgers.of(player);
    if (this.economy.withdraw(player, 1)) {
      player.inventory.addItem(new ItemStack("emerald"));
      ledger.bought++;
    }
    ledger.receipt = receipt;
    await this.storage.set(player.id, ledger);
    player.sendMessage("receipt " + receipt);
  }

  @Command("sell")
  sell(player: Player) {
    if (player.inventory.removeItem("emerald", 1).size === 0) this.economy.deposit(player, 1);
    player.sendMessage("sold");
  }

  @Command("hand <name>")
  hand(player: Player, name: string) {
    const other = this.server.getPlayer(name);
    if (other && player.inventory.removeItem("emerald", 1).size === 0) {
      other.inventory.addItem(new ItemStack("emerald"));
    }
    player.sendMessage("handed");
  }

  @Command("audit")
  async audit(player: Player) {
    const { inventory } = player;
    player.sendMessage("audit " + JSON.stringify({
      coins: this.economy.balance(player),
      emeralds: inventory.count("emerald") + (inventory.cursor?.amount ?? 0),
      ledger: this.ledgers.of(player),
      stored: await this.storage.get(player.id, new Ledger()),
    }));
  }

  @Command("shout <text>")
  shout(_sender: CommandSender, text: string) {
    return this.channels.publish("market:shout", text);
  }

  @Subscribe("market:shout")
  onShout(text: unknown) {
    this.logger.info("heard " + text);
  }
}`;

export const STARTING_COINS = 100;

/** A server folder with the economy example and the market. `settings` is more of server.yml. */
export function marketFolder(settings = "", files: Record<string, string> = {}) {
  const directory = tempFolder({
    "server.yml": `limits: { connections-per-ip: 0, messages-per-second: 0, new-accounts-per-ip: 0 }\n${settings}`,
    ...pluginFiles("Market", MARKET, "depend: [Economy]"),
    ...files,
  });
  cpSync(join(EXAMPLES, "economy"), join(directory, "plugins/Economy"), { recursive: true });
  return directory;
}

/** Numbers below `n`, the same on every run. */
export function seeded(seed: number) {
  return (n: number) => (seed = (seed * 48271) % 2147483647) % n;
}

interface Ledger {
  receipt: number;
  bought: number;
}

/** One account's client, which remembers its token and the last purchase that was confirmed. */
export class Trader {
  client!: SocketPlayer;
  confirmed = 0;
  #token: string | undefined;
  #receipts = 0;

  constructor(readonly name: string) {}

  async join(url: string) {
    this.client = await SocketPlayer.join(url, this.name, { token: this.#token });
    this.#token = this.client.welcome.token;
    const { socket } = this.client;
    socket.on("message", (data) => {
      for (const [, receipt] of String(data).matchAll(/"receipt (\d+)"/g)) {
        this.confirmed = Math.max(this.confirmed, Number(receipt));
      }
    });
    return this;
  }

  startBuying() {
    this.client.command(`buy ${++this.#receipts}`);
    return new RegExp(`^receipt ${this.#receipts}$`);
  }

  async buy() {
    await this.client.hear(this.startBuying());
  }

  async audit(): Promise<{ coins: number; emeralds: number; ledger: Ledger; stored: Ledger }> {
    this.client.command("audit");
    return JSON.parse((await this.client.hear(/^audit /)).slice("audit ".length));
  }

  /** Sends one of: a purchase, a sale, a payment, a gift, a click that moves a stack to the cursor. */
  act(random: (n: number) => number, others: readonly Trader[]) {
    const other = others[random(others.length)].name;
    const action = random(6);
    if (action < 2) this.startBuying();
    else if (action === 2) this.client.command("sell");
    else if (action === 3) this.client.command(`pay ${other} ${1 + random(20)}`);
    else if (action === 4) this.client.command(`hand ${other}`);
    else this.client.send({ type: "click", window: 0, slot: random(2), action: "left" });
  }
}

/** Keeps the traders acting until the returned function is called. */
export function trade(traders: readonly Trader[], random: (n: number) => number, everyMs = 4) {
  const timer = setInterval(
    () => traders.forEach((trader) => trader.act(random, traders)),
    everyMs,
  );
  const stop = () => clearInterval(timer);
  onTestFinished(stop);
  return stop;
}

/** The coins and emeralds of all traders, and those whose books are wrong. */
export async function auditAll(traders: readonly Trader[]) {
  let total = 0;
  const wrong: string[] = [];
  for (const trader of traders) {
    const { confirmed, name } = trader;
    const { coins, emeralds, ledger, stored } = await trader.audit();
    total += coins + emeralds;
    if (ledger.receipt < confirmed) wrong.push(`${name} lost receipt ${confirmed}`);
    if (JSON.stringify(ledger) !== JSON.stringify(stored))
      wrong.push(`${name} has half a purchase`);
  }
  return { total, wrong };
}
