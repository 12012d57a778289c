import type { Subscription } from "./events/handler.js";
import type { Player } from "./player.js";
import type { Text, TextValues } from "./text.js";

/**
 * Gives the text for `%id_key%`, or null for a key that it does not know. It runs for every reader
 * of every text, so keep it quick; it cannot await.
 */
export type PlaceholderProvider = (
  key: string,
  player: Player,
) => string | number | boolean | null | undefined;

/** Values that plugins offer to each other's texts, written as `%eco_balance%`. */
export abstract class Placeholders {
  /**
   * Answers `%id_…%` until the plugin is disabled. An id is letters, digits and hyphens, in any case.
   * Of several providers of one id, the newest is asked first. One that throws is logged once, and
   * its placeholder stays as written.
   */
  abstract register(id: string, provider: PlaceholderProvider): Subscription;
  /**
   * Replaces the placeholders of a text in one pass, and leaves unknown ones. With no player, only
   * providers that take no `player` are asked. Do not pass it what a player typed, nor its result to `markup`:
   * use {@link Placeholders.markup}.
   */
  abstract fill(text: string, player?: Player | null): string;
  /**
   * `markup` with placeholders. Neither a value nor a placeholder's text is searched for tags, `&`
   * codes or more placeholders, so both may hold what a player typed.
   */
  abstract markup(
    template: string | readonly string[],
    player?: Player | null,
    values?: TextValues,
  ): Text;
}
