import { setting, type SettingsOf } from "../../config/settings.js";

/** The `java:` section of server.yml. */
export const JAVA_SETTINGS = {
  /** With null, the server's own `host`. */
  host: setting.text(null),
  /** 0 picks a free port. */
  port: setting.integer(25565, { max: 65535 }),
  auth: setting.choice("online", ["online", "offline", "velocity"]),
  /** The proxy's forwarding secret, for `velocity`. */
  secret: setting.text(null),
  /** How long Velocity has to move a player, before `transfer` rejects. */
  transferSeconds: setting.number(10, { min: 0.1 }),
  /** Floodgate's `key.pem`, relative to the server's folder. With null, Geyser is refused. */
  floodgateKey: setting.text(null),
  /** Lets `offline` listen on an address other than loopback. */
  allowPublicOffline: setting.boolean(false),
  motd: setting.text("A Pailkit server"),
  /** A PNG file, relative to the server's folder. With null, `server-icon.png` if it exists. */
  icon: setting.text(null),
  /** Packets of this many bytes or more are compressed. -1 turns compression off. */
  compressionThreshold: setting.integer(256, { min: -1 }),
  acceptTransfers: setting.boolean(true),
  /** The time from connecting to playing. The game loads its registries within it. */
  loginSeconds: setting.number(30),
  /** Who is asked, for `online`, whether a player is who they say. */
  sessionServer: setting.text("https://sessionserver.mojang.com"),
  /** Offered to each player on joining. */
  resourcePack: setting.optional({
    url: setting.text(null),
    /** Without it, the game downloads the pack on every join. */
    sha1: setting.text(null),
    required: setting.boolean(false),
  }),
};

export type JavaSettings = SettingsOf<typeof JAVA_SETTINGS> & { readonly host: string };
