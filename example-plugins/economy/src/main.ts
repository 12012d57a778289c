import { ServerPlugin } from "pailkit";
import { EconomyCommands } from "./commands.js";
import { Economy, Wallet } from "./economy.js";

export { Economy };

export default class EconomyPlugin extends ServerPlugin {
  override onEnable(): void {
    const economy = new Economy(this.playerData("wallet", Wallet));
    this.provide(Economy, economy);
    this.registerCommands(new EconomyCommands(economy, this.server));
  }
}
