import { checkOptions } from "../api/check-options.js";
import type { Player } from "../api/player.js";
import type { PlayerFeature } from "../api/player-feature.js";
import { Teams, type Team, type TeamOptions } from "../api/teams.js";
import { getOrAdd } from "../common/maps.js";
import type { Scope } from "../common/scope.js";
import type { ShownTeam } from "../protocol/hud.js";
import { Viewable } from "../viewers/viewable.js";
import { toEntity } from "../world/entities/base-entity.js";
import type { HudContext, HudUpdate } from "./context.js";
import { TEAMS_SLOT, type TeamTable } from "./slots.js";
import { LiveTeam } from "./team.js";

/** One server's teams: who is in which, and what each client may know of that. */
export class TeamService implements PlayerFeature {
  /** By their unique keys. */
  readonly teams = new Map<string, { readonly team: LiveTeam; readonly scope: Scope }>();
  /** Each player's teams, the latest first. */
  readonly #memberships = new Map<Player, readonly LiveTeam[]>();
  readonly #viewable: Viewable<TeamTable, HudUpdate>;
  /** For each viewer, the members who are hidden from them. */
  #hidden = new Map<Player, Player[]>();
  /** By the members who are left out, so that most viewers share one. */
  readonly #tables = new Map<string, TeamTable>();
  #isStale = false;

  constructor(private readonly context: HudContext) {
    this.#viewable = new Viewable(context.views, TEAMS_SLOT, (viewer) => this.#tableFor(viewer));
  }

  /** `owner` gives the scope with which a new team ends. */
  bind(owner: () => Scope): Teams {
    return new PluginTeams(this, owner);
  }

  teamOf(player: Player): LiveTeam | null {
    const teams = this.#memberships.get(player);
    return teams?.reduce((best, team) => (team.priority > best.priority ? team : best)) ?? null;
  }

  setMember(player: Player, team: LiveTeam, isMember: boolean): void {
    const others = this.#memberships.get(player)?.filter((other) => other !== team) ?? [];
    if (isMember || others.length > 0)
      this.#memberships.set(player, isMember ? [team, ...others] : others);
    else this.#memberships.delete(player);
    this.changed();
  }

  /** With a player, only if they are in a team. */
  changed(player?: Player): void {
    this.#isStale ||= !player || this.#memberships.has(player);
  }

  join(): void {
    // A join handler may still hide players from the newcomer, so this waits for the tick.
    this.#isStale ||= this.#memberships.size > 0;
  }

  quit(player: Player): void {
    for (const team of this.#memberships.get(player) ?? []) team.delete(player);
    this.#hidden.delete(player);
  }

  tick(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    const players = this.context.players();
    this.#tables.clear();
    this.#hidden = new Map();
    for (const member of this.#memberships.keys()) {
      for (const viewer of toEntity(member).hiddenFrom(players))
        getOrAdd(this.#hidden, viewer, () => []).push(member);
    }
    for (const player of players) this.#viewable.showOrRefresh(player);
  }

  /** A team with no member in sight is left out, since even its name could give one away. */
  #tableFor(viewer: Player): TeamTable {
    const hidden = this.#hidden.get(viewer) ?? [];
    const key = hidden.map(({ entityId }) => entityId).join();
    const known = this.#tables.get(key);
    if (known) return known;
    const leftOut = new Set(hidden);
    const table = new Map<string, ShownTeam & { members: string[] }>();
    for (const member of this.#memberships.keys()) {
      if (!member.online || leftOut.has(member)) continue;
      const { id, style } = this.teamOf(member)!;
      if (!table.has(id)) table.set(id, { ...style, members: [] });
      table.get(id)!.members.push(member.name);
    }
    this.#tables.set(key, table);
    return table;
  }
}

class PluginTeams extends Teams {
  constructor(
    private readonly service: TeamService,
    private readonly owner: () => Scope,
  ) {
    super();
  }

  get list(): readonly Team[] {
    return Array.from(this.service.teams.values(), ({ team }) => team);
  }

  create(name: string, options: TeamOptions = {}): Team {
    checkOptions.team(options, "teams.create");
    if (typeof name !== "string" || !/^[\w.-]{1,64}$/.test(name)) {
      throw new RangeError(
        `"${name}" cannot name a team. Use 1 to 64 letters, digits, _, - or dots.`,
      );
    }
    const [{ teams }, scope] = [this.service, this.owner()];
    if (this.#named(name).some((other) => other.scope === scope)) {
      throw new Error(
        `${scope.name} already has a team named "${name}". Remove it, or choose another name.`,
      );
    }
    let key = name;
    for (let count = 2; teams.has(key); count++) key = `${name}#${count}`;
    const team = new LiveTeam(this.service, scope, name, key, options);
    teams.set(key, { team, scope });
    return team;
  }

  get(name: string): Team | null {
    const [named, scope] = [this.#named(name), this.owner()];
    return (named.find((each) => each.scope === scope) ?? named[0])?.team ?? null;
  }

  #named(name: string): { team: LiveTeam; scope: Scope }[] {
    return [...this.service.teams.values()].filter(({ team }) => team.name === name);
  }
}
