import {
  Color,
  Command,
  CommandSender,
  EventHandler,
  Player,
  PlayerJoinEvent,
  PlayerQuitEvent,
  ServerPlugin,
  type OfflinePlayer,
} from "pailkit";

const TICKS_A_SECOND = 20;
/** Time is added up now and then, so that an idle player is not written in every save. */
const COUNT_EVERY = 60 * TICKS_A_SECOND;

class Stats {
  joins = 0;
  ticksOnline = 0;
  /** The tick up to which this visit has been counted. */
  countedTo: number | null = null;
}

export default class StatsPlugin extends ServerPlugin {
  private readonly stats = this.playerData("stats", Stats, { unsaved: ["countedTo"] });
  private readonly sidebar = this.server.hud.sidebar({
    title: `${Color.GOLD}Your stats`,
    lines: (viewer) => [times(this.stats.of(viewer).joins), `${this.timeOnline(viewer)} online`],
  });

  override onEnable(): void {
    // After a reload, players are online already.
    this.countAll();
    for (const player of this.server.players) this.sidebar.show(player);
    this.scheduler.runTimer(COUNT_EVERY, COUNT_EVERY, () => this.countAll());
    // Other plugins' messages can now say %stats_joins% and %stats_time%.
    this.server.placeholders.register("stats", (key, player) => {
      if (key === "joins") return this.stats.of(player).joins;
      return key === "time" ? this.timeOnline(player) : null;
    });
  }

  override onDisable(): void {
    this.countAll();
  }

  @EventHandler()
  onJoin(event: PlayerJoinEvent): void {
    this.stats.of(event.player).joins++;
    this.count(event.player);
    this.sidebar.show(event.player);
  }

  @EventHandler()
  onQuit(event: PlayerQuitEvent): void {
    this.count(event.player);
  }

  @Command("stats", { description: "Show a player's joins and time online" })
  own(sender: Player): Promise<void> {
    return this.other(sender, sender);
  }

  @Command("stats <player: offlinePlayer>")
  async other(sender: CommandSender, player: OfflinePlayer): Promise<void> {
    const online = this.server.getPlayer(player.id);
    if (online) this.count(online);
    const { joins, ticksOnline } = (await this.stats.get(player)) ?? new Stats();
    sender.sendMessage(`${player.name}: ${times(joins)}, ${duration(ticksOnline)} online`);
  }

  @Command("leaderboard [by: time|joins]", { description: "Show who has played the most" })
  async leaderboard(sender: CommandSender, by: string = "time"): Promise<void> {
    const byJoins = by === "joins";
    const best = await this.stats.top(byJoins ? "joins" : "ticksOnline", 10);
    sender.sendMessage(`${Color.GOLD}Most ${byJoins ? "joins" : "time online"}`);
    best.forEach(({ name, value }, i) =>
      sender.sendMessage(`${i + 1}. ${name}: ${byJoins ? times(value) : duration(value)}`),
    );
  }

  /** It changes nothing, so looking at the sidebar gives the server nothing to save. */
  private timeOnline(player: Player): string {
    const { ticksOnline, countedTo } = this.stats.of(player);
    const now = this.server.currentTick;
    return duration(ticksOnline + now - (countedTo ?? now));
  }

  private countAll(): void {
    for (const player of this.server.players) this.count(player);
  }

  private count(player: Player): void {
    const stats = this.stats.of(player);
    const now = this.server.currentTick;
    stats.ticksOnline += now - (stats.countedTo ?? now);
    stats.countedTo = now;
  }
}

function times(joins: number): string {
  return `${joins} ${joins === 1 ? "join" : "joins"}`;
}

function duration(ticks: number): string {
  const seconds = Math.floor(ticks / TICKS_A_SECOND);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds}s`;
  return minutes < 60
    ? `${minutes}m ${seconds % 60}s`
    : `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}
