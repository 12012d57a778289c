import type { Hud } from "../api/hud.js";
import type { Scope } from "../common/scope.js";
import type { HudContext } from "./context.js";
import type { DisplayOwner } from "./display.js";
import { LiveBossBar, LiveSidebar, LiveTabText } from "./displays.js";
import { PlayerBars } from "./player-bars.js";
import { PlayerNames } from "./player-names.js";
import { RefreshClock } from "./refresh-clock.js";
import { TeamService } from "./teams.js";

/** One server's displays, teams, names and bars. */
export class HudService {
  readonly teams: TeamService;
  readonly names: PlayerNames;
  readonly bars: PlayerBars;
  readonly #clock = new RefreshClock();

  constructor(private readonly context: HudContext) {
    this.teams = new TeamService(context);
    this.names = new PlayerNames(context, this.teams);
    this.bars = new PlayerBars(context.views);
  }

  /** `scopeOf` gives the scope with which a new display ends. */
  bind(scopeOf: () => Scope): Hud {
    const owner = (): DisplayOwner => ({ ...this.context, clock: this.#clock, scope: scopeOf() });
    return {
      sidebar: (options = {}) => new LiveSidebar(owner(), options),
      bossBar: (options = {}) => new LiveBossBar(owner(), options),
      tabText: (options = {}) => new LiveTabText(owner(), options),
    };
  }

  /** Call it before the views' tick. */
  tick(): void {
    this.#clock.tick();
    this.teams.tick();
    this.names.tick();
  }
}
