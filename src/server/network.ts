import { Network, TransferError, type NetworkPlayer, type NetworkServer } from "../api/network.js";
import type { Player } from "../api/player.js";
import type { Server } from "../api/server.js";
import type { Text } from "../api/text.js";
import { NetworkDirectory } from "../cluster/directory.js";
import type { ClusterMessage, RedisLink } from "../cluster/link.js";
import { SetupError } from "../common/errors.js";
import type { Logger } from "../common/logger.js";
import { didYouMean } from "../common/nearest.js";
import type { ChannelHub } from "../messaging/channels.js";
import { playUrl } from "../protocol/address.js";
import { isPostgresUrl } from "../storage/sql/url.js";
import type { TransferAddress } from "./gateway.js";
import { ADDRESS_KEPT_MS, RecentAddresses } from "./recent-addresses.js";
import type { ClusterSettings } from "./settings.js";

export interface NetworkOptions {
  readonly server: Server;
  readonly channels: ChannelHub;
  readonly logger: Logger;
  readonly cluster: ClusterSettings;
  /** How long a silent server counts as up. */
  readonly claimSeconds: number;
}

/** Refuses settings that cannot make a network. Call it before the database is opened. */
export function checkCluster({ redis, name, address }: ClusterSettings, storageUrl: string): void {
  if (redis === null) return;
  if (!isPostgresUrl(storageUrl)) {
    throw new SetupError(
      "A cluster needs PostgreSQL, because a SQLite file belongs to one server and the servers must share their players' data. Set storage.url to postgres://…; `pailkit migrate` copies your data there.",
    );
  }
  if (!/^rediss?:\/\//.test(redis) || !URL.canParse(redis)) {
    throw new SetupError("cluster.redis must be a URL such as redis://127.0.0.1:6379.");
  }
  const { username, password, pathname } = new URL(redis);
  if (!/^(\/\d*)*$/.test(pathname)) {
    throw new SetupError("The database in cluster.redis must be a number, as in redis://host/1.");
  }
  try {
    decodeURIComponent(`${username}:${password}`);
  } catch {
    throw new SetupError("The password in cluster.redis has a % in it. Write % as %25 in the URL.");
  }
  if (name === null) {
    throw new SetupError("Each server of a cluster needs its own cluster.name, such as lobby-1.");
  }
  if (address !== null && !(/^wss?:\/\//.test(address) && URL.canParse(address))) {
    throw new SetupError("cluster.address must be a URL such as wss://lobby.example.com/play.");
  }
}

/** The network as one server sees it. */
export class ServerNetwork extends Network {
  readonly name: string | null;
  readonly #recent = new RecentAddresses();
  #link: RedisLink | null = null;
  #presence: NetworkDirectory | null = null;
  #defaultAddress: string | null = null;

  constructor(private readonly options: NetworkOptions) {
    super();
    this.name = options.cluster.redis === null ? null : options.cluster.name;
  }

  get connected(): boolean {
    return this.#link?.connected ?? false;
  }

  get servers(): readonly NetworkServer[] {
    if (!this.#presence) return [];
    return [this.#describe(), ...this.#presence.others].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** For the readiness check. */
  get problem(): string | null {
    return this.name !== null && !this.connected ? "Redis is unreachable" : null;
  }

  /** Call it before the plugins are enabled, so that they can publish. It works without Redis. */
  async connect(): Promise<void> {
    const { cluster, channels, server, logger, claimSeconds } = this.options;
    if (cluster.redis === null || this.name === null) return;
    const { RedisLink } = await import("../cluster/link.js");
    const link = (this.#link = new RedisLink(cluster.redis, this.name, logger));
    const self = { describe: () => this.#describe(), players: () => server.players };
    this.#presence = new NetworkDirectory(link, self, claimSeconds);
    link.onMessage = (message) => this.#receive(message);
    channels.relay = async (channel, json) => {
      await link.send({ type: "channel", channel, json });
    };
    await link.open();
    await this.#presence.refresh();
  }

  /** Call it once the gateways listen. `listening` stands in for a missing `cluster.address`. */
  async announce(listening: string | null): Promise<void> {
    this.#defaultAddress = listening;
    await this.#presence?.start();
  }

  /** Call it when a stop begins, so that no more players are sent here. */
  async withdraw(): Promise<void> {
    await this.#presence?.stop();
  }

  close(): void {
    this.#recent.close();
    this.#link?.close();
  }

  joined(player: Player): void {
    // After the join event, in which a plugin may hide them.
    if (this.#presence) queueMicrotask(() => player.online && this.#presence?.update(player));
  }

  left(player: Player): void {
    this.#recent.add(player);
    this.#presence?.remove(player, ADDRESS_KEPT_MS);
  }

  /** Tells the other servers who has vanished, or come back. */
  tick(): void {
    if (!this.#presence) return;
    for (const player of this.options.server.players) this.#presence.update(player);
  }

  /** The address that a player has on any server, or had when they left within the last hour. */
  async addressOf(name: string): Promise<string | null> {
    const here = this.options.server.getPlayer(name)?.address;
    return here ?? (await this.#presence?.addressOf(name)) ?? this.#recent.get(name);
  }

  async players(): Promise<NetworkPlayer[]> {
    const { server } = this.options;
    const elsewhere = (await this.#presence?.players()) ?? [];
    const all = [...elsewhere, ...server.players.map((player) => this.#here(player))];
    return [...new Map(all.map((player) => [player.id, player])).values()];
  }

  async find(nameOrId: string): Promise<NetworkPlayer | null> {
    const player = this.options.server.getPlayer(nameOrId);
    return player ? this.#here(player) : ((await this.#presence?.find(nameOrId)) ?? null);
  }

  tell(nameOrId: string, text: Text): Promise<NetworkPlayer | null> {
    return this.#reach({ type: "tell", player: nameOrId, text });
  }

  kick(nameOrId: string, reason?: Text): Promise<NetworkPlayer | null> {
    return this.#reach({ type: "kick", player: nameOrId, reason });
  }

  async broadcast(text: Text, permission?: string): Promise<void> {
    this.options.server.broadcast(text, permission);
    await this.#link?.send({ type: "broadcast", text, permission });
  }

  /** The cluster's server of this name, or null. Throws if no player can be sent to it. */
  checkTarget(name: string): NetworkServer | null {
    const target = this.servers.find((other) => other.name.toLowerCase() === name.toLowerCase());
    if (!target) return null;
    if (target.name === this.name) throw new TransferError(`You are already on ${target.name}.`);
    if (target.players >= target.maxPlayers) throw new TransferError(`${target.name} is full.`);
    return target;
  }

  /** Where to send a client that connects to the next server by itself. */
  async routeTransfer(
    name: string,
    way: TransferAddress = { setting: "cluster.address", of: ({ address }) => address },
  ): Promise<{ name: string; address: string }> {
    if (!this.#presence) throw new TransferError("This server is not part of a network.");
    await this.#presence.refresh();
    if (!this.connected) throw new TransferError("Other servers cannot be reached just now.");
    const target = this.checkTarget(name);
    if (!target) {
      const names = this.servers.map((other) => other.name);
      throw new TransferError(`No server called "${name}" is up.${didYouMean(name, names)}`);
    }
    const address = way.of(target);
    if (address === null) {
      throw new TransferError(`${target.name} has no ${way.setting} to send you to.`);
    }
    // A server that has just died is still listed, but no longer listens.
    if (!(await this.#link?.send({ type: "servers" }, target.name))) {
      throw new TransferError(`${target.name} cannot be reached just now.`);
    }
    return { name: target.name, address };
  }

  async #reach(
    message: Extract<ClusterMessage, { player: string }>,
  ): Promise<NetworkPlayer | null> {
    const local = this.options.server.getPlayer(message.player);
    if (local) {
      this.#receive(message);
      return this.#here(local);
    }
    const found = await this.#presence?.find(message.player);
    if (!found?.server) return null;
    return (await this.#link?.send({ ...message, player: found.id }, found.server)) ? found : null;
  }

  #receive(message: ClusterMessage): void {
    const { server, channels } = this.options;
    switch (message.type) {
      case "servers":
        return void this.#presence?.refresh();
      case "channel":
        return channels.deliver(message.channel, message.json);
      case "broadcast":
        return server.broadcast(message.text, message.permission);
      case "tell":
        return server.getPlayer(message.player)?.sendMessage(message.text);
      case "kick":
        server.getPlayer(message.player)?.kick(message.reason);
    }
  }

  #here({ id, name, visibleByDefault }: Player): NetworkPlayer {
    return { id, name, server: this.name, ...(!visibleByDefault && { hidden: true }) };
  }

  #describe(): NetworkServer {
    const { server, cluster } = this.options;
    const address = cluster.address ?? this.#defaultAddress;
    const hidden = server.players.filter(({ visibleByDefault }) => !visibleByDefault).length;
    return {
      name: this.name ?? "",
      address: address && playUrl(address),
      javaAddress: cluster.javaAddress,
      ...(cluster.bedrockAddress && { bedrockAddress: cluster.bedrockAddress }),
      players: server.players.length,
      ...(hidden > 0 && { hidden }),
      maxPlayers: server.maxPlayers || Number.MAX_SAFE_INTEGER,
    };
  }
}
