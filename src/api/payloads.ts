import type { Player } from "./player.js";

/**
 * The channels of raw payloads, which Bukkit calls plugin messages. To send one, use
 * `Player.sendPayload`; to receive one, handle `PlayerPayloadEvent`. Inject it, or use
 * `server.payloadChannels`.
 */
export abstract class PayloadChannels {
  /**
   * Tells every Java client, now and when it joins, that the server listens on `channel`, such as
   * `mymod:hello`. Many mods send nothing until then. It ends with the calling plugin, or with the
   * function that is returned.
   */
  abstract register(channel: string): () => void;
  /** The channels that the player's client or proxy says it listens on. They come after the join. */
  abstract of(player: Player): ReadonlySet<string>;
}
