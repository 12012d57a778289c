import { Color, ServerPlugin } from "pailkit";
import { Floor } from "./floor.js";
import { Lobby } from "./lobby.js";
import { Matches } from "./matches.js";
import { Queue } from "./queue.js";
import { Settings } from "./settings.js";

export default class ArenaPlugin extends ServerPlugin {
  override async onEnable(): Promise<void> {
    this.saveDefaultConfig();
    this.container.registerInstance(Settings, this.config.bind(Settings));
    await Floor.buildTemplate(this.server.worlds);

    this.registerEvents(Lobby, Queue, Matches);
    this.registerCommands(Lobby);
    await this.container.resolve(Lobby).updateBoard();
  }

  override onDisable(): void {
    this.container.resolve(Matches).say(`${Color.RED}The match is called off. Keep your coins.`);
  }
}
