/** The `java:` section of server.yml. */
export interface JavaSettings {
  readonly host: string;
  /** 0 picks a free port. */
  readonly port: number;
  readonly auth: "online" | "offline" | "velocity";
  /** The proxy's forwarding secret, for `velocity`. */
  readonly secret: string | null;
  /** Lets `offline` listen on an address other than loopback. */
  readonly allowPublicOffline: boolean;
  readonly motd: string;
  /** A PNG file, relative to the server's folder. With null, `server-icon.png` if it exists. */
  readonly icon: string | null;
  /** Packets of this many bytes or more are compressed. -1 turns compression off. */
  readonly compressionThreshold: number;
  readonly acceptTransfers: boolean;
  /** Who is asked, for `online`, whether a player is who they say. */
  readonly sessionServer: string;
  /** The time from connecting to playing. The game loads its registries within it. */
  readonly loginSeconds: number;
}
