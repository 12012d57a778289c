import { ServerPlugin } from "pailkit";
import { HelloCommand } from "./hello-command.js";
import { JoinListener } from "./join-listener.js";

export default class MyPlugin extends ServerPlugin {
  override onEnable(): void {
    this.saveDefaultConfig();
    this.registerEvents(JoinListener);
    this.registerCommands(HelloCommand);
  }
}
