import { Cancellable, GameEvent } from "../api/events/event.js";

/**
 * A client asks what to show for this server in its server list. Nobody has logged in, and anyone
 * may ask, so keep handlers quick. Cancelling leaves the client without an answer.
 */
export class ServerListPingEvent extends Cancellable(GameEvent) {
  constructor(
    /** The IP address that asks. */
    readonly address: string,
    /** The host name that the player typed. The client says so, and may lie. */
    readonly hostname: string,
    /** One or two lines under the server's name, with `§` codes. */
    public motd: string,
    /** The number shown as online. */
    public onlinePlayers: number,
    /** The number shown as the limit. It does not change who may join. */
    public maxPlayers: number,
    /** The lines shown on pointing at the numbers: at first, the names of up to 12 players. */
    public sample: string[],
    /** A PNG of 64 by 64 pixels as a `data:image/png;base64,` URL, or null for none. */
    public icon: string | null,
  ) {
    super();
  }
}
