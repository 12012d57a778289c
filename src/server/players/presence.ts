import { setImmediate } from "node:timers/promises";
import type { OfflinePlayer } from "../../api/player.js";
import type { Text } from "../../api/text.js";
import { PlayerJoinEvent, PlayerQuitEvent, type QuitCause } from "../../events/player-events.js";
import type { PlayerForms } from "../../forms/player-forms.js";
import type { PlayerWindows } from "../../inventory/player-windows.js";
import type { PermissionHolder } from "../../permissions/permissions.js";
import type { ShownText } from "../../protocol/formatting.js";
import type { PlayerDataHandle } from "../../storage/players/loader.js";
import { handleWorldIntent } from "../../world/players/intents.js";
import type { PlayerEntity } from "../../world/players/player-entity.js";
import type { Intent } from "../gateway.js";
import type { Services } from "../services.js";
import { ServerPlayer } from "./server-player.js";
import type { Session } from "./session.js";
import { Speech } from "./speech.js";

/** An intent that only a player in the game can have. */
export type Action = Exclude<Intent, { type: "locale" }>;

/** One player's part in each feature: it starts them, hands them intents, and ends them. */
export class Presence {
  readonly player: ServerPlayer;
  readonly permissions: PermissionHolder;
  readonly windows: PlayerWindows;
  readonly forms: PlayerForms;
  readonly avatar: PlayerEntity;
  readonly speech: Speech;
  online = false;
  /**
   * Set if the player left with a form or menu open. Their data stays until it resolves, so that the
   * code after a plugin's `await` can still refund them.
   */
  lingering: Promise<void> | null = null;
  /** What the player was told during the login. Null from the join on. */
  #early: ShownText[] | null = [];

  constructor(
    readonly services: Services,
    readonly session: Session,
    account: OfflinePlayer,
    readonly visit: PlayerDataHandle,
  ) {
    const { view } = session;
    const player = (this.player = new ServerPlayer(account, this));
    this.avatar = services.worlds.embody(player, visit.stored("body"));
    this.windows = services.inventories.attach(player, view.windows, visit.stored("inventory"));
    this.forms = services.forms.attach(player, view.forms, this.windows.screen);
    this.speech = new Speech(services, player);
    this.permissions = services.permissions.attach(player);
    visit.attach("body", this.avatar);
    visit.attach("inventory", this.windows.saved);
  }

  enter(): void {
    const { services, session, player } = this;
    this.online = true;
    services.roster.add(player, session);
    this.avatar.join(session.view.world);
    this.windows.start();
    services.commands.attach(player, session.view.commands);
    const early = this.#early ?? [];
    this.#early = null;
    for (const text of early) this.show(text);
    const event = services.events.call(new PlayerJoinEvent(player, this.visit.markJoined()));
    this.#announce(event.joinMessage);
  }

  handle(intent: Action): void {
    const { services, session, player } = this;
    switch (intent.type) {
      case "move":
        return handleWorldIntent(this.avatar, intent);
      case "chat":
      case "command":
        return this.speech.handle(intent);
      case "complete":
        return this.speech.complete(intent, session.view.commands);
      case "message":
        return services.messages.receive(player, session.view, intent.channel, intent.data);
      case "form_response":
        return this.forms.handle(intent);
      case "click":
      case "close_window":
      case "hold":
      case "creative_slot":
      case "resync_window":
        return this.windows.handle(intent);
      default:
        return handleWorldIntent(this.avatar, intent);
    }
  }

  show(text: ShownText): void {
    if (this.session.ending) return;
    if (this.#early) this.#early.push(text);
    else this.session.view.showText(text);
  }

  /** Closes the player's menu and forms for good. */
  closeScreens(): void {
    if (this.online) this.windows.leave();
  }

  /** Undoes `enter`, if it came to that, and lets the player's data go. */
  leave(cause: QuitCause): void {
    const { services, player } = this;
    const wasAsked = this.windows.screen.isOccupied;
    let farewell: Text | null = null;
    try {
      this.closeScreens();
      if (this.online)
        farewell = services.events.call(new PlayerQuitEvent(player, cause)).quitMessage;
    } finally {
      this.avatar.leave();
      if (this.online) services.roster.remove(player);
      this.online = false;
      services.commands.detach(player);
      this.permissions.detach();
      if (wasAsked) this.lingering = setImmediate().then(() => this.#release());
      else this.#release();
    }
    // At a stop everyone is leaving, and telling each of the others would take quadratic time.
    if (cause !== "shutdown") this.#announce(farewell);
  }

  #release(): void {
    this.windows.end();
    void this.visit.release();
  }

  #announce(text: Text | null): void {
    if (text) this.services.scope.guard("a broadcast", () => this.services.server.broadcast(text));
  }
}
