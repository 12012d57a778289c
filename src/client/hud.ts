import { DEFAULT_SKY, type Sky } from "../protocol/effects.js";
import type { ShownBossBar, ShownSidebar, ShownTabText, ShownTeam } from "../protocol/hud.js";
import type { ServerToClient } from "../protocol/messages.js";

/** What is around the edge of a player's screen, and their sky. It is kept up to date in place. */
export class HudMirror {
  #sidebar: ShownSidebar | null = null;
  #tabText: ShownTabText | null = null;
  #sky = DEFAULT_SKY;
  #experience = { level: 0, progress: 0 };
  #food = 20;
  readonly #bossBars = new Map<string, ShownBossBar>();
  readonly #teams = new Map<string, ShownTeam>();

  /** The sidebar, or null. */
  get sidebar(): ShownSidebar | null {
    return this.#sidebar;
  }

  /** The boss bars by id, from the top down. */
  get bossBars(): ReadonlyMap<string, ShownBossBar> {
    return this.#bossBars;
  }

  /** The texts around the tab list, or null. */
  get tabText(): ShownTabText | null {
    return this.#tabText;
  }

  /** The teams that have a member whom this player may see, by id. */
  get teams(): ReadonlyMap<string, ShownTeam> {
    return this.#teams;
  }

  /** The time and the weather. */
  get sky(): Sky {
    return this.#sky;
  }

  /** The number above the hotbar. */
  get level(): number {
    return this.#experience.level;
  }

  /** How full the experience bar is, from 0 to 1. */
  get levelProgress(): number {
    return this.#experience.progress;
  }

  /** From 0 to 20. */
  get food(): number {
    return this.#food;
  }

  /** The team of the player with this name, or null. */
  teamOf(name: string): ShownTeam | null {
    return [...this.#teams.values()].find(({ members }) => members.includes(name)) ?? null;
  }

  /** @internal Takes each JSON message. */
  handle(message: ServerToClient): void {
    switch (message.type) {
      case "sidebar": {
        const lines: (string | null)[] = [...(this.#sidebar?.lines ?? [])];
        for (const { row, text } of message.rows) lines[row] = text;
        const title = message.title ?? this.#sidebar?.title ?? "";
        this.#sidebar = { title, lines: lines.filter((line) => line !== null) };
        break;
      }
      case "sidebar_remove":
        this.#sidebar = null;
        break;
      case "boss_bar": {
        const { type, id, added, ...changes } = message;
        this.#bossBars.set(id, { ...this.#bossBars.get(id)!, ...changes });
        break;
      }
      case "boss_bar_remove":
        this.#bossBars.delete(message.id);
        break;
      case "tab_text": {
        const { header, footer } = message;
        this.#tabText = header || footer ? { header, footer } : null;
        break;
      }
      case "team_add":
      case "team_change": {
        const { type, id, ...changes } = message;
        this.#teams.set(id, { ...this.#teams.get(id)!, ...changes });
        break;
      }
      case "team_join":
      case "team_leave": {
        const [team, named] = [this.#teams.get(message.id)!, new Set(message.members)];
        const others = team.members.filter((name) => !named.has(name));
        this.#teams.set(message.id, {
          ...team,
          members: message.type === "team_join" ? [...others, ...named] : others,
        });
        break;
      }
      case "team_remove":
        this.#teams.delete(message.id);
        break;
      case "sky":
        this.#sky = { time: message.time, weather: message.weather };
        break;
      case "experience":
        this.#experience = message;
        break;
      case "food":
        this.#food = message.food;
        break;
      case "world":
        this.#leaveWorld();
    }
  }

  /** @internal Forgets everything, as when the connection is lost. */
  clear(): void {
    this.#sidebar = this.#tabText = null;
    this.#bossBars.clear();
    this.#teams.clear();
    this.#leaveWorld();
  }

  #leaveWorld(): void {
    this.#sky = DEFAULT_SKY;
    this.#experience = { level: 0, progress: 0 };
    this.#food = 20;
  }
}
