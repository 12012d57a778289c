import type { NetworkPlayer, NetworkServer } from "../api/network.js";
import type { Player } from "../api/player.js";
import type { RedisLink } from "./link.js";

const SERVERS = "pailkit:servers";
const serverKey = (name: string): string => `pailkit:server:${name}`;
/** A hash that has each player twice: under their id and under their name in lower case. */
const playersKey = (name: string): string => `pailkit:players:${name}`;
const addressKey = (player: string): string => `pailkit:address:${player.toLowerCase()}`;

/** A player as Redis holds them. Plugins are not handed the address. */
interface Listing extends NetworkPlayer {
  readonly address?: string;
}

/** What a server says about itself. */
export interface Self {
  describe(): NetworkServer;
  players(): readonly Player[];
}

/** Which servers are up and who is where, as Redis keys that expire unless they are renewed. */
export class NetworkDirectory {
  readonly #name: string;
  #others: readonly NetworkServer[] = [];
  /** Whether each listed player was listed as visible. */
  readonly #listed = new WeakMap<Player, boolean>();
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(
    private readonly link: RedisLink,
    private readonly self: Self,
    private readonly seconds: number,
  ) {
    this.#name = self.describe().name;
  }

  /** The other servers, as last seen. */
  get others(): readonly NetworkServer[] {
    return this.link.connected ? this.#others : [];
  }

  /** Makes this server known, now and whenever Redis comes back. */
  async start(): Promise<void> {
    this.link.onConnect = () => void this.#announce();
    const beatMs = Math.min(2000, this.seconds * 250);
    this.#timer = setInterval(() => void this.#beat(), beatMs).unref();
    await this.#announce();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#timer);
    await this.link.run([["del", serverKey(this.#name), playersKey(this.#name)]]);
    await this.link.send({ type: "servers" });
  }

  /** Lists a player, unless they are listed already as they are now. */
  update(player: Player): void {
    if (this.#stopped || this.#listed.get(player) === player.visibleByDefault) return;
    void this.link.run([this.#listing(player), this.#expiry]);
  }

  /** Their address stays for `keptMs`. */
  remove({ id, name, address }: Player, keptMs: number): void {
    void this.link.run([
      ["hdel", playersKey(this.#name), id, name.toLowerCase()],
      ["set", addressKey(name), address, "px", keptMs],
    ]);
  }

  /** The address of a player who is on another server, or who has left any of them lately. */
  async addressOf(name: string): Promise<string | null> {
    const online = (await this.#findListing(name))?.address;
    return online ?? ((await this.link.run([["get", addressKey(name)]]))?.[0] as string) ?? null;
  }

  async refresh(): Promise<void> {
    const [all] = ((await this.link.run([["smembers", SERVERS]])) ?? [[]]) as [string[]];
    const names = all.filter((name) => name !== this.#name);
    const found = (await this.#forEach(names, (name) => ["get", serverKey(name)])) as string[];
    this.#others = found.filter(Boolean).map((json) => JSON.parse(json) as NetworkServer);
    const gone = names.filter((_name, i) => found[i] === null);
    await this.#forEach(gone, (name) => ["srem", SERVERS, name]);
  }

  /** The players of the other servers. */
  async players(): Promise<NetworkPlayer[]> {
    const lists = await this.#forEach(this.#otherNames, (name) => ["hvals", playersKey(name)]);
    return [...new Set(lists.flat() as string[])].map((json) =>
      playerOf(JSON.parse(json) as Listing),
    );
  }

  async find(nameOrId: string): Promise<NetworkPlayer | null> {
    const listing = await this.#findListing(nameOrId);
    return listing && playerOf(listing);
  }

  async #findListing(nameOrId: string): Promise<Listing | null> {
    const field = nameOrId.toLowerCase();
    const found = await this.#forEach(this.#otherNames, (name) => [
      "hget",
      playersKey(name),
      field,
    ]);
    const json = found.find(Boolean) as string | undefined;
    return json ? (JSON.parse(json) as Listing) : null;
  }

  get #otherNames(): string[] {
    return this.others.map(({ name }) => name);
  }

  get #expiry(): (string | number)[] {
    return ["pexpire", playersKey(this.#name), this.seconds * 1000];
  }

  get #heartbeat(): (string | number)[][] {
    const json = JSON.stringify(this.self.describe());
    return [
      ["set", serverKey(this.#name), json, "px", this.seconds * 1000],
      ["sadd", SERVERS, this.#name],
      this.#expiry,
    ];
  }

  #listing(player: Player): string[] {
    const { id, name, address, visibleByDefault } = player;
    this.#listed.set(player, visibleByDefault);
    const hidden = !visibleByDefault || undefined;
    const json = JSON.stringify({ id, name, server: this.#name, address, hidden });
    return ["hset", playersKey(this.#name), id, json, name.toLowerCase(), json];
  }

  async #announce(): Promise<void> {
    if (this.#stopped) return;
    await this.link.run([
      ["del", playersKey(this.#name)],
      ...this.self.players().map((player) => this.#listing(player)),
      ...this.#heartbeat,
    ]);
    await Promise.all([this.link.send({ type: "servers" }), this.refresh()]);
  }

  async #beat(): Promise<void> {
    await this.link.check();
    if (this.#stopped) return;
    const results = await this.link.run([["exists", serverKey(this.#name)], ...this.#heartbeat]);
    // Redis forgets a server that was paused, and everything when it is flushed.
    await (results?.[0] === 0 ? this.#announce() : this.refresh());
  }

  async #forEach(names: string[], command: (name: string) => string[]): Promise<unknown[]> {
    return names.length === 0 ? [] : ((await this.link.run(names.map(command))) ?? []);
  }
}

function playerOf({ id, name, server, hidden }: Listing): NetworkPlayer {
  return { id, name, server, ...(hidden && { hidden }) };
}
