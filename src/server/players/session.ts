import { setImmediate } from "node:timers/promises";
import type { OfflinePlayer } from "../../api/player.js";
import type { Viewer } from "../../api/player-feature.js";
import type { Text } from "../../api/text.js";
import { route } from "../../common/message-table.js";
import { PlayerJoinEvent, PlayerQuitEvent, type QuitCause } from "../../events/player-events.js";
import type { PlayerDataHandle } from "../../storage/players/loader.js";
import type { Connection, GatewayClient, Intent, LoginRequest, Update } from "../gateway.js";
import type { Services } from "../services.js";
import { normalizeLocale } from "../translations.js";
import type { Action } from "./features.js";
import { ServerPlayer } from "./server-player.js";

const MOST_WAITING = 5000;

/** How a session ends. */
export interface Ending {
  readonly cause: QuitCause;
  /** What the client is told, if it is still there. */
  readonly reason?: Text;
  /** Whether a client should try again by itself. */
  readonly retry?: boolean;
}

/** One client, from its login to its leaving. It lets intents through, or makes them wait. */
export class Session implements Connection, Viewer<Update> {
  locale: string;
  /** Set once the player's data is loaded. */
  player: ServerPlayer | null = null;
  online = false;
  /**
   * Set if the player left with a form or menu open. Their data stays until it resolves, so that the
   * code after a plugin's `await` can still refund them.
   */
  lingering: Promise<void> | null = null;
  /** Set once the account is known to be this client's. */
  accountId: string | null = null;
  ending: Ending | null = null;
  /** Resolves when the player has joined, or will not. */
  loginOver: Promise<void> = Promise.resolve();
  /** Intents that wait for the join or for a reload; null stands for the client's leaving. */
  #waiting: (Action | null)[] | null = [];
  /** What the player was shown during the login. Null from the join on. */
  #early: Update[] | null = [];
  #joining = false;

  constructor(
    readonly services: Services,
    readonly request: LoginRequest,
    readonly client: GatewayClient,
    private readonly onEnd: (session: Session) => void,
  ) {
    this.locale = normalizeLocale(request.locale);
  }

  send(intent: Intent): void {
    if (this.ending) return;
    // A Java client tells its language during the login, and should be greeted in it.
    if (intent.type === "locale") return void (this.locale = normalizeLocale(intent.locale));
    if (this.#waiting === null && !this.services.pause.active) return this.#handle(intent);
    if (this.#wait(intent) > MOST_WAITING) {
      this.end({ cause: "kicked", reason: "Too many of your actions were waiting.", retry: true });
    }
  }

  close(): void {
    // A quit waits for a reload too, or the plugin that is being swapped would miss it.
    const mustWait = this.online && (this.#waiting !== null || this.services.pause.active);
    if (mustWait) this.#wait(null);
    else this.end({ cause: "left" });
  }

  show(update: Update): void {
    if (this.ending) return;
    if (this.#early) this.#early.push(update);
    else this.client.show(update);
  }

  /** Makes the player from their data, and starts their part in each feature. */
  logIn(account: OfflinePlayer, data: PlayerDataHandle): ServerPlayer {
    const player = new ServerPlayer(this, account, data);
    for (const feature of this.services.features.all) feature.login?.(player, this, data);
    data.attach("body", player);
    return (this.player = player);
  }

  /** Closes the player's menu and forms for good. */
  closeScreens(): void {
    if (this.online) this.services.inventories.players.of(this.player!).leave();
  }

  /** Puts the player into the game, and lets their intents through. */
  join(player: ServerPlayer): void {
    const { playerList, features, events } = this.services;
    const early = this.#early ?? [];
    this.#early = null;
    this.#joining = this.online = true;
    try {
      playerList.add(player);
      player.join(this);
      for (const feature of features.all) feature.join?.(player);
      for (const update of early) this.show(update);
      this.#announce(
        events.call(new PlayerJoinEvent(player, player.dataHandle.markJoined())).joinMessage,
      );
    } finally {
      this.#joining = false;
      if (this.ending) this.#finish(this.ending);
    }
    void this.#drain();
  }

  /** Ends the session, whatever its state. Returns false if it had ended already. */
  end(ending: Ending): boolean {
    if (this.ending) return false;
    this.ending = ending;
    // Every handler of the join event sees it before any sees the quit.
    if (!this.#joining) this.#finish(ending);
    return true;
  }

  #finish({ cause, reason, retry = false }: Ending): void {
    const { translations, scope } = this.services;
    scope.guard(
      `the leaving of ${this.request.name}`,
      () => this.player && this.#quit(this.player, cause),
    );
    this.onEnd(this);
    if (reason !== undefined)
      this.client.show({ type: "kick", reason: translations.resolve(reason, this.locale), retry });
  }

  /** Undoes `join`, if it came to that, and lets the player's data go. */
  #quit(player: ServerPlayer, cause: QuitCause): void {
    const { playerList, features, events, inventories } = this.services;
    const windows = inventories.players.of(player);
    const wasAsked = windows.screen.isOccupied;
    const release = (): void => {
      windows.end();
      void player.dataHandle.release();
    };
    let farewell: Text | null = null;
    try {
      this.closeScreens();
      if (this.online) farewell = events.call(new PlayerQuitEvent(player, cause)).quitMessage;
    } finally {
      player.leave();
      if (this.online) playerList.remove(player);
      this.online = false;
      for (const feature of features.all.toReversed()) feature.quit?.(player);
      if (wasAsked) this.lingering = setImmediate().then(release);
      else release();
    }
    // At a stop everyone is leaving, and telling each of the others would take quadratic time.
    if (cause !== "shutdown") this.#announce(farewell);
  }

  #announce(text: Text | null): void {
    if (text) this.services.scope.guard("a broadcast", () => this.services.server.broadcast(text));
  }

  #wait(intent: Action | null): number {
    if (this.#waiting) return this.#waiting.push(intent);
    this.#waiting = [intent];
    void this.#drain();
    return 1;
  }

  async #drain(): Promise<void> {
    const { pause } = this.services;
    while (this.#waiting?.length && !this.ending) {
      if (pause.active) {
        await pause.lifted();
        continue;
      }
      const intent = this.#waiting.shift();
      if (intent) this.#handle(intent);
      else this.end({ cause: "left" });
    }
    this.#waiting = null;
  }

  #handle(intent: Action): void {
    try {
      route(this.services.features.intents, this.player!, intent);
    } catch (error) {
      this.services.scope.report(error, `the ${intent.type} of ${this.request.name}`);
    }
  }
}
