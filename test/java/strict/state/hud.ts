import { check, heed } from "../bytes.js";
import type { Data } from "../nbt.js";

const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);
const ignoringCase = (a: string, b: string) => compare(a.toLowerCase(), b.toLowerCase());

/** The scoreboard, the boss bars and the tab list. They outlive a change of world. */
export class Hud {
  readonly players = new Map<string, Data>();
  /** By name, each with its `scores` by owner. */
  readonly objectives = new Map<string, Data>();
  /** The objective's name in each display slot. */
  readonly displayed = new Map<string, string>();
  /** By name, each with a set of `members`. */
  readonly teams = new Map<string, Data>();
  /** By id, from the top of the screen down. */
  readonly bossBars = new Map<string, Data>();
  tabText = { header: "", footer: "" };

  teamOf(member: string) {
    return [...this.teams.values()].find(({ members }) => members.has(member));
  }

  /** What the sidebar shows. `numbers` has the text at the right of each line. */
  get sidebar() {
    const objective = this.objectives.get(this.displayed.get("sidebar")!);
    if (!objective) return null;
    const rows: Data[] = [...objective.scores.values()]
      .filter(({ owner }) => !owner.startsWith("#"))
      .sort((a, b) => b.score - a.score || ignoringCase(a.owner, b.owner))
      .slice(0, 15);
    const number = ({ score, format }: Data, shown = format ?? objective.format) =>
      shown?.type === "blank" ? "" : (shown?.text?.plain ?? `${score}`);
    return {
      title: objective.title.plain as string,
      lines: rows.map(({ owner, display }) => this.#inTeam(owner, display?.plain)),
      numbers: rows.map((row) => number(row)),
    };
  }

  /** The tab list's lines in their order. A display name replaces the team's prefix and suffix. */
  get tabList(): string[] {
    const team = ({ name }: Data) => this.teamOf(name)?.name ?? "";
    return [...this.players.values()]
      .filter(({ listed }) => listed)
      .sort(
        (a, b) =>
          (b.order ?? 0) - (a.order ?? 0) ||
          Number(a.gameMode === 3) - Number(b.gameMode === 3) ||
          compare(team(a), team(b)) ||
          ignoringCase(a.name, b.name),
      )
      .map(({ name, displayName }) => displayName?.plain ?? this.#inTeam(name));
  }

  apply(name: string, packet: Data) {
    switch (name) {
      case "player_info_update":
        return packet.players.forEach((player: Data) => this.#updatePlayer(player));
      case "player_info_remove":
        return packet.uuids.forEach((uuid: string) => this.players.delete(uuid));
      case "tab_list":
        return void (this.tabText = { header: packet.header.plain, footer: packet.footer.plain });
      case "boss_event":
        return this.#updateBossBar(packet);
      case "set_player_team":
        return this.#updateTeam(packet);
      case "set_objective":
        return this.#updateObjective(packet);
      case "set_display_objective":
        if (packet.objective === "") return void this.displayed.delete(packet.slot);
        return void this.displayed.set(packet.slot, this.#objective(packet.objective).name);
      case "set_score":
        return void this.#objective(packet.objective).scores.set(packet.owner, packet);
      case "reset_score": {
        const all = packet.objective === null;
        const objectives = all
          ? [...this.objectives.values()]
          : [this.#objective(packet.objective)];
        return objectives.forEach(({ scores }) => scores.delete(packet.owner));
      }
    }
  }

  #inTeam(member: string, text = member) {
    const team = this.teamOf(member);
    return team ? team.prefix.plain + text + team.suffix.plain : text;
  }

  #objective(name: string) {
    heed(this.objectives.has(name), `there is no objective "${name}"`);
    return this.objectives.get(name);
  }

  #updateObjective({ action, ...fields }: Data) {
    const { name } = fields;
    if (action === "change") return void Object.assign(this.#objective(name), fields);
    if (action === "add") {
      check(!this.objectives.has(name), `the objective "${name}" is added twice`);
      return void this.objectives.set(name, { ...fields, scores: new Map() });
    }
    this.objectives.delete(name);
    for (const [slot, shown] of this.displayed) if (shown === name) this.displayed.delete(slot);
  }

  #updateTeam({ action, members, ...fields }: Data) {
    const { name } = fields;
    if (action === "add") {
      heed(!this.teams.has(name), `the team "${name}" is added twice, and keeps its old members`);
      this.teams.set(name, { members: new Set() });
    }
    const team = this.teams.get(name);
    heed(team, `there is no team "${name}"`);
    Object.assign(team, fields);
    for (const member of members) {
      const old = this.teamOf(member);
      check(action !== "leave" || old === team, `${member} leaves "${name}", but is not in it`);
      old?.members.delete(member);
      if (action !== "leave") team.members.add(member);
    }
    if (action === "remove") this.teams.delete(name);
  }

  #updateBossBar({ action, ...fields }: Data) {
    const { id, progress = 0 } = fields;
    if (action === "remove") return void this.bossBars.delete(id);
    check(action === "add" || this.bossBars.has(id), "a boss bar is updated, but was never added");
    heed(progress >= 0 && progress <= 1, `a boss bar's progress is ${progress}`);
    this.bossBars.set(id, { ...this.bossBars.get(id), ...fields });
  }

  #updatePlayer(player: Data) {
    const old = this.players.get(player.uuid);
    const isAdded = player.name !== undefined;
    heed(isAdded || old, "an unlisted player is updated");
    const profile = ({ name, properties }: Data) => JSON.stringify([name, properties]);
    heed(
      !isAdded || !old || profile(old) === profile(player),
      `${old?.name} is added again without being removed, and keeps the old name and skin`,
    );
    this.players.set(player.uuid, { ...old, ...player });
  }
}
