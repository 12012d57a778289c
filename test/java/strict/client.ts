import { createCipheriv, createDecipheriv, type Cipher, type Decipher } from "node:crypto";
import { connect, type Socket } from "node:net";
import { deflateSync, inflateSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { until } from "../../support/wait.js";
import { check, Reader, write } from "./bytes.js";
import { Game } from "./game.js";
import { readNbt, readText, toText, writeCompound, type Data } from "./nbt.js";
import { PLAY, readProperties } from "./play.js";
import { checkRegistries, type Registries, type Tags } from "./registries.js";

const PHASES = {
  status: {
    0: ["status", (r: Reader) => JSON.parse(r.string())],
    1: ["pong", (r: Reader) => ({ time: r.long() })],
  },
  login: {
    0: ["disconnect", (r: Reader) => toText(JSON.parse(r.string(262144)))],
    1: [
      "hello",
      (r: Reader) => ({
        serverId: r.string(20),
        key: r.blob(),
        token: r.blob(),
        authenticate: r.bool(),
      }),
    ],
    2: [
      "login_finished",
      (r: Reader) => ({ uuid: r.uuid(), name: r.string(16), properties: readProperties(r) }),
    ],
    3: ["login_compression", (r: Reader) => ({ threshold: r.varInt() })],
    4: [
      "custom_query",
      (r: Reader) => ({ id: r.varInt(), channel: r.identifier(), data: r.rest() }),
    ],
  },
  configuration: {
    0x01: ["custom_payload", (r: Reader) => ({ channel: r.identifier(), text: r.string() })],
    0x02: ["disconnect", readText],
    0x03: ["finish_configuration", () => ({})],
    0x07: [
      "registry_data",
      (r: Reader) => ({
        id: r.identifier(),
        entries: r.list(() => ({ key: r.identifier(), data: r.optional(() => readNbt(r)) })),
      }),
    ],
    0x0c: ["update_enabled_features", (r: Reader) => ({ features: r.list(r.identifier) })],
    0x0d: [
      "update_tags",
      (r: Reader) => ({
        tags: r.list(() => [
          r.identifier(),
          new Map(r.list(() => [r.identifier(), r.list(r.varInt)])),
        ]),
      }),
    ],
    0x0e: ["select_known_packs", (r: Reader) => ({ packs: r.list(() => r.list(r.string, 3)) })],
  },
  play: PLAY,
};

export interface ClientOptions {
  /** The release whose data pack the client has. With null, it has none and is sent all the data. */
  release?: string | null;
  /** Packets that the client does not answer. */
  ignores?: string[];
  /** Called whenever the client waits, such as to run a server's tick. */
  pump?: () => unknown;
  localAddress?: string;
}

/** A client that reads every byte it is sent, and fails the test where the game would leave. */
export class StrictClient {
  readonly socket: Socket;
  readonly packets: { name: string; phase: string; fields: Data }[] = [];
  readonly registries: Registries = new Map();
  readonly game = new Game();
  tags: Tags = new Map();
  phase: keyof typeof PHASES = "login";
  closed = false;
  threshold = -1;
  pongs = 0;

  #input = Buffer.alloc(0);
  #cipher: Cipher | null = null;
  #decipher: Decipher | null = null;
  #knowsCore = false;
  #fault: unknown = null;
  readonly #taken = new WeakSet<object>();

  constructor(
    port: number,
    private readonly options: ClientOptions = {},
  ) {
    const { localAddress } = options;
    this.socket = connect({ port, host: "127.0.0.1", localAddress, noDelay: true });
    // `closed` tells of a reset too.
    this.socket.on("error", () => {}).on("close", () => (this.closed = true));
    this.socket.on("data", (bytes) => {
      try {
        this.#receive(bytes);
      } catch (fault) {
        this.#fault ??= fault;
      }
    });
    onTestFinished(() => {
      this.socket.destroy();
      if (this.#fault) throw this.#fault;
    });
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

  /** Waits until the server has handled all that was sent, and its answers are here. */
  async roundTrip() {
    for (let trip = 0; trip < 2; trip++) {
      const before = this.pongs;
      this.send(0x26, write.long(0n));
      await this.until(() => this.pongs > before);
    }
  }

  frame(id: number, ...fields: Buffer[]) {
    const body = Buffer.concat([write.varInt(id), ...fields]);
    if (this.threshold < 0) return write.blob(body);
    const isLarge = body.length >= this.threshold;
    const data = [write.varInt(isLarge ? body.length : 0), isLarge ? deflateSync(body) : body];
    return write.blob(Buffer.concat(data));
  }

  send(id: number, ...fields: Buffer[]) {
    this.sendRaw(this.frame(id, ...fields));
  }

  sendRaw(bytes: Uint8Array) {
    this.socket.write(this.#cipher?.update(bytes) ?? bytes);
  }

  handshake(purpose: number, protocol = 775, host = "localhost") {
    this.phase = purpose === 1 ? "status" : "login";
    this.send(
      0,
      write.varInt(protocol),
      write.string(host),
      write.short(25565),
      write.varInt(purpose),
    );
    return this;
  }

  /** Sends the handshake and the name. */
  hello(name: string, purpose = 2) {
    this.handshake(purpose).send(0, write.string(name), Buffer.alloc(16));
    return this;
  }

  /** Waits until the game would show the world. */
  async spawned() {
    const { game } = this;
    await this.until(
      () =>
        !game.loading &&
        game.position &&
        game.chunkAt(Math.floor(game.position.x), Math.floor(game.position.z)),
    );
    return this;
  }

  encrypt(secret: Buffer) {
    this.#cipher = createCipheriv("aes-128-cfb8", secret, secret);
    this.#decipher = createDecipheriv("aes-128-cfb8", secret, secret);
  }

  chat(text: string) {
    this.send(0x09, write.string(text), Buffer.alloc(8 + 8 + 1 + 1 + 3 + 1));
  }

  command(line: string) {
    this.send(0x07, write.string(line));
  }

  move(x: number, y: number, z: number, yaw = 0, pitch = 0) {
    this.send(
      0x1f,
      ...[x, y, z].map(write.double),
      write.float(yaw),
      write.float(pitch),
      write.byte(1),
    );
  }

  /** Clicks in the open window, and predicts nothing. */
  click(slot: number, button: number, mode: number) {
    const fields = [write.short(slot), write.byte(button), write.varInt(mode), Buffer.of(0, 0)];
    this.send(0x12, write.varInt(this.game.window.window), write.varInt(0), ...fields);
  }

  /** Presses a dialog's button. */
  press(button: { id: string; sendsInputs: boolean }, inputs = {}) {
    const payload = button.sendsInputs ? writeCompound(inputs) : Buffer.of(0);
    this.game.dialog = null;
    this.send(0x44, write.string(button.id), write.blob(payload));
  }

  #receive(bytes: Buffer) {
    this.#input = Buffer.concat([this.#input, this.#decipher?.update(bytes) ?? bytes]);
    for (;;) {
      const last = this.#input.subarray(0, 3).findIndex((byte) => byte < 128);
      check(last >= 0 || this.#input.length < 3, "a frame's length has over three bytes");
      if (last < 0) return;
      const input = new Reader(this.#input);
      const length = input.varInt();
      if (length > input.remaining) return;
      const frame = new Reader(input.bytes(length));
      this.#input = input.rest();
      this.#read(this.threshold < 0 ? frame : this.#inflate(frame));
    }
  }

  #inflate(frame: Reader) {
    const size = frame.varInt();
    if (size === 0) return frame;
    const body = inflateSync(frame.rest());
    check(size === body.length && size >= this.threshold, `a packet inflates to ${size} bytes`);
    return new Reader(body);
  }

  #read(input: Reader) {
    const id = input.varInt();
    const { phase } = this;
    const [name, read] = PHASES[phase][id] ?? [];
    check(name, `the reader knows no packet ${id} in ${phase}`);
    const fields = read(input, this.registries.get("minecraft:worldgen/biome")?.length);
    input.end(name);
    this.packets.push({ name, phase, fields });
    if (phase === "play") this.game.apply(name, fields);
    this.#answer(name, fields);
  }

  #answer(name: string, fields: Data) {
    const { release = "26.1.2", ignores = [] } = this.options;
    const reply = (id: number, ...data: Buffer[]) =>
      ignores.includes(name) || this.send(id, ...data);
    if (name === "login_compression") this.threshold = fields.threshold;
    if (name === "registry_data") this.registries.set(fields.id, fields.entries);
    if (name === "update_tags") this.tags = new Map(fields.tags);
    if (name === "pong_response") this.pongs++;
    if (name === "keep_alive") reply(0x1c, write.long(fields.id));
    if (name === "player_position") reply(0x00, write.varInt(fields.id));
    if (name === "login_finished") {
      this.phase = "configuration";
      reply(0x03);
      reply(0x02, write.string("minecraft:brand"), write.string("vanilla"));
      reply(0x00, write.string("de_de"), Buffer.of(12, 0, 1, 0x7f, 1, 0, 1, 0));
    }
    if (name === "select_known_packs") {
      const known = fields.packs.filter(
        (pack: string[]) => `${pack}` === `minecraft,core,${release}`,
      );
      this.#knowsCore = known.length > 0;
      reply(0x07, write.varInt(known.length), ...known.flat().map(write.string));
    }
    if (name === "finish_configuration") {
      check(this.all("select_known_packs").length === 1, "the known packs were not agreed");
      checkRegistries(this.registries, this.tags, this.#knowsCore);
      this.phase = "play";
      reply(0x03);
    }
  }
}
