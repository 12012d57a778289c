import {
  colorize,
  Config,
  EventHandler,
  injectable,
  PlayerJoinEvent,
  type Listener,
} from "pailkit";

@injectable()
export class JoinListener implements Listener {
  constructor(private readonly config: Config) {}

  @EventHandler()
  onJoin({ player }: PlayerJoinEvent): void {
    const greeting = this.config.get("greeting", "Welcome!");
    player.sendMessage(colorize(greeting).replaceAll("{player}", player.name));
  }
}
