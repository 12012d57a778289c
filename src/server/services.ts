import { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Entity } from "../api/world/entity.js";
import { Commands } from "../commands/commands.js";
import type { Logger } from "../common/logger.js";
import type { Scope } from "../common/scope.js";
import { Scopes } from "../common/scopes.js";
import { VERSION } from "../common/version.js";
import { EventBus } from "../events/bus.js";
import { FormService } from "../forms/service.js";
import { HudService } from "../hud/service.js";
import { InventoryService } from "../inventory/service.js";
import { UnsavedMenuWarning } from "../inventory/unsaved-menus.js";
import { SERVER_LOG_NAME } from "../logging/entry.js";
import type { Log } from "../logging/log.js";
import { ChannelHub } from "../messaging/channels.js";
import { ClientMessages } from "../messaging/client-messages.js";
import { RawPayloads } from "../messaging/raw-payloads.js";
import { Monitor } from "../monitoring/monitor.js";
import { Permissions } from "../permissions/permissions.js";
import { PluginManager } from "../plugins/manager.js";
import { Timeline } from "../scheduler/timeline.js";
import type { Database } from "../storage/database.js";
import { builtInPlaceholders } from "../text/built-in-placeholders.js";
import { PlaceholderRegistry } from "../text/placeholders.js";
import { ViewTracker } from "../viewers/view-tracker.js";
import { toss } from "../world/players/drops.js";
import { WorldService } from "../world/service.js";
import { Access } from "./access.js";
import { bindPlugin } from "./bindings.js";
import { ServerConsole } from "./console.js";
import { ServerFacade } from "./facade.js";
import { Gatekeeper } from "./gatekeeper.js";
import type { Update } from "./gateway.js";
import { Health } from "./health.js";
import { ServerNetwork } from "./network.js";
import { Chat } from "./players/chat.js";
import { playerFeatures, type PlayerFeatures } from "./players/features.js";
import { PlayerPause } from "./players/pause.js";
import { PlayerList } from "./players/player-list.js";
import { clusterOf, limitMs, type Settings } from "./settings.js";
import { Translations } from "./translations.js";

/** What a server is built from. */
export interface Foundation {
  /** The absolute path of the server folder. */
  readonly directory: string;
  /** Where plugins are discovered; null for nowhere. */
  readonly pluginsDirectory: string | null;
  readonly settings: Settings;
  readonly log: Log;
  readonly database: Database;
  /** Given when a plugin's author runs the server, for mistakes that only they can mend. */
  readonly warnAuthor?: (scope: Scope, text: string) => void;
}

/** One server's features, wired to each other. */
export class Services {
  readonly health = new Health();
  readonly pause = new PlayerPause();
  readonly timeline = new Timeline();
  readonly translations = new Translations();
  readonly channels = new ChannelHub();
  readonly playerList = new PlayerList(this.translations);
  readonly views = new ViewTracker<Update>();
  readonly chat = new Chat(this);
  /** What plugins see of all this. */
  readonly server: ServerFacade;
  readonly directory: string;
  readonly settings: Settings;
  readonly log: Log;
  readonly logger: Logger;
  readonly database: Database;
  readonly scopes: Scopes;
  /** The scope of the server's own commands and errors. */
  readonly scope: Scope;
  readonly console: ServerConsole;
  readonly events: EventBus;
  readonly gatekeeper: Gatekeeper;
  readonly monitor: Monitor;
  readonly messages: ClientMessages;
  readonly payloads: RawPayloads;
  readonly commands: Commands;
  readonly permissions: Permissions;
  readonly placeholders: PlaceholderRegistry;
  readonly access: Access;
  readonly inventories: InventoryService;
  readonly forms: FormService;
  readonly hud: HudService;
  readonly network: ServerNetwork;
  readonly plugins: PluginManager;
  readonly features: PlayerFeatures;
  /** Set by `openWorlds`, before any plugin or player exists. */
  worlds!: WorldService;

  constructor(foundation: Foundation, shutdown: () => void) {
    const { directory, pluginsDirectory, settings, log, database } = foundation;
    this.directory = directory;
    this.settings = settings;
    this.log = log;
    this.database = database;
    const server = (this.server = new ServerFacade(this, shutdown));
    const logger = (this.logger = log.logger());
    const scopes = (this.scopes = new Scopes((name) => log.logger(name)));
    const events = (this.events = new EventBus(scopes.usage));
    const resolve = (text: Text, player: Player): string =>
      this.translations.resolve(text, player.locale).text;

    this.scope = scopes.create(SERVER_LOG_NAME);
    // What it is told goes to the log, whatever the log's level.
    this.console = new ServerConsole("Console", this.translations, (line) => log.print(line));
    this.gatekeeper = new Gatekeeper(settings.limits, log);
    this.monitor = new Monitor({ server, scopes, traffic: this.gatekeeper.traffic });
    this.messages = new ClientMessages(events);
    this.payloads = new RawPayloads(events, () => server.players);
    this.commands = new Commands({ server, accounts: database.accounts }, this.views);
    this.permissions = new Permissions(
      { players: database.table("grants"), groups: database.table("groups") },
      (player) => this.commands.refresh(player),
    );
    this.placeholders = new PlaceholderRegistry(
      builtInPlaceholders(server, ({ id }, key) => this.permissions.store.meta(id, key)),
    );
    this.access = new Access(
      server,
      {
        bans: database.table("bans"),
        mutes: database.table("mutes"),
        whitelist: database.table("whitelist"),
      },
      (player, reason) => this.playerList.sessionOf(player)?.end({ cause: "kicked", reason }),
    );
    const { warnAuthor } = foundation;
    const unsavedMenus = warnAuthor
      ? new UnsavedMenuWarning((scope) => database.fingerprint(scope), warnAuthor)
      : null;
    this.inventories = new InventoryService({ toss, events, logger, resolve, unsavedMenus });
    this.forms = new FormService(this.inventories, resolve, settings.limits.pendingForms);
    this.hud = new HudService({
      views: this.views,
      scopes,
      resolve,
      players: () => server.players,
    });
    this.network = new ServerNetwork({
      server,
      logger,
      channels: this.channels,
      cluster: clusterOf(settings),
      claimSeconds: settings.storage.claimSeconds,
    });
    this.plugins = new PluginManager({
      apiVersion: VERSION,
      directory,
      pluginsDirectory,
      timeLimitMs: limitMs(settings.limits.pluginSeconds),
      logger,
      scopes,
      events,
      bind: (scope, manifest) => bindPlugin(this, scope, manifest),
      holdPlayers: (work) => this.pause.during(work),
    });

    this.features = playerFeatures(this);
    this.playerList.onChange((player, online) => this.network[online ? "joined" : "left"](player));
    this.health.addCheck(() => (database.healthy ? null : "storage is down"));
    this.health.addCheck(() => this.network.problem);
    this.health.addCheck(() =>
      this.missingPlugins.length > 0 ? "a required plugin is off" : null,
    );
  }

  /** `now` is the clock that movement is measured by, in milliseconds. */
  protected async openWorlds(now: () => number): Promise<void> {
    const { events, scopes, views, logger, database, settings } = this;
    this.worlds = await WorldService.open({
      events,
      scopes,
      views,
      logger,
      now,
      store: database.worlds,
      directory: this.directory,
      menus: this.inventories.bind(this.scope),
      muteNotice: (player) => this.access.muteNotice(player),
      isScreenTaken: (player) =>
        this.inventories.players.of(player).screen.isOccupied &&
        !player.openMenu?.inventory.inBlock,
      isPaused: () => this.pause.active,
      serverName: settings.cluster?.name ?? "",
      settings: settings.world,
      forceMenuClosed: (player) => this.inventories.players.of(player).forceMenuClosed(),
      isolateBars: (player, isolated) => this.hud.bars.isolate(player, isolated),
      announceDeath: (text, player, killer) => this.#announceDeath(text, player, killer),
      visibilityChanged: (player) => this.hud.teams.changed(player),
    });
  }

  /** Shows a line to the console and to these players. */
  announce(text: Text, readers: readonly Player[]): void {
    this.playerList.tell(text, readers);
    this.console.sendMessage(text);
  }

  #announceDeath(text: Text, player: Player, killer: Entity | null): void {
    const knowsKiller = (reader: Player): boolean =>
      !(killer instanceof Player) || reader.canSee(killer);
    const readers = this.playerList.viewersOf(player);
    this.announce(text, readers.filter(knowsKiller));
    this.playerList.tell(
      `${player.name} died`,
      readers.filter((reader) => !knowsKiller(reader)),
    );
  }

  /** Those of `required-plugins` that are not enabled. */
  get missingPlugins(): string[] {
    return this.settings.requiredPlugins.filter((name) => !this.plugins.isEnabled(name));
  }
}
