import type { Events } from "../api/events/handler.js";
import type { Menus } from "../api/inventory/menus.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Entity } from "../api/world/entity.js";
import type { Logger } from "../common/logger.js";
import type { Scopes } from "../common/scopes.js";
import type { GameMode } from "../protocol/world.js";
import type { WorldStore } from "../storage/contracts.js";
import type { ViewTracker } from "../viewers/view-tracker.js";
import type { BaseEntity } from "./entities/base-entity.js";
import type { LiveWorld } from "./live-world.js";
import type { WorldUpdate } from "./messages.js";
import type { Effects } from "./players/effects.js";
import { Replicator } from "./replication/replicator.js";
import { Skies } from "./skies.js";

/** What the owner can set. */
export interface WorldSettings {
  /** The name of the world where new players start. */
  readonly default: string;
  /** The path of the map that it is made from. */
  readonly map: string | null;
  /** How many chunks are sent on each side of a player. */
  readonly viewDistance: number;
  /** How many chunks away entities are seen. More than `viewDistance` counts as that. */
  readonly entityDistance: number;
  /** A new player's game mode. */
  readonly gameMode: GameMode;
  /** The blocks a second that a player may walk; 0 lifts the limit. */
  readonly maxSpeed: number;
}

export const DEFAULT_WORLD_SETTINGS: WorldSettings = {
  default: "world",
  map: null,
  viewDistance: 6,
  entityDistance: 4,
  gameMode: "survival",
  maxSpeed: 20,
};

/** What the worlds need from their server. */
export interface WorldHost {
  readonly events: Events;
  readonly scopes: Scopes;
  readonly views: ViewTracker<WorldUpdate>;
  readonly logger: Logger;
  readonly store: WorldStore;
  /** The absolute path of the server folder. */
  readonly directory: string;
  /** The server's own, for chests. */
  readonly menus: Menus;
  /** The servers of a cluster share players but not worlds, so each keeps its own locations. */
  readonly serverName: string;
  readonly settings: WorldSettings;
  /** Milliseconds, read once a tick. Under manual ticks it should grow by 50 a tick. */
  now(): number;
  /** Closes a player's menu at once, even in a click, and lets its listeners open no other. */
  forceMenuClosed(player: Player): void;
  /** Puts a player's level and food aside for an isolated world, or with false brings them back. */
  isolateBars(player: Player, isolated: boolean): void;
  /** Tells those who can see the player. Whoever cannot see a killer who is a player only hears that they died. */
  announceDeath(text: Text, player: Player, killer: Entity | null): void;
  /** Somebody has begun or ceased to see this player. */
  visibilityChanged(player: Player): void;
  /** What a muted player is told, or null if they may write. */
  muteNotice(player: Player): string | null;
  /** Whether the player has a plugin's menu or form open. */
  isScreenTaken(player: Player): boolean;
  /** Whether input from players waits, as it does while a plugin is reloaded. */
  isPaused(): boolean;
}

/** What one server's worlds and entities share. */
export class WorldContext {
  readonly replicator: Replicator;
  readonly skies: Skies;
  /** The loaded worlds, by name in lower case. */
  readonly worlds = new Map<string, LiveWorld>();
  /** Everything that is in a world, by entity id. */
  readonly bodies = new Map<number, BaseEntity>();
  /** The effects of those players who have any. */
  readonly activeEffects = new Set<Effects>();
  /** What else is under way, such as a meal or the flight of an NPC. Each takes itself out. */
  readonly ticking = new Set<{ tick(): void }>();
  /** Like `ticking`, for what must come after everything has moved. */
  readonly following = new Set<{ tick(): void }>();
  tick = 0;
  /** The host's time at the last tick. */
  clock: number;
  lastEntityId = 0;

  constructor(readonly host: WorldHost) {
    this.replicator = new Replicator(host.settings.viewDistance);
    this.skies = new Skies(host);
    this.clock = host.now();
  }

  get defaultWorld(): LiveWorld {
    return this.findWorld(this.host.settings.default)!;
  }

  findWorld(name: string): LiveWorld | null {
    return this.worlds.get(name.toLowerCase()) ?? null;
  }
}
