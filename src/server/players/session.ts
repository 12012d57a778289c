import type { Text } from "../../api/text.js";
import type { QuitCause } from "../../events/player-events.js";
import type { Connection, Intent, LoginRequest, View } from "../gateway.js";
import type { Services } from "../services.js";
import { normalizeLocale } from "../translations.js";
import type { Action, Presence } from "./presence.js";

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
export class Session implements Connection {
  locale: string;
  /** The player's state in each feature, from when their data is loaded. */
  presence: Presence | null = null;
  /** Set once the account is known to be this client's. */
  accountId: string | null = null;
  ending: Ending | null = null;
  /** Resolves when the player has joined, or will not. */
  loginOver: Promise<void> = Promise.resolve();
  /** Intents that wait for the join or for a reload; null stands for the client's leaving. */
  #waiting: (Action | null)[] | null = [];
  #joining = false;

  constructor(
    private readonly services: Services,
    readonly request: LoginRequest,
    readonly view: View,
    private readonly onEnd: (session: Session) => void,
  ) {
    this.locale = normalizeLocale(request.locale);
  }

  send(intent: Intent): void {
    if (this.ending) return;
    // A Java client tells its language during the login, and should be greeted in it.
    if (intent.type === "locale") return void (this.locale = normalizeLocale(intent.locale));
    if (this.#waiting === null && !this.services.hold.active) return this.#handle(intent);
    if (this.#wait(intent) > MOST_WAITING) {
      this.end({ cause: "kicked", reason: "Too many of your actions were waiting.", retry: true });
    }
  }

  close(): void {
    // A quit waits for a reload too, or the plugin that is being swapped would miss it.
    const mustWait = this.presence?.online && (this.#waiting !== null || this.services.hold.active);
    if (mustWait) this.#wait(null);
    else this.end({ cause: "left" });
  }

  /** Puts the player into the game, and lets their intents through. */
  join(presence: Presence): void {
    this.#joining = true;
    try {
      presence.enter();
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
    scope.guard(`the leaving of ${this.request.name}`, () => this.presence?.leave(cause));
    this.onEnd(this);
    if (reason !== undefined) this.view.kick(translations.resolve(reason, this.locale), retry);
  }

  #wait(intent: Action | null): number {
    if (this.#waiting) return this.#waiting.push(intent);
    this.#waiting = [intent];
    void this.#drain();
    return 1;
  }

  async #drain(): Promise<void> {
    const { hold } = this.services;
    while (this.#waiting?.length && !this.ending) {
      if (hold.active) {
        await hold.lifted();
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
      this.presence?.handle(intent);
    } catch (error) {
      this.services.scope.report(error, `the ${intent.type} of ${this.request.name}`);
    }
  }
}
