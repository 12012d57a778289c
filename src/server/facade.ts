import type { CommandResult } from "../api/commands/result.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Hud } from "../api/hud.js";
import type { PayloadChannels } from "../api/payloads.js";
import type { Placeholders } from "../api/placeholders.js";
import type { OfflinePlayer, Player } from "../api/player.js";
import { Server } from "../api/server.js";
import type { Teams } from "../api/teams.js";
import type { Text } from "../api/text.js";
import { matchPlayer } from "../commands/arguments/players.js";
import type { Scope } from "../common/scope.js";
import { VERSION } from "../common/version.js";
import type { Services } from "./services.js";

/** Where a property is read from. Most of these parts are built after the facade, which they need. */
const PROPERTIES = {
  players: ({ playerList }) => playerList.players,
  maxPlayers: ({ settings }) => settings.maxPlayers,
  events: ({ events }) => events,
  console: ({ console }) => console,
  currentTick: ({ timeline }) => timeline.currentTick,
  worlds: ({ worlds }) => worlds,
  defaultWorld: ({ worlds }) => worlds.default,
  plugins: ({ plugins }) => plugins,
  network: ({ network }) => network,
  bans: ({ access }) => access.bans,
  mutes: ({ access }) => access.mutes,
  whitelist: ({ access }) => access.whitelist,
} satisfies { [K in keyof Server]?: (services: Services) => Server[K] };

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type
   -- the class defines these from the table */
export interface ServerFacade extends Pick<Server, keyof typeof PROPERTIES> {}

/** The `Server` that plugins get. It only delegates. */
export class ServerFacade extends Server {
  readonly version = VERSION;
  readonly #services: Services;
  #hud: Hud | undefined;
  #teams: Teams | undefined;
  #placeholders: Placeholders | undefined;
  readonly #caller = (): Scope => this.#services.scopes.caller() ?? this.#services.scope;

  static {
    for (const [name, read] of Object.entries(PROPERTIES)) {
      Object.defineProperty(this.prototype, name, {
        get(this: ServerFacade) {
          return read(this.#services);
        },
        configurable: true,
      });
    }
  }

  constructor(
    services: Services,
    readonly shutdown: () => void,
  ) {
    super();
    this.#services = services;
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
