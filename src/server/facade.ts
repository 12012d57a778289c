import type { CommandResult } from "../api/commands/result.js";
import type { CommandSender, ConsoleCommandSender } from "../api/command-sender.js";
import type { Events } from "../api/events/handler.js";
import type { Hud } from "../api/hud.js";
import type { Network } from "../api/network.js";
import type { BanList, MuteList, Whitelist } from "../api/permissions/access-lists.js";
import type { PayloadChannels } from "../api/payloads.js";
import type { Placeholders } from "../api/placeholders.js";
import type { OfflinePlayer, Player } from "../api/player.js";
import type { Plugins } from "../api/plugins.js";
import { Server } from "../api/server.js";
import type { Teams } from "../api/teams.js";
import type { Text } from "../api/text.js";
import type { World } from "../api/world/world.js";
import type { Worlds } from "../api/world/worlds.js";
import { matchPlayer } from "../commands/arguments/players.js";
import type { Scope } from "../common/scope.js";
import { VERSION } from "../common/version.js";
import type { Services } from "./services.js";

/** The `Server` that plugins get. It only delegates. */
export class ServerFacade extends Server {
  readonly version = VERSION;
  readonly #services: Services;
  #hud: Hud | undefined;
  #teams: Teams | undefined;
  #placeholders: Placeholders | undefined;
  readonly #caller = (): Scope => this.#services.scopes.caller() ?? this.#services.scope;

  constructor(
    services: Services,
    readonly shutdown: () => void,
  ) {
    super();
    this.#services = services;
  }

  get players(): readonly Player[] {
    return this.#services.playerList.players;
  }

  get maxPlayers(): number {
    return this.#services.settings.maxPlayers;
  }

  get events(): Events {
    return this.#services.events;
  }

  get console(): ConsoleCommandSender {
    return this.#services.console;
  }

  get currentTick(): number {
    return this.#services.timeline.currentTick;
  }

  get worlds(): Worlds {
    return this.#services.worlds;
  }

  get defaultWorld(): World {
    return this.#services.worlds.default;
  }

  get plugins(): Plugins {
    return this.#services.plugins;
  }

  get network(): Network {
    return this.#services.network;
  }

  get bans(): BanList {
    return this.#services.access.bans;
  }

  get mutes(): MuteList {
    return this.#services.access.mutes;
  }

  get whitelist(): Whitelist {
    return this.#services.access.whitelist;
  }

  get placeholders(): Placeholders {
    return (this.#placeholders ??= this.#services.placeholders.bind(this.#caller));
  }

  get hud(): Hud {
    return (this.#hud ??= this.#services.hud.bind(this.#caller));
  }

  get teams(): Teams {
    return (this.#teams ??= this.#services.hud.teams.bind(this.#caller));
  }

  get payloadChannels(): PayloadChannels {
    return this.#services.payloads.bind(this.#caller);
  }

  findPlayer(nameOrId: string): Promise<OfflinePlayer | null> {
    return this.#services.database.accounts.find(nameOrId);
  }

  getPlayer(nameOrId: string): Player | null {
    return this.#services.playerList.find(nameOrId);
  }

  matchPlayer(prefix: string): Player | null {
    return matchPlayer(this, prefix);
  }

  broadcast(text: Text, permission?: string): void {
    const { players } = this;
    const readers = permission ? players.filter((each) => each.hasPermission(permission)) : players;
    this.#services.announce(text, readers);
  }

  dispatchCommand(sender: CommandSender, line: string): Promise<CommandResult> {
    return this.#services.commands.dispatch(sender, line);
  }
}
