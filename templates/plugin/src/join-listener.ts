import { Config, EventHandler, injectable, markup, PlayerJoinEvent, type Listener } from "pailkit";

@injectable()
export class JoinListener implements Listener {
  constructor(private readonly config: Config) {}

  @EventHandler()
  onJoin({ player }: PlayerJoinEvent): void {
    const greeting = this.config.get("greeting", "Welcome!");
    player.sendMessage(markup(greeting, { player: player.name }));
  }
}
