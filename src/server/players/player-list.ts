import type { Player } from "../../api/player.js";
import type { Text } from "../../api/text.js";
import type { ShownText } from "../../protocol/formatting.js";
import type { LoginRequest } from "../gateway.js";
import type { Translations } from "../translations.js";
import type { Session } from "./session.js";

type RosterListener = (player: Player, online: boolean) => void;

/** Who is online. */
export class PlayerList {
  readonly #sessions = new Map<Player, Session>();
  /** By id, and by lower-case name. */
  readonly #byKey = new Map<string, Player>();
  readonly #listeners: RosterListener[] = [];
  #snapshot: readonly Player[] | null = null;

  constructor(private readonly translations: Translations) {}

  get players(): readonly Player[] {
    return (this.#snapshot ??= Object.freeze([...this.#sessions.keys()]));
  }

  find(nameOrId: string): Player | null {
    return this.#byKey.get(nameOrId.toLowerCase()) ?? null;
  }

  /** The session of an online player. */
  sessionOf(player: Player): Session | null {
    return this.#sessions.get(player) ?? null;
  }

  skinOf(player: Player): NonNullable<LoginRequest["skin"]> | null {
    return this.sessionOf(player)?.request.skin ?? null;
  }

  /** Hears of each arrival before the join event, and each departure after the quit event. */
  onChange(listener: RosterListener): void {
    this.#listeners.push(listener);
  }

  add(player: Player, session: Session): void {
    this.#sessions.set(player, session);
    this.#byKey.set(player.id, player).set(player.name.toLowerCase(), player);
    this.#changed(player, true);
  }

  remove(player: Player): void {
    this.#sessions.delete(player);
    for (const key of [player.id, player.name.toLowerCase()]) {
      if (this.#byKey.get(key) === player) this.#byKey.delete(key);
    }
    this.#changed(player, false);
  }

  /** Shows a line of chat, resolved once for each language. */
  tell(text: Text, readers: Iterable<Player> = this.players): void {
    const byLocale = new Map<string, ShownText>();
    for (const reader of readers) {
      const session = this.#sessions.get(reader);
      if (!session) continue;
      const locale = typeof text === "string" ? "" : session.locale;
      let shown = byLocale.get(locale);
      if (!shown) {
        byLocale.set(
          locale,
          (shown = { kind: "chat", ...this.translations.resolve(text, locale) }),
        );
      }
      session.view.showText(shown);
    }
  }

  #changed(player: Player, online: boolean): void {
    this.#snapshot = null;
    for (const listener of this.#listeners) listener(player, online);
  }
}
