import type { Events } from "../api/events/handler.js";
import type { PayloadChannels } from "../api/payloads.js";
import type { Player } from "../api/player.js";
import { PlayerState, type PlayerFeature, type Viewer } from "../api/player-feature.js";
import type { MessageTable } from "../common/message-table.js";
import type { Scope } from "../common/scope.js";
import { PlayerPayloadEvent } from "./events.js";

const REGISTER = "minecraft:register";
const UNREGISTER = "minecraft:unregister";
/** The game disconnects on a channel that is not such an id, and on a larger payload. */
const CHANNEL = /^[a-z0-9_.-]{1,100}:[a-z0-9_./-]{1,150}$/;
const MOST_BYTES = 2 ** 20;
/** How many of one client's channels are kept. */
const MOST_CHANNELS = 1024;

/** Bytes on a named channel, in either direction. */
export interface RawPayload {
  readonly type: "payload";
  readonly channel: string;
  readonly data: Buffer;
}

/** Carries bytes between plugins and a client's mods or proxy, and keeps who listens to what. */
export class RawPayloads implements PlayerFeature<RawPayload> {
  readonly intents: MessageTable<RawPayload, Player> = {
    payload: (player, { channel, data }) => this.#receive(player, channel, data),
  };
  readonly #viewers = new PlayerState<Viewer<RawPayload>>();
  readonly #theirs = new WeakMap<Player, Set<string>>();
  /** The server's channels, with how often each is registered. */
  readonly #ours = new Map<string, number>();

  constructor(
    private readonly events: Events,
    private readonly online: () => readonly Player[],
  ) {}

  login(player: Player, viewer: Viewer<RawPayload>): void {
    this.#viewers.set(player, viewer);
  }

  join(player: Player): void {
    if (this.#ours.size > 0) this.#announce([player], REGISTER, [...this.#ours.keys()]);
  }

  /** `owner` gives the scope that a registration ends with. */
  bind(owner: () => Scope): PayloadChannels {
    return {
      register: (channel) => this.#register(owner(), checkChannel(channel)),
      of: (player) => new Set(this.#theirs.get(player)),
    };
  }

  send(player: Player, name: string, bytes: Uint8Array): void {
    const channel = checkChannel(name);
    if (!ArrayBuffer.isView(bytes)) {
      throw new TypeError("A payload is a Uint8Array. For text, pass Buffer.from(text).");
    }
    if (bytes.byteLength > MOST_BYTES) {
      throw new RangeError(`A payload has at most ${MOST_BYTES} bytes, not ${bytes.byteLength}.`);
    }
    // A copy, since it may wait for the join.
    const data = Buffer.from(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    this.#viewers.of(player).show({ type: "payload", channel, data });
  }

  #register(scope: Scope, channel: string): () => void {
    scope.assertOpen();
    this.#count(channel, 1);
    let isRegistered = true;
    const unregister = (): void => {
      if (isRegistered) this.#count(channel, -1);
      isRegistered = false;
    };
    scope.add(unregister);
    return unregister;
  }

  #count(channel: string, change: 1 | -1): void {
    const before = this.#ours.get(channel) ?? 0;
    const after = before + change;
    if (after === 0) this.#ours.delete(channel);
    else this.#ours.set(channel, after);
    if (before === 0 || after === 0) {
      this.#announce(this.online(), after === 0 ? UNREGISTER : REGISTER, [channel]);
    }
  }

  #announce(players: readonly Player[], channel: string, channels: readonly string[]): void {
    const payload = { type: "payload", channel, data: Buffer.from(channels.join("\0")) } as const;
    for (const player of players) this.#viewers.of(player).show(payload);
  }

  #receive(player: Player, channel: string, data: Buffer): void {
    if (!CHANNEL.test(channel)) return;
    if (channel === REGISTER || channel === UNREGISTER) {
      const theirs = this.#theirs.get(player) ?? new Set();
      this.#theirs.set(player, theirs);
      for (const name of data.toString().split("\0")) {
        if (channel === UNREGISTER) theirs.delete(name);
        else if (theirs.size < MOST_CHANNELS && CHANNEL.test(name)) theirs.add(name);
      }
    }
    this.events.call(new PlayerPayloadEvent(player, channel, data));
  }
}

function checkChannel(channel: string): string {
  // The old name, which Bukkit still takes.
  if (channel === "BungeeCord") return "bungeecord:main";
  if (typeof channel === "string" && CHANNEL.test(channel)) return channel;
  throw new RangeError(
    `A payload's channel is a lower-case id such as "mymod:hello", not ${JSON.stringify(channel)}.`,
  );
}
