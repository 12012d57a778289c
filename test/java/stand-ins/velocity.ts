import type { Data } from "../strict/nbt.js";
import type { JavaAccount } from "./floodgate.js";
import { listen } from "./peer.js";
import { ProxiedPlayer } from "./velocity-player.js";

export interface VelocityOptions {
  /** The text of `forwarding.secret`. */
  secret: string;
  /** Loopback ports by name. A test may change them while the proxy runs. */
  servers: Record<string, number>;
  /** Where players start, and fall back to. By default, the first of `servers`. */
  try?: string[];
  /** With this, the proxy has the Floodgate plugin. `links` has Java accounts by xuid. */
  floodgate?: { key: Buffer; sendData?: boolean; links?: Record<string, JavaAccount> };
  /** By name, for Java players. Otherwise the UUID follows from the name, as if verified. */
  profiles?: Record<string, { uuid?: string; address?: string; properties?: Data[] }>;
  /** `bungee-plugin-message-channel`, which is on by default. */
  bungeeChannel?: boolean;
  /** False where players are denied `velocity.command.server`, so that `/server` is passed on. */
  serverCommand?: boolean;
  /** `read-timeout`: the milliseconds of a server's silence that end its connection. */
  readTimeout?: number;
}

/** Velocity with modern forwarding. Any client of the strict reader can join on its `port`. */
export async function startVelocity(options: VelocityOptions) {
  const players: ProxiedPlayer[] = [];
  /** What happened, in order, such as `Robin: closed lobby`. */
  const log: string[] = [];
  const port = await listen((socket, onFault) => {
    players.push(new ProxiedPlayer(socket, options, log, onFault));
  });
  return {
    port,
    log,
    /** The player's `server`, and `connect(name)`, which moves them as a proxy's plugin would. */
    player: (name: string) => players.findLast(({ profile }) => profile?.name === name)!,
  };
}
