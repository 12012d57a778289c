import type { Player } from "../../api/player.js";
import type { Text } from "../../api/text.js";
import type { Update } from "../gateway.js";
import type { Translations } from "../translations.js";
import type { ServerPlayer } from "./server-player.js";
import type { Session } from "./session.js";

type Listener = (player: Player, online: boolean) => void;

/** Who is online. */
export class PlayerList {
  readonly #online = new Set<Player>();
  /** By id, and by lower-case name. */
  readonly #byKey = new Map<string, Player>();
  readonly #listeners: Listener[] = [];
  readonly #joinListeners: ((player: Player) => void)[] = [];
  #snapshot: readonly Player[] | null = null;

  constructor(private readonly translations: Translations) {}

  get players(): readonly Player[] {
    return (this.#snapshot ??= Object.freeze([...this.#online]));
  }

  find(nameOrId: string): Player | null {
    return this.#byKey.get(nameOrId.toLowerCase()) ?? null;
  }

  /** The online players from whom `player` is not hidden. */
  viewersOf(player: Player): Player[] {
    return this.players.filter((viewer) => viewer.canSee(player));
  }

  /** The session of an online player. */
  sessionOf(player: Player): Session | null {
    return this.#online.has(player) ? (player as ServerPlayer).session : null;
  }

  /** Hears of each arrival before the join event, and each departure after the quit event. */
  onChange(listener: Listener): void {
    this.#listeners.push(listener);
  }

  add(player: ServerPlayer): void {
    this.#online.add(player);
    this.#byKey.set(player.id, player).set(player.name.toLowerCase(), player);
    this.#changed(player, true);
  }

  /** Hears of each arrival after the join event, whose handlers may have hidden somebody. */
  onJoined(listener: (player: Player) => void): void {
    this.#joinListeners.push(listener);
  }

  joined(player: Player): void {
    for (const listener of this.#joinListeners) listener(player);
  }

  remove(player: Player): void {
    this.#online.delete(player);
    for (const key of [player.id, player.name.toLowerCase()]) {
      if (this.#byKey.get(key) === player) this.#byKey.delete(key);
    }
    this.#changed(player, false);
  }

  /** Shows a line of chat, resolved once for each language. */
  tell(text: Text, readers: Iterable<Player> = this.players): void {
    const byLocale = new Map<string, Update>();
    for (const reader of readers) {
      const session = this.sessionOf(reader);
      if (!session) continue;
      const locale = typeof text === "string" ? "" : session.locale;
      let shown = byLocale.get(locale);
      if (!shown) {
        shown = { type: "text", kind: "chat", ...this.translations.resolve(text, locale) };
        byLocale.set(locale, shown);
      }
      session.show(shown);
    }
  }

  #changed(player: Player, online: boolean): void {
    this.#snapshot = null;
    for (const listener of this.#listeners) listener(player, online);
  }
}
