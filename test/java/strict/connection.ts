import { connect, type Socket } from "node:net";
import { onTestFinished } from "vitest";
import { until } from "../../support/wait.js";
import { check, Reader, write } from "./bytes.js";
import { Context } from "./context.js";
import { Game } from "./game.js";
import type { Data } from "./nbt.js";
import { readPacket, type Phase } from "./packets/index.js";
import { checkRegistries, type Registries, type Tags } from "./registries.js";
import { VERSIONS, type Protocol, type Version } from "./version.js";
import { Wire } from "./wire.js";

/** The statuses that the game sends, in their order, for each fate of a resource pack. */
const PACK_ANSWERS = { loaded: [3, 4, 0], declined: [1], failed: [3, 2], invalid: [5], none: [] };

export interface ClientOptions {
  /** 775 by default. */
  version?: Protocol;
  /** The release whose data pack the client has. With null, it has none and is sent all the data. */
  release?: string | null;
  /** What becomes of a resource pack: by default, it is loaded. */
  resourcePack?: keyof typeof PACK_ANSWERS;
  /** Packets that the client does not answer. */
  ignores?: string[];
  /** Called whenever the client waits, such as to run a server's tick. */
  pump?: () => unknown;
  localAddress?: string;
}

/** The part of a client that reads every byte, and answers what the game answers by itself. */
export class StrictConnection {
  readonly socket: Socket;
  readonly version: Version;
  readonly packets: { name: string; phase: string; fields: Data }[] = [];
  readonly registries: Registries = new Map();
  /** A new one after each configuration, as when a proxy moves the player. */
  game: Game;
  tags: Tags = new Map();
  phase: Phase = "login";
  closed = false;
  pongs = 0;

  readonly #wire: Wire;
  readonly #context: Context;
  readonly #taken = new WeakSet<object>();
  #knowsCore: boolean | undefined;
  #hasLoaded = false;
  #fault: unknown = null;

  constructor(
    port: number,
    protected readonly options: ClientOptions = {},
  ) {
    const { localAddress, version = 775 } = options;
    this.version = VERSIONS[version];
    this.game = new Game(this.version);
    this.#context = new Context(this.version, this.registries);
    this.socket = connect({ port, host: "127.0.0.1", localAddress, noDelay: true });
    this.socket.on("close", () => (this.closed = true));
    this.#wire = new Wire(
      this.socket,
      (packet) => this.#read(packet),
      (fault) => (this.#fault ??= fault),
    );
    onTestFinished(() => {
      this.socket.destroy();
      if (this.#fault) throw this.#fault;
    });
  }

  get threshold() {
    return this.#wire.threshold;
  }

  /** The chat lines so far. */
  get messages(): string[] {
    return this.all("system_chat").flatMap(({ plain, overlay }) => (overlay ? [] : [plain]));
  }

  all(name: string): Data[] {
    return this.packets.filter((packet) => packet.name === name).map(({ fields }) => fields);
  }

  until<T>(probe: () => T, what = String(probe)) {
    const last = () => this.packets.slice(-8).map(({ name, fields }) => fields.plain ?? name);
    return until(
      async () => {
        if (this.#fault) throw this.#fault;
        const found = probe();
        if (!found && this.closed) throw new Error(`Closed before ${what}, after: ${last()}`);
        if (!found) await this.options.pump?.();
        return found;
      },
      () => `${what}, after: ${last()}`,
    );
  }

  /** The first such packet that no earlier call has taken. */
  async next(name: string, matches: (fields: Data) => unknown = () => true): Promise<Data> {
    const isWanted = (fields: Data) => !this.#taken.has(fields) && matches(fields);
    const fields = await this.until(() => this.all(name).find(isWanted), `${name} ${matches}`);
    this.#taken.add(fields);
    return fields;
  }

  /** The reason that the connection ended with. */
  async kicked(): Promise<string> {
    await this.until(() => this.closed);
    return (await this.next("disconnect")).plain;
  }

  /** Waits until the client refuses what it was sent, which then does not fail the test. */
  async refusal() {
    const fault = await until(() => this.#fault as Error);
    this.socket.destroy();
    this.#fault = null;
    return fault.message;
  }

  /** Waits until the server has handled all that was sent, and its answers are here. */
  async roundTrip() {
    for (let trip = 0; trip < 2; trip++) {
      const before = this.pongs;
      this.send("ping_request", write.long(0n));
      await this.until(() => this.pongs > before);
    }
  }

  /** Waits until the game would show the world. */
  async spawned() {
    await this.until(() => this.game.spawned, "the spawn");
    return this;
  }

  /** A packet is the game's name for it, in this phase and version, or a bare id. */
  frame(packet: string | number, ...fields: Buffer[]) {
    const list = `${this.phase} to server` as const;
    const id = typeof packet === "number" ? packet : this.version.id(list, packet);
    return this.#wire.frame(id, ...fields);
  }

  send(packet: string | number, ...fields: Buffer[]) {
    this.sendRaw(this.frame(packet, ...fields));
  }

  sendRaw(bytes: Uint8Array) {
    this.#wire.write(bytes);
  }

  encrypt(secret: Buffer) {
    this.#wire.encrypt(secret);
  }

  handshake(purpose: number, protocol: number = this.version.protocol, host = "localhost") {
    this.phase = purpose === 1 ? "status" : "login";
    const address = [write.string(host), write.short(25565)];
    this.send(0, write.varInt(protocol), ...address, write.varInt(purpose));
    return this;
  }

  /** Sends the handshake and the name. */
  hello(name: string, purpose = 2) {
    this.handshake(purpose).send("hello", write.string(name), Buffer.alloc(16));
    return this;
  }

  /** What the client says of itself as configuration begins. */
  protected introduce(reply: StrictConnection["send"], brand = "vanilla", locale = "de_de") {
    reply("custom_payload", write.string("minecraft:brand"), write.string(brand));
    reply("client_information", write.string(locale), Buffer.of(12, 0, 1, 0x7f, 1, 0, 1, 0));
  }

  /** Those of the server's packs that the client says it has. */
  protected knownPacks(packs: string[][]) {
    const { release = this.version.release } = this.options;
    return packs.filter((pack) => `${pack}` === `minecraft,core,${release}`);
  }

  /** Does what the game does on a packet. */
  protected answer(name: string, fields: Data) {
    const { ignores = [], resourcePack = "loaded" } = this.options;
    const reply: StrictConnection["send"] = (...packet) => {
      if (!ignores.includes(name)) this.send(...packet);
    };
    switch (name) {
      case "login_compression":
        return void (this.#wire.threshold = fields.threshold);
      case "login_finished":
        reply("login_acknowledged");
        this.phase = "configuration";
        return this.introduce(reply);
      case "start_configuration":
        reply("configuration_acknowledged");
        this.registries.clear();
        Object.assign(this, { phase: "configuration", game: new Game(this.version) });
        return void (this.#knowsCore = undefined);
      case "select_known_packs": {
        const known = this.knownPacks(fields.packs);
        this.#knowsCore = known.length > 0;
        return reply(name, write.varInt(known.length), ...known.flat().map(write.string));
      }
      case "registry_data": {
        const earlier = this.registries.get(fields.id) ?? [];
        return void this.registries.set(fields.id, [...earlier, ...fields.entries]);
      }
      case "update_tags":
        return void (this.tags = new Map([...this.tags, ...fields.tags]));
      case "finish_configuration":
        check(this.#knowsCore !== undefined, "the known packs were not agreed");
        checkRegistries(this.registries, this.tags, this.#knowsCore, this.version);
        reply(name);
        return void (this.phase = "play");
      case "resource_pack_push":
        for (const status of PACK_ANSWERS[resourcePack]) {
          reply("resource_pack", write.uuid(fields.id), write.varInt(status));
        }
        return;
      case "keep_alive":
        return reply(name, write.long(fields.id));
      case "ping":
        return reply("pong", write.int(fields.id));
      case "pong_response":
        return void this.pongs++;
      case "chunk_batch_finished":
        return reply("chunk_batch_received", write.float(64));
      case "player_position": {
        // Before 26.3 the pose follows in a move of its own.
        const [id, pose] = [write.varInt(fields.id), writePose(this.game.position)];
        if (this.version.protocol >= 777) return reply("accept_teleportation", id, pose);
        reply("accept_teleportation", id);
        return reply("move_player_pos_rot", pose, write.byte(0));
      }
    }
  }

  #read(bytes: Buffer) {
    const packet = readPacket(new Reader(bytes), this.phase, this.#context);
    this.packets.push(packet);
    if (packet.phase === "play") this.game.apply(packet.name, packet.fields);
    this.answer(packet.name, packet.fields);
    if (this.game.loading) this.#hasLoaded = false;
    else if (!this.#hasLoaded && this.game.spawned) {
      this.#hasLoaded = true;
      this.send("player_loaded");
    }
  }
}

export const writePose = ({ x, y, z, yaw, pitch }: Data) =>
  Buffer.concat([...[x, y, z].map(write.double), write.float(yaw), write.float(pitch)]);
