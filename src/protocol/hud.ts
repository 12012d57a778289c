import { COLORS } from "./formatting.js";

/** The colours of a boss bar, in the game's order. */
export const BOSS_BAR_COLORS = [
  "pink",
  "blue",
  "red",
  "green",
  "yellow",
  "purple",
  "white",
] as const;
/** The colour of a boss bar. */
export type BossBarColor = (typeof BOSS_BAR_COLORS)[number];

/** Into how many parts a boss bar can be cut, in the game's order. 0 is a plain bar. */
export const BOSS_BAR_SEGMENTS = [0, 6, 10, 12, 20] as const;
/** Into how many parts a boss bar is cut. */
export type BossBarSegments = (typeof BOSS_BAR_SEGMENTS)[number];

/** The game shows no more lines of a sidebar. */
export const SIDEBAR_LINES = 15;

/** One of the sixteen colours of chat. */
export type TeamColor = (typeof COLORS)[number]["name"];

/** Who sees the name tags of a team's members: all, nobody, the members, or all but them. */
export type NameTags = "always" | "never" | "own_team" | "other_teams";

/** A sidebar as one player sees it. Its texts may hold `§` codes, as all below. */
export interface ShownSidebar {
  readonly title: string;
  readonly lines: readonly string[];
}

/** A boss bar as one player sees it. */
export interface ShownBossBar {
  readonly title: string;
  /** From 0 to 1. */
  readonly progress: number;
  readonly color: BossBarColor;
  readonly segments: BossBarSegments;
}

/** The texts above and below the tab list. */
export interface ShownTabText {
  readonly header: string;
  readonly footer: string;
}

/** How a team's members look and behave. */
export interface TeamStyle {
  readonly color: TeamColor | null;
  readonly prefix: string;
  readonly suffix: string;
  readonly nameTags: NameTags;
  readonly friendlyFire: boolean;
  readonly collides: boolean;
}

/** A team, with the names of the members whom this player may see. */
export interface ShownTeam extends TeamStyle {
  readonly members: readonly string[];
}

/** One line of the tab list. */
export interface ListedPlayer {
  readonly id: string;
  readonly name: string;
  /** The display name, or else the name with its team's colour, prefix and suffix. */
  readonly text: string;
  /** In milliseconds. */
  readonly ping: number;
}

/** The tab list, as far as it fits a screen. */
export interface ShownPlayerList {
  /** The first 80, in order. */
  readonly players: readonly ListedPlayer[];
  /** How many players this one may see in all. */
  readonly online: number;
}

/** What the server says of the things around the edge of the screen. Each tells only what changed. */
export type HudServerMessage =
  /** A row whose text is null goes. Rows count from 0 at the top. */
  | {
      readonly type: "sidebar";
      readonly added: boolean;
      readonly title?: string;
      readonly rows: readonly { readonly row: number; readonly text: string | null }[];
    }
  | { readonly type: "sidebar_remove" }
  /** `color` and `segments` come together. */
  | ({
      readonly type: "boss_bar";
      readonly id: string;
      readonly added: boolean;
    } & Partial<ShownBossBar>)
  | { readonly type: "boss_bar_remove"; readonly id: string }
  | ({ readonly type: "tab_text" } & ShownTabText)
  /** Teams sort by their ids in the tab list. */
  | ({ readonly type: "team_add"; readonly id: string } & ShownTeam)
  | ({ readonly type: "team_change"; readonly id: string } & TeamStyle)
  | {
      readonly type: "team_join" | "team_leave";
      readonly id: string;
      readonly members: readonly string[];
    }
  | { readonly type: "team_remove"; readonly id: string }
  /** A change of world puts these two back to level 0 and 20 food, and they come again. */
  | { readonly type: "experience"; readonly level: number; readonly progress: number }
  | { readonly type: "food"; readonly food: number }
  /** The answer to a `player_list`. */
  | ({ readonly type: "player_list" } & ShownPlayerList);

/** Asks for the tab list. */
export type HudClientMessage = { readonly type: "player_list" };

/** A member's name as the game writes it: the prefix, the name and the suffix, each from the team's colour. */
export function nameInTeam(name: string, { color, prefix, suffix }: TeamStyle): string {
  const code = color ? `§${COLORS.findIndex((each) => each.name === color).toString(16)}` : "§r";
  return [prefix, name, suffix].map((part) => part && code + part).join("");
}
