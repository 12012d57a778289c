import {
  Color,
  type BossBar,
  type Player,
  type Server,
  type Sidebar,
  type Team,
  type World,
} from "pailkit";

/** What the players of one match see of it. It covers the lobby's sidebar and teams until they leave. */
export class MatchScreen {
  readonly clock: BossBar;
  readonly runners: Team;
  private readonly sidebar: Sidebar;

  constructor({ hud, teams }: Server, world: World) {
    this.clock = hud.bossBar({ title: "Get ready", color: "yellow" });
    this.runners = teams.create(world.name, { color: "green", collides: false, priority: 1 });
    this.sidebar = hud.sidebar({
      title: `${Color.GOLD}Floor Rush`,
      lines: (viewer) => [
        this.runners.has(viewer)
          ? `${Color.GREEN}You are running`
          : `${Color.GRAY}You are watching`,
        `Runners: ${this.runners.members.length}`,
      ],
      priority: 1,
    });
  }

  show(player: Player): void {
    this.runners.add(player);
    this.clock.show(player);
    this.sidebar.show(player);
  }

  hide(player: Player): void {
    this.runners.delete(player);
    this.clock.hide(player);
    this.sidebar.hide(player);
  }

  remove(): void {
    for (const part of [this.runners, this.clock, this.sidebar]) part.remove();
  }
}
