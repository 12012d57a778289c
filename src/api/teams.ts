import type { NameTags, TeamColor } from "../protocol/hud.js";
import type { Player } from "./player.js";
import type { Text } from "./text.js";

/** What a team starts with. `Team` says what each means. */
export interface TeamOptions {
  readonly color?: TeamColor | null;
  readonly prefix?: Text;
  readonly suffix?: Text;
  readonly friendlyFire?: boolean;
  readonly collides?: boolean;
  /** True stands for `always`, and false for `never`. */
  readonly nameTags?: NameTags | boolean;
  readonly order?: number;
  readonly priority?: number;
}

/**
 * Players who share a colour and a prefix, above their heads and in the tab list. A player can be in
 * several teams, but only one of them counts: see `player.team`. They leave all teams on quitting.
 */
export interface Team {
  /** Unique among its plugin's teams. */
  readonly name: string;
  /** All who were added, also those for whom another team counts, as a snapshot. */
  readonly members: readonly Player[];
  /** True after `remove`, or once its plugin is disabled. */
  readonly removed: boolean;
  /** The colour of the members' names and of their glow. None by default. */
  color: TeamColor | null;
  /** Stands before each name. It is the same in every language. */
  get prefix(): string;
  set prefix(text: Text);
  /** Stands after each name. */
  get suffix(): string;
  set suffix(text: Text);
  /** If false, the damage events between members start cancelled. True by default. */
  friendlyFire: boolean;
  /** Whether the game pushes members apart from others. True by default. */
  collides: boolean;
  /** Who sees the members' name tags: `always` by default. */
  get nameTags(): NameTags;
  set nameTags(who: NameTags | boolean);
  /** Lower comes first in the tab list, after the players of no team. From -9999 to 9999, and 0 by default. */
  order: number;
  /** Of a player's teams the highest counts, then the one that they joined last. 0 by default. */
  priority: number;

  /** Adds a player. Adding them again makes this their latest team. */
  add(player: Player): void;
  /** Takes a player out, and their next team counts again. False if they were not in it. */
  delete(player: Player): boolean;
  /** Whether the player is among `members`. */
  has(player: Player): boolean;
  /** Ends the team for good, and frees its name. */
  remove(): void;
}

/** Makes teams, which end with the plugin that made them. Inject it, or use `server.teams`. */
export abstract class Teams {
  /** The teams of all plugins, oldest first, as a snapshot. */
  abstract readonly list: readonly Team[];

  /** A name is 1 to 64 letters, digits, `_`, `-` or `.`. Throws if this plugin has a team of that name. */
  abstract create(name: string, options?: TeamOptions): Team;
  /** This plugin's team of that name, or else another plugin's, or null. */
  abstract get(name: string): Team | null;
}
