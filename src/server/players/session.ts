import { setImmediate } from "node:timers/promises";
import type { OfflinePlayer, Player } from "../../api/player.js";
import type { Viewer } from "../../api/player-feature.js";
import type { Text } from "../../api/text.js";
import { route } from "../../common/message-table.js";
import { PlayerJoinEvent, PlayerQuitEvent, type QuitCause } from "../../events/player-events.js";
import type { PlayerDataHandle } from "../../storage/players/loader.js";
import type { Connection, GatewayClient, Intent, LoginRequest, Update } from "../gateway.js";
import type { Services } from "../services.js";
import { DEFAULT_LOCALE, normalizeLocale } from "../translations.js";
import { ServerPlayer } from "./server-player.js";
import { WaitingInput, type Input } from "./waiting-input.js";

/** How a session ends. */
export interface Ending {
  readonly cause: QuitCause;
  /** What the client is told, if it is still there. */
  readonly reason?: Text;
  /** Whether a client should try again by itself. */
  readonly retry?: boolean;
  /** The log's word for why a login was refused. Without one, a kick of a login is a plugin's. */
  readonly kind?: string;
}

/** One client, from its login to its leaving. It lets intents through, or makes them wait. */
export class Session implements Connection, Viewer<Update> {
  locale: string;
  /** Set once the player's data is loaded. */
  player: ServerPlayer | null = null;
  online = false;
  /**
   * Set if the player left with a form or menu open. Their data stays until it resolves, so that the
   * code after a plugin's `await` can still refund them. Also set if they left during a death, which must end first.
   */
  lingering: Promise<void> | null = null;
  /** Set once the account is known to be this client's. */
  accountId: string | null = null;
  ending: Ending | null = null;
  /** Resolves when the player has joined, or will not. */
  loginOver: Promise<void> = Promise.resolve();
  /** The server that the proxy is asked to move the player to. */
  movingTo: string | null = null;
  /** What it means if the client goes now. */
  leavesAs: QuitCause = "left";
  /** Set if another server took the data of a proxy's player. Tells whether they followed it. */
  handOver: Promise<boolean> | null = null;
  /** Called when the session has ended. */
  onEnded: (() => void) | null = null;
  /** Intents that wait for the join or for a reload. */
  #waiting: WaitingInput | null = new WaitingInput();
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

  get isWaiting(): boolean {
    return this.#waiting !== null || this.services.pause.active;
  }

  send(intent: Intent): void {
    if (this.ending) return;
    // A Java client tells its language during the login, and should be greeted in it.
    if (this.isWaiting && intent.type !== "locale") this.#wait(intent);
    else this.#handle(intent);
  }

  sendUnread(bytes: Buffer, read: (bytes: Buffer) => Intent | null): void {
    if (this.ending) return;
    if (!this.isWaiting) return this.#handle(read(bytes));
    // A copy, or it would hold all that the socket read with it.
    const kept = bytes.toString("latin1");
    this.#wait(() => read(Buffer.from(kept, "latin1")), kept.length);
  }

  close(): void {
    // A quit waits for a reload too, or the plugin that is being swapped would miss it.
    if (this.online && this.isWaiting) this.#wait("leave");
    else this.end({ cause: this.leavesAs });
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
      const event = events.call(new PlayerJoinEvent(player, player.dataHandle.markJoined()));
      playerList.joined(player);
      if (event.joinMessage) this.#announce(event.joinMessage, playerList.viewersOf(player));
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
    this.#waiting?.clear();
    // Every handler of the join event sees it before any sees the quit.
    if (!this.#joining) this.#finish(ending);
    return true;
  }

  #finish({ cause, reason, retry = false, kind = "plugin" }: Ending): void {
    const { translations, scope, gatekeeper } = this.services;
    const { address, name } = this.request;
    if (reason !== undefined && !this.online && cause !== "replaced") {
      const { text } = translations.resolve(reason, DEFAULT_LOCALE);
      gatekeeper.accessLog.refused(address, kind, `${name.slice(0, 32)}: ${text}`);
    }
    scope.guard(
      `the leaving of ${this.request.name}`,
      () => this.player && this.#quit(this.player, cause),
    );
    this.onEnd(this);
    this.onEnded?.();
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
    let viewers: readonly Player[] = [];
    try {
      this.closeScreens();
      if (this.online) farewell = events.call(new PlayerQuitEvent(player, cause)).quitMessage;
      // At a stop everyone is leaving, and telling each of the others would take quadratic time.
      if (cause === "shutdown") farewell = null;
      // Leaving forgets from whom they were hidden.
      if (farewell) viewers = playerList.viewersOf(player);
    } finally {
      player.leave();
      if (this.online) playerList.remove(player);
      this.online = false;
      for (const feature of features.all.toReversed()) feature.quit?.(player);
      if (wasAsked || player.death.underWay) this.lingering = setImmediate().then(release);
      else release();
    }
    if (farewell) this.#announce(farewell, viewers);
  }

  #announce(text: Text, readers: readonly Player[]): void {
    this.services.scope.guard("a broadcast", () => this.services.announce(text, readers));
  }

  #wait(input: Input, bytes?: number): void {
    const { gatekeeper } = this.services;
    const isFirst = this.#waiting === null;
    const waiting = (this.#waiting ??= new WaitingInput());
    waiting.push(input, bytes);
    if (input !== "leave" && waiting.isOver(gatekeeper.limits.waitingBytes)) {
      const reason = gatekeeper.refuse("waiting", this.online ? this.request.address : undefined);
      this.end({ cause: "kicked", reason, retry: true, kind: "waiting" });
    }
    if (isFirst) void this.#drain();
  }

  async #drain(): Promise<void> {
    const { pause } = this.services;
    while (this.#waiting?.length && !this.ending) {
      if (pause.active) {
        await pause.lifted();
        continue;
      }
      const input = this.#waiting.shift();
      if (input === "leave") this.end({ cause: this.leavesAs });
      else if (typeof input !== "function") this.#handle(input);
      else this.services.scope.guard("reading a message", () => this.#handle(input()));
    }
    this.#waiting = null;
  }

  #handle(intent: Intent | null): void {
    if (intent === null) return;
    if (intent.type === "locale") {
      this.locale = normalizeLocale(intent.locale);
      return void (this.player && this.services.views.refresh(this.player));
    }
    try {
      route(this.services.features.intents, this.player!, intent);
    } catch (error) {
      this.services.scope.report(error, `the ${intent.type} of ${this.request.name}`);
    }
  }
}
