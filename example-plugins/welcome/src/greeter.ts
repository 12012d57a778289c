import {
  Color,
  colorize,
  Config,
  EventHandler,
  Hud,
  injectable,
  Placeholders,
  PlayerJoinEvent,
  Scheduler,
  translate,
  type Listener,
  type Player,
  type TabText,
  type Text,
} from "pailkit";

const HELP_LINK: Text = {
  text: `${Color.YELLOW}/help`,
  click: { action: "run_command", value: "/help" },
  hover: "List the commands",
};

@injectable()
export class Greeter implements Listener {
  private readonly tab: TabText;

  constructor(
    private readonly config: Config,
    private readonly scheduler: Scheduler,
    placeholders: Placeholders,
    hud: Hud,
  ) {
    const fromConfig = (key: string) => (viewer: Player) =>
      placeholders.markup(config.get(key, ""), viewer);
    this.tab = hud.tabText({ header: fromConfig("tab-header"), footer: fromConfig("tab-footer") });
  }

  showTab(player: Player): void {
    this.tab.show(player);
  }

  @EventHandler()
  onJoin({ player, firstJoin }: PlayerJoinEvent): void {
    player.sendMessage(translate(firstJoin ? "welcome.first" : "welcome.back", player.name));
    player.sendTitle(colorize(this.config.get("title", "Welcome")), player.name);
    player.playSound("entity.player.levelup", { volume: 0.5 });
    if (firstJoin) player.showFirework(player.location.add(0, 4, 0), { colors: ["#55ff55"] });
    this.showTab(player);
    this.scheduler.runLater(this.config.get("hint-delay", 40), () =>
      player.sendMessage(translate("welcome.hint", HELP_LINK)),
    );
  }
}
