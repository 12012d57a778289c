import type { BossBarColor, BossBarSegments } from "../protocol/hud.js";
import type { Player } from "./player.js";
import type { Text } from "./text.js";

/** A value that all viewers share, or a function that gives each their own. It cannot be async. */
export type PerViewer<T> = T | ((viewer: Player) => T);

/** What every display is made with. */
export interface DisplayOptions {
  /**
   * The ticks between two calls of its functions for each viewer: 20 by default. With 0 they are
   * called only by `show`, `refresh` and a change.
   */
  readonly interval?: number;
  /** Of a player's sidebars, or tab texts, the highest is shown, then the latest. 0 by default. */
  readonly priority?: number;
}

/** What a sidebar starts with. */
export interface SidebarOptions extends DisplayOptions {
  readonly title?: PerViewer<Text>;
  /** At most 15, from the top down. Lines may be empty or equal. */
  readonly lines?: PerViewer<readonly PerViewer<Text>[]>;
}

/** What a boss bar starts with. A player sees all of theirs, so it has no priority. */
export interface BossBarOptions extends Omit<DisplayOptions, "priority"> {
  readonly title?: PerViewer<Text>;
  /** From 0 to 1, the default. */
  readonly progress?: PerViewer<number>;
  /** `purple` by default. */
  readonly color?: PerViewer<BossBarColor>;
  /** 0, the default, is a plain bar. */
  readonly segments?: BossBarSegments;
}

/** What a tab text starts with. A list is one text: start a new line with `\n`. */
export interface TabTextOptions extends DisplayOptions {
  readonly header?: PerViewer<Text>;
  readonly footer?: PerViewer<Text>;
}

/**
 * Something on players' screens. It follows them between worlds, until they quit or its plugin is
 * disabled. Changes go out with the next tick. If one of its functions throws, that is logged once
 * and the last text stays.
 */
export interface Display {
  /** Those it is shown to, also where another covers it, as a snapshot. */
  readonly viewers: readonly Player[];
  /** True after `remove`, or once its plugin is disabled. It then shows to nobody. */
  readonly removed: boolean;
  /** Shows it to a player. Showing it again makes it the latest. */
  show(player: Player): void;
  /** Takes it from a player. What it covered comes back. */
  hide(player: Player): void;
  /** Calls its functions again, for one viewer or for all. */
  refresh(player?: Player): void;
  /** Takes it from everybody for good. */
  remove(): void;
}

/** The list at the right of the screen, which Bukkit calls a scoreboard. */
export interface Sidebar extends Display {
  title: PerViewer<Text>;
  /** Assign a new list to change it. */
  lines: PerViewer<readonly PerViewer<Text>[]>;
  priority: number;
}

/** A bar at the top of the screen. */
export interface BossBar extends Display {
  title: PerViewer<Text>;
  /** From 0 to 1. */
  progress: PerViewer<number>;
  color: PerViewer<BossBarColor>;
  segments: BossBarSegments;
}

/** The texts above and below the tab list. */
export interface TabText extends Display {
  header: PerViewer<Text>;
  footer: PerViewer<Text>;
  priority: number;
}

/** Makes displays, which end with the plugin that made them. Inject it, or use `server.hud`. */
export abstract class Hud {
  /** A sidebar that nobody sees until `show`. */
  abstract sidebar(options?: SidebarOptions): Sidebar;
  /** A boss bar that nobody sees until `show`. */
  abstract bossBar(options?: BossBarOptions): BossBar;
  /** A tab text that nobody sees until `show`. */
  abstract tabText(options?: TabTextOptions): TabText;
}
