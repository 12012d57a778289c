import { Economy } from "@plugins/Economy";
import { Color, injectable, type Player, type PlayerData } from "pailkit";
import ArenaPlugin from "./main.js";
import { Settings } from "./settings.js";

class Score {
  rounds = 0;
  wins = 0;
}

/** Counts and pays as it happens, so a quit or a stop takes nothing that was earned. */
@injectable()
export class Scores {
  private readonly scores: PlayerData<Score>;

  constructor(
    plugin: ArenaPlugin,
    private readonly economy: Economy,
    private readonly settings: Settings,
  ) {
    this.scores = plugin.playerData("score", Score);
  }

  survived(player: Player): void {
    this.scores.of(player).rounds++;
    this.economy.deposit(player, this.settings.coinsPerRound);
    player.sendMessage(`${Color.GREEN}Safe! ${Color.GOLD}+${this.settings.coinsPerRound} coins`);
  }

  won(player: Player): void {
    this.scores.of(player).wins++;
    this.economy.deposit(player, this.settings.coinsPerWin);
    player.sendToast("You won Floor Rush", `${Color.GOLD}+${this.settings.coinsPerWin} coins`);
  }

  /** A line for each of the five who have survived the most rounds, online or not. */
  async leaderboard(): Promise<string[]> {
    const best = await this.scores.top("rounds", 5);
    if (best.length === 0) return [`${Color.GRAY}Be the first!`];
    return best.map(({ name, data }, index) => {
      const score = `${plural(data.rounds, "round")}, ${plural(data.wins, "win")}`;
      return `${Color.WHITE}${index + 1}. ${name}: ${Color.GRAY}${score}`;
    });
  }
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
