import { Color, ServerPlugin, type CommandSender, type PluginCommand } from "pailkit";
import { Greeter } from "./greeter.js";

export default class Welcome extends ServerPlugin {
  override onEnable(): void {
    this.saveDefaultConfig();
    this.registerEvents(Greeter);
    // After a reload, players are online already.
    for (const player of this.server.players) this.container.resolve(Greeter).showTab(player);
  }

  override onCommand(
    sender: CommandSender,
    _command: PluginCommand,
    _label: string,
    args: string[],
  ): boolean {
    const [name, ...extra] = args;
    if (extra.length > 0) return false;
    if (name === undefined) {
      sender.sendMessage(`${Color.GREEN}Hello, ${sender.name}!`);
      return true;
    }
    const target = this.server.matchPlayer(name);
    if (target) this.server.broadcast(`${Color.AQUA}${sender.name} waves at ${target.name}.`);
    else sender.sendMessage(`${Color.RED}${name} is not online.`);
    return true;
  }
}
