import {
  Color,
  Command,
  CommandError,
  CommandSender,
  Player,
  type OfflinePlayer,
  type Server,
} from "pailkit";
import type { Economy } from "./economy.js";

export class EconomyCommands {
  constructor(
    private readonly economy: Economy,
    private readonly server: Server,
  ) {}

  @Command("balance", { description: "Show how many coins you have", aliases: ["bal"] })
  own(sender: Player): void {
    sender.sendMessage(`You have ${coins(this.economy.balance(sender))}.`);
  }

  @Command("balance <player: offlinePlayer>")
  async other(sender: CommandSender, player: OfflinePlayer): Promise<void> {
    sender.sendMessage(`${player.name} has ${coins((await this.economy.lookUp(player)) ?? 0)}.`);
  }

  @Command("pay <player: offlinePlayer> <amount: int(1..1000000000)>", {
    description: "Pay a player, online or not",
    permission: "economy.pay",
  })
  async pay(sender: Player, player: OfflinePlayer, amount: number): Promise<void> {
    if (player.id === sender.id) throw new CommandError("You cannot pay yourself.");
    if (!(await this.economy.pay(sender, player, amount))) {
      throw new CommandError("You do not have that many coins.");
    }
    sender.sendMessage(`You paid ${player.name} ${coins(amount)}.`);
    await this.server.network.tell(player.id, `${sender.name} paid you ${coins(amount)}.`);
  }

  @Command("eco <action: give|take> <player: offlinePlayer> <amount: int(1..1000000000)>", {
    description: "Give or take coins",
    permission: "economy.admin",
  })
  async adjust(
    sender: CommandSender,
    action: string,
    player: OfflinePlayer,
    amount: number,
  ): Promise<void> {
    const giving = action === "give";
    if (!(await this.economy.adjust(player, giving ? amount : -amount))) {
      throw new CommandError(`${player.name} does not have that many coins.`);
    }
    sender.sendMessage(
      giving
        ? `Gave ${coins(amount)} to ${player.name}.`
        : `Took ${coins(amount)} from ${player.name}.`,
    );
  }

  @Command("baltop", { description: "Show the richest players" })
  async top(sender: CommandSender): Promise<void> {
    const richest = await this.economy.richest(10);
    if (richest.length === 0) sender.sendMessage("Nobody has used their coins yet.");
    richest.forEach(({ name, value }, i) =>
      sender.sendMessage(`${i + 1}. ${name}: ${coins(value)}`),
    );
  }
}

function coins(amount: number): string {
  return `${Color.GOLD}${amount} ${amount === 1 ? "coin" : "coins"}${Color.RESET}`;
}
