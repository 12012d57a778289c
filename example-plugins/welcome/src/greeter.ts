import {
  Color,
  colorize,
  Config,
  EventHandler,
  injectable,
  PlayerJoinEvent,
  Scheduler,
  translate,
  type Listener,
  type Text,
} from "pailkit";

const HELP_LINK: Text = {
  text: `${Color.YELLOW}/help`,
  click: { action: "run_command", value: "/help" },
  hover: "List the commands",
};

@injectable()
export class Greeter implements Listener {
  constructor(
    private readonly config: Config,
    private readonly scheduler: Scheduler,
  ) {}

  @EventHandler()
  onJoin({ player, firstJoin }: PlayerJoinEvent): void {
    player.sendMessage(translate(firstJoin ? "welcome.first" : "welcome.back", player.name));
    player.sendTitle(colorize(this.config.get("title", "Welcome")), player.name);
    this.scheduler.runLater(this.config.get("hint-delay", 40), () =>
      player.sendMessage(translate("welcome.hint", HELP_LINK)),
    );
  }
}
